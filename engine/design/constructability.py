"""Which section must fit within which (Akchurin et al., Eq. 17-19)."""

import itertools
from typing import NamedTuple

from engine.analysis.skeleton import Skeleton
from engine.analysis.structure import Structure
from engine.frames.shapes import AnySection

# The fields of an `Outline`.
FLANGE_WIDTH, DEPTH, WEB_DEPTH = range(3)
_DIMENSION_NAMES = ("flange width", "depth", "web depth")


class Fit(NamedTuple):
    """A dimension of group `inner` may not exceed one of group `outer`."""

    inner: str
    inner_dimension: int
    outer: str
    outer_dimension: int

    def __str__(self) -> str:
        return (
            f"the {_DIMENSION_NAMES[self.inner_dimension]} of '{self.inner}' must fit within "
            f"the {_DIMENSION_NAMES[self.outer_dimension]} of '{self.outer}'"
        )


def dimensions(section: AnySection) -> tuple[float, float, float]:
    return section.outline


def fits(structure: Structure) -> list[Fit]:
    """Every beam fits every column at its joints, and every column fits the one below it."""
    frame = structure.frame
    axes = dict(zip(frame.members, Skeleton.of(structure).axes, strict=True))
    at_node: dict[str, list[str]] = {}
    for name, member in frame.members.items():
        for node in (member.i, member.j):
            at_node.setdefault(node, []).append(name)

    def height(name: str) -> float:
        return sum(frame.nodes[node][1] for node in (frame.members[name].i, frame.members[name].j))

    found: dict[Fit, None] = {}
    for names in at_node.values():
        for first, second in itertools.permutations(names, 2):
            inner, outer = frame.members[first], frame.members[second]
            groups = inner.group or first, outer.group or second
            if (inner.role, outer.role) == ("beam", "column"):
                to_flange, to_web = abs(axes[second][1:] @ axes[first][0])
                found[Fit(groups[0], FLANGE_WIDTH, groups[1], WEB_DEPTH if to_web > to_flange else FLANGE_WIDTH)] = None
            elif inner.role == outer.role == "column" and height(first) > height(second) and groups[0] != groups[1]:
                found |= {Fit(groups[0], dimension, groups[1], dimension): None for dimension in (DEPTH, FLANGE_WIDTH)}
    return list(found)
