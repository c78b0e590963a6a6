"""The warning for sections whose plates buckle before the strength that the analysis gives them."""

from collections.abc import Callable, Iterator

from engine.analysis.caveats.demands import Demands
from engine.analysis.results import Notice
from engine.codes import aisc360
from engine.codes.aisc360 import Steel
from engine.frames.frame import Frame
from engine.frames.physical import physical_members
from engine.frames.sections import Section
from engine.wording import figure, listed

_MOST_SECTIONS = 6
# Of Mp. A flange so near its limit, as that of W8X31 at 50 ksi, is within the rounding of its dimensions.
_NEGLIGIBLE_LOSS = 0.005


def compactness_notices(frame: Frame, demands: Callable[[], Demands], *, is_plastic: bool) -> list[Notice]:
    """A plastic analysis needs compact plates, and an elastic one only plates that are not slender.

    `demands` is called only for a web whose limit depends on its compression.
    """
    steel, names = Steel.of(frame), {name for names in frame.groups.values() for name in names}
    users: dict[str, list[str]] = {}
    for name in (name for name in frame.members if name in names):
        users.setdefault(str(frame.members[name].section), []).append(name)
    faults = []
    for members in users.values():
        section = frame.section(members[0])
        is_doubtful = aisc360.web_slenderness(section) > aisc360.SLENDER_WEB_IN_COMPRESSION * steel.root
        compression = _largest_compression(demands(), set(members)) if is_doubtful else 0.0
        if plates := list((_not_compact if is_plastic else _slender)(section, steel, compression)):
            named = listed([f"'{name}'" for name in members], 3)
            faults.append(f"{section.name} ({named}): {', and '.join(plates)}")
    if not faults:
        return []
    rest = len(faults) - _MOST_SECTIONS
    told = "; ".join(faults[:_MOST_SECTIONS]) + f"; and {rest:,} more" * (rest > 0)
    reached = "the plastic strength that the result gives them" if is_plastic else "they yield"
    message = (
        f"Sections that are not compact buckle locally before {reached}. {told}. "
        "Use compact sections, or check these members for local buckling."
    )
    return [Notice(code="not-compact", message=message)]


def _largest_compression(demands: Demands, names: set[str]) -> float:
    largest = 0.0
    for member in physical_members(demands.structure.frame):
        for name in names.intersection(member.pieces):
            stations = demands.along(member)
            largest = max(largest, -stations.axial[:, stations.pieces == demands.index[name]].min())
    return largest


def _not_compact(section: Section, steel: Steel, compression: float) -> Iterator[str]:
    flange, limit = aisc360.flange_slenderness(section), aisc360.COMPACT_FLANGE * steel.root
    share = float(aisc360.major_moment_strength(section, steel)) / (steel.Fy * section.Zx)
    if share < 1 - _NEGLIGIBLE_LOSS:
        yield f"its flange has bf/2tf = {figure(flange)}, above {figure(limit)}, which leaves {share:.0%} of Mp"
    axial = compression / (aisc360.RESISTANCE_FACTOR * steel.Fy * section.A)
    web, limit = aisc360.web_slenderness(section), aisc360.plastic_web_limit(steel, axial)
    if web > limit:
        loaded = f" at P/φPy = {axial:.2f}" if axial >= 0.005 else ""
        yield f"its web has h/tw = {web:.1f}, above {limit:.1f}{loaded}"


def _slender(section: Section, steel: Steel, compression: float) -> Iterator[str]:
    flange, limit = aisc360.flange_slenderness(section), aisc360.SLENDER_FLANGE * steel.root
    if flange > limit:
        yield f"its flange has bf/2tf = {flange:.1f}, above {limit:.1f}"
    # E7: a web that is slender in compression is wholly effective up to a stress that falls as it gets thinner.
    stress = max(compression / (steel.Fy * section.A), 1e-9)
    limit = min(aisc360.SLENDER_WEB, aisc360.SLENDER_WEB_IN_COMPRESSION / min(stress, 1.0) ** 0.5) * steel.root
    if (web := aisc360.web_slenderness(section)) > limit:
        yield f"its web has h/tw = {web:.1f}, above {limit:.1f}"
