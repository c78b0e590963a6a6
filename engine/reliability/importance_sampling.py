"""Importance sampling about every design point that can be found."""

from engine.reliability.checks import require_whole
from engine.reliability.design_point import MAX_ITERATIONS, STEP
from engine.reliability.draws import side_seed
from engine.reliability.estimate import Simulation
from engine.reliability.exploration import MEDIAN_FAILS, Exploration, searcher
from engine.reliability.problem import Counted, Problem
from engine.reliability.subset_simulation import subset_simulation

_CHECK_SAMPLES = 500  # a level


def importance_sampling(
    problem: Problem,
    samples: int = 10_000,
    seed: int = 0,
    *,
    step: float = STEP,
    tolerance: float = 1e-3,
    max_iterations: int = MAX_ITERATIONS,
    verify: bool = True,
) -> Simulation:
    """`verify` checks the answer by a small subset simulation, which sees regions that have no design point nearby."""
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
        check = subset_simulation(problem, _CHECK_SAMPLES, side_seed(seed, "subsets"), verify=False)
        result = result.replace(evaluations=result.evaluations + check.evaluations)
        return result.checked_against(check, "subset simulation")
    return result
