"""The scatter of the collapse factor, from a full trace of each sample."""

from collections.abc import Callable

import numpy as np

from engine.analysis.options import Fidelity, SolverName
from engine.analysis.solver import UNRESOLVED, make_solver
from engine.analysis.stability import stable_structure
from engine.assessment.limit_states import lifetime_maxima
from engine.assessment.options import MAX_SAMPLES
from engine.assessment.random_frame import RandomFrame
from engine.assessment.statistics import StatisticalModel
from engine.design.cases import design_cases
from engine.errors import InputError, NoAnswerError
from engine.frames.frame import Frame
from engine.parallel import in_parallel
from engine.reliability import Mixture
from engine.values import Floats, Value

_BATCHES_AT_ONCE = 8


class Scatter(Value):
    mean: float
    cov: float
    mean_error: float
    """One standard error."""
    samples: int
    unresolved: int
    """Samples that are left out, because the solver lost their path."""


def sample(
    frame: Frame,
    model: StatisticalModel,
    combination: str = "1.0D+1.0L+1.0Lr+1.0W",
    *,
    samples: int = 1_000,
    random_loads: bool = True,
    fidelity: Fidelity = "converged",
    solver: SolverName = "native",
    seed: int = 1,
    workers: int = 1,
    on_progress: Callable[[str, float], None] | None = None,
) -> Scatter:
    """Each load of the combination is multiplied by its lifetime maximum, unless `random_loads` is off."""
    if not 2 <= samples <= MAX_SAMPLES:
        raise InputError(f"samples must be from 2 to {MAX_SAMPLES:,}, not {samples:,}")
    structure = stable_structure(frame)
    loads = design_cases(structure, [combination], "given")[0].loads
    random, bound = RandomFrame(structure, model), make_solver(structure, fidelity, solver, workers)
    unshifted, size = Mixture(np.zeros(len(random.variables))), random.batch_size

    def trace(batch: int) -> Floats:
        drawn = random.realise(unshifted.draw(min(size, samples - batch * size), seed, batch)[0])
        multipliers = random.load_multipliers(drawn.values, lifetime_maxima(random) if random_loads else None)
        result = bound.collapse(drawn.variants, loads._replace(held=0 * multipliers, scaled=loads.scaled * multipliers))
        return result.factors[drawn.possible & (result.outcomes != UNRESOLVED) & np.isfinite(result.factors)]

    batches, found = range(-(-samples // size)), []
    for first in batches[:: _BATCHES_AT_ONCE * workers]:
        found += in_parallel(trace, batches[first : first + _BATCHES_AT_ONCE * workers], workers)
        if on_progress is not None:
            on_progress("Sampling", len(found) / len(batches))
    factors = np.concatenate(found)
    if len(factors) < 2:
        raise NoAnswerError("the solver resolved fewer than two samples")
    mean, deviation = factors.mean(), factors.std(ddof=1)
    return Scatter(
        mean=mean,
        cov=deviation / mean,
        mean_error=deviation / len(factors) ** 0.5,
        samples=samples,
        unresolved=samples - len(factors),
    )
