"""The failure regions known so far, each by a centre to sample about."""

import math

import numpy as np
from numpy.linalg import norm
from scipy import special

from engine.reliability.mixture import Mixture
from engine.values import Bools, Floats

# A point where φ(u) is under a thousandth of its value at the nearest centre adds nothing to Pf.
_NEGLIGIBLE = 2 * math.log(1000)
_EVEN_SHARE = 0.2
# Samples about the origin keep every ratio φ/q below 20.
_ORIGIN_SHARE = 0.05


class Regions:
    def __init__(self, dimension: int) -> None:
        self.centres: Floats = np.empty((0, dimension))
        self.nearest = math.inf

    def add(self, centre: Floats) -> None:
        self.centres = np.vstack([self.centres, centre])
        self.nearest = min(self.nearest, float(norm(centre)))

    def matters(self, point: Floats) -> bool:
        return bool(point @ point < self.nearest**2 + _NEGLIGIBLE)

    def log_ratio(self, points: Floats) -> Floats:
        """ln φ/q at each point, if it were sampled from the centre that suits it best."""
        halves = (self.centres**2).sum(axis=1) / 2
        return (halves - points @ self.centres.T).min(axis=-1, initial=math.inf)

    def misses(self, points: Floats) -> Bools:
        """Which points would be drawn too rarely, and so weigh far more than a sample at the nearest centre."""
        return self.log_ratio(points) > 1 - self.nearest**2 / 2

    def mixture(self) -> Mixture:
        """Most samples go where the probability is, some to every centre alike, and a few to the origin."""
        origin = np.zeros((1, self.centres.shape[1]))
        centres = np.array([centre for centre in self.centres if self.matters(centre)])
        if not len(centres):
            return Mixture(origin)
        by_probability = special.softmax(special.log_ndtr(-norm(centres, axis=1)))
        shares = (1 - _EVEN_SHARE - _ORIGIN_SHARE) * by_probability + _EVEN_SHARE / len(centres)
        return Mixture(np.vstack([centres, origin]), np.append(shares, _ORIGIN_SHARE))
