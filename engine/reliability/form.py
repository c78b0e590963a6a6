"""The first-order reliability method: the failure surface is taken as a plane at the design point."""

from typing import NamedTuple, TypeVar

from scipy import special

from engine.reliability.approximation import Approximation
from engine.reliability.design_point import MAX_ITERATIONS, STEP, TOLERANCE, DesignPoint
from engine.reliability.estimate import Estimate
from engine.reliability.exploration import Exploration, searcher
from engine.reliability.problem import Counted, Problem

_NOTABLE_SHARE = 0.05  # of Pf, held by the other design points

Result = TypeVar("Result", bound=Approximation)


class Location(NamedTuple):
    """The nearest design point, the others, and a sampled estimate to compare with."""

    point: DesignPoint
    others: tuple[float, ...] = ()
    check: Estimate | None = None

    def judge(self, result: Result, evaluations: int) -> Result:
        result = result.replace(evaluations=evaluations, design_betas=(*result.design_betas, *self.others))
        if sum(special.ndtr(-beta) for beta in self.others) > _NOTABLE_SHARE * special.ndtr(-self.point.beta):
            result = result.warning(
                f"There are at least {len(self.others) + 1} design points, and Pf counts only the nearest; "
                "use importance sampling."
            )
        return result.compared_with(self.check) if self.check else result


def locate(
    g: Counted, dimension: int, step: float, tolerance: float, max_iterations: int, verify: bool, seed: int
) -> Location:
    search = searcher(g, dimension, step, tolerance, max_iterations)
    first = search()
    if not verify:
        return Location(first)
    exploration = Exploration(g, dimension, seed, search)
    exploration.run(first)
    nearest, *others = exploration.design_points or [first]
    return Location(nearest, tuple(point.beta for point in others), exploration.rough_estimate())


def form(
    problem: Problem,
    *,
    step: float = STEP,
    tolerance: float = TOLERANCE,
    max_iterations: int = MAX_ITERATIONS,
    verify: bool = True,
    seed: int = 0,
) -> Approximation:
    """`verify` looks for further design points and checks β by sampling, for a few thousand evaluations."""
    g = Counted(problem.evaluate)
    location = locate(g, problem.dimension, step, tolerance, max_iterations, verify, seed)
    return location.judge(Approximation.at(problem, location.point), g.evaluations)
