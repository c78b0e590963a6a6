"""Limits on storey drift and beam deflection, on the perfect frame with its full stiffness, to second order."""

import numpy as np
from scipy.interpolate import CubicSpline

from engine.analysis.solver import Elastic, Solver
from engine.design.cases import Case
from engine.design.checks.elastic import UNSTABLE_DEMAND, ElasticCheck
from engine.design.linearised import LinearConstraints
from engine.design.requirements import Kind, Requirement
from engine.design.space import DesignSpace
from engine.design.storeys_and_spans import MemberChain, beam_spans, storey_columns, storey_numbers
from engine.frames.loads import Combination
from engine.values import Floats, Ints

_CONSTRAINTS_A_DESIGN = 6
_PLACES = np.linspace(0, 1, 41)
# As a share of h or L. Less is a rounding error.
_NO_MOVEMENT = 1e-7


class _ServiceCheck(ElasticCheck):
    kind: Kind
    lengths: Floats
    """[item]: h or L."""

    def __init__(self, space: DesignSpace, solver: Solver, case: Case, limit: float, chains: list[MemberChain]) -> None:
        super().__init__(space, solver, case, space.template(sway=0.0, bow=0.0))
        self.limit, self.chains = limit, chains

    def requirement(self, item: int, ratio: float) -> Requirement:
        frame, share = self.space.structure.frame, ratio / self.limit
        length = self.lengths[item] / frame.units.inches
        return Requirement(
            kind=self.kind,
            place=list(frame.members)[self.chains[item].members[0]],
            combination=self.case.combination,
            direction=self.case.loads.direction if Combination.from_text(self.case.combination).on("W") else None,
            value=1 / share if share > _NO_MOVEMENT else None,
            required=self.limit,
            ratio=ratio,
            displacement=share * length,
            length=length,
        )

    def linearise(self, design: Ints) -> tuple[LinearConstraints, int]:
        result = self.analyse(self.space.variants(design[None], self.template))
        ratios = self.ratios(design[None], result)[0]
        if result.reached[0] < 1:
            rates = np.zeros((1, len(design), 4))
            rates[..., 3] = 1 / len(design)
            return LinearConstraints.around(
                self.space, design, np.array([UNSTABLE_DEMAND - result.reached[0]]), rates
            ), 1
        worst = np.argsort(-ratios, kind="stable")[:_CONSTRAINTS_A_DESIGN]
        return LinearConstraints.around(
            self.space, design, ratios[worst] - 1, self.stiffness_rates(design, ratios)[worst]
        ), 1 + 2 * len(design)


class DriftCheck(_ServiceCheck):
    kind = "storey drift"

    def __init__(self, space: DesignSpace, solver: Solver, case: Case, limit: float) -> None:
        super().__init__(space, solver, case, limit, storey_columns(space.structure))
        nodes = np.array([chain.nodes for chain in self.chains], dtype=np.int64).reshape(-1, 2)
        self.lengths = np.abs(np.diff(space.structure.points[nodes, 1]))[:, 0]
        self._ends = np.array([chain.ends for chain in self.chains], dtype=np.int64).reshape(-1, 2, 2)
        self._storeys = storey_numbers(space.structure.points[nodes, 1])

    def ratios(self, designs: Ints, result: Elastic) -> Floats:
        moved = result.shapes[:, self._ends[..., 0], -self._ends[..., 1], : self.space.structure.dimensions : 2]
        return np.linalg.norm(moved[:, :, 1] - moved[:, :, 0], axis=-1) * self.limit / self.lengths

    def requirement(self, item: int, ratio: float) -> Requirement:
        return super().requirement(item, ratio).replace(storey=self._storeys[item])


class DeflectionCheck(_ServiceCheck):
    """Measured from the line between a span's ends. A cantilever is measured from its root, on twice its length."""

    kind = "beam deflection"

    def __init__(self, space: DesignSpace, solver: Solver, case: Case, limit: float) -> None:
        super().__init__(space, solver, case, limit, beam_spans(space.structure))
        ends = space.structure.points[np.array([chain.nodes for chain in self.chains], dtype=np.int64).reshape(-1, 2)]
        spans = np.linalg.norm(ends[:, 1, ::2] - ends[:, 0, ::2], axis=-1)
        self.lengths = spans * [2 if chain.is_cantilever else 1 for chain in self.chains]
        # The deepest point is seldom at a station.
        self._weights = CubicSpline(solver.stations, np.eye(len(solver.stations)))(_PLACES).T

    def ratios(self, designs: Ints, result: Elastic) -> Floats:
        structure, ratios = self.space.structure, np.zeros((len(result.reached), len(self.chains)))
        for item, chain in enumerate(self.chains):
            first, last = structure.points[list(chain.nodes), ::2]
            span = np.linalg.norm(last - first)
            x = (structure.points[structure.ends[chain.members], ::2] - first) @ (last - first) / span**2
            along = x[:, :1] + np.diff(x) * _PLACES
            start, end = (result.shapes[:, member, -side, 1, None, None] for member, side in chain.ends)
            base = start if chain.is_cantilever else start + (end - start) * along
            sag = np.abs(result.shapes[..., 1][:, chain.members] @ self._weights - base).max(axis=(1, 2))
            ratios[:, item] = sag * self.limit / self.lengths[item]
        return ratios
