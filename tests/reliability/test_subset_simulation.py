import json

import numpy as np
import pytest
from scipy import stats

from engine.reliability import SubsetState, subset_simulation
from tests.reliability.problems import GIVES_UP, MEAN_FAILS, REFERENCES, WITH_PF, errors_off, on_rows


@pytest.mark.parametrize("name", [name for name in WITH_PF if name != "RP110"])
def test_pf_is_within_three_standard_errors_of_the_reference(name):
    result = subset_simulation(REFERENCES[name].problem, seed=1)
    assert result.converged
    assert errors_off(result, REFERENCES[name].pf) < 3


def test_a_slope_that_leads_away_from_the_nearest_failure_is_not_vouched_for():
    assert not subset_simulation(REFERENCES["RP110"].problem, seed=1).converged


def test_the_check_finds_a_region_that_every_pass_lost():
    problem = on_rows(lambda x: np.minimum(0.01 * (5.5 - x[:, 0]), 10 * (4.6 - x[:, 1:].sum(axis=1) / 3)), 10)
    result = subset_simulation(problem, seed=1)
    assert not result.converged
    assert "importance sampling finds" in result.warnings[-1]


def test_the_stated_error_is_the_scatter_between_seeds():
    problem, pf, _ = REFERENCES["RP22"]
    results = [subset_simulation(problem, 2000, seed, verify=False) for seed in range(100)]
    scatter = np.std([result.pf for result in results]) / pf
    # 100 seeds fix a standard deviation to 7 %.
    assert np.mean([result.cov for result in results]) == pytest.approx(scatter, rel=0.21)
    assert np.mean([result.pf for result in results]) == pytest.approx(pf, rel=3 * scatter / 10)


def test_a_run_stored_as_json_after_every_step_ends_on_identical_numbers():
    problem = REFERENCES["RP8"].problem
    state = SubsetState.start(2000, seed=5)
    while not state.finished:
        assert not state.result().converged
        state = SubsetState.parse(json.loads(json.dumps(state.step(problem).dump())))
    assert state.result() == subset_simulation(problem, 2000, seed=5)


def test_a_step_leaves_its_state_untouched_and_keeps_at_most_a_hundred_samples():
    problem = REFERENCES["RP8"].problem
    state = SubsetState.start(1_000_000).step(problem)
    assert state.step(problem).dump() == state.step(problem).dump()
    assert state.level.u.shape == (100, 6)


def test_a_mean_that_fails_gives_the_right_pf():
    assert errors_off(subset_simulation(MEAN_FAILS, seed=1), stats.norm.cdf(1.5)) < 3


def test_a_solver_that_gives_up_bounds_pf_both_ways():
    result = subset_simulation(GIVES_UP, 4000, seed=1)
    assert result.unresolved / result.samples == pytest.approx(0.05, abs=0.01)
    assert result.pf_high > 0.04
    assert errors_off(result, 0.95 * stats.norm.sf(3)) < 3  # pf counts unresolved samples as safe
    assert not result.converged
