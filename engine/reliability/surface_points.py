"""Points of the failure surface in every direction, found without gradients."""

import numpy as np
from numpy.linalg import norm

from engine.reliability.problem import BATCH, Counted
from engine.values import Floats

_BATCHES = 3
_KEPT = 100
_BISECTIONS = 7


def wide_failing_samples(g: Counted, dimension: int, distance: float, rng: np.random.Generator) -> Floats:
    """Samples spread so wide that, in any dimension, about one in twelve falls beyond a plane at this distance."""
    failing = []
    for _ in range(_BATCHES):
        spread = distance * rng.uniform(0.4, 1.0, (BATCH, 1))
        # One variable never needs to go much farther, and its value might stop being physical.
        u = np.clip(spread * rng.standard_normal((BATCH, dimension)), -distance - 3, distance + 3)
        failing.append(u[g(u) <= 0])
    return np.concatenate(failing)


def bisect_to_surface(g: Counted, failing: Floats) -> Floats:
    """The nearest of the points, each moved toward the origin for as long as it still fails. Nearest first."""
    points = _nearest_first(failing)[:_KEPT]
    scale = np.ones((len(points), 1))
    for halving in range(1, _BISECTIONS + 1 if len(points) else 0):
        trial = scale - 0.5**halving
        scale = np.where(g(trial * points)[:, None] <= 0, trial, scale)
    return _nearest_first(scale * points)


def _nearest_first(points: Floats) -> Floats:
    return points[np.argsort(norm(points, axis=1), kind="stable")]
