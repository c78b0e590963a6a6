"""Bayesian model averaging of linear regressions, weighted by BIC (Dang et al., Eq. 25-29).

Every subset of the predictors is equally likely beforehand, and then weighs exp(-BIC/2).
"""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from engine.errors import InputError
from engine.reliability.draws import generator
from engine.reliability.regression import Moments, Subset
from engine.values import Floats, Value

_MOST_ENUMERATED = 12
_MODELS_SHOWN = 5
_UPDATES, _ROUNDS_RANGE, _WARM_UP = 200_000, (400, 4_000), 20
_LEAST_REVISITS = 20
_LEAST_SAMPLES = 4


class Regression(Value):
    """One linear model of the response."""

    predictors: tuple[int, ...]
    """The columns that it includes, counted from 0."""
    coefficients: tuple[float, ...]
    """The change in the response for a unit of each."""
    intercept: float
    """The constant term, in the response's unit."""
    r_squared: float
    """The share of the variance that it explains."""
    bic: float
    """The Bayesian information criterion, relative to the model without predictors. Lower is better."""
    probability: float | None
    """Its posterior probability; None where the weight is spread over too many models to add it up."""


class ModelAverage(Value):
    """The result of `model_averaging`. A model that leaves a predictor out counts as a coefficient of 0."""

    inclusion: tuple[float, ...]
    """For each predictor, the probability that it belongs in the model."""
    coefficients: tuple[float, ...]
    """The change in the response for a unit of each predictor, averaged over the models."""
    deviations: tuple[float, ...]
    """The standard deviation of each coefficient."""
    intercept: float
    """The averaged constant term, in the response's unit."""
    best: tuple[Regression, ...]
    """Up to five models, by rising BIC."""
    exact: bool
    """Every model was counted. Otherwise they were sampled, and inclusion probabilities are good to about 0.01."""


class _Posterior(NamedTuple):
    inclusion: Floats
    means: Floats
    squares: Floats
    bics: dict[bytes, float]
    log_total: float | None


def model_averaging(predictors: ArrayLike, response: ArrayLike, *, seed: int = 0) -> ModelAverage:
    """Average the linear models of a response over every subset of its predictors, weighted by BIC.

    Args:
        predictors: One row a sample, and one column a predictor, in any units.
        response: One number a sample.
        seed: Of the sampling of models, which takes the place of counting them above 12 predictors.

    Raises:
        InputError: There are fewer than four samples, or the response does not vary.
    """
    return average_models(Moments.of(np.asarray(predictors, float), np.asarray(response, float)), seed)


def average_models(moments: Moments, seed: int = 0, most_enumerated: int = _MOST_ENUMERATED) -> ModelAverage:
    if moments.count < _LEAST_SAMPLES or not moments.products[-1, -1]:
        raise InputError(f"Model averaging needs at least {_LEAST_SAMPLES} samples, and a response that varies")
    exact = len(moments.means) - 1 <= most_enumerated
    posterior = _enumerated(moments) if exact else _sampled(moments, seed)
    scale = moments.spreads[-1] / moments.spreads[:-1]
    return ModelAverage(
        inclusion=np.clip(posterior.inclusion, 0, 1).tolist(),
        coefficients=(posterior.means * scale).tolist(),
        deviations=(np.sqrt(np.maximum(posterior.squares - posterior.means**2, 0)) * scale).tolist(),
        intercept=moments.means[-1] - posterior.means * scale @ moments.means[:-1],
        best=[_regression(moments, key, posterior.log_total) for key in _best(moments, posterior.bics)],
        exact=exact,
    )


def _every_subset(subset: Subset, first: int) -> Iterator[Subset]:
    yield subset
    for predictor in (first + np.flatnonzero(np.isfinite(subset.bic_changes()[first:]))).tolist():
        subset.flip(predictor)
        yield from _every_subset(subset, predictor + 1)
        subset.flip(predictor)


