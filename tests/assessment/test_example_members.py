"""The example β, against the equations of docs/theory/example-members.md written again and solved by SciPy."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

from engine.assessment.statistics.example_members import BEAM, COLUMN, POST, SEEN, example_betas, unseen_changes
from engine.assessment.statistics.model import QUANTITIES, RandomVariable, StatisticalModel
from engine.assessment.statistics.presets import preset
from engine.frames.sections import w_shapes

W = w_shapes()["W12X40"]
# The catalogue rounds Zx and Ix, which the examples compute from the plates.
ROUNDING = 0.005
LAWS = {
    "dead": ("normal", 1.05, 0.10),
    "live_max": ("gumbel", 1.1, 0.19),
    "live_apt": ("gamma", 0.22, 0.54),
    "wind_max": ("gumbel", 0.47, 0.35),
    "E": ("normal", 1.0, 0.06),
    "Fy": ("lognormal", 1.05, 0.10),
    "area": ("normal", 1.0, 0.05),
    "inertia": ("normal", 1.0, 0.05),
    "residual_stress": ("normal", 1.05, 0.21),
    "sway": ("lognormal", 0.0013, 0.875),
    "bow_1": ("lognormal", 0.0006, 0.7),
    "model_error": ("lognormal", 1.02, 0.05),
}


def model_of(laws):
    variables = [
        dict(zip(("quantity", "distribution", "mean", "cov"), (name, *law), strict=True)) for name, law in laws.items()
    ]
    return StatisticalModel(name="Test", variables=variables)


def value_at(u, law, mean, cov):
    if law == "gamma":
        return stats.gamma.ppf(stats.norm.cdf(u), cov**-2, scale=mean * cov**2)
    if law == "gumbel":
        return mean * (1 - cov * 6**0.5 / math.pi * (np.euler_gamma + math.log(-math.log(math.erfc(-u / 2**0.5) / 2))))
    zeta = math.log(1 + cov**2) ** 0.5
    return mean * math.exp(zeta * u - zeta**2 / 2) if law == "lognormal" else mean * (1 + cov * u)


def design_compression(length):
    return 0.9 * 0.658 ** (50 * W.A * length**2 / (math.pi**2 * 29000 * W.Ix)) * 50 * W.A


def margin(example, x):
    squash, plastic = 50 * x["Fy"] * W.A * x["area"], 50 * x["Fy"] * W.Zx * (x["area"] * x["inertia"]) ** 0.5
    stiffness = math.pi**2 * 29000 * x["E"] * W.Ix * x["inertia"]
    gravity = (x["dead"] + 1.5 * x["live_max"]) / 3.6 / x["model_error"]
    if example == BEAM:
        return 1 - 0.9 * 50 * W.Zx * gravity / plastic
    if example == COLUMN:
        load, r = design_compression(360) * gravity, 0.3 * x["residual_stress"]
        critical = squash * (1 - r * (1 - r) * squash * 360**2 / stiffness)
        root = optimize.brentq(
            lambda p: (1 - p / squash) * (1 - p / critical) - p * 360 * x["bow_1"] / plastic, 0, critical
        )
        return 1 - load / root
    factored = 0.15 * design_compression(144)
    amplified = 1 / (1 - factored * 288**2 / (0.8 * math.pi**2 * 29000 * W.Ix))
    wind = optimize.brentq(lambda h: 0.075 + (h + 0.002 * factored) * 144 * amplified / (45 * W.Zx) - 1, 0, 100)
    load = factored * (x["dead"] + 1.5 * x["live_apt"]) / 1.95 / x["model_error"]
    moment = (wind * x["wind_max"] / x["model_error"] + load * x["sway"]) * 144 / (1 - load * 288**2 / stiffness)
    return 1 - load / (2 * squash) - moment / plastic


@pytest.mark.parametrize("example", [BEAM, COLUMN, POST])
def test_beta_is_the_distance_that_an_independent_search_finds(example):
    def g(u):
        return margin(example, {name: value_at(at, *law) for at, (name, law) in zip(u, LAWS.items(), strict=True)})

    found = optimize.minimize(
        lambda u: u @ u, np.zeros(len(LAWS)), method="SLSQP", constraints={"type": "eq", "fun": g}
    )
    assert example_betas(model_of(LAWS))[example] == pytest.approx(found.fun**0.5, abs=ROUNDING)


def test_a_beam_with_normal_variables_has_the_closed_form():
    laws = {"dead": ("normal", 1.05, 0.1), "live_max": ("normal", 1.0, 0.25), "Fy": ("normal", 1.1, 0.06)}
    # The nominal resistance is (1.2 + 1.6 × 1.5)/0.9 = 4 times the dead load.
    exact = (4.4 - 1.05 - 1.5) / math.hypot(4.4 * 0.06, 0.105, 0.375)
    assert example_betas(model_of(laws))[BEAM] == pytest.approx(exact, abs=ROUNDING)
    assert set(example_betas(model_of(dict.fromkeys(laws, ("normal", 1, 0)))).values()) == {None}


def test_a_change_either_moves_an_example_or_is_said_to_be_unseen():
    roof = dict.fromkeys(("roof_live_max", "roof_live_apt"), ("gumbel", 0.8, 0.3))
    base = model_of(LAWS | roof)
    for name, quantity in QUANTITIES.items():
        mean = base.by_quantity[name].mean if name in base.by_quantity else quantity.nominal or 0.001
        other = base.with_variable(RandomVariable(quantity=name, distribution="normal", mean=1.1 * mean, cov=0))
        moved = dict(example_betas(other)) != pytest.approx(dict(example_betas(base)), abs=1e-4)
        assert (moved, unseen_changes(base, other)) == ((True, []) if name in SEEN else (False, [name]))
    assert unseen_changes(preset(), preset().with_scopes(live="floor")) == [
        f"what shares one value of {name}" for name in ("live_apt", "live_max")
    ]
    assert example_betas(preset().replace(correlations=[]))[BEAM] > example_betas(preset())[BEAM] + 0.01
