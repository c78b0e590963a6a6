"""Slips in statistics are refused unless confirmed, and published statistics pass."""

import json
import re

import pytest

from engine.assessment.caveats.statistics import statistics_warnings
from engine.assessment.inquiries import Sweep
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.statistics.model import QUANTITIES, RandomVariable, StatisticalModel
from engine.assessment.statistics.plausibility import doubt_about, doubts_about
from engine.assessment.statistics.presets import preset, preset_names, read_model
from engine.assessment.study_options import Settings
from engine.design.options import DesignOptions
from engine.errors import InputError
from engine.frames import library_frame

# The JCSS model code and its code calibration, prEN 1993-1-1 Annex E, Ellingwood's snow, Shayan, Wan and Arrayago.
PUBLISHED = {
    ("dead", "normal"): [(1.0, 0.025), (1.0, 0.10), (1.05, 0.10)],
    ("live_max", "gumbel"): [(0.741, 0.26), (0.60, 0.35), (1.0, 0.25)],
    ("live_apt", "gumbel"): [(0.395, 0.49)],
    ("live_apt", "gamma"): [(0.24, 0.60)],
    ("roof_live_max", "gumbel"): [(1.218, 0.20), (0.475, 0.51), (0.82, 0.26), (0.20, 0.73)],
    ("wind_max", "gumbel"): [(0.923, 0.14), (0.529, 0.24), (0.575, 0.37), (0.68, 0.39), (0.75, 0.35)],
    ("Fy", "normal"): [(1.25, 0.055), (1.20, 0.05), (1.15, 0.045)],
    ("E", "normal"): [(1.0, 0.03)],
    ("depth", "normal"): [(1.0, 0.009)],
    ("flange_thickness_1", "normal"): [(0.98, 0.025)],
    ("area", "normal"): [(1.0, 0.032)],
    ("model_error", "lognormal"): [(1.15, 0.05), (1.0, 0.10), (0.81, 0.26), (1.25, 0.15)],
    ("bow_1", "normal"): [(1 / 100, 0)],
}


def changed(quantity, **figures):
    return preset().with_variable(preset().by_quantity[quantity].replace(**figures))


def test_published_statistics_are_plausible():
    assert [doubt for name in preset_names() for doubt in doubts_about(preset(name))] == []
    for (quantity, law), figures in PUBLISHED.items():
        for mean, cov in figures:
            assert doubt_about(RandomVariable(quantity=quantity, distribution=law, mean=mean, cov=cov)) is None


def test_every_shipped_cov_typed_in_per_cent_is_caught_and_its_meaning_given():
    for variable in (each for name in preset_names() for each in preset(name).variables if each.cov):
        try:
            message = str(doubt_about(variable.replace(cov=round(100 * variable.cov, 6))))
        except InputError as error:
            message = str(error)
        assert message.startswith(variable.quantity) and f"% is {variable.cov:g}" in message


@pytest.mark.parametrize("quantity", QUANTITIES)
def test_every_quantity_has_a_range(quantity):
    mean = 0.015 if QUANTITIES[quantity].family == "imperfections" else 105
    assert doubt_about(RandomVariable(quantity=quantity, distribution="normal", mean=mean, cov=0))


@pytest.mark.parametrize(
    ("quantity", "figures", "said"),
    [
        ("Fy", {"mean": 345}, "over the nominal one, and has no unit."),
        ("Fy", {"mean": 105}, "105 % is 1.05"),
        ("dead", {"mean": 0.05}, "from 0.5 to 2"),
        ("Fy", {"cov": None, "std": 10}, "10 % is 0.1"),
        # Φ(−4) = 3.17e-5
        ("E", {"cov": 0.25}, "negative in one sample of 32,000"),
        ("dead", {"mean": 0.1, "cov": 1.05}, "changed places"),
        ("live_apt", {"mean": 1.2}, "above its own lifetime maximum"),
        ("live_max", {"cov": 0.0019}, "19 % is 0.19"),
        ("bow_1", {"cov": 0.000427, "std": None}, "its standard deviation?"),
        ("bow_1", {"mean": 0, "cov": 0.5, "std": None}, "no scatter"),
    ],
)
def test_other_slips_are_named(quantity, figures, said):
    (doubt,) = doubts_about(changed(quantity, **figures))
    assert doubt.figures.startswith(quantity) and said in doubt.reason


def test_a_file_is_refused_until_it_confirms_those_very_values(tmp_path):
    path, content = tmp_path / "model.json", changed("live_max", cov=19).dump()
    assert "confirmed" not in content
    path.write_text(json.dumps(content))
    with pytest.raises(InputError, match=r"live_max.*19 % is 0.19") as refusal:
        read_model(path)
    key = json.loads("{" + re.search('"confirmed".*', str(refusal.value))[0] + "}")
    assert read_model(path, confirmed=True) == StatisticalModel.parse(content | key)
    path.write_text(read_model(path, confirmed=True).model_dump_json())
    assert read_model(path).by_quantity["live_max"].cov == 19
    path.write_text(json.dumps(changed("live_max", cov=20).dump() | key))
    with pytest.raises(InputError, match="COV 20"):
        read_model(path)


def test_a_sweep_is_refused_until_its_values_are_confirmed_and_then_warns_of_each():
    sweep, values = Sweep(quantity="Fy", values=(0.1, 6, 10)), {"model": preset()}
    for confirmed, named in (((), "6 % is 0.06"), ((6,), "10 % is 0.1")):
        with pytest.raises(InputError, match=named):
            Settings(values, sweep.replace(confirmed=confirmed))
    with pytest.raises(InputError, match="not among"):
        sweep.replace(confirmed=[7])
    spec = Settings(values, sweep.replace(confirmed=(6, 10))).run_spec(library_frame("frame-01"))
    assert [notice.code for notice in statistics_warnings(spec, None)] == ["implausible-statistics"] * 2


def test_a_design_that_is_more_likely_to_fail_than_not_is_warned_of():
    spec = RunSpec(
        frame=library_frame("frame-01"), design=DesignOptions(), reliability=ReliabilityOptions(model=preset())
    )
    assert [notice.code for notice in statistics_warnings(spec, -0.2)] == ["negative-beta"]
    assert statistics_warnings(spec, 0.2) == statistics_warnings(spec.replace(design=None), -0.2) == []
