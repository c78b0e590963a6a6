"""The first-order reliability method: the failure surface is taken as a plane at the design point."""

from engine.reliability.approximation import Approximation
from engine.reliability.design_point import MAX_ITERATIONS, STEP, TOLERANCE, DesignPoint
from engine.reliability.exploration import Exploration, Search, searcher
from engine.reliability.problem import Counted, Problem
from engine.reliability.verification import CrossCheck, cross_check


def form(
    problem: Problem,
    *,
    step: float = STEP,
    tolerance: float = TOLERANCE,
    max_iterations: int = MAX_ITERATIONS,
    verify: bool = True,
    seed: int = 0,
) -> Approximation:
    """β by the first-order reliability method, with the design point and the importance factors.

    Args:
        problem: The limit state and its variables.
        step: Of the finite differences, in standard deviations. Use about 0.1 for a limit state with numerical noise.
        tolerance: In units of β: how near the search must come to the design point.
        max_iterations: Of one search.
        verify: Look for further design points and check β by sampling, for some thousands of evaluations.
        seed: Of those checks.
    """
    g = Counted(problem.evaluate)
    point, checked = locate(problem, g, searcher(g, problem.dimension, step, tolerance, max_iterations), verify, seed)
    return checked.applied_to(Approximation.at(problem, point), g.evaluations)


def locate(problem: Problem, g: Counted, search: Search, verify: bool, seed: int) -> tuple[DesignPoint, CrossCheck]:
    """The nearest design point that can be found."""
    first = search()
    checked = cross_check(problem, Exploration(g, problem.dimension, seed, search), first) if verify else CrossCheck()
    return (*checked.design_points, first)[0], checked
