"""The warning for sections whose plates buckle before the strength that the analysis gives them."""

from collections.abc import Callable, Iterator

from engine.analysis.caveats.demands import Demands
from engine.analysis.results import Notice
from engine.codes.code import DesignCode
from engine.codes.registry import DEFAULT_CODE
from engine.frames.frame import Frame
from engine.frames.materials import Steel
from engine.frames.physical import physical_members
from engine.frames.shapes import AnySection
from engine.wording import figure, listed

_MOST_SECTIONS = 6
# Of Mp. A flange so near its limit, as that of W8X31 at 50 ksi, is within the rounding of its dimensions.
_NEGLIGIBLE_LOSS = 0.005


def compactness_notices(
    frame: Frame, demands: Callable[[], Demands], *, is_plastic: bool, code: DesignCode = DEFAULT_CODE
) -> list[Notice]:
    """A plastic analysis needs compact plates, and an elastic one only plates that are not slender.

    `demands` is called only for a web whose limit depends on its compression.
    """
    names = {name for names in frame.groups.values() for name in names}
    users: dict[tuple[str | None, Steel], list[str]] = {}
    for name in (name for name in frame.members if name in names):
        users.setdefault((frame.members[name].section, frame.steel_of(name)), []).append(name)
    faults = []
    for (_, steel), members in users.items():
        section = frame.section(members[0])
        webs = (each for each in section.elements() if each.kind == "web")
        is_doubtful = any(web.slenderness > code.slenderness_limits(web, steel).slender_in_compression for web in webs)
        compression = _largest_compression(demands(), set(members)) if is_doubtful else 0.0
        if plates := list((_not_compact if is_plastic else _slender)(code, section, steel, compression)):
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


def _not_compact(code: DesignCode, section: AnySection, steel: Steel, compression: float) -> Iterator[str]:
    axial = compression / (code.RESISTANCE_FACTOR * steel.Fy * section.A)
    for element in section.elements():
        slenderness, has = element.slenderness, f"its {element.kind} has {element.symbol}"
        if element.kind == "web":
            if slenderness > (limit := code.plastic_web_limit(steel, axial)):
                loaded = f" at P/φPy = {axial:.2f}" if axial >= 0.005 else ""
                yield f"{has} = {slenderness:.1f}, above {limit:.1f}{loaded}"
        elif slenderness > (limit := code.slenderness_limits(element, steel).compact):
            share = float(code.major_moment_strength(section, steel)) / (steel.Fy * section.Zx)
            if share < 1 - _NEGLIGIBLE_LOSS:
                yield f"{has} = {figure(slenderness)}, above {figure(limit)}, which leaves {share:.0%} of Mp"


def _slender(code: DesignCode, section: AnySection, steel: Steel, compression: float) -> Iterator[str]:
    for element in section.elements():
        if element.kind == "web":
            limit = code.elastic_web_limit(steel, compression / (steel.Fy * section.A))
        else:
            limit = code.slenderness_limits(element, steel).slender
        if element.slenderness > limit:
            yield f"its {element.kind} has {element.symbol} = {element.slenderness:.1f}, above {limit:.1f}"
