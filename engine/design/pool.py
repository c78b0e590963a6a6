"""Which sections a design may use (Akchurin et al., section 2.3)."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from engine.analysis.results import Notice
from engine.codes import aisc360
from engine.errors import InputError
from engine.frames.frame import Frame, Material
from engine.frames.sections import Section, w_shapes
from engine.wording import listed

_COLUMN_DEPTHS = range(8, 15)
_MOST_NAMED = 20


def _plates(section: Section, material: Material) -> tuple[tuple[float, float], tuple[float, float]]:
    """The slenderness of the flange and of the web, each with its limit. The paper takes h as d − 2tf."""
    root = aisc360.Steel(material.E, material.Fy).root
    flange = aisc360.flange_slenderness(section), aisc360.COMPACT_FLANGE * root
    return flange, (section.web_depth / section.tw, aisc360.SLENDER_WEB_IN_COMPRESSION * root)


def exclusion(section: Section, material: Material) -> str | None:
    """Why a line element cannot stand for this section, by AISC 360 Table B4.1; None if it is in the pool."""
    (flange, flange_limit), (web, web_limit) = _plates(section, material)
    if flange > flange_limit:
        return f"its flange is not compact: bf/2tf = {flange:.2f} is above {flange_limit:.2f}"
    if web > web_limit:
        return f"its web is slender in compression: h/tw = {web:.1f} is above {web_limit:.1f}"
    return None


def shapes_left_out(pool: Sequence[Section], material: Material) -> str | None:
    """A sentence that says which of a user's shapes no design may use, and why."""
    by_reason: dict[str, list[str]] = {}
    for section in pool:
        (flange, flange_limit), (web, web_limit) = _plates(section, material)
        if flange > flange_limit:
            reason = f"a flange that is not compact (bf/2tf above {flange_limit:.2f})"
            by_reason.setdefault(reason, []).append(section.name)
        elif web > web_limit:
            reason = f"a web that is slender in compression (h/tw above {web_limit:.1f}), even as a beam"
            by_reason.setdefault(reason, []).append(section.name)
    if not by_reason:
        return None
    which = "; ".join(f"{listed(names, _MOST_NAMED)} for {reason}" for reason, names in by_reason.items())
    return f"The design leaves out {sum(map(len, by_reason.values())):,} of the pool's {len(pool):,} shapes: {which}."


def pool_notices(designed: Frame, pool: Sequence[Section], *, is_feasible: bool) -> list[Notice]:
    """A shape that was left out matters only if it is lighter than one that was chosen, or nothing was feasible."""
    heaviest = max(designed.section(name).A for names in designed.groups.values() for name in names)
    if not any(exclusion(each, designed.material) and (heaviest > each.A or not is_feasible) for each in pool):
        return []
    effect = "so a lighter design may exist" if is_feasible else "so a feasible design may exist"
    message = (
        f"{shapes_left_out(pool, designed.material)} These are the rules of Akchurin et al., {effect} with those "
        "shapes. To try one, give it as a member's section and analyse the frame."
    )
    return [Notice(code="shapes-left-out", message=message)]


def suits_columns(section: Section) -> bool:
    """W8 to W14. The rule is about W-shapes, so any other shape may be a column."""
    series = re.match(r"W(\d+)X", section.name) if section.name in w_shapes() else None
    return series is None or int(series[1]) in _COLUMN_DEPTHS


def section_pool(material: Material, own: Iterable[Section] | None = None, *, columns: bool = False) -> list[Section]:
    """The usable sections, lightest first. In a user's own pool, every usable section may be a column."""
    usable = [section for section in own or w_shapes().values() if exclusion(section, material) is None]
    if columns and not own:
        usable = [section for section in usable if suits_columns(section)]
    return sorted(usable, key=lambda section: (section.A, section.d, section.name))


def group_pools(frame: Frame, own: Iterable[Section] | None = None) -> tuple[list[Section], dict[str, list[bool]]]:
    """The pool, and which of it each group may use. A group with any column takes the columns' sections."""
    own = list(own or ())
    if not frame.groups:
        raise InputError("every member is a leaning member, so there is nothing to design")
    for name, count in Counter(section.name for section in own).items():
        if count > 1:
            raise InputError(f"the section pool has '{name}' {count} times")
    pool = section_pool(frame.material, own)
    if not pool:
        first = own[0] if own else next(iter(w_shapes().values()))
        raise InputError(
            f"no section of the pool is compact and nonslender; {first.name}: {exclusion(first, frame.material)}"
        )
    for_columns = [bool(own) or suits_columns(section) for section in pool]
    allowed = {}
    for group, members in frame.groups.items():
        has_column = any(frame.members[member].role == "column" for member in members)
        allowed[group] = for_columns if has_column else [True] * len(pool)
        if not any(allowed[group]):
            raise InputError(f"no W8 to W14 section is compact and nonslender in this steel, so '{group}' has none")
    return pool, allowed
