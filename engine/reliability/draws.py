"""Standard normal samples, each batch a pure function of the seed and its own index."""

from collections.abc import Iterator

import numpy as np
from scipy import special

from engine.reliability.checks import require_whole
from engine.reliability.problem import BATCH
from engine.values import Floats


def generator(seed: int, *stream: int) -> np.random.Generator:
    """Different streams of one seed are independent."""
    require_whole(0, seed=seed)
    return np.random.default_rng(np.random.SeedSequence(int(seed), spawn_key=stream))


def derived_seed(seed: int, purpose: str) -> int:
    """A seed for a search or a check, whose samples must be independent of the main ones."""
    return int(generator(seed, *purpose.encode()).integers(2**62))


def latin_normals(count: int, dimension: int, rng: np.random.Generator) -> Floats:
    from scipy.stats import qmc  # It takes a second to import, and the site seldom needs it.

    cube = qmc.LatinHypercube(dimension, rng=rng).random(count)
    return special.ndtri(np.clip(cube, 1e-16, 1 - 1e-16))


def batch_sizes(samples: int) -> Iterator[int]:
    require_whole(1, samples=samples)
    return (min(BATCH, samples - first) for first in range(0, samples, BATCH))
