import numpy as np
import pytest

from engine.errors import InputError
from engine.reliability import (
    Problem,
    Variable,
    form,
    importance_sampling,
    monte_carlo,
    response_surface,
    sorm,
    subset_simulation,
)
from tests.reliability.problems import NEVER_FAILS, REFERENCES, on_rows

pytestmark = pytest.mark.filterwarnings("error")
SAMPLERS = [monte_carlo, importance_sampling, subset_simulation]
every_method = pytest.mark.parametrize("method", [form, sorm, response_surface, *SAMPLERS])


@every_method
def test_every_evaluation_is_counted_and_comes_in_a_bounded_batch(method):
    sizes = []

    def g(x):
        sizes.append(len(x))
        return 2 - x[:, 0] + 0.1 * x[:, 1] ** 2

    assert method(on_rows(g, 3)).evaluations == sum(sizes)
    assert max(sizes) <= 250


@every_method
@pytest.mark.parametrize("value", [1.0, -1.0, np.nan, np.inf])
def test_a_limit_state_that_tells_nothing_gives_no_beta_and_valid_json(method, value):
    result = method(on_rows(lambda x: np.full(len(x), value), 2))
    assert (result.beta, result.converged) == (None, False)
    assert result.warnings
    assert type(result).model_validate_json(result.model_dump_json()) == result


@pytest.mark.parametrize("method", SAMPLERS)
def test_when_no_sample_fails_beta_is_bounded(method):
    result = method(NEVER_FAILS, samples=1000)
    assert (result.beta, result.converged) == (None, False)
    assert result.beta_bound == pytest.approx(2.749, abs=1e-3)  # the rule of three: Pf < 3/1000


@pytest.mark.parametrize("method", SAMPLERS)
def test_the_seed_decides_the_result(method):
    problem = REFERENCES["R-S"].problem
    assert method(problem, 1000, seed=1) == method(problem, 1000, seed=1) != method(problem, 1000, seed=2)


@pytest.mark.parametrize("method", SAMPLERS)
@pytest.mark.parametrize("option", [{"samples": 0}, {"samples": 200.5}, {"seed": -1}])
def test_a_bad_option_is_refused_by_name(method, option):
    with pytest.raises(InputError, match=next(iter(option))):
        method(NEVER_FAILS, **option)


@pytest.mark.parametrize("g", [lambda x: 1.0, lambda x: x, lambda x: x[:, 0] > 3, lambda x: None])
def test_a_limit_state_must_return_one_number_a_row(g):
    with pytest.raises(InputError, match="one number for each"):
        monte_carlo(on_rows(g, 2))


def test_a_problem_of_constants_is_refused():
    with pytest.raises(InputError, match="constant"):
        Problem([Variable("R", "normal", 1, 0)], lambda x: x[:, 0])
