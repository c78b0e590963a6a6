"""Pieces that differ in nothing, as one member: the frame that the user would have drawn without the extra nodes."""

import dataclasses
import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from engine.analysis.skeleton import Skeleton
from engine.analysis.structure import Structure
from engine.analysis.variants import Variants
from engine.frames.connections import Connections
from engine.frames.frame import Frame, Member
from engine.frames.lines import Line, straight_parts
from engine.frames.physical import continues, physical_members, sizing_groups
from engine.values import Floats, Ints

T = TypeVar("T")
# Over the length: a tenth of the nominal bow. A node that lies farther off the line is there on purpose.
_STRAIGHT = 1e-4
_ALIKE = 1e-6


class Joining(NamedTuple):
    pieces: Structure
    """The frame as it was given."""
    whole: Structure
    """Each member has the name of its first piece. Pieces that are sized together have a group."""
    member: Ints
    """[piece] -> the member of `whole` that it is part of."""
    start: Floats
    end: Floats
    """[piece]: the places of its ends i and j along that member, from 0 to 1."""

    @classmethod
    def none(cls, structure: Structure) -> "Joining":
        count = len(structure.ends)
        return cls(structure, structure, np.arange(count), np.zeros(count), np.ones(count))

    @property
    def changes_nothing(self) -> bool:
        return self.whole is self.pieces

    @property
    def first_pieces(self) -> Ints:
        """[member]"""
        return np.unique(self.member, return_index=True)[1]

    @property
    def kept_nodes(self) -> Ints:
        return np.flatnonzero([node in self.whole.frame.nodes for node in self.pieces.frame.nodes])

    def variants(self, of_pieces: Variants) -> Variants:
        """Each member takes the row of its first piece."""
        return Variants(np.ascontiguousarray(of_pieces.members[:, self.first_pieces]), of_pieces.sway)

    def by_piece(self, values: dict[str, T]) -> dict[str, T]:
        """What is known of members, for each of their pieces."""
        names = list(self.whole.frame.members)
        owners = zip(self.pieces.frame.members, (names[at] for at in self.member), strict=True)
        return {piece: values[name] for piece, name in owners if name in values}

    def sized(self, whole: Frame) -> Frame:
        """The given frame, with the sections of a sized copy of the whole one."""
        if self.changes_nothing:
            return whole
        frame, sections = self.pieces.frame, self.by_piece({name: m.section for name, m in whole.members.items()})
        members = {name: each.model_copy(update={"section": sections[name]}) for name, each in frame.members.items()}
        return frame.replace(members=members, sections=whole.sections)


def join(structure: Structure) -> Joining:
    frame, count = structure.frame, len(structure.ends)
    if len(physical_members(frame)) == count:
        return Joining.none(structure)
    index = {name: at for at, name in enumerate(frame.members)}
    lines = {min(line.pieces, key=index.__getitem__): line for line in _joinable_lines(structure)}
    lines = {name: lines[name] for name in sorted(lines, key=index.__getitem__)}
    joined = _joined_frame(frame, lines)
    if joined.members == frame.members:
        return Joining.none(structure)
    member, start, end = np.zeros(count, dtype=np.int64), np.zeros(count), np.ones(count)
    for at, line in enumerate(lines.values()):
        rows = [index[piece] for piece in line.pieces]
        member[rows] = at
        if len(rows) > 1:
            reach = np.cumsum([0.0, *map(frame.length, line.pieces)])
            places = dict(zip(line.nodes, reach / reach[-1], strict=True))
            start[rows] = [places[frame.members[piece].i] for piece in line.pieces]
            end[rows] = [places[frame.members[piece].j] for piece in line.pieces]
    joining = Joining(structure, Structure.of(joined), member, start, end)
    # The same load cases must serve both.
    whole = dataclasses.replace(
        joining.whole,
        patterns=structure.patterns,
        node_loads=np.ascontiguousarray(structure.node_loads[:, joining.kept_nodes]),
        line_loads=np.ascontiguousarray(structure.line_loads[:, joining.first_pieces]),
    )
    return joining._replace(whole=whole)


def _joinable_lines(structure: Structure) -> Iterator[Line]:
    frame, connections, webs = structure.frame, Connections(structure.frame), Skeleton.of(structure).axes[:, 1]
    rows, nodes = ({name: at for at, name in enumerate(names)} for names in (frame.members, frame.nodes))

    def is_plain(first: str, second: str, node: str) -> bool:
        loads = structure.line_loads[:, [rows[first], rows[second]]]
        return (
            len(connections.at[node]) == 2
            and node not in connections.supported
            and not structure.node_loads[:, nodes[node]].any()
            and continues(frame, first, second, node)
            and frame.unbraced_length(first) == frame.unbraced_length(second)
            and abs(webs[rows[first]] @ webs[rows[second]]) > 1 - _STRAIGHT
            and np.abs(loads[:, 0] - loads[:, 1]).max(initial=0.0) <= _ALIKE * np.abs(loads).max(initial=0.0)
        )

    for member in physical_members(frame):
        line = Line(member.pieces, member.nodes)
        joints = zip(line.pieces[:-1], line.pieces[1:], line.nodes[1:-1], strict=True)
        cuts = [0, *(at for at, joint in enumerate(joints, start=1) if not is_plain(*joint)), len(line.pieces)]
        for first, last in itertools.pairwise(cuts):
            yield from straight_parts(frame, line.part(first, last), _STRAIGHT)


def _joined_frame(frame: Frame, lines: dict[str, Line]) -> Frame:
    groups = sizing_groups(frame)
    sharing = Counter(groups.get(name) for name in lines)
    members = {name: _joined_member(frame, name, line.pieces, line.nodes) for name, line in lines.items()}
    for name in (name for name in lines if name in groups and sharing[groups[name]] > 1):
        members[name] = members[name].model_copy(update={"group": groups[name]})
    gone = {node for line in lines.values() for node in line.nodes[1:-1]}
    loads = {
        kind: tuple(load for load in some if load.member in members or (load.node and load.node not in gone))
        for kind, some in frame.loads.items()
    }
    nodes, supports = ({key: each[key] for key in each if key not in gone} for each in (frame.nodes, frame.supports))
    return frame.model_copy(update={"nodes": nodes, "supports": supports, "members": members, "loads": loads})


def _joined_member(frame: Frame, name: str, pieces: Sequence[str], nodes: Sequence[str]) -> Member:
    if len(pieces) == 1:
        return frame.members[name]
    outer = (("i", frame.members[pieces[0]], nodes[0]), ("j", frame.members[pieces[-1]], nodes[-1]))
    pinned = tuple(end for end, piece, node in outer if piece.is_pinned_at(node))
    return frame.members[name].model_copy(update={"i": nodes[0], "j": nodes[-1], "pinned": pinned})
