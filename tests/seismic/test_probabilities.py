import math

import numpy as np
import pytest
from scipy import special

from engine.frames import library_frame
from engine.seismic.catalogue import default_hazard
from engine.seismic.options import Law, Scatter
from engine.seismic.probabilities import balanced_threshold, counted
from tests.seismic.frames import braced_bay, performed

CONSTANT = Law(distribution="normal", std=0)


def test_an_elastic_frame_exceeds_its_limit_as_the_lognormal_acceleration_does():
    frame = braced_bay("W12X65", 150)
    stronger = default_hazard().replace(factors=[1.2 * factor for factor in default_hazard().factors])
    limits = {"drift_limits": (performed(frame, hazard=stronger).levels["IO"].drift, 0.015, 0.02)}
    found = performed(frame, method="direct", samples=2_000, rules=limits, scatter=Scatter(CONSTANT, CONSTANT))
    spread = math.sqrt(math.log(1 + 0.15**2))
    assert found.levels["IO"].pf == pytest.approx(special.ndtr(-math.log(1.2) / spread - spread / 2), rel=0.03)


def test_the_network_agrees_with_direct_sampling_on_fresh_samples():
    limits = {"drift_limits": (0.0032, 0.007, 0.012)}
    found = performed(library_frame("braced-05"), method="both", samples=1_500, rules=limits)
    for level in found.levels.values():
        assert level.fit.test_mape < 5
        assert level.direct.pf > 0.01
        assert level.direct.interval[0] < level.network.pf < level.direct.interval[1]


def test_a_solver_failure_is_counted_apart_and_widens_the_interval():
    drifts = np.array([0.01] * 90 + [0.03] * 4 + [np.inf] * 2 + [np.nan] * 4)
    found = counted(drifts, 0.02)
    assert (found.exceeded, found.collapsed, found.unresolved, found.pf) == (6, 2, 4, 6 / 96)
    # Clopper and Pearson's tables: the low end for 6 of 100, and the high end for 10 of 100.
    assert found.interval == pytest.approx((0.0223, 0.1762), abs=1e-4)


def test_the_threshold_makes_up_for_a_network_that_understates_every_drift_alike():
    true = np.linspace(-1, 0.1, 1_101)
    assert balanced_threshold(true - 0.05, true >= 0) == pytest.approx(-0.05, abs=0.001)
    assert balanced_threshold(true - 0.05, true >= 0.09) == 0
