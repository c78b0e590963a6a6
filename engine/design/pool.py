"""Which sections a design may use (Akchurin et al., section 2.3)."""

import math
import re
from collections.abc import Iterable

from engine.frames.frame import Material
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
