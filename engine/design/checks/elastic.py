"""What the checks on an elastic analysis share."""

from abc import ABC, abstractmethod

import numpy as np

from engine.analysis.solver import Elastic, Solver
from engine.analysis.variants import AREA, INERTIA, Variants
from engine.design.cases import Case
from engine.design.linearised import CheckResult, LinearConstraints
from engine.design.requirements import Requirement
from engine.design.space import DesignSpace
from engine.values import Floats, Ints

_STIFFENING = 1.2
_LEAST_SHARE = 1e-6
UNSTABLE_DEMAND = 1.05


class ElasticCheck(ABC):
    """A subclass turns an analysis into ratios, one for each thing that it limits."""

    tau_b = False

    def __init__(self, space: DesignSpace, solver: Solver, case: Case, template: Variants) -> None:
        self.space, self.solver, self.case, self.template = space, solver, case, template

    @abstractmethod
    def ratios(self, designs: Ints, result: Elastic) -> Floats:
        """[design, item]; `designs` may be one row for all."""

    @abstractmethod
    def requirement(self, item: int, ratio: float) -> Requirement: ...

    @abstractmethod
    def linearise(self, design: Ints) -> tuple[LinearConstraints, int]: ...

    def analyse(self, variants: Variants) -> Elastic:
        """Where a frame is unstable, its last stable response is scaled up to the whole load."""
        result = self.solver.elastic(variants, self.case.loads, tau_b=self.tau_b)
        if (result.reached < 1).any():
            scale = 1 / np.maximum(result.reached, _LEAST_SHARE)
            return result._replace(
                forces=result.forces * scale[:, None, None], shapes=result.shapes * scale[:, None, None, None]
            )
        return result

    def screen(self, designs: Ints) -> Floats:
        result = self.analyse(self.space.variants(designs, self.template))
        worst = self.ratios(designs, result).max(axis=1, initial=0.0)
        return np.where(result.reached < 1, np.maximum(worst, 2 - result.reached), worst)

    confirm = screen

    def examine(self, design: Ints) -> CheckResult:
        demand = float(np.nan_to_num(self.screen(design[None])[0], nan=1e6, posinf=1e6))
        constraints, analyses = self.linearise(design) if demand > 1 else (None, 0)
        return CheckResult(demand, constraints, 1 + analyses)

    def overloads(self, designs: Ints) -> Floats:
        result = self.analyse(self.space.variants(designs, self.template))
        unstable = np.where(result.reached < 1, 1 / np.maximum(result.reached, _LEAST_SHARE), 0.0)
        return np.column_stack([self.ratios(designs, result), unstable])

    def requirements(self, design: Ints) -> list[Requirement]:
        result = self.analyse(self.space.variants(design[None], self.template))
        if (reached := float(result.reached[0])) < 1:
            loads = {"combination": self.case.combination, "direction": self.case.loads.direction}
            ratio = 1 / max(reached, _LEAST_SHARE)
            return [Requirement(kind="stability", value=reached, required=1.0, ratio=ratio, **loads)]
        return [self.requirement(*each) for each in enumerate(self.ratios(design[None], result)[0].tolist())]

    def shortfall(self, design: Ints) -> tuple[float, str]:
        worst = max(self.requirements(design), key=lambda each: each.ratio or 0.0, default=None)
        return float(self.screen(design[None])[0]), str(worst or "")

    def stiffness_rates(self, design: Ints, ratios: Floats) -> Floats:
        """[item, group, feature]: how the ratios respond as each group's A, then I, alone gets stiffer."""
        groups = len(design)
        variants = self.space.variants(np.tile(design, (2 * groups, 1)), self.template)
        variants.members[self.space.group_of, self.space.sized, AREA] *= _STIFFENING
        variants.members[groups + self.space.group_of, self.space.sized, INERTIA] *= _STIFFENING
        result = self.analyse(variants)
        changes = (self.ratios(design[None], result) - ratios) * (result.reached[:, None] >= 1) / (1 / _STIFFENING - 1)
        rates = np.zeros((len(ratios), groups, 4))
        rates[:, :, 2:] = changes.reshape(2, groups, -1).T
        return rates
