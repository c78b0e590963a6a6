"""Each preset's β on a hanging bar, against sampling that uses only SciPy and the preset's own figures."""

import numpy as np
import pytest
from scipy import special, stats

from engine.assessment.statistics.presets import preset, preset_names
from tests.assessment.test_system import PORTAL
from tests.builders import assessed, frame_of, member

SAMPLES = 100_000
# A W8X31, from AISC's Shapes Database.
AREA, DEPTH, FLANGE_WIDTH, FLANGE_THICKNESS, WEB_THICKNESS = 9.13, 8.0, 8.0, 0.435, 0.285
SHARES_OF_YIELD_LOAD = {"D": 0.4, "L": 0.4, "W": 0.4}


def distribution(name, mean, std):
    gumbel_scale, spread = std * np.sqrt(6) / np.pi, 1 + (std / mean) ** 2
    return {
        "normal": stats.norm(mean, std),
        "lognormal": stats.lognorm(np.sqrt(np.log(spread)), scale=mean / np.sqrt(spread)),
        "gumbel": stats.gumbel_r(mean - np.euler_gamma * gumbel_scale, gumbel_scale),
        "gamma": stats.gamma((mean / std) ** 2, scale=std**2 / mean),
    }[name]


def plate_area(multipliers):
    widths, thicknesses = (
        [size * multipliers(f"flange_{name}_{side}") for side in (1, 2)]
        for name, size in (("width", FLANGE_WIDTH), ("thickness", FLANGE_THICKNESS))
    )
    web = (DEPTH * multipliers("depth") - sum(thicknesses)) * WEB_THICKNESS * multipliers("web_thickness")
    return web + widths[0] * thicknesses[0] + widths[1] * thicknesses[1]


def sampled_pf(model):
    """The bar fails once Fy·A is below the dead load with the peak of either other load (Turkstra's rule)."""
    random, places = np.random.default_rng(1), {each.quantity: at for at, each in enumerate(model.variables)}
    # Only normal variables are correlated, so their coefficients hold in standard space too.
    matrix = np.eye(len(places))
    for each in model.correlations:
        first, second = places[each.first], places[each.second]
        matrix[first, second] = matrix[second, first] = each.coefficient
    shares = special.ndtr(random.multivariate_normal(np.zeros(len(places)), matrix, SAMPLES))

    def drawn(quantity, default=1.0):
        variable = model.by_quantity.get(quantity)
        if variable is None or not variable.cov:
            return variable.mean if variable else default
        return distribution(variable.distribution, variable.mean, variable.cov * variable.mean).ppf(
            shares[:, places[quantity]]
        )

    dead, live, wind = SHARES_OF_YIELD_LOAD.values()
    resistance = drawn("Fy") * drawn("area") * plate_area(drawn) / plate_area(lambda _: 1.0)
    peak = np.maximum(live * drawn("live_max"), live * drawn("live_apt", 0.0) + wind * drawn("wind_max"))
    return np.mean(resistance < dead * drawn("dead") + peak)


@pytest.mark.parametrize("name", preset_names())
def test_every_preset_gives_a_bar_the_beta_of_independent_sampling(name):
    loads = {kind: [{"node": "b", "fy": -share * 50 * AREA}] for kind, share in SHARES_OF_YIELD_LOAD.items()}
    bar = frame_of({"a": [0, 100], "b": [0, 0]}, {"a": "fixed"}, {"bar": member("a", "b", "brace", "W8X31")}, loads)
    found, pf = assessed(bar, "converged", model=preset(name), samples=2_000), sampled_pf(preset(name))
    beta = -special.ndtri(pf)
    error = np.hypot(found.beta_error, np.sqrt(pf * (1 - pf) / SAMPLES) / stats.norm.pdf(beta))
    assert error < 0.02
    assert found.beta == pytest.approx(beta, abs=3 * error)


@pytest.mark.parametrize("name", preset_names())
def test_every_preset_names_its_sources_and_its_sampling_converges_on_a_portal(name):
    assert preset(name).source
    assert all(variable.source for variable in preset(name).variables)
    assert assessed(PORTAL, model=preset(name), samples=500).converged
