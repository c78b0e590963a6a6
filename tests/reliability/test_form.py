import numpy as np
import pytest
from scipy import stats

from engine.reliability import form
from tests.reliability.problems import MEAN_FAILS, NEVER_FAILS, REFERENCES, WITH_BETA_FORM, WITH_PF, problem_of


@pytest.mark.parametrize("name", WITH_BETA_FORM)
def test_beta_matches_the_reference(name):
    result = form(REFERENCES[name].problem)
    assert result.converged
    assert result.beta == pytest.approx(REFERENCES[name].beta_form, abs=0.01)


@pytest.mark.parametrize("name", WITH_PF)
def test_a_beta_far_from_the_truth_comes_with_a_warning(name):
    result = form(REFERENCES[name].problem)
    assert result.warnings or result.beta == pytest.approx(stats.norm.isf(REFERENCES[name].pf), abs=0.2)


def test_resistance_less_load_matches_its_closed_form_and_a_constant_has_no_importance():
    result = form(problem_of(lambda r, c, s: r - c - s, ("normal", 30, 3), ("gumbel", 5, 0), ("normal", 10, 4)))
    assert (result.beta, result.pf) == pytest.approx((3, stats.norm.sf(3)))
    assert result.importance == pytest.approx({"x1": 0.36, "x2": 0, "x3": 0.64})
    assert result.direction == pytest.approx({"x1": -0.6, "x2": 0, "x3": 0.8})
    assert result.design_point == pytest.approx({"x1": 24.6, "x2": 5, "x3": 19.6})
    assert result.history[-1].beta == result.beta
    assert result.warnings == ()


def test_correlated_variables_that_act_alike_are_equally_important():
    result = form(problem_of(lambda a, b: 6 - a - b, *[("normal", 0, 1)] * 2, correlation=[[1, 0.8], [0.8, 1]]))
    assert result.beta == pytest.approx(6 / np.sqrt(3.6))  # the variance of a + b is 2 + 2ρ
    assert result.importance == pytest.approx({"x1": 0.5, "x2": 0.5})


def test_fully_correlated_variables_act_as_one():
    result = form(problem_of(lambda a, b: 6 - a - b, *[("normal", 0, 1)] * 2, correlation=np.ones((2, 2))))
    assert result.beta == pytest.approx(3)


@pytest.mark.parametrize("nominal", [40, -40])
def test_a_load_of_either_sign_takes_a_random_multiplier(nominal):
    result = form(problem_of(lambda r, m: r - abs(m * nominal), ("normal", 80, 0), ("gumbel", 1, 0.25)))
    assert result.pf == pytest.approx(stats.gumbel_r(0.887487, 0.194924).sf(2), rel=1e-4)


def test_a_zero_load_leaves_its_multiplier_without_importance():
    result = form(problem_of(lambda r, m: r - 0 * m, ("normal", 3, 1), ("gumbel", 1, 0.25)))
    assert result.importance == pytest.approx({"x1": 1, "x2": 0})


def test_a_limit_state_that_never_fails_gives_a_history_and_no_beta():
    result = form(NEVER_FAILS)
    assert (result.converged, result.beta, result.pf) == (False, None, None)
    assert result.history
    assert result.warnings[0].startswith("Not converged")


def test_a_mean_that_fails_gives_a_negative_beta_and_says_so():
    result = form(MEAN_FAILS)
    assert result.beta == pytest.approx(-1.5)
    assert "already fails" in result.warnings[0]


def test_further_design_points_are_listed_and_warned_of():
    result = form(REFERENCES["four-branch"].problem)
    assert result.design_betas == pytest.approx([3, 3, 3.5, 3.5], abs=1e-4)  # the constants of its branches
    assert "4 design points" in result.warnings[0]


def test_the_nearest_design_point_wins_over_the_first_one_found():
    problem = problem_of(lambda a, b: np.minimum(0.1 * (5 - a), 3 - b), *[("normal", 0, 1)] * 2)
    assert form(problem, verify=False).beta == pytest.approx(5)
    assert form(problem).beta == pytest.approx(3)


def test_a_beta_that_sampling_refutes_is_withheld():
    problem = REFERENCES["RP63"].problem
    assert form(problem, verify=False).beta == pytest.approx(-4.5)  # the true β is +3.37
    assert form(problem).beta is None
