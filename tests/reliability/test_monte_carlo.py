import numpy as np
import pytest
from scipy import stats

from engine.reliability import monte_carlo
from tests.reliability.problems import GIVES_UP, REFERENCES, errors_off


@pytest.mark.parametrize("latin_hypercube", [False, True])
@pytest.mark.parametrize("name", ["R-S", "RP53", "RP55", "RP57"])
def test_pf_matches_the_reference(name, latin_hypercube):
    result = monte_carlo(REFERENCES[name].problem, 10_100, seed=1, latin_hypercube=latin_hypercube)
    assert (result.converged, result.samples) == (True, 10_100)
    assert errors_off(result, REFERENCES[name].pf) < 3


def test_latin_hypercubes_scatter_less_than_crude_samples():
    problem = REFERENCES["R-S"].problem
    crude, latin = (
        np.std([monte_carlo(problem, 250, seed, latin_hypercube=option).pf for seed in range(200)])
        for option in (False, True)
    )
    assert crude == pytest.approx(np.sqrt(0.0786 * 0.9214 / 250), rel=0.15)  # binomial
    assert latin < crude


def test_a_solver_that_gives_up_bounds_pf_both_ways():
    result = monte_carlo(GIVES_UP, 20_000, seed=1)
    assert result.unresolved == pytest.approx(1000, abs=100)
    assert result.pf_high - result.pf_low == pytest.approx(result.unresolved / 20_000)
    assert result.pf_low < result.pf < result.pf_high
    assert errors_off(result, stats.norm.sf(3)) < 3
    assert not result.converged
