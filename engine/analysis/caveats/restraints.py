"""Where a physical member is held against moving sideways and twisting."""

import itertools
from typing import NamedTuple

import numpy as np

from engine.frames.connections import Connections
from engine.frames.physical import PhysicalMember, count_segments
from engine.values import Floats


class Stretch(NamedTuple):
    """A part of a physical member between two places where it is surely held. Distances are in inches."""

    start: float
    end: float
    pieces: tuple[str, ...]

    def bounds(self, unbraced: float | None) -> Floats:
        """The ends of its equal segments, none longer than `unbraced`."""
        count = count_segments(self.end - self.start, unbraced) if unbraced else 1
        return np.linspace(self.start, self.end, count + 1)


def unheld_stretches(connections: Connections, member: PhysicalMember, nodes: Floats, across: Floats) -> list[Stretch]:
    """`nodes` are the distances of its nodes, and `across` is the direction in which it would buckle."""
    frame = connections.frame
    is_held = [frame.unbraced_length(name) == 0 for name in member.pieces]
    cuts = {0, len(is_held), *(at for at in range(1, len(is_held)) if is_held[at] != is_held[at - 1])}
    if not frame.is_planar:
        cuts |= {at for at in member.stops(across) if _is_joint(connections, member, at)}
    return [
        Stretch(nodes[first], nodes[last], member.pieces[first:last])
        for first, last in itertools.pairwise(sorted(cuts))
        if not is_held[first]
    ]


def _is_joint(connections: Connections, member: PhysicalMember, at: int) -> bool:
    """A rigid floor ties even a node that only cuts a beam in two, and cutting a beam must not brace it."""
    node = member.nodes[at]
    others = set(connections.at[node]) - set(member.pieces) - set(connections.hanging)
    is_column = connections.frame.members[member.name].role == "column"
    return bool(others) or node in connections.supported or (is_column and connections.plane_normal is None)
