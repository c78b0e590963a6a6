"""Monte Carlo simulation, crude or by Latin hypercubes."""

import numpy as np

from engine.reliability.draws import batch_sizes, generator, latin_normals
from engine.reliability.estimate import Simulation
from engine.reliability.problem import Problem
from engine.reliability.tally import Tally


def monte_carlo(problem: Problem, samples: int = 10_000, seed: int = 0, *, latin_hypercube: bool = False) -> Simulation:
    """Pf and β by plain sampling, which assumes nothing of the limit state.

    Args:
        problem: The limit state and its variables.
        samples: Their number. A COV of 10 % takes about 100/Pf.
        seed: Of the random numbers; 0 or more.
        latin_hypercube: Stratify each batch of samples.
    """
    tally = Tally()
    for batch, count in enumerate(batch_sizes(samples)):
        rng, shape = generator(seed, batch), (count, problem.dimension)
        values = problem.evaluate(latin_normals(*shape, rng) if latin_hypercube else rng.standard_normal(shape))
        tally = tally.add(np.ones(count), values <= 0, np.isnan(values))
    return Simulation(**dict(tally.estimate()), evaluations=tally.samples)
