import re
from pathlib import Path

import pytest

from engine.assessment.caveats.notices import EXPLANATIONS
from engine.assessment.inquiries import Calibration, Lightest, Seismic, Stochastic, Sweep
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.question import assumptions_of
from engine.assessment.results import RunResult
from engine.assessment.run import run
from engine.assessment.statistics.presets import preset
from engine.design import verification
from engine.design.options import PAPER_COMBINATIONS
from engine.frames import library_frame
from engine.frames.sections import w_shapes
from tests.builders import designed
from tests.caveats.frames import braced_bay, figure_after, light_roof, messages, simple_beam
from tests.seismic.frames import braced_bay as seismic_bay

TWISTING, WEAK_AXIS, LEFT_OUT = "lateral-torsional-buckling", "weak-axis-buckling", "combination-left-out"


@pytest.fixture(autouse=True)
def _without_the_second_solver(monkeypatch):
    monkeypatch.setattr(verification, "is_installed", lambda: False)
    monkeypatch.setattr("engine.seismic.run.is_installed", lambda: False)


def asking(frame, inquiry=None, model="akchurin"):
    options = ReliabilityOptions(model=preset(model), samples=100, directions="given")
    return RunSpec(frame=frame, design=None, reliability=options, inquiry=inquiry)


@pytest.mark.parametrize("method", ["DAM", "AIAM90"])
def test_either_kind_of_method_warns_of_a_long_brace_unless_it_is_held(method):
    result = designed(braced_bay(), method=method)
    message, brace = messages(result)[WEAK_AXIS], result.frame.section("x")
    length = result.frame.length("x")
    assert f"'x' ({brace.name}," in message
    # Statics, and AISC 360's Eq. E3-3.
    assert figure_after("compression of", message) == pytest.approx(60 * length / 288, rel=0.01)
    assert figure_after("φPn =", message) == pytest.approx(0.9 * 0.877 * 9.87 * 29_000 * brace.Iy / length**2, rel=0.01)
    assert designed(braced_bay(unbraced=0), method=method).warnings == ()


def test_a_default_design_that_fails_under_uplift_says_so():
    result = designed(light_roof())
    message = messages(result)[LEFT_OUT]
    assert "under 0.9D+1.0W" in message
    # A least-weight design for all four must be heavier, and then there is nothing left to say.
    named = designed(light_roof(), combinations=[*PAPER_COMBINATIONS, "0.9D+W"])
    assert figure_after("is at", message) > 1.1 and named.weight_kg > result.weight_kg
    assert named.warnings == ()
    assert LEFT_OUT in messages(designed(light_roof(), "paper", method="AIAM90", directions="given"))


def test_a_calibration_of_given_sections_under_uplift_says_so():
    frame = light_roof().with_sections({"columns": "W12X45", "b": "W12X45"})
    assert "0.9D+1.0W" in messages(run(asking(frame, Calibration(factors=(0.8, 1.0)))))[LEFT_OUT]


@pytest.mark.parametrize("method", ["DAM", "DDM85"])
def test_the_papers_study_gains_no_warning_and_says_what_it_leaves_out(method):
    result = designed(library_frame("frame-02"), "paper", method=method, directions="given")
    assert set(messages(result)) <= {"paper-fidelity"}
    assert any("nothing is checked under" in line and "1.2D+1.6Lr+0.5W" in line for line in result.assumptions)


def test_shapes_left_out_are_named_and_warn_only_if_they_could_win():
    def result(*names):
        return designed(simple_beam("W18X50", 20, 2, unbraced=0), pool=[w_shapes()[name] for name in names])

    message = messages(result("W16X26", "W6X15", "W14X68"))["shapes-left-out"]
    assert "W16X26 for a web" in message and "W6X15 for a flange" in message
    heavier = result("W14X68", "W14X90")
    assert heavier.warnings == ()
    assert "W14X90 for a flange" in heavier.assumptions[-1]
    assert "replaces the sections" in heavier.assumptions[-2]


@pytest.mark.parametrize(
    "inquiry",
    [None, Sweep(quantity="Fy", values=(0.1,)), Stochastic(samples=10, full=False), Calibration(factors=(0.8, 1.0))],
)
def test_beta_warns_where_buckling_comes_before_collapse_although_the_code_check_passes(inquiry):
    message = messages(run(asking(simple_beam("W18X50", 35, 0.2), inquiry)))[TWISTING]
    assert "before the frame collapses" in message
    assert figure_after("a moment of", message) == pytest.approx(50 * 101, rel=0.02)  # Mp.


def test_the_lightest_design_is_checked_with_its_own_sections():
    pool = [w_shapes()[name] for name in ("W16X57", "W18X71")]
    spec = asking(simple_beam("W14X90", 35, 1.5), Lightest(target=2.5))
    result = run(spec.replace(design={"pool": pool, "directions": "given"}))
    assert result.frame.section("beam").name in messages(result)[TWISTING]
    assert "not-compact" not in messages(result)


def test_a_seismic_run_checks_its_beams_under_the_braces_forces_and_leaves_the_braces_to_the_pushover():
    frame = seismic_bay("W8X35", 600).with_sections({"beam1": "W12X22"})
    frame = frame.replace(sway="left", loads={"D": [{"node": "b1", "fy": -600}]})
    spec = asking(frame, Seismic(method="none"), "mohammadhosseini")
    message = messages(run(spec))[WEAK_AXIS]
    assert "'beam1'" in message and "brace1" not in message
    assert WEAK_AXIS not in messages(run(spec.replace(frame=frame.replace(unbraced=0))))


def test_assumptions_give_a_period_and_a_wind_only_for_statistics_that_have_them():
    spec = asking(library_frame("frame-01"))
    text = " ".join(assumptions_of(spec))
    for words in ("braced out of the plane", "Self-weight", "maximum wind", "strength-level", "period of 50 years"):
        assert words in text
    model = spec.reliability.model
    edited = model.with_variable(model.by_quantity["wind_max"].replace(mean=0.8))
    text = " ".join(assumptions_of(spec.replace(reliability=spec.reliability.replace(model=edited))))
    assert "average 0.8 W" in text and "50 years" not in text


def test_a_result_that_was_stored_without_caveats_still_loads():
    data = designed(braced_bay()).dump()
    assert RunResult.parse(data).frame_warnings
    del data["assumptions"], data["frame_warnings"]
    assert RunResult.parse(data).warnings == ()


def test_every_code_is_explained_in_the_same_words_on_the_site_and_in_the_docs():
    root = Path(__file__).parents[2]
    page = (root / "docs" / "warnings.md").read_text(encoding="utf-8")
    titles = dict(re.findall(r"^## (\S+)\n\n\*\*(.+?)\.\*\*", page, re.MULTILINE))
    assert titles == {code: title for code, (title, _) in EXPLANATIONS.items()}
    sources = " ".join(path.read_text(encoding="utf-8") for path in (root / "engine").rglob("*.py"))
    assert set(re.findall(r'Notice\(\s*code="([a-z-]+)"', sources)) <= set(EXPLANATIONS)
