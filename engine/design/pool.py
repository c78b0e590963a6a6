"""Which sections a design may use (Akchurin et al., section 2.3)."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.results import Notice
from engine.codes.code import DesignCode
from engine.codes.registry import DEFAULT_CODE
from engine.errors import InputError
from engine.frames.frame import Frame
from engine.frames.materials import Material, Steel
from engine.frames.sections import w_shapes
from engine.frames.shapes import AnySection
from engine.frames.shapes.family import Element
from engine.wording import listed

_COLUMN_DEPTHS = range(8, 15)
_MOST_NAMED = 20


class _Fault(NamedTuple):
    """An element that is too slender: in bending if it is not compact, and otherwise in compression."""

    element: Element
    limit: float
    is_compact: bool

    @property
    def state(self) -> str:
        return "slender in compression" if self.is_compact else "not compact"

    def figure(self, slenderness: float, more_digits: int = 0) -> str:
        return f"{slenderness:.{(1 if self.is_compact else 2) + more_digits}f}"


def _fault(section: AnySection, material: Material, code: DesignCode) -> _Fault | None:
    """Every element must be compact, and nonslender in compression. The paper takes widths up to the corners."""
    for element in section.elements(clear_of_corners=False):
        # Only the ratio of E to Fy counts, so their unit does not.
        limits = code.slenderness_limits(element, Steel(material.E, material.Fy))
        limit = min(limits.compact, limits.slender_in_compression)
        if element.slenderness > limit:
            return _Fault(element, limit, is_compact=limit < limits.compact)
    return None


def exclusion(section: AnySection, material: Material, code: DesignCode = DEFAULT_CODE) -> str | None:
    """Why a line element cannot stand for this section; None if it is in the pool."""
    if (fault := _fault(section, material, code)) is None:
        return None
    element = fault.element
    # A shape that lies on its limit needs more digits to be seen above it.
    figures = [(fault.figure(element.slenderness, more), fault.figure(fault.limit, more)) for more in range(4)]
    own, limit = next((pair for pair in figures if pair[0] != pair[1]), figures[-1])
    return f"its {element.kind} is {fault.state}: {element.symbol} = {own} is above {limit}"


def _materials(frame: Frame, groups: Iterable[list[str]]) -> tuple[Material, ...]:
    return tuple(dict.fromkeys(frame.material_of(member) for members in groups for member in members))


def shapes_left_out(pool: Sequence[AnySection], frame: Frame, code: DesignCode = DEFAULT_CODE) -> str | None:
    """A sentence for each of the frame's steels, that says which of a user's shapes no design may use, and why."""
    materials, sentences = _materials(frame, frame.groups.values()), []
    for material in materials:
        by_reason: dict[str, list[str]] = {}
        for section in pool:
            if fault := _fault(section, material, code):
                above = f"{fault.element.symbol} above {fault.figure(fault.limit)}"
                reason = (
                    f"a {fault.element.kind} that is {fault.state} ({above})" + ", even as a beam" * fault.is_compact
                )
                by_reason.setdefault(reason, []).append(section.name)
        if by_reason:
            subject = f"Where Fy is {material.Fy:g}, the design" if len(materials) > 1 else "The design"
            count = sum(map(len, by_reason.values()))
            which = "; ".join(f"{listed(names, _MOST_NAMED)} for {reason}" for reason, names in by_reason.items())
            sentences.append(f"{subject} leaves out {count:,} of the pool's {len(pool):,} shapes: {which}.")
    return " ".join(sentences) or None


def pool_notices(
    designed: Frame, pool: Sequence[AnySection], *, is_feasible: bool, code: DesignCode = DEFAULT_CODE
) -> list[Notice]:
    """A shape that was left out matters only if it is lighter than one that was chosen, or nothing was feasible."""
    heaviest = max(designed.section(name).A for names in designed.groups.values() for name in names)
    rivals = [section for section in pool if heaviest > section.A or not is_feasible]
    if not shapes_left_out(rivals, designed, code):
        return []
    effect = "so a lighter design may exist" if is_feasible else "so a feasible design may exist"
    message = (
        f"{shapes_left_out(pool, designed, code)} These are the rules of Akchurin et al., {effect} with those "
        "shapes. To try one, give it as a member's section and analyse the frame."
    )
    return [Notice(code="shapes-left-out", message=message)]


def suits_columns(section: AnySection) -> bool:
    """W8 to W14. The rule is about W-shapes, so any other shape may be a column."""
    series = re.match(r"W(\d+)X", section.name) if section.name in w_shapes() else None
    return series is None or int(series[1]) in _COLUMN_DEPTHS


def _lightest_first(sections: Iterable[AnySection]) -> list[AnySection]:
    return sorted(sections, key=lambda section: (section.A, section.outline.depth, section.name))


def section_pool(
    material: Material,
    own: Iterable[AnySection] | None = None,
    *,
    columns: bool = False,
    code: DesignCode = DEFAULT_CODE,
) -> list[AnySection]:
    """The usable sections, lightest first. In a user's own pool, every usable section may be a column."""
    usable = [section for section in own or w_shapes().values() if _fault(section, material, code) is None]
    if columns and not own:
        usable = [section for section in usable if suits_columns(section)]
    return _lightest_first(usable)


def group_pools(
    frame: Frame, own: Iterable[AnySection] | None = None, code: DesignCode = DEFAULT_CODE
) -> tuple[list[AnySection], dict[str, list[bool]]]:
    """The pool, and which of it each group may use: what suits every steel in it, and its columns if it has any."""
    own, groups = list(own or ()), frame.groups
    if not groups:
        raise InputError("every member is a leaning member, so there is nothing to design")
    for name, count in Counter(section.name for section in own).items():
        if count > 1:
            raise InputError(f"the section pool has '{name}' {count} times")
    usable = {material: _usable(material, own, code) for material in _materials(frame, groups.values())}
    pool = _lightest_first({name: each for sections in usable.values() for name, each in sections.items()}.values())
    suits = {material: np.array([each.name in names for each in pool]) for material, names in usable.items()}
    for_columns = np.array([bool(own) or suits_columns(section) for section in pool])
    allowed = {}
    for group, members in groups.items():
        rules = [suits[material] for material in _materials(frame, [members])]
        rules += [for_columns] * any(frame.members[member].role == "column" for member in members)
        allowed[group] = np.all(rules, axis=0).tolist()
        if not any(allowed[group]):
            raise InputError(f"no W8 to W14 section is compact and nonslender in this steel, so '{group}' has none")
    return pool, allowed


def _usable(material: Material, own: list[AnySection], code: DesignCode) -> dict[str, AnySection]:
    if pool := section_pool(material, own, code=code):
        return {section.name: section for section in pool}
    first = own[0] if own else next(iter(w_shapes().values()))
    reason = exclusion(first, material, code)
    raise InputError(f"no section of the pool is compact and nonslender; {first.name}: {reason}")
