"""The distribution families, as maps to and from a standard normal value.

Parameters may be arrays, so one call transforms every variable of a family. Tail probabilities are carried as
logarithms, because Φ(u) rounds to 1 at u = 8.3.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize, special

from engine.values import Floats

_TINY = np.finfo(float).tiny


class Family(NamedTuple):
    """x = location + scale · y, where the law of the reduced variable y depends on the shape alone."""

    fit: Callable[[float, float], tuple[float, float, float]]  # (mean, std) -> (location, scale, shape)
    from_standard: Callable[[Floats, Any], Floats]  # (u, shape) -> y
    to_standard: Callable[[Floats, Any], Floats]  # (y, shape) -> u
    scipy_name: str
    positive: bool = False  # lives on x > 0, with a shape that follows from the COV


def _log_log(u: Floats) -> Floats:
    """ln(−ln Φ(u)); far up the tail −ln Φ(u) is Φ(−u)."""
    result = np.asarray(np.log(-special.log_ndtr(np.minimum(u, 30.0))))
    far = u > 30.0
    result[far] = special.log_ndtr(-u[far])
    return result


def _inverse_log_log(t: Floats) -> Floats:
    return np.where(t < -40.0, -special.ndtri_exp(t), special.ndtri_exp(-np.exp(t)))


def _fit_lognormal(mean: float, std: float) -> tuple[float, float, float]:
    variance = math.log1p((std / mean) ** 2)
    return 0.0, mean * math.exp(-variance / 2), math.sqrt(variance)


def _fit_gumbel(mean: float, std: float) -> tuple[float, float, float]:
    scale = std * math.sqrt(6) / math.pi
    return mean - np.euler_gamma * scale, scale, 0.0


@lru_cache(maxsize=1024)
def _weibull_shape(cov: float) -> float:
    if cov < 1e-5:  # the two log-gammas below cancel to rounding error
        return math.pi / math.sqrt(6) / cov

    def excess(k: float) -> float:
        return special.gammaln(1 + 2 / k) - 2 * special.gammaln(1 + 1 / k) - math.log1p(cov**2)

    return optimize.brentq(excess, 0.01, 1e6)


def _fit_weibull(mean: float, std: float) -> tuple[float, float, float]:
    shape = _weibull_shape(std / mean)
    return 0.0, mean / math.gamma(1 + 1 / shape), shape


def _gamma_from_standard(u: Floats, shape: Any) -> Floats:
    u, shape = np.broadcast_arrays(u, shape)
    tail, upper = np.asarray(np.maximum(special.ndtr(-np.abs(u)), _TINY)), u > 0
    y = np.empty(u.shape)
    y[upper] = special.gammainccinv(shape[upper], tail[upper])
    y[~upper] = special.gammaincinv(shape[~upper], tail[~upper])
    return y


def _gamma_to_standard(y: Floats, shape: Any) -> Floats:
    y = np.maximum(y, 0.0)
    return np.where(y > shape, -special.ndtri(special.gammaincc(shape, y)), special.ndtri(special.gammainc(shape, y)))


def _log(y: Floats) -> Floats:
    return np.log(np.maximum(y, 0.0))


FAMILIES = {
    "normal": Family(lambda mean, std: (mean, std, 0.0), lambda u, _: u, lambda y, _: y, "norm"),
    "lognormal": Family(_fit_lognormal, lambda u, s: np.exp(s * u), lambda y, s: _log(y) / s, "lognorm", True),
    "gumbel": Family(_fit_gumbel, lambda u, _: -_log_log(u), lambda y, _: _inverse_log_log(-y), "gumbel_r"),
    "gamma": Family(
        lambda mean, std: (0.0, std**2 / mean, (mean / std) ** 2),
        _gamma_from_standard,
        _gamma_to_standard,
        "gamma",
        True,
    ),
    "weibull": Family(
        _fit_weibull,
        lambda u, k: np.exp(_log_log(-u) / k),
        lambda y, k: -_inverse_log_log(k * _log(y)),
        "weibull_min",
        True,
    ),
    "uniform": Family(
        lambda mean, std: (mean - math.sqrt(3) * std, math.sqrt(12) * std, 0.0),
        lambda u, _: special.ndtr(u),
        lambda y, _: special.ndtri(np.clip(y, 0.0, 1.0)),
        "uniform",
    ),
    "exponential": Family(
        lambda mean, std: (mean - std, std, 0.0),
        lambda u, _: -special.log_ndtr(-u),
        lambda y, _: -special.ndtri_exp(-np.maximum(y, 0.0)),
        "expon",
    ),
}
DISTRIBUTIONS = tuple(FAMILIES)
"""The distributions that a `Variable` can have."""
