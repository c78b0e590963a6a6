import numpy as np
import pytest
from scipy import special

from engine.analysis.analyze import analyze
from engine.analysis.choice import make_solver
from engine.analysis.structure import Structure
from engine.assessment.statistics.model import RandomVariable, StatisticalModel
from engine.assessment.statistics.presets import preset
from engine.assessment.statistics.random_frame import RandomFrame
from engine.assessment.system.limit_states import LimitStates
from engine.frames import library_frame
from tests.builders import assessed, beam, random_frame

PORTAL = library_frame("frame-01").with_sections({"columns": "W14X53", "beams": "W12X45"})
BEAM = beam(240, "W14X48", 0.3, {"left": "pinned", "right": "roller"})
LOGNORMAL = StatisticalModel(
    name="Two lognormals",
    variables=[
        RandomVariable(quantity="dead", distribution="lognormal", mean=1, cov=0.2),
        RandomVariable(quantity="live_max", distribution="normal", mean=1, cov=0),
        RandomVariable(quantity="model_error", distribution="lognormal", mean=1, cov=0.1),
    ],
)


def lognormal_beta(frame):
    """Failure is λ · error < dead, and the logarithm of their ratio is normal."""
    factor = analyze(frame, combination="D", bow=0, fidelity="paper").load_factor
    return np.log(factor * np.sqrt(1.04 / 1.01)) / np.sqrt(np.log(1.04 * 1.01))


def test_beta_matches_the_closed_form_for_lognormal_load_and_resistance():
    found = assessed(BEAM, model=LOGNORMAL, samples=4_000)
    assert found.beta == pytest.approx(lognormal_beta(BEAM), abs=3 * found.beta_error)
    assert found.pf == pytest.approx(special.ndtr(-found.beta))
    assert found.modes[0].importance["dead"] == pytest.approx(np.log(1.04) / np.log(1.04 * 1.01), abs=0.01)


def test_an_upward_nominal_load_is_as_random_as_a_downward_one():
    lifted = beam(240, "W14X48", -0.3, {"left": "pinned", "right": "roller"})
    assert assessed(lifted, model=LOGNORMAL, samples=2_000).beta == pytest.approx(lognormal_beta(BEAM), abs=0.05)


def test_a_frame_that_fails_at_the_mean_has_a_negative_beta():
    weak = beam(240, "W14X48", 0.65, {"left": "pinned", "right": "roller"})
    assert assessed(weak, model=LOGNORMAL, samples=2_000).beta == pytest.approx(lognormal_beta(weak), abs=0.08)
    assert lognormal_beta(weak) < 0


@pytest.mark.parametrize("frame", [PORTAL, *map(random_frame, range(4))])
def test_skipping_combinations_and_asking_only_for_a_verdict_agrees_with_full_traces(frame):
    structure = Structure.of(frame)
    random = RandomFrame(structure, preset())
    states, rng = LimitStates(random, make_solver(structure, "paper"), 1), np.random.default_rng(1)
    u = rng.normal(size=(200, len(random.variables)))
    loads = np.concatenate([random.columns[name] for name in ("dead", "live_max", "wind_max")])
    u[:, loads] += rng.uniform(0, 8, size=(len(u), 1))
    g, verdicts = states.g(u), states.verdicts(u, rng.integers(len(states.combinations), size=len(u)))
    clear = np.abs(g) > 0.005  # A trace is only that precise.
    assert 0 < verdicts.failed.sum() < len(u)
    assert np.array_equal(verdicts.failed[clear], g[clear] < 0)
    assert verdicts.analyses < len(u) * len(states.combinations)


def test_each_member_has_its_own_dimensions_with_the_correlations_of_table_3():
    random = RandomFrame(Structure.of(PORTAL), preset())
    x = random.nataf.to_physical(np.random.default_rng(0).normal(size=(20_000, len(random.variables))))
    for entry in preset().correlations:
        first, second = x[:, random.columns[entry.first]], x[:, random.columns[entry.second]]
        assert np.corrcoef(first[:, 0], second[:, 0])[0, 1] == pytest.approx(entry.coefficient, abs=0.03)
        assert np.corrcoef(first[:, 0], second[:, 1])[0, 1] == pytest.approx(0, abs=0.03)


def test_beta_is_that_of_the_worse_direction_and_says_which():
    frame = library_frame("frame-07")
    given, both = (assessed(frame, directions=directions, samples=500) for directions in ("given", "both"))
    assert (given.direction, both.direction) == ("left", "right")
    assert both.beta < given.beta


def test_sampling_stops_at_the_precision_asked_for():
    found = assessed(PORTAL, samples=100_000, precision=0.04)
    assert 1.96 * found.beta_error <= 0.04
    assert found.samples < 5_000


def test_a_precision_that_the_samples_cannot_reach_is_warned_of():
    assert "allow more samples" in assessed(PORTAL, samples=500, precision=0.001).warnings[-1].message


def test_separate_statistics_for_the_roof_change_beta():
    model = preset()
    for quantity, mean in (("roof_live_apt", 0.22), ("roof_live_max", 1.8)):
        variable = RandomVariable(quantity=quantity, distribution="gumbel", mean=mean, cov=0.25)
        model = model.model_copy(update={"variables": (*model.variables, variable)})
    found = assessed(PORTAL, model=model, samples=500)
    assert "D + L apt + Lr max" in [mode.combination for mode in found.modes]
    assert found.beta < assessed(PORTAL, samples=500).beta - 5 * found.beta_error
