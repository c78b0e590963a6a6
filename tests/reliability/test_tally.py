import json

import numpy as np
import pytest
from scipy import stats

from engine.errors import InputError
from engine.reliability import Mixture, Tally


def crude(samples, failures, unresolved=0):
    index = np.arange(samples)
    return Tally().add(np.ones(samples), index < failures, index >= samples - unresolved).estimate()


def test_equal_ratios_give_the_binomial_estimate():
    estimate, error, beta = crude(10_000, 100), np.sqrt(0.01 * 0.99 / 9999), stats.norm.isf(0.01)
    assert (estimate.pf, estimate.failures, estimate.converged, estimate.warnings) == (0.01, 100, True, ())
    assert estimate.cov == pytest.approx(error / 0.01)
    assert estimate.beta_error == pytest.approx(error / stats.norm.pdf(beta))
    assert estimate.beta_interval == pytest.approx(stats.norm.interval(0.95, beta, estimate.beta_error))


def test_a_checkpoint_through_json_changes_nothing():
    rng, direct, stored = np.random.default_rng(1), Tally(), Tally()
    for _ in range(5):
        batch = rng.lognormal(-8, 2, 50), rng.random(50) < 0.5, rng.random(50) < 0.1
        direct, stored = direct.add(*batch), Tally.parse(json.loads(json.dumps(stored.add(*batch).dump())))
    assert stored == direct
    assert stored.samples == 250


def test_unresolved_samples_are_counted_apart_and_bound_pf_both_ways():
    estimate = crude(10_000, 190, unresolved=500)
    assert (estimate.pf_low, estimate.pf, estimate.pf_high) == pytest.approx((0.019, 0.02, 0.069))
    assert (estimate.unresolved, estimate.converged) == (500, False)


def test_a_few_unresolved_samples_only_warn():
    estimate = crude(10_000, 200, unresolved=2)
    assert estimate.converged
    assert "gave up on 2 of 10,000" in estimate.warnings[0]


def test_unresolved_samples_that_cannot_move_beta_are_only_counted():
    estimate = crude(10_000, 1_000, unresolved=1)
    assert (estimate.unresolved, estimate.converged, estimate.warnings) == (1, True, ())


@pytest.mark.parametrize("failures", [5, 9995])
def test_a_handful_of_samples_on_one_side_is_not_convergence(failures):
    assert not crude(10_000, failures).converged


def test_one_heavy_sample_is_not_convergence():
    ratio = np.append(0.15, np.full(1999, 0.001))
    estimate = Tally().add(ratio, np.arange(2000) < 851, np.zeros(2000)).estimate()
    assert not estimate.converged
    assert "One sample makes up 15%" in estimate.warnings[0]


@pytest.mark.parametrize("centre", [0, 2, 4, 8])
def test_the_bound_holds_when_the_samples_looked_the_wrong_way(centre):
    # Failure is u < −4.5 + centre / 2, which samples about the centre do not reach.
    u, ratio = Mixture([[centre]]).draw(2000, seed=1, batch=0)
    beta = 4.5 - centre / 2
    estimate = Tally().add(ratio, u[:, 0] < -beta, np.zeros(2000)).estimate()
    assert (estimate.failures, estimate.beta) == (0, None)
    assert estimate.beta_bound is None or estimate.beta_bound < beta


def test_an_empty_tally_knows_nothing():
    estimate = Tally().estimate()
    assert (estimate.pf, estimate.beta, estimate.converged) == (None, None, False)


@pytest.mark.parametrize("ratio", [[1.0], [1.0, np.nan], [1.0, -1.0]])
def test_a_bad_batch_is_refused(ratio):
    with pytest.raises(InputError):
        Tally().add(ratio, [True, False], [False, False])
