"""What keeps each group of a feasible design from being lighter: what its most promising lighter section fails."""

import numpy as np

from engine.design.checks import Check
from engine.design.requirements import Cause, Governing, Requirement
from engine.design.search.ranking import SAME_RATIO, nearest_of
from engine.design.space import DesignSpace
from engine.design.standing import misfits
from engine.frames.frame import Frame
from engine.values import Ints

# The checks that a trace in standard steps puts this near to the worst one are made again with care.
_CLOSE = 3 * SAME_RATIO


def lighter_rivals(space: DesignSpace, design: Ints, group: int) -> Ints:
    """The design with the lighter sections of most A, I and Z in one group: of all, and of those that fit.

    The very next lighter section is often a shallow one, which fails whatever it was that sized the group.
    """
    lighter = np.flatnonzero(space.allowed[group] & (space.weights[group] < space.weights[group, design[group]]))
    designs = np.tile(design, (len(lighter), 1))
    designs[:, group] = lighter
    fitting, sizes = ~space.misfits(designs).any(axis=1), space.properties[group, lighter, ::-1]
    choices = (np.flatnonzero(fitting), np.arange(len(lighter)))
    rows = [row for among in choices if len(among) for row in among[sizes[among].argmax(axis=0)].tolist()]
    return designs[list(dict.fromkeys(rows))]


def governing(space: DesignSpace, checks: list[Check], design: Ints, group: int) -> Governing:
    rivals = lighter_rivals(space, design, group)
    if not len(rivals):
        return Governing(cause="lightest in the pool")
    rival, missed = _nearest_miss(space, checks, rivals)
    if missed is None and (broken := misfits(space, rival)):
        missed, fitting = broken[0], rivals[~space.misfits(rivals).any(axis=1)]
        # The rule governs only if no section that keeps it passes.
        if len(fitting) and (other := _nearest_miss(space, checks, fitting))[1] is None:
            rival, missed = other
    section = space.pool[rival[group]].name
    if missed is None:
        return Governing(cause="nothing", lighter_section=section)
    return Governing(cause=missed.kind, lighter_section=section, missed=str(missed), ratio=missed.ratio)


def main_cause(frame: Frame, by_group: dict[str, Governing]) -> Cause | None:
    """The one that sizes the most steel."""
    steel: dict[Cause, float] = {}
    for group, each in by_group.items():
        volume = sum(frame.section(name).A * frame.length(name) for name in frame.groups[group])
        steel[each.cause] = steel.get(each.cause, 0.0) + volume
    return max(steel, key=steel.__getitem__, default=None)


def _nearest_miss(space: DesignSpace, checks: list[Check], rivals: Ints) -> tuple[Ints, Requirement | None]:
    """The rival that comes nearest to passing the checks, and the requirement that it misses most, if any."""
    row, ratios, _ = nearest_of(space, checks, rivals)
    for at in np.argsort(-ratios, kind="stable"):
        if ratios[at] < 1 - _CLOSE:
            break
        worst = max(checks[at].requirements(rivals[row]), key=lambda each: each.ratio or 0.0)
        if not worst.passes or checks[at].confirm(rivals[row][None])[0] > 1:
            return rivals[row], worst
    return rivals[row], None
