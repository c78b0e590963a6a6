"""Any frame in three dimensions: its members' axes, its floors, and the unknowns of its joints. It needs no kernels.

A member's local x runs from i to j, y along its web and z along its flanges.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy.sparse import coo_array, csr_array

from engine.analysis.spans import Spans, find_spans, shared_signs
from engine.analysis.structure import Structure
from engine.frames.connections import Connections
from engine.values import Bools, Floats, Ints

X, UP, Z = np.eye(3)
_IN_PLANE = [0, 1, 5]
_PARALLEL = 1e-6
# A column within 5° of plumb keeps the default web of a plumb one.
_UPRIGHT = math.cos(math.radians(5))

# The freedoms that a rigid floor ties together: ux, uz and ry.
_IN_PLAN = [0, 2, 4]


class Unknowns(NamedTuple):
    joints: csr_array
    """[6 × node, unknown]: each joint's motion."""
    owners: Ints
    """[unknown]: the joint it belongs to, or for a floor's three, the floor's first."""
    turns: Bools
    """[unknown]: whether it is a rotation."""


@dataclass(frozen=True)
class Skeleton:
    structure: Structure
    points: Floats
    held: Bools
    """[node, 6], with the rotations of joints where every member is pinned, and those that stop a free spin."""
    axes: Floats
    """[member, (x, y, z), 3]"""
    normal: Floats | None
    """Of the plane that the frame is held in, if there is one."""
    floors: list[Ints]
    """The nodes of each rigid floor."""
    node_loads: Floats
    line_loads: Floats
    """[pattern, node, 6] and [pattern, member, 3], in global directions."""

    @classmethod
    def of(cls, structure: Structure) -> Self:
        held, node_loads, line_loads = structure.equations < 0, structure.node_loads, structure.line_loads
        points = structure.points
        if structure.dimensions == 2:
            points, line_loads = _widened(points, [0, 1], 3), _widened(line_loads, [0, 1], 3)
            held, node_loads = ~_widened(~held, _IN_PLANE, 6), _widened(node_loads, _IN_PLANE, 6)
        connections, index = Connections(structure.frame), {name: at for at, name in enumerate(structure.frame.nodes)}
        normal = Z if structure.dimensions == 2 else {None: None, 0: X, 2: Z}[connections.plane_normal]
        floors = [np.array([index[node] for node in floor]) for floor in connections.floors]
        return cls(structure, points, held, _axes(structure, points), normal, floors, node_loads, line_loads)

    @property
    def free_axes(self) -> Bools:
        """[member, (y, z)]: whether it can bend that way between its ends."""
        if self.normal is None:
            return np.ones((len(self.axes), 2), dtype=bool)
        return np.abs(self.axes[:, 1:] @ self.normal) < 1 - _PARALLEL

    @cached_property
    def spans(self) -> Spans:
        """[member, (y, z)]"""
        return find_spans(self.structure.frame, self.structure.lengths, self.axes[:, 1:])

    @property
    def in_floor(self) -> Bools:
        """The beams whose axial force a rigid floor takes."""
        floor_of = np.full(len(self.points), -1)
        for index, nodes in enumerate(self.floors):
            floor_of[nodes] = index
        first, second = floor_of[self.structure.ends].T
        return (first >= 0) & (first == second)

    def leanings(self, side: int) -> Floats:
        """[(along, across), 3]: a space frame leans with its wind and, as much, across it."""
        structure = self.structure
        if structure.dimensions == 2:
            return np.array([side * X, 0 * X])
        wind = structure.has("W") @ (self.node_loads[..., :3].sum(axis=1) + structure.lengths @ self.line_loads)
        if self.normal is not None:
            level = Z if self.normal[0] else X
            way = np.sign(wind @ level) or structure.given_side
            return np.array([side * structure.given_side * way * level, 0 * X])
        # Without wind it leans along its first column's web, so that turning it in plan changes nothing.
        upright = np.abs(self.axes[:, 0, 1]).argmax()
        ways = [way * (1, 0, 1) for way in (wind, structure.given_side * self.axes[upright, 1], X)]
        along = next(way / size for way in ways if (size := np.linalg.norm(way)) > _PARALLEL)
        return side * structure.given_side * np.array([along, np.cross(along, UP)])

    def bow_signs(self, side: int) -> Floats:
        """[member, (y, z)]: columns bow against the sway, and the rest downward. Only a beam is held sideways."""
        roles, across = self.structure.roles, self.axes[:, 1:]
        against, down = -np.sign((across @ self.leanings(side).sum(axis=0)).round(9)), -np.sign(across[..., 1].round(9))
        by_role = np.where((roles == "column")[:, None], against, down)
        sideways = np.where(against == 0, 1.0, against) * ((roles != "beam") | (down == 0).all(axis=1))[:, None]
        signs = np.where(by_role == 0, sideways, by_role) * self.free_axes * ~self.structure.leaning[:, None]
        return shared_signs(signs, across, self.structure.longest_pieces) * self.free_axes

    def unknowns(self) -> Unknowns:
        free = ~self.held
        entries: list[tuple[int, int, float]] = []
        owners: list[int] = []
        turns = []
        for nodes in self.floors:
            free[nodes[:, None], _IN_PLAN] = False
            x, z, turn = range(len(owners), len(owners) + 3)
            for node, (dx, _, dz) in zip(6 * nodes, self.points[nodes] - self.points[nodes].mean(axis=0), strict=True):
                entries += [
                    (node, x, 1),
                    (node, turn, dz),
                    (node + 2, z, 1),
                    (node + 2, turn, -dx),
                    (node + 4, turn, 1),
                ]
            owners += [nodes[0]] * 3
            turns += [False, False, True]
        for node, freedom in np.argwhere(free).tolist():
            entries.append((6 * node + freedom, len(owners), 1))
            owners.append(node)
            turns.append(freedom >= 3)
        rows, columns, values = np.array(entries, dtype=float).reshape(-1, 3).T
        joints = coo_array((values, (rows.astype(int), columns.astype(int))), shape=(free.size, len(owners)))
        return Unknowns(joints.tocsr(), np.array(owners, dtype=np.int64), np.array(turns, dtype=bool))


