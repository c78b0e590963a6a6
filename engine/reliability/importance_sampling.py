"""Importance sampling about every design point that can be found."""

from engine.reliability.checks import require_whole
from engine.reliability.estimate import Simulation
from engine.reliability.exploration import MEDIAN_FAILS, ROUGH_STEP, ROUGH_TOLERANCE, Exploration, searcher
from engine.reliability.problem import Counted, Problem
from engine.reliability.verification import rough_subsets


def importance_sampling(
    problem: Problem,
    samples: int = 10_000,
    seed: int = 0,
    *,
    step: float = ROUGH_STEP,
    tolerance: float = ROUGH_TOLERANCE,
    max_iterations: int = 30,
    verify: bool = True,
) -> Simulation:
    """Pf and β from Latin hypercubes about every design point that can be found.

    Args:
        problem: The limit state and its variables.
        samples: Their number, apart from the searches and the check.
        seed: Of the random numbers; 0 or more.
        step: Of the searches' finite differences, in standard deviations.
        tolerance: In units of β: how near a search must come to its design point.
        max_iterations: Of one search.
        verify: Check Pf by a small subset simulation.
    """
    require_whole(1, samples=samples)
    g = Counted(problem.evaluate)
    search = searcher(g, problem.dimension, step, tolerance, max_iterations)
    exploration = Exploration(g, problem.dimension, seed, search)
    if not exploration.origin_fails:
        exploration.run(search())
    result = Simulation(
        **dict(exploration.regions.mixture().tally(g, samples, seed).estimate()),
        evaluations=g.evaluations,
        design_betas=tuple(point.beta for point in exploration.design_points),
    )
    if exploration.origin_fails:
        return result.noting(f"{MEDIAN_FAILS} The samples are therefore plain Latin hypercubes.")
    if not exploration.complete:
        result = result.doubting("There are too many design points to find them all; use subset simulation.")
    if verify and result.converged:
        check = rough_subsets(problem, seed)
        result = result.replace(evaluations=result.evaluations + check.evaluations)
        return result.checked_against(check, "subset simulation")
    return result
