import numpy as np
import pytest

from engine.reliability import Problem, Variable, response_surface
from tests.reliability.problems import MEAN_FAILS, NEVER_FAILS, REFERENCES, on_rows, problem_of


@pytest.mark.parametrize("name", ["RP8", "RP22", "RP107", "R-S", "axially stressed bar", "Der Kiureghian 5.1"])
def test_beta_matches_the_form_reference(name):
    problem, _, beta_form = REFERENCES[name]
    result = response_surface(problem, verify=False)
    assert result.beta == pytest.approx(beta_form, abs=0.01)
    assert result.evaluations == len(result.history) * (2 * problem.dimension + 1)


def test_the_first_surface_is_fitted_at_the_means_and_three_deviations_from_them():
    points = []

    def g(x):
        points.extend(x.tolist())
        return x[:, 0] - x[:, 1] - x[:, 2]

    variables = [Variable("R", "lognormal", 200, 20), Variable("S", "gumbel", 100, 25), Variable("c", "normal", 1, 0)]
    response_surface(Problem(variables, g), verify=False)
    assert sorted(points[:5]) == [[140, 100, 1], [200, 25, 1], [200, 100, 1], [200, 175, 1], [260, 100, 1]]


def test_no_point_leaves_the_range_of_its_variable():
    def g(r, s):
        assert (s > 0).all()
        return r - s

    result = response_surface(problem_of(g, ("lognormal", 5, 0.5), ("lognormal", 1, 0.6)))
    # ln R − ln S is normal.
    assert result.beta == pytest.approx(np.log(5 * np.sqrt(1.36 / 1.01)) / np.sqrt(np.log(1.01 * 1.36)), abs=1e-3)


def test_a_mean_that_fails_gives_a_negative_beta():
    assert response_surface(MEAN_FAILS).beta == pytest.approx(-1.5)


def test_a_limit_state_that_never_fails_gives_a_history_and_no_beta():
    result = response_surface(NEVER_FAILS)
    assert (result.converged, result.beta) == (False, None)
    assert result.history


def test_a_mode_of_failure_that_the_surfaces_never_see_is_warned_of():
    result = response_surface(on_rows(lambda x: np.minimum(0.05 * (4.5 - x[:, 0]), 10 * (3.5 - x[:, 1])), 50))
    assert result.check.beta == pytest.approx(3.5, abs=0.1)
    assert result.warnings
