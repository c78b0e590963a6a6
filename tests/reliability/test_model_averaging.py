import itertools

import numpy as np
import pytest
from scipy import special

from engine.errors import InputError
from engine.reliability import model_averaging
from engine.reliability.model_averaging import average_models
from engine.reliability.regression import Moments


def synthetic(predictors, coefficients, samples):
    rng = np.random.default_rng(3)
    x = rng.normal(size=(samples, predictors)) + 0.5 * rng.normal(size=(samples, 1))
    return x, 2 + x[:, list(coefficients)] @ list(coefficients.values()) + rng.normal(size=samples)


def by_least_squares(x, y):
    """Every subset, each fitted on its own by NumPy."""
    bics, values = [], []
    masks = np.array(list(itertools.product([False, True], repeat=x.shape[1])))
    for mask in masks:
        fitted, squares, *_ = np.linalg.lstsq(np.column_stack([np.ones(len(y)), x[:, mask]]), y)
        bics.append(len(y) * np.log(squares[0]) + mask.sum() * np.log(len(y)))
        values.append(np.zeros(len(mask)))
        values[-1][mask] = fitted[1:]
    weights = special.softmax(-np.array(bics) / 2)
    return weights @ masks, weights @ values, weights.max()


def test_the_true_predictors_of_a_synthetic_regression_are_recovered():
    true = {3: 1.0, 17: -0.5, 31: 0.3}
    found = model_averaging(*synthetic(40, true, 1_000))
    assert np.flatnonzero(np.array(found.inclusion) > 0.95).tolist() == list(true)
    assert found.best[0].predictors == tuple(true)
    assert [found.coefficients[at] for at in true] == pytest.approx(list(true.values()), abs=0.1)


def test_ten_predictors_equal_full_enumeration_and_the_sampler_comes_close():
    x, y = synthetic(10, {0: 0.5, 4: 0.2, 7: 0.15}, 150)
    inclusion, coefficients, best = by_least_squares(x, y)
    exact, sampled = model_averaging(x, y), average_models(Moments.of(x, y), most_enumerated=0)
    assert (exact.exact, sampled.exact) == (True, False)
    assert (*exact.inclusion, *exact.coefficients) == pytest.approx((*inclusion, *coefficients), abs=1e-9)
    assert exact.best[0].probability == pytest.approx(best)
    assert sampled.inclusion == pytest.approx(inclusion, abs=0.02)


def test_a_constant_response_is_refused():
    with pytest.raises(InputError, match="a response that varies"):
        model_averaging(np.eye(5), np.ones(5))
