"""Physical members: pieces in line that nothing holds between them. docs/theory/physical-members.md has the rules."""

import itertools
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.frames.connections import Connections
from engine.frames.frame import Frame
from engine.frames.lines import LEAST_SINE, Line, direction, straight_lines
from engine.frames.ties import floating_ties
from engine.values import Floats

# Two holds in space count as two from 15° apart, and a hold serves for a direction within 18° of its own.
_DISTINCT, _ALIGNED = 1 - math.cos(math.radians(15)), 0.95
# 20 ft at 6.66 ft is three segments, not four: lengths are typed to a few digits.
_TYPED_ROUNDING = 0.002

Holds = tuple[tuple[float, ...], ...]


class PhysicalMember(NamedTuple):
    name: str
    """That of its piece that the frame lists first."""
    pieces: tuple[str, ...]
    nodes: tuple[str, ...]
    """One more than the pieces. One piece runs from i to j; several run upward, or toward +x or +z."""
    length: float
    """In the frame's units."""
    holds: tuple[Holds, ...] = ()
    """In space, an inner node may be held in one direction and free in the other: the directions held at each."""

    def stops(self, across: Floats) -> list[int]:
        """The places among its nodes at which it cannot move in this direction, with both ends."""
        return [0, *(at + 1 for at, each in enumerate(self.holds) if _is_held(each, across)), len(self.pieces)]


def physical_members(frame: Frame) -> tuple[PhysicalMember, ...]:
    """Every member of the frame is a piece of exactly one. They come in the order of their names in the frame."""
    return _physical_members(_Same(frame))


@dataclass(frozen=True, eq=False)
class _Same:
    """A frame as a key: it cannot be hashed, and every part of a run asks about the same one."""

    frame: Frame

    def __hash__(self) -> int:
        return id(self.frame)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.frame is self.frame


@lru_cache(maxsize=8)
def _physical_members(key: _Same) -> tuple[PhysicalMember, ...]:
    frame = key.frame
    connections, order = Connections(frame), {name: at for at, name in enumerate(frame.members)}
    lines = straight_lines(connections)
    floating = floating_ties(connections, lines)
    holds = [_holds(connections, line, floating) for line in lines]
    if not frame.is_planar:
        _rest_on_girders(frame, lines, holds)
    found = []
    for line, held in zip(lines, holds, strict=True):
        cuts = [0, *(at for at in range(1, len(line.pieces)) if _parts(frame, line, held[at])), len(line.pieces)]
        for first, last in itertools.pairwise(cuts):
            found.append(_member(frame, order, line.part(first, last), held[first + 1 : last]))
    return tuple(sorted(found, key=lambda member: order[member.name]))


def sizing_groups(frame: Frame) -> dict[str, str]:
    """Piece -> the group that it is sized with. Ungrouped pieces that only continue one another share a section."""
    groups = {name: each.group or name for name, each in frame.members.items() if each.role != "leaning"}
    order = {name: at for at, name in enumerate(frame.members)}
    for member in (each for each in physical_members(frame) if len(each.pieces) > 1):
        runs = [[member.pieces[0]]]
        for node, piece in zip(member.nodes[1:], member.pieces[1:], strict=False):
            if frame.members[piece].group is None and continues(frame, runs[-1][-1], piece, node):
                runs[-1].append(piece)
            else:
                runs.append([piece])
        for run in runs:
            groups |= dict.fromkeys(run, groups[min(run, key=order.__getitem__)])
    return groups


def count_segments(length: float, unbraced: float) -> int:
    """The equal segments, none longer than `unbraced`, that a length is taken as."""
    return max(math.ceil(length / unbraced * (1 - _TYPED_ROUNDING)), 1)


def count_sizing_groups(frame: Frame) -> int:
    return len(set(sizing_groups(frame).values()))


def continues(frame: Frame, first: str, second: str, node: str) -> bool:
    """Whether two pieces that meet at this node are described alike, with no pin between them."""
    pair = frame.members[first], frame.members[second]
    is_pinned = any(each.is_pinned_at(node) for each in pair)
    is_alike = len({(each.role, each.section, each.group, each.axis) for each in pair}) == 1
    return not is_pinned and is_alike and frame.material_of(first) == frame.material_of(second)


def _member(frame: Frame, order: dict[str, int], line: Line, holds: list[Holds]) -> PhysicalMember:
    name = min(line.pieces, key=order.__getitem__)
    if len(line.pieces) == 1:
        return PhysicalMember(name, line.pieces, (frame.members[name].i, frame.members[name].j), frame.length(name))
    chord = np.subtract(frame.nodes[line.nodes[-1]], frame.nodes[line.nodes[0]])
    way = 1 if chord[np.abs(chord).argmax()] > 0 else -1
    return PhysicalMember(name, line.pieces[::way], line.nodes[::way], math.hypot(*chord), tuple(holds[::way]))


