"""Least squares over subsets of predictors, from running sums, by the sweep operator."""

import math
from typing import Self

import numpy as np

from engine.errors import InputError
from engine.values import Bools, Floats, Packed, Value

_COLLINEAR = 1e-8
_PERFECT_FIT = 1e-12


class Moments(Value):
    """All that a regression needs of its samples, whatever their number. The response is the last column."""

    count: int
    means: Packed
    products: Packed
    """Sums of products of deviations from the means."""

    @classmethod
    def of(cls, predictors: Floats, response: Floats) -> Self:
        if predictors.ndim != 2 or response.shape != predictors.shape[:1] or not len(response):
            raise InputError("A regression needs one row of predictors for each value of the response")
        rows = np.column_stack([predictors, response])
        if not np.isfinite(rows).all():
            raise InputError("A regression needs finite numbers")
        # Measured from the first row, a constant column has no scatter at all, not even from rounding.
        offsets = rows - rows[0]
        deviations = offsets - offsets.mean(axis=0)
        return cls(count=len(rows), means=rows[0] + offsets.mean(axis=0), products=_gram(deviations))

    def merged(self, other: "Moments") -> "Moments":
        count, shift = self.count + other.count, other.means - self.means
        between = np.outer(shift, shift) * (self.count * other.count / count)
        means = self.means + shift * (other.count / count)
        return Moments(count=count, means=means, products=self.products + other.products + between)

    @property
    def spreads(self) -> Floats:
        """The root of each column's sum of squares; 1 for a constant."""
        roots = np.sqrt(self.products.diagonal())
        return np.where(roots > 0, roots, 1.0)

    @property
    def correlations(self) -> Floats:
        """Pearson's r. A constant has 0 with everything, itself included."""
        return self.products / np.outer(self.spreads, self.spreads)


def _gram(rows: Floats) -> Floats:
    """Not by BLAS, whose rounding depends on its number of threads."""
    return np.einsum("si,sj->ij", rows, rows)


class Subset:
    """A regression on some of the predictors, in standardised units. Adding or dropping one costs p² operations."""

    def __init__(self, moments: Moments, included: Bools | None = None) -> None:
        self._count, self._swept = moments.count, moments.correlations
        self.included: Bools = np.zeros(len(self._swept) - 1, dtype=bool)
        for predictor in np.flatnonzero(included if included is not None else self.included):
            self.flip(int(predictor))

    @property
    def unexplained(self) -> float:
        """1 - R²"""
        return max(float(self._swept[-1, -1]), _PERFECT_FIT)

    @property
    def bic(self) -> float:
        """Relative to the model without predictors."""
        return self._count * math.log(self.unexplained) + int(self.included.sum()) * math.log(self._count)

    def bic_changes(self) -> Floats:
        """What adding or dropping each predictor would do. Infinite for one that would add nothing of its own."""
        pivots, out = self._swept.diagonal()[:-1], ~self.included
        barred = out & ((pivots < _COLLINEAR) | (self.included.sum() >= self._count - 2))
        after = self._swept[-1, -1] - self._swept[:-1, -1] ** 2 / np.where(barred, 1.0, pivots)
        fit = self._count * np.log(np.maximum(after, _PERFECT_FIT) / self.unexplained)
        return np.where(barred, np.inf, fit + np.where(out, 1, -1) * math.log(self._count))

    def flip(self, predictor: int) -> None:
        swept, column = self._swept, self._swept[predictor].copy()
        pivot = column[predictor]
        swept -= np.outer(column, column / pivot)
        swept[predictor] = swept[:, predictor] = column / abs(pivot)
        swept[predictor, predictor] = -1 / pivot
        self.included[predictor] = not self.included[predictor]

    def coefficients(self) -> tuple[Floats, Floats]:
        """Their values and variances, which are 0 for the predictors left out."""
        noise = self.unexplained / (self._count - self.included.sum() - 1)
        return self._swept[:-1, -1] * self.included, -self._swept.diagonal()[:-1] * self.included * noise
