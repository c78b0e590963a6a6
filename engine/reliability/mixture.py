"""The sampling density of importance sampling: unit normals about several centres (Akchurin et al., Eq. 33)."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from engine.errors import InputError
from engine.reliability.checks import require_whole
from engine.reliability.draws import batch_sizes, generator, latin_normals
from engine.reliability.problem import Counted
from engine.reliability.tally import Tally
from engine.values import Floats

# Nearer centres weigh as if they were this far out, so that one at the origin leaves samples for the others.
_NEAREST = 0.5


class Mixture:
    """A density q for importance sampling: unit normals about several centres.

    Args:
        centres: A point of standard space in each row.
        weights: Each centre's share of the samples, in any scale. None is 1/|u*|, with |u*| taken as at least 0.5.
    """

    def __init__(self, centres: ArrayLike, weights: ArrayLike | None = None) -> None:
        self.centres: Floats = np.array(centres, dtype=float, ndmin=2)
        """One row a centre."""
        if self.centres.ndim != 2 or self.centres.size == 0 or not np.isfinite(self.centres).all():
            raise InputError("A mixture needs at least one centre, each a row of finite numbers")
        self._distances = np.linalg.norm(self.centres, axis=1)
        shares = 1 / np.maximum(self._distances, _NEAREST) if weights is None else np.array(weights, dtype=float)
        if shares.shape != self._distances.shape or not (shares.min() >= 0 and 0 < shares.sum() < np.inf):
            raise InputError("A mixture needs one weight for each centre, none negative and not all zero")
        self.weights: Floats = shares / shares.sum()
        """The centres' shares, which add up to 1."""

    def draw(self, count: int, seed: int, batch: int) -> tuple[Floats, Floats]:
        """One Latin hypercube from the density.

        Args:
            count: The number of samples.
            seed: Of the random numbers; 0 or more.
            batch: Counted from 0. Different batches are independent.

        Returns:
            The points of standard space, one a row, and φ(u)/q(u) for each.
        """
        require_whole(1, count=count)
        require_whole(0, batch=batch)
        normals = latin_normals(count, self.centres.shape[1] + 1, generator(seed, batch))
        # The extra column picks the component, so each gets its share of every batch.
        component = np.searchsorted(np.cumsum(self.weights)[:-1], special.ndtr(normals[:, -1]))
        u = normals[:, :-1] + self.centres[component]
        return u, self.ratio(u)

    def ratio(self, u: Floats) -> Floats:
        """φ(u)/q(u). Both densities underflow in many dimensions, but |u|² cancels between their logarithms.

        Args:
            u: A point of standard space in each row.
        """
        exponents = u @ self.centres.T - self._distances**2 / 2
        with np.errstate(divide="ignore"):
            return np.exp(-special.logsumexp(exponents + np.log(self.weights), axis=1))

    def tally(self, g: Counted, samples: int, seed: int) -> Tally:
        """Internal: draws and evaluates so many samples."""
        tally = Tally()
        for batch, count in enumerate(batch_sizes(samples)):
            u, ratio = self.draw(count, seed, batch)
            values = g(u)
            tally = tally.add(ratio, values <= 0, np.isnan(values))
        return tally
