"""The criterion of AIAM and DDM (Akchurin et al., Eq. 15 and 16)."""

import numpy as np

from engine.analysis.solver import Mechanism, Solver
from engine.analysis.steps import CARRIED, FINE, STANDARD, Steps
from engine.design.cases import Case
from engine.design.linearised import CheckResult, LinearConstraints
from engine.design.methods import SystemMethod
from engine.design.requirements import Requirement
from engine.design.space import DesignSpace
from engine.values import Floats, Ints

# Screening lets a near miss through, so that the fine trace decides it.
_SCREENING_SHARE = 0.995
_LEAST_EXCESS = 1e-3
_LEAST_FACTOR = 1e-3


class CollapseCheck:
    def __init__(self, space: DesignSpace, solver: Solver, method: SystemMethod, case: Case) -> None:
        self._space, self._solver, self._required, self._case = space, solver, method.required, case
        self._template = space.template(stiffness=method.reduction, strength=method.reduction)

    def screen(self, designs: Ints) -> Floats:
        return self._demands(designs, STANDARD, self._required * _SCREENING_SHARE)

    def confirm(self, designs: Ints) -> Floats:
        # The margin makes sure that a full trace, which brackets its peak from below, agrees.
        return self._demands(designs, FINE, self._required * (1 + 2 * FINE.tolerance))

    def _demands(self, designs: Ints, steps: Steps, target: float) -> Floats:
        result = self._solver.collapse(self._space.variants(designs, self._template), self._case.loads, steps, target)
        return np.where(result.outcomes == CARRIED, 1.0, np.maximum(2 - result.factors / target, 1 + 1e-9))

    def overloads(self, designs: Ints) -> Floats:
        target = self._required / _SCREENING_SHARE
        result = self._solver.collapse(
            self._space.variants(designs, self._template), self._case.loads, STANDARD, target
        )
        factors = np.where(result.outcomes == CARRIED, target, result.factors)
        # A frame that its held loads collapse ranks behind every frame that carries them.
        carried = np.clip(1 + factors, _LEAST_FACTOR, 1.0)
        return (self._required / np.maximum(factors, _LEAST_FACTOR) / carried)[:, None]

    def requirements(self, design: Ints) -> list[Requirement]:
        variant = self._space.variants(design[None], self._template)
        factor = float(self._solver.collapse(variant, self._case.loads, FINE).factors[0])
        goal, reached = (self._required, factor) if factor >= 0 else (1.0, 1 + factor)
        return [
            Requirement(
                kind="system strength",
                combination=self._case.combination,
                direction=self._case.loads.direction,
                value=factor,
                required=self._required,
                ratio=goal / max(reached, _LEAST_FACTOR),
            )
        ]

    def shortfall(self, design: Ints) -> tuple[float, str]:
        (found,) = self.requirements(design)
        return 2 - (found.value or 0.0) / self._required, str(found)

    def linearise(self, design: Ints) -> tuple[LinearConstraints, int]:
        variant = self._space.variants(design[None], self._template)
        return self._from_mechanism(design, self._solver.mechanism(variant, self._case.loads)), 1

    def examine(self, design: Ints) -> CheckResult:
        variant = self._space.variants(design[None], self._template)
        mechanism = self._solver.mechanism(variant, self._case.loads, self._required)
        if mechanism.outcome == CARRIED:
            return CheckResult(1.0, None, 1)
        demand = max(2 - mechanism.factor / self._required, 1 + 1e-9)
        return CheckResult(demand, self._from_mechanism(design, mechanism), 1)

    def _from_mechanism(self, design: Ints, mechanism: Mechanism) -> LinearConstraints:
        """By virtual work on the collapse mode: each member adds to the factor in proportion to the work it does."""
        work = self._space.by_group(mechanism.work[self._space.sized].T, np.add).T
        # Below zero, the held loads were not carried, and the work is against those.
        goal, excess = (
            (self._required, 1 - mechanism.factor / self._required)
            if mechanism.factor > 0
            else (1.0, 0.02 - mechanism.factor)
        )
        rates = np.nan_to_num(work * (-1, -1, 1, 1) / goal, posinf=0.0, neginf=0.0)
        return LinearConstraints.around(self._space, design, np.array([max(excess, _LEAST_EXCESS)]), rates[None])
