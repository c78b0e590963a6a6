"""A frame as arrays in kips and inches: the part of a model that no variant changes.

The axes below are those of a planar frame. A space frame has three coordinates and six freedoms.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from engine.analysis.options import Directions
from engine.analysis.patterns import Pattern as Pattern
from engine.analysis.patterns import load_patterns
from engine.analysis.short_pieces import lengthen_short_pieces
from engine.analysis.spans import Spans, find_spans, longest_pieces, shared_signs
from engine.errors import UnstableError
from engine.frames.frame import Frame
from engine.frames.load_types import LoadType
from engine.frames.loads import Combination
from engine.frames.spins import spin_restraints
from engine.values import Bools, Floats, Ints


@dataclass(frozen=True)
class Structure:
    frame: Frame
    points: Floats
    """[node, (x, y)]"""
    ends: Ints
    """[member, (i, j)]"""
    pinned: Bools
    held: Bools
    """[node, (ux, uy, rz)]"""
    equations: Ints
    """[node, (ux, uy, rz)], numbered for a narrow band; -1 where there is no unknown."""
    leaning: Bools
    minor: Bools
    patterns: tuple[Pattern, ...]
    node_loads: Floats
    """[pattern, node, (fx, fy, mz)]"""
    line_loads: Floats
    """[pattern, member, (wx, wy)]"""

    @classmethod
    def of(cls, frame: Frame) -> Self:
        nodes = {name: index for index, name in enumerate(frame.nodes)}
        members = frame.members.values()
        points = np.array(list(frame.nodes.values())) * frame.units.inches
        ends = np.array([(nodes[member.i], nodes[member.j]) for member in members])
        pinned = np.array([[member.is_pinned(end) for end in "ij"] for member in members])
        held = np.array([[freedom in frame.held(node) for freedom in frame.freedoms] for node in nodes])
        free = ~held
        free[:, points.shape[1] :] &= np.isin(np.arange(len(nodes)), ends[~pinned])[:, None]
        patterns, node_loads, line_loads, _ = load_patterns(frame)
        for node in np.flatnonzero(node_loads[:, :, -1].any(axis=0) & ~free[:, -1] & ~held[:, -1]):
            raise UnstableError(f"node '{list(nodes)[node]}' cannot take a moment (mz): every member is pinned there")
        for name, rotation in spin_restraints(frame).items():
            free[nodes[name], frame.freedoms.index(rotation)] = False
        return cls(
            frame=frame,
            points=lengthen_short_pieces(points, ends, held),
            ends=ends,
            pinned=pinned,
            held=held,
            equations=_number_equations(points, ends, free),
            leaning=np.array([member.role == "leaning" for member in members]),
            minor=np.array([member.axis == "minor" and frame.is_planar for member in members]),
            patterns=patterns,
            node_loads=node_loads,
            line_loads=line_loads,
        )

    @property
    def dimensions(self) -> int:
        return self.points.shape[1]

    @property
    def chords(self) -> Floats:
        return self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]

    @property
    def lengths(self) -> Floats:
        return np.hypot.reduce(self.chords, axis=1)

    @property
    def given_side(self) -> int:
        """+1 if the frame sways to the right, else -1."""
        return 1 if self.frame.sway == "right" else -1

    def sides(self, directions: Directions) -> tuple[int, ...]:
        return (self.given_side,) if directions == "given" else (self.given_side, -self.given_side)

    @property
    def roles(self) -> np.ndarray:
        return np.array([member.role for member in self.frame.members.values()])

    @property
    def normals(self) -> Floats:
        """[member, 1, (x, y)]: to the left of each member of a planar frame."""
        return (self.chords[:, ::-1] * (-1, 1) / self.lengths[:, None])[:, None]

    @cached_property
    def spans(self) -> Spans:
        """Of a planar frame."""
        return find_spans(self.frame, self.lengths, self.normals)

    def waves(self, places: Floats) -> Floats:
        """[member, place, mode]: the offset for a unit of each mode of bow, over the member's length."""
        return self.spans.waves(np.arange(len(self.ends)), places)[:, 0] / self.lengths[:, None, None]

    @cached_property
    def longest_pieces(self) -> Ints:
        return longest_pieces(self.frame)

    def bow_signs(self, side: int) -> Floats:
        """Along each member's left normal: columns bow against the sway, and the rest downward."""
        cosine, sine = (self.chords / self.lengths[:, None]).T
        sideways = np.where(self.roles == "column", np.abs(sine) > 1e-6, np.abs(cosine) <= 1e-6)
        signs = np.where(sideways, side * np.sign(sine), -np.sign(cosine)) * ~self.leaning
        return shared_signs(signs[:, None], self.normals, self.longest_pieces)[:, 0]

    def pattern_factors(self, combination: Combination, side: int) -> Floats:
        turn = side * self.given_side
        return np.array([combination.on(each.kind) * (turn if each.lateral else 1) for each in self.patterns])

    def held_loads(self, factors: Floats) -> Floats:
        """[node, (fx, fy, mz)] that go straight into the supports."""
        return np.tensordot(factors, self.node_loads, 1) * self.held

    def is_loaded(self, factors: Floats) -> bool:
        on_nodes = np.tensordot(factors, self.node_loads, 1) * ~self.held
        return bool(on_nodes.any() or np.tensordot(factors, self.line_loads, 1).any())

    def has(self, *kinds: LoadType) -> Bools:
        return np.array([pattern.kind in kinds for pattern in self.patterns], dtype=bool)


def _number_equations(points: Floats, ends: Ints, free: Bools) -> Ints:
    """The narrowest band of three orders: floor by floor, column by column, and reverse Cuthill-McKee."""
    graph = coo_array((np.ones(len(ends)), tuple(ends.T)), shape=(len(points),) * 2).tocsr()

    def numbered(order: Ints) -> Ints:
        equations = np.empty(free.shape, dtype=np.int64)
        equations[order] = np.where(free[order], np.cumsum(free[order]).reshape(free.shape) - 1, -1)
        return equations

    orders = (np.lexsort([*points.T, points[:, 1]]), np.lexsort(points.T[::-1]), reverse_cuthill_mckee(graph))
    return min(map(numbered, orders), key=lambda equations: half_bandwidth(equations[ends].reshape(len(ends), -1)))


def half_bandwidth(member_equations: Ints) -> int:
    highest = member_equations.max(axis=1)
    return int((highest - np.where(member_equations < 0, highest[:, None], member_equations).min(axis=1)).max())
