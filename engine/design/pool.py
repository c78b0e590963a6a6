"""Which sections a design may use (Akchurin et al., section 2.3)."""

import math
import re
from collections import Counter
from collections.abc import Iterable

from engine.errors import InputError
from engine.frames.frame import Frame, Material
from engine.frames.sections import Section, w_shapes

_COLUMN_DEPTHS = range(8, 15)


def exclusion(section: Section, material: Material) -> str | None:
    """Why a line element cannot stand for this section, by AISC 360 Table B4.1; None if it is in the pool."""
    root = math.sqrt(material.E / material.Fy)
    flange, web = section.bf / (2 * section.tf), section.web_depth / section.tw
    if flange > 0.38 * root:
        return f"its flange is not compact: bf/2tf = {flange:.2f} is above {0.38 * root:.2f}"
    if web > 1.49 * root:
        return f"its web is slender in compression: h/tw = {web:.1f} is above {1.49 * root:.1f}"
    return None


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
