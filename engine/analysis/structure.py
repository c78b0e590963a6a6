"""A frame as arrays in kips and inches: the part of a model that no variant changes.

The axes below are those of a planar frame. A space frame has three coordinates and six freedoms.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from engine.analysis.options import Directions
from engine.errors import UnstableError
from engine.frames.frame import FREEDOMS, Frame
from engine.frames.loads import LOAD_TYPES, Combination, Load, LoadType
from engine.values import Bools, Floats, Ints

_FLOOR_DIGITS = 1


class Pattern(NamedTuple):
    """Loads that always scale together."""

    kind: LoadType
    floor: float = 0.0
    """Live load is kept apart by its height, since floors may be loaded independently."""
    lateral: bool = False
    """The part of the wind that turns round with it. Uplift stays uplift."""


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
        patterns, node_loads, line_loads = _load_patterns(frame, points, ends)
        for node in np.flatnonzero(node_loads[:, :, -1].any(axis=0) & ~free[:, -1] & ~held[:, -1]):
            raise UnstableError(f"node '{list(nodes)[node]}' cannot take a moment (mz): every member is pinned there")
        return cls(
            frame=frame,
            points=points,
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

    def bow_signs(self, side: int) -> Floats:
        """Along each member's left normal: columns bow against the sway, and the rest downward."""
        cosine, sine = (self.chords / self.lengths[:, None]).T
        sideways = np.where(self.roles == "column", np.abs(sine) > 1e-6, np.abs(cosine) <= 1e-6)
        return np.where(sideways, side * np.sign(sine), -np.sign(cosine)) * ~self.leaning

    def swayed_points(self, sway: float) -> Floats:
        height = self.points[:, 1] - self.points[:, 1].min()
        return self.points + np.outer(sway * height, (1.0, 0.0))

    def pattern_factors(self, combination: Combination, side: int) -> Floats:
        turn = side * self.given_side
        return np.array([getattr(combination, each.kind) * (turn if each.lateral else 1) for each in self.patterns])

    def held_loads(self, factors: Floats) -> Floats:
        """[node, (fx, fy, mz)] that go straight into the supports."""
        return np.tensordot(factors, self.node_loads, 1) * self.held

    def is_loaded(self, factors: Floats) -> bool:
        on_nodes = np.tensordot(factors, self.node_loads, 1) * ~self.held
        return bool(on_nodes.any() or np.tensordot(factors, self.line_loads, 1).any())

    def has(self, *kinds: LoadType) -> Bools:
        return np.array([pattern.kind in kinds for pattern in self.patterns], dtype=bool)


def _load_patterns(frame: Frame, points: Floats, ends: Ints) -> tuple[tuple[Pattern, ...], Floats, Floats]:
    units = frame.units
    nodes, members = ({name: index for index, name in enumerate(names)} for names in (frame.nodes, frame.members))
    tables: dict[Pattern, Floats] = {}
    kept = [FREEDOMS.index(freedom) for freedom in frame.freedoms]
    upward = np.equal(kept, 1)

    def place(load: Load) -> tuple[int, float, Floats]:
        if load.node is not None:
            row = nodes[load.node]
            return (
                row,
                points[row, 1],
                np.array([load.fx, load.fy, load.fz, 0, 0, load.mz * units.inches])[kept] * units.kips,
            )
        row = members[str(load.member)]
        return (
            len(nodes) + row,
            points[ends[row], 1].mean(),
            np.array([load.wx, load.wy, load.wz, 0, 0, 0])[kept] * units.kips / units.inches,
        )

    for kind in LOAD_TYPES:
        for load in frame.loads.get(kind, ()):
            row, height, values = place(load)
            parts = {Pattern(kind, round(float(height), _FLOOR_DIGITS) if kind == "L" else 0.0): values}
            if kind == "W":
                parts = {Pattern(kind, lateral=True): values * ~upward, Pattern(kind): values * upward}
            for pattern, part in parts.items():
                if part.any():
                    if pattern not in tables:
                        tables[pattern] = np.zeros((len(nodes) + len(members), len(kept)))
                    tables[pattern][row] += part
    patterns = tuple(sorted(pattern for pattern, table in tables.items() if table.any()))
    loads = np.array([tables[pattern] for pattern in patterns]).reshape(-1, len(nodes) + len(members), len(kept))
    return patterns, loads[:, : len(nodes)].copy(), loads[:, len(nodes) :, : points.shape[1]].copy()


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
