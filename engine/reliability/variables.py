"""A random variable, given by its distribution, mean and standard deviation."""

import math
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from engine.errors import InputError
from engine.reliability.families import DISTRIBUTIONS, FAMILIES
from engine.values import Floats, suggestion

# Φ(−u) underflows here, so this stands for the end of a variable's range.
FARTHEST = 38.5
_COV_RANGE = (1e-12, 1e3)


class Marginal(NamedTuple):
    """One variable's law, or with arrays for parameters the laws of many variables of one family."""

    distribution: str
    location: Any
    scale: Any
    shape: Any

    def from_standard(self, u: Floats) -> Floats:
        return self.location + self.scale * FAMILIES[self.distribution].from_standard(u, self.shape)

    def to_standard(self, x: Floats) -> Floats:
        with np.errstate(divide="ignore", over="ignore"):
            reduced = (x - self.location) / np.where(self.scale > 0, self.scale, np.inf)
            u = FAMILIES[self.distribution].to_standard(reduced, self.shape)
        return np.nan_to_num(u, nan=np.nan, posinf=FARTHEST, neginf=-FARTHEST)


@dataclass(frozen=True)
class Variable:
    """A random variable, in any unit. An impossible one raises `InputError`."""

    name: str
    """Names it in results."""
    distribution: str
    """One of `DISTRIBUTIONS`.

    `gumbel` is for largest values, `weibull` has two parameters, and `exponential` starts at mean − std.
    """
    mean: float
    """Its mean, which must be positive for `lognormal`, `gamma` and `weibull`."""
    std: float
    """Its standard deviation, in the unit of the mean. With 0 it is a constant."""
    marginal: Marginal = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if fault := self._fault():
            raise InputError(f"Variable '{self.name}': {fault}")
        if self.constant:
            marginal = Marginal("normal", float(self.mean), 0.0, 0.0)
        else:
            marginal = Marginal(self.distribution, *FAMILIES[self.distribution].fit(self.mean, self.std))
        object.__setattr__(self, "marginal", marginal)

    def _fault(self) -> str | None:
        if self.distribution not in DISTRIBUTIONS:
            hint = suggestion(str(self.distribution), DISTRIBUTIONS) or f" (use {', '.join(DISTRIBUTIONS)})"
            return f"unknown distribution '{self.distribution}'{hint}"
        for label, number in (("mean", self.mean), ("standard deviation", self.std)):
            if not isinstance(number, float | Real) or not math.isfinite(number):
                return f"the {label} must be a finite number, not {number!r}"
        positive = FAMILIES[self.distribution].positive
        if positive and self.mean <= 0:
            return f"the mean of a {self.distribution} variable must be positive, not {self.mean:g}"
        if self.std < 0:
            return f"the standard deviation cannot be negative, but is {self.std:g}"
        if positive and self.std and not _COV_RANGE[0] <= self.std / self.mean <= _COV_RANGE[1]:
            return f"the COV must be 0, or between {_COV_RANGE[0]:g} and {_COV_RANGE[1]:g}"
        return None

    @property
    def constant(self) -> bool:
        """Whether `std` is 0."""
        return self.std == 0

    def from_standard(self, u: ArrayLike) -> Floats:
        """The value with the same probability below it as a standard normal value.

        Args:
            u: The standard normal value, or an array of them.
        """
        return self.marginal.from_standard(np.asarray(u, dtype=float))

    def to_standard(self, x: ArrayLike) -> Floats:
        """The standard normal value with the same probability below it as a value of the variable.

        Args:
            x: The variable's value, or an array of them.
        """
        return self.marginal.to_standard(np.asarray(x, dtype=float))

    def quantile(self, p: ArrayLike) -> Floats:
        """The value with a given probability below it.

        Args:
            p: From 0 to 1, or an array of such.
        """
        p = np.asarray(p, dtype=float)
        if not np.all((p >= 0) & (p <= 1)):
            raise InputError(f"Variable '{self.name}': a probability must lie between 0 and 1")
        return self.from_standard(np.clip(special.ndtri(p), -FARTHEST, FARTHEST))

    def pdf(self, x: ArrayLike) -> Floats:
        """The density, per unit of the variable. A constant has none, and gives 0 everywhere.

        Args:
            x: The variable's value, or an array of them.
        """
        from scipy import stats

        if self.constant:
            return np.zeros(np.shape(x))
        family = FAMILIES[self.distribution]
        shapes = [self.marginal.shape] if family.positive else []
        with np.errstate(over="ignore", divide="ignore"):
            log_density = getattr(stats, family.scipy_name).logpdf(
                x, *shapes, loc=self.marginal.location, scale=self.marginal.scale
            )
        return np.nan_to_num(np.exp(log_density), nan=np.nan)
