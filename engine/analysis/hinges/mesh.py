"""A skeleton divided into elements, with its unknowns in an order that keeps the factorisation sparse."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import block_diag, coo_array, csr_array

from engine.analysis.hinges.kernels import layout
from engine.analysis.hinges.kernels.layout import MEASURES, TILE, Elements, Loads, Workspace
from engine.analysis.hinges.sparsity import plan_tiles
from engine.analysis.path.vectors import VECTORS
from engine.analysis.skeleton import Skeleton, measure_matrices, stacked
from engine.values import Bools, Floats, Ints

# A beam in a rigid floor keeps only enough axial stiffness to hold its own inner nodes.
_AXIAL_SHARE_IN_A_FLOOR = 1e-6


class HingeMesh:
    """Nodes are the joints, then the inner nodes member by member. Arrays over elements keep the members' order."""

    def __init__(self, skeleton: Skeleton, stations: Sequence[Sequence[float]]) -> None:
        structure, self.skeleton = skeleton.structure, skeleton
        self.member: Ints = np.repeat(np.arange(len(stations)), [len(own) - 1 for own in stations])
        self.start, self.end = (np.concatenate([own[cut] for own in stations]) for cut in (slice(-1), slice(1, None)))
        self.lengths: Floats = (self.end - self.start) * structure.lengths[self.member]
        inner = len(skeleton.points) + np.cumsum(self.end < 1) - 1
        self.ends: Ints = np.column_stack(
            [
                np.where(self.start == 0, structure.ends[self.member, 0], np.roll(inner, 1)),
                np.where(self.end == 1, structure.ends[self.member, 1], inner),
            ]
        )
        self.pinned: Bools = structure.pinned[self.member] & np.column_stack([self.start == 0, self.end == 1])
        self.nodes = len(skeleton.points) + int((self.end < 1).sum())
        self.motion, turns = self._motion()
        """[6 × node, unknown]"""
        self.nodal_measures = stacked(measure_matrices(skeleton.axes[self.member], self.lengths), self.ends, self.nodes)
        self.measures: csr_array = self.nodal_measures @ self.motion
        self.padding: Ints = np.flatnonzero(abs(self.motion).sum(axis=0) == 0)
        self.line_shares = self._line_shares()
        on_nodes = self.line_shares.copy()
        on_nodes[:, : len(skeleton.points)] += skeleton.node_loads
        self.loads = Loads(
            nodal=np.ascontiguousarray(on_nodes.reshape(len(on_nodes), 6 * self.nodes) @ self.motion),
            line=np.ascontiguousarray(np.einsum("pmk,mak->pma", skeleton.line_loads, skeleton.axes[:, 1:])),
            weights=np.where(turns, structure.lengths.mean(), 1.0),
        )
        self._lay_out()

    def _motion(self) -> tuple[csr_array, Bools]:
        """Each member's inner unknowns fill whole tiles and go first, so eliminating them joins only its two ends."""
        skeleton, joints = self.skeleton, self.skeleton.unknowns()
        rank = skeleton.structure.equations.max(axis=1)
        order = np.argsort(rank[joints.owners], kind="stable")
        blocks, turns = [], []
        for member, count in zip(*np.unique(self.member[self.end < 1], return_counts=True), strict=True):
            bends_y, bends_z = skeleton.free_axes[member]
            free = np.array([True, bends_y, bends_z, skeleton.normal is None, bends_z, bends_y])
            block = np.kron(np.eye(count), np.kron(np.eye(2), skeleton.axes[member].T)[:, free])
            spare = -block.shape[1] % TILE
            blocks.append(coo_array(np.pad(block, ((0, 0), (0, spare)))))
            turns += [*np.tile(np.flatnonzero(free) >= 3, count), *[False] * spare]
        spare = -len(order) % TILE if len(order) else TILE
        motion = block_diag([*blocks, joints.joints[:, order], coo_array((0, spare))], format="csr")
        rows = np.roll(np.arange(motion.shape[0]), joints.joints.shape[0])
        return csr_array(motion[rows]), np.array([*turns, *joints.turns[order], *[False] * spare])

    def _line_shares(self) -> Floats:
        """[pattern, node, 6]: each element's line load, half to each end."""
        halves = self.skeleton.line_loads[:, self.member] * self.lengths[:, None] / 2
        shares = np.zeros((len(halves), self.nodes, 6))
        for end in (0, 1):
            np.add.at(shares[..., :3].swapaxes(0, 1), self.ends[:, end], halves.swapaxes(0, 1))
        return shares

    def _lay_out(self) -> None:
        count, measures = len(self.member), self.measures.copy()
        measures.data[np.abs(measures.data) < 1e-14] = 0.0
        measures.eliminate_zeros()
        gradients = np.zeros((count, MEASURES, layout.PADDED_UNKNOWNS))
        listed, equations = np.zeros((count, layout.UNKNOWNS), dtype=np.uint32), []
        rows = np.repeat(np.arange(MEASURES * count) % MEASURES, np.diff(measures.indptr))
        for element in range(count):
            own = slice(measures.indptr[MEASURES * element], measures.indptr[MEASURES * (element + 1)])
            unknowns, places = np.unique(measures.indices[own], return_inverse=True)
            gradients[element, rows[own], places], listed[element, : len(unknowns)] = measures.data[own], unknowns
            equations.append(unknowns)
        self.sparsity, targets = plan_tiles(equations, self.motion.shape[1], self.padding)
        counts, by_unknown = np.array(list(map(len, equations))), np.ascontiguousarray(gradients.swapaxes(1, 2))
        self._elements = Elements(self.member, np.zeros((0, 0)), counts, listed, targets, by_unknown, gradients)
        self._by_side: dict[int, Elements] = {}

    def elements(self, side: int) -> Elements:
        if side not in self._by_side:
            self._by_side[side] = self._elements._replace(features=self._features(side))
        return self._by_side[side]

    def _features(self, side: int) -> Floats:
        skeleton, member = self.skeleton, self.member
        axes, may_buckle = skeleton.axes[member], ~skeleton.structure.leaning[member] & ~skeleton.in_floor[member]
        leans = np.einsum("e,wk,eak->ewa", self.lengths * axes[:, 0, 1], skeleton.leanings(side), axes[:, 1:])
        waves = np.diff(skeleton.spans.waves(member, np.column_stack([self.start, self.end])), axis=-2)
        return np.column_stack(
            [
                self.lengths,
                np.where(skeleton.in_floor[member], _AXIAL_SHARE_IN_A_FLOOR, 1.0),
                self.pinned,
                skeleton.free_axes[member] & may_buckle[:, None],
                (self.end - self.start == 1) & may_buckle,
                leans.reshape(-1, 4),
                waves.reshape(-1, 6),
            ]
        )

    def new_workspace(self) -> Workspace:
        count = len(self.member)
        return Workspace(
            vectors=np.zeros((VECTORS, self.motion.shape[1])),
            tiles=np.zeros((len(self.sparsity.columns), TILE, TILE)),
            constants=np.zeros((count, layout.CONSTANTS)),
            committed=np.zeros((count, layout.STATE)),
            trial=np.zeros((count, layout.STATE)),
            tangents=np.zeros((count, layout.BASIC, layout.BASIC)),
            rates=np.zeros((count, layout.RATES)),
            settings=np.zeros(2, dtype=np.int64),
        )