def _is_beam(frame: Frame, line: Line) -> bool:
    return all(frame.members[piece].role == "beam" for piece in line.pieces)


def _upward(frame: Frame, line: Line) -> Floats:
    """Across a line in space, in the upright plane that holds it."""
    along = direction(frame, line.nodes[0], line.nodes[-1])
    across = np.array([0.0, 1.0, 0.0]) - along[1] * along
    return across / size if (size := np.linalg.norm(across)) > LEAST_SINE else np.array([1.0, 0.0, 0.0])


def _parts(frame: Frame, line: Line, held: Holds) -> bool:
    """A member ends where it is held in every direction. In space a floor holds a beam sideways."""
    if len(held) == len(frame.nodes[line.nodes[0]]) - 1:
        return True
    return bool(held) and _is_beam(frame, line) and _is_held(held, _upward(frame, line))


def _is_held(held: Holds, across: Floats) -> bool:
    return bool(held) and math.hypot(*(np.array(held) @ across)) > _ALIGNED


def _holds(connections: Connections, line: Line, floating: dict[str, bool]) -> list[Holds]:
    """For each node of a line, the directions across it in which a support, a floor or another member holds it."""
    frame, nodes, own = connections.frame, set(line.nodes), set(line.pieces)
    if len(line.pieces) == 1:
        return [(), ()]
    axes = np.eye(len(frame.nodes[line.nodes[0]]))
    ways = {node: [axes["xyz".index(each[1])] for each in frame.held(node) if each[0] == "u"] for node in line.nodes}
    for node in (node for floor in connections.floors for node in nodes.intersection(floor)):
        ways[node] += [axes[0], axes[2]]
    anchors, spanning = {line.nodes[0], line.nodes[-1], *(nodes & connections.supported)}, []
    ties = []
    for at, node in enumerate(line.nodes):
        for name, far in (each for each in connections.at[node].items() if each[0] not in own):
            touched = connections.contacts(far, nodes)
            if touched is None and name in floating:
                ties.append((at, direction(frame, node, far), floating[name]))
            elif touched is None:
                anchors.add(node)
                ways[node].append(direction(frame, node, far))
            else:
                spanning.append((node, far, touched | {node}))
    # A part with no support of its own, such as a truss below the line, holds only if it spans between two anchors.
    for node, far, touched in spanning:
        if len(touched & anchors) >= 2:
            ways[node].append(direction(frame, node, far))
    along = direction(frame, line.nodes[0], line.nodes[-1])
    firm = [_across(along, ways[node]) for node in line.nodes]
    # With no firm hold on one side, the line itself is what carries the storey, and a floating tie marks a floor.
    for at, way, has_post in ties:
        is_firm = [all(_is_held(held, np.array(across)) for across in _across(along, [way])) for held in firm]
        if has_post or not (any(is_firm[:at]) and any(is_firm[at + 1 :])):
            ways[line.nodes[at]].append(way)
    return [_across(along, ways[node]) for node in line.nodes] if ties else firm


def _across(along: Floats, ways: list[Floats]) -> Holds:
    """Unit vectors, at right angles to each other and to the line, that span what these directions hold."""
    if not ways:
        return ()
    across = np.array(ways) - np.outer(np.array(ways) @ along, along)
    sizes = np.linalg.norm(across, axis=1)
    units = across[sizes >= LEAST_SINE] / sizes[sizes >= LEAST_SINE, None]
    values, vectors = np.linalg.eigh(units.T @ units)
    return tuple(map(tuple, vectors.T[values > _DISTINCT].tolist()))


def _rest_on_girders(frame: Frame, lines: list[Line], holds: list[list[Holds]]) -> None:
    """Where beams cross, one that spans between columns holds one that does not, or that is pinned there."""
    crossing: dict[str, list[tuple[int, int, bool]]] = {}
    for index, line in enumerate(lines):
        if len(line.pieces) > 1 and _is_beam(frame, line):
            stands = [_is_held(each, _upward(frame, line)) for each in holds[index]]
            for at, node in enumerate(line.nodes[1:-1], start=1):
                pieces = (frame.members[piece] for piece in line.pieces[at - 1 : at + 1])
                is_pinned = any(each.is_pinned_at(node) for each in pieces)
                is_girder = any(stands[:at]) and any(stands[at + 1 :]) and not is_pinned
                crossing.setdefault(node, []).append((index, at, is_girder))
    for beams in crossing.values():
        for index, at, is_girder in beams:
            if not is_girder and any(other[2] for other in beams):
                holds[index][at] = (tuple(_upward(frame, lines[index]).tolist()),)