def measure_matrices(axes: Floats, lengths: Floats) -> Floats:
    """[element, measure, 12]: relative motion along x, y and z; end slopes from the chord, in y then z; the twist."""
    x, y, z = axes.swapaxes(0, 1)
    matrices = np.zeros((len(lengths), 8, 4, 3))
    matrices[:, :3, 0], matrices[:, :3, 2] = -axes, axes
    for row, across, turning in ((3, y, z), (5, z, -y)):
        matrices[:, row : row + 2, 0] = (across / lengths[:, None])[:, None]
        matrices[:, row : row + 2, 2] = -(across / lengths[:, None])[:, None]
        matrices[:, row, 1] = matrices[:, row + 1, 3] = turning
    matrices[:, 7, 1], matrices[:, 7, 3] = -x, x
    return matrices.reshape(-1, 8, 12)


def stacked(matrices: Floats, ends: Ints, nodes: int) -> csr_array:
    """[element × measure, 6 × node]"""
    rows = np.arange(matrices.shape[0] * matrices.shape[1]).reshape(*matrices.shape[:2], 1)
    rows, columns = np.broadcast_arrays(rows, (6 * ends[:, :, None] + np.arange(6)).reshape(-1, 1, 12))
    return coo_array((matrices.ravel(), (rows.ravel(), columns.ravel())), shape=(rows.size // 12, 6 * nodes)).tocsr()


def _widened(values: np.ndarray, places: list[int], size: int) -> np.ndarray:
    wide = np.zeros((*values.shape[:-1], size), dtype=values.dtype)
    wide[..., places] = values
    return wide


def _axes(structure: Structure, points: Floats) -> Floats:
    x = (points[structure.ends[:, 1]] - points[structure.ends[:, 0]]) / structure.lengths[:, None]
    members = structure.frame.members.values()
    usual = np.where(np.abs(x[structure.longest_pieces, 1:2]) > _UPRIGHT, X, UP)
    webs = np.array([member.web or default for member, default in zip(members, usual, strict=True)], dtype=float)
    z = np.cross(x, webs)
    z /= np.linalg.norm(z, axis=1, keepdims=True)
    turned = np.array([[member.axis == "minor"] for member in members])
    y = np.where(turned, z, np.cross(z, x))
    return np.stack([x, y, np.cross(x, y)], axis=1)
