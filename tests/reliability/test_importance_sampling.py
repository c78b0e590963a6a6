import numpy as np
import pytest
from scipy import stats

from engine.reliability import importance_sampling
from tests.reliability.problems import GIVES_UP, MEAN_FAILS, REFERENCES, WITH_PF, errors_off, on_rows, scramble


@pytest.mark.parametrize("name", [name for name in WITH_PF if name != "RP63"])
def test_pf_is_within_three_standard_errors_of_the_reference(name):
    result = importance_sampling(REFERENCES[name].problem, seed=1)
    assert result.converged
    assert errors_off(result, REFERENCES[name].pf) < 3


def test_a_rare_event_whose_median_fails_is_not_vouched_for():
    assert not importance_sampling(REFERENCES["RP63"].problem, seed=1).converged


def test_the_interval_covers_the_truth():
    problem, pf, _ = REFERENCES["RP22"]
    intervals = [importance_sampling(problem, 1000, seed, verify=False).beta_interval for seed in range(60)]
    assert np.mean([low < stats.norm.isf(pf) < high for low, high in intervals]) >= 0.9


def test_eight_equal_modes_among_a_hundred_variables_are_all_found():
    result = importance_sampling(on_rows(lambda x: 3.5 - x[:, :8].max(axis=1), 100), 4000, seed=1)
    assert result.design_betas == pytest.approx([3.5] * 8, abs=0.02)
    assert errors_off(result, 1 - stats.norm.cdf(3.5) ** 8) < 3  # independent modes in series


def test_more_modes_than_it_can_find_are_not_vouched_for():
    result = importance_sampling(on_rows(lambda x: 4 - x.max(axis=1), 60), 2000, seed=1)
    assert not result.converged
    assert "too many design points" in result.warnings[-1]


def test_a_region_without_a_design_point_nearby_is_not_overlooked():
    # Outside the sphere lies a probability of 1e-3, thirty times that beyond the plane, though it is 12 away.
    radius_squared = stats.chi2.isf(1e-3, 99)
    problem = on_rows(lambda x: np.minimum(4 - x[:, 0], (radius_squared - (x[:, 1:] ** 2).sum(axis=1)) / 12), 100)
    results = [importance_sampling(problem, 2000, seed) for seed in range(4)]
    assert not any(result.converged for result in results)
    assert any("subset simulation finds" in warning for result in results for warning in result.warnings)


@pytest.mark.parametrize(
    ("g", "dimension"),
    [
        pytest.param(lambda x: 0.15 * (3 - x.sum(axis=1) / np.sqrt(40)) + 0.001 * (scramble(x) - 0.5), 40, id="noisy"),
        pytest.param(lambda x: np.where(x[:, 0] > 3, -1.0, 1.0), 3, id="pass or fail"),
    ],
)
def test_a_rough_limit_state_still_gives_the_probability_beyond_its_plane(g, dimension):
    result = importance_sampling(on_rows(g, dimension), 4000, seed=1)
    assert result.converged
    assert errors_off(result, stats.norm.sf(3)) < 3


def test_a_mean_that_fails_gives_the_right_pf():
    result = importance_sampling(MEAN_FAILS, seed=1)
    assert result.converged
    assert errors_off(result, stats.norm.cdf(1.5)) < 3


def test_a_solver_that_gives_up_bounds_pf_both_ways():
    result = importance_sampling(GIVES_UP, seed=1)
    assert result.unresolved == pytest.approx(500, abs=70)
    assert result.pf_low < stats.norm.sf(3) < result.pf_high
    assert not result.converged