def _enumerated(moments: Moments) -> _Posterior:
    fits = [(each.bic, each.included.copy(), *each.coefficients()) for each in _every_subset(Subset(moments), 0)]
    bics, included, values, variances = (np.array(column) for column in zip(*fits, strict=True))
    weights = special.softmax(-bics / 2)
    return _Posterior(
        weights @ included,
        weights @ values,
        weights @ (values**2 + variances),
        {row.tobytes(): bic for row, bic in zip(included, bics.tolist(), strict=True)},
        float(special.logsumexp(-bics / 2)),
    )


def _sampled(moments: Moments, seed: int) -> _Posterior:
    """A Gibbs sampler over the models. Inclusion is the mean of its conditional probability, not of its 0 or 1."""
    subset, rng = Subset(moments), generator(seed)
    size = len(subset.included)
    rounds = min(max(_UPDATES // size, _ROUNDS_RANGE[0]), _ROUNDS_RANGE[1])
    sums, visited, bics = np.zeros((3, size)), [], {}
    for at in range(-_WARM_UP, rounds):
        conditional = _gibbs_round(subset, rng.random(size))
        if at >= 0:
            values, variances = subset.coefficients()
            sums += (conditional, values, values**2 + variances)
            visited.append(subset.included.tobytes())
            bics[visited[-1]] = subset.bic
    # The second half spends its share of the total weight in the first half's models (George and McCulloch).
    known, later = set(visited[: rounds // 2]), Counter(visited[rounds // 2 :])
    revisits, log_total = sum(later[key] for key in known), None
    if revisits >= _LEAST_REVISITS:
        log_known = special.logsumexp([-bics[key] / 2 for key in sorted(known)])
        log_total = float(log_known) - math.log(revisits / later.total())
    inclusion, means, squares = sums / rounds
    return _Posterior(inclusion, means, squares, bics, log_total)


def _gibbs_round(subset: Subset, uniforms: Floats) -> Floats:
    """Redraw each predictor in turn, and return the probability with which each was included."""
    conditional, first = np.empty(len(uniforms)), 0
    while first < len(uniforms):
        # Nothing changes until the next flip, so all the predictors up to it are drawn at once.
        flipping = special.expit(-subset.bic_changes()[first:] / 2)
        conditional[first:] = np.where(subset.included[first:], 1 - flipping, flipping)
        flips = np.flatnonzero(uniforms[first:] < flipping)
        if not len(flips):
            break
        subset.flip(first + flips[0])
        first += flips[0] + 1
    return conditional


def _best(moments: Moments, bics: dict[bytes, float]) -> list[bytes]:
    """The lowest BICs, once every neighbour of theirs has been tried too."""
    tried: set[bytes] = set()
    while True:
        best = sorted(bics, key=bics.__getitem__)[:_MODELS_SHOWN]
        if (key := next((each for each in best if each not in tried), None)) is None:
            return best
        tried.add(key)
        subset = Subset(moments, np.frombuffer(key, dtype=bool))
        changes = subset.bic_changes()
        for predictor in np.argsort(changes, kind="stable")[:_MODELS_SHOWN]:
            if np.isfinite(changes[predictor]):
                neighbour = subset.included ^ (np.arange(len(changes)) == predictor)
                bics.setdefault(neighbour.tobytes(), subset.bic + changes[predictor])


def _regression(moments: Moments, key: bytes, log_total: float | None) -> Regression:
    subset = Subset(moments, np.frombuffer(key, dtype=bool))
    values = subset.coefficients()[0] * moments.spreads[-1] / moments.spreads[:-1]
    return Regression(
        predictors=np.flatnonzero(subset.included).tolist(),
        coefficients=values[subset.included].tolist(),
        intercept=moments.means[-1] - values @ moments.means[:-1],
        r_squared=1 - subset.unexplained,
        bic=subset.bic,
        probability=None if log_total is None else min(math.exp(-subset.bic / 2 - log_total), 1.0),
    )
