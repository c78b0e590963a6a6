"""Checks of one method by others, whose blind spots differ."""

from typing import NamedTuple, TypeVar

from scipy import special

from engine.reliability.approximation import Approximation
from engine.reliability.design_point import DesignPoint
from engine.reliability.draws import derived_seed
from engine.reliability.estimate import Estimate, Simulation
from engine.reliability.exploration import Exploration
from engine.reliability.problem import Problem
from engine.reliability.subset_simulation import subset_simulation

_SUBSET_SAMPLES = 500  # a level
_NOTABLE_SHARE = 0.05  # of Pf, held by the other design points

Result = TypeVar("Result", bound=Approximation)


def rough_subsets(problem: Problem, seed: int) -> Simulation:
    """Subset simulation sees failure regions that have no design point nearby."""
    return subset_simulation(problem, _SUBSET_SAMPLES, derived_seed(seed, "subsets"), verify=False)


class CrossCheck(NamedTuple):
    """What the check of a design-point method found."""

    design_points: tuple[DesignPoint, ...] = ()  # nearest first
    sampled: Estimate | None = None
    subset_evaluations: int = 0  # the rest are counted by the exploration's limit state

    def applied_to(self, result: Result, evaluations: int) -> Result:
        result = result.replace(evaluations=evaluations + self.subset_evaluations)
        if len(betas := [point.beta for point in self.design_points]) > 1:
            result = result.replace(design_betas=betas)
            nearest, *others = special.ndtr([-beta for beta in betas])
            if sum(others) > _NOTABLE_SHARE * nearest:
                result = result.warning(
                    f"There are at least {len(betas)} design points, and Pf counts only one; use importance sampling."
                )
        return result.compared_with(self.sampled) if self.sampled else result


def cross_check(problem: Problem, exploration: Exploration, first: DesignPoint) -> CrossCheck:
    exploration.run(first)
    if not (exploration.design_points or first.converged):
        return CrossCheck()
    sampled, subsets = exploration.rough_estimate(), rough_subsets(problem, exploration.seed)
    missed = subsets.exceeds(sampled) or (sampled.beta is None and subsets.beta is not None)
    better = Estimate(**subsets.model_dump(include=set(Estimate.model_fields))) if missed else sampled
    return CrossCheck(tuple(exploration.design_points), better, subsets.evaluations)
