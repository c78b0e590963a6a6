"""The warning for cable action. Expected shares come from the plastic mechanisms' closed forms."""

import math

import pytest

from engine.analysis.analyze import analyze
from engine.assessment.inquiries import Sweep
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.run import run
from engine.assessment.statistics.presets import preset
from engine.design import verification
from engine.frames import library_frame
from engine.frames.generator import RegularFrame, generate
from engine.frames.sections import w_shapes
from tests.builders import designed, frame_of, member
from tests.caveats.frames import PINS, cut, figure_after, messages

SPAN, LOAD, SECTION = 240, 0.1, w_shapes()["W8X24"]
MP = 50 * SECTION.Zx


@pytest.fixture(autouse=True)
def _without_the_second_solver(monkeypatch):
    monkeypatch.setattr(verification, "is_installed", lambda: False)


def span(left="pinned", right="pinned", end=(SPAN, 0), loads=None, **others):
    nodes, loads = {"A": [0] * len(end), "B": list(end)}, loads or {"D": [{"member": "b", "wy": -LOAD}]}
    beam = member("A", "B", "beam", SECTION.name, **others)
    return frame_of(nodes, {"A": left, "B": right}, {"b": beam}, loads, unbraced=0)


def floor_beam(right="pinned"):
    return span(right=right, loads={"D": [{"member": "b", "wy": -0.06}], "L": [{"member": "b", "wy": -0.05}]})


def warning(result):
    assert "unchecked" not in messages(result)
    return messages(result).get("cable-action")


def point_loaded():
    frame = cut(span(), "b", [0.2, 0.5])
    return frame.replace(loads={"D": [{"node": "b_1", "fy": -10}]})


FREE_MOMENT, SLOPE = LOAD * SPAN**2 / 8, math.radians(20)
MECHANISMS = {
    "pin-ended": (span, MP / FREE_MOMENT),
    "fixed-ended": (lambda: span("fixed", "fixed"), 2 * MP / FREE_MOMENT),
    "propped": (lambda: span("fixed"), 11.657 * MP / (LOAD * SPAN**2)),
    "weak axis": (lambda: span(axis="minor"), 50 * SECTION.Zy / FREE_MOMENT),
    "in pieces": (lambda: cut(span(), "b", [0.3, 0.55]), MP / FREE_MOMENT),
    "point load": (point_loaded, 4 * MP / (10 * SPAN)),
    "uplift": (lambda: span(loads={"D": [{"member": "b", "wy": LOAD}]}), MP / FREE_MOMENT),
    "sloping": (lambda: span(end=(SPAN * math.cos(SLOPE), SPAN * math.sin(SLOPE))), MP / FREE_MOMENT / math.cos(SLOPE)),
}


@pytest.mark.parametrize("fidelity", ["converged", "hinge"])
@pytest.mark.parametrize("name", MECHANISMS)
def test_the_share_is_the_load_beyond_the_mechanism(name, fidelity):
    build, mechanism = MECHANISMS[name]
    found = analyze(build(), combination="1.0D", fidelity=fidelity)
    assert figure_after("The other", warning(found)) / 100 == pytest.approx(
        1 - mechanism / found.load_factor, abs=0.025
    )


@pytest.mark.parametrize("fidelity", ["converged", "paper", "hinge"])
def test_the_tie_force_and_the_sag_are_those_of_the_analysis(fidelity):
    found = analyze(span(), combination="1.0D", fidelity=fidelity)
    message, tie = warning(found), found.reactions["B"]["fx"]
    assert "'b' (W8X24)" in message
    assert figure_after("tie force of", message) == pytest.approx(tie, rel=0.02)
    # Moments about midspan.
    sag = (found.load_factor * FREE_MOMENT - found.members["b"].max_moment) / tie
    assert figure_after("sag of", message) == pytest.approx(sag, rel=0.05)


def test_a_girder_in_space_hangs_under_the_beam_that_it_carries():
    nodes = {"A": [0, 0, 0], "M": [72, 0, 96], "B": [144, 0, 192], "C": [168, 0, 24]}
    members = {
        "g": member("A", "M", "beam", "W8X24", pinned=["i"]),
        "h": member("M", "B", "beam", "W8X24", pinned=["j"]),
    }
    members["joist"] = member("M", "C", "beam", "W14X38", pinned=PINS)
    loads = {"D": [{"member": "joist", "wy": -0.1}]}
    found = analyze(frame_of(nodes, dict.fromkeys("ABC", "fixed"), members, loads, unbraced=0), combination="1.0D")
    mechanism = 4 * MP / SPAN / (0.1 * 120 / 2)
    assert "'g' to 'h'" in warning(found)
    assert figure_after("The other", warning(found)) / 100 == pytest.approx(1 - mechanism / found.load_factor, abs=0.02)


def tie():
    """On a roller, and pulled along its length. It too passes 8 Mp / L², but its tension is its job."""
    return span(right="roller", end=(600, 0), loads={"D": [{"member": "b", "wy": -0.02}, {"node": "B", "fx": 60}]})


@pytest.mark.parametrize("fidelity", ["converged", "paper", "hinge"])
@pytest.mark.parametrize("build", [lambda: span(right="roller"), lambda: library_frame("vogel-portal"), tie])
def test_a_beam_on_a_roller_a_sway_collapse_and_a_tie_do_not_warn(build, fidelity):
    assert warning(analyze(build(), fidelity=fidelity)) is None


def test_the_tie_is_silent_though_it_passes_its_mechanism():
    assert analyze(tie()).load_factor > 1.2 * 8 * MP / (0.02 * 600**2)


@pytest.mark.parametrize("method", ["AIAM90", "DDM90", "DAM"])
def test_a_design_warns_if_its_beam_is_too_weak_in_bending(method):
    loads = {"D": [{"member": "b", "wy": -0.13}]}
    rules = {"method": method, "combinations": ["1.4D"], "directions": "given"}
    result = designed(span(loads=loads), **rules)
    carried = 0.9 * 50 * result.frame.section("b").Zx / (1.4 * 0.13 * SPAN**2 / 8)
    assert f"meets {method} only by cable action" in warning(result)
    assert figure_after("would carry", warning(result)) / 100 == pytest.approx(carried, abs=0.02)
    assert warning(designed(span(right="roller", loads=loads), **rules)) is None


def assessed(frame, inquiry=None):
    options = ReliabilityOptions(model=preset(), method="form", verify=False, directions="given")
    return run(RunSpec(frame=frame, design=None, reliability=options, inquiry=inquiry))


def test_beta_in_bending_alone_is_that_of_the_same_beam_on_a_roller():
    held, free = assessed(floor_beam()), assessed(floor_beam("roller"))
    assert held.reliability.beta > free.reliability.beta + 1
    assert figure_after("about", warning(held)) == pytest.approx(free.reliability.beta, abs=0.3)
    assert warning(free) is None


def test_a_question_of_many_betas_warns_too():
    sweep = Sweep(quantity="Fy", values=(0.06,))
    assert "The answer counts on cable action" in warning(assessed(floor_beam(), sweep))
    assert warning(assessed(floor_beam("roller"), sweep)) is None


def test_a_moment_frame_a_little_past_its_mechanism_does_not_warn():
    plan = {"storeys": 2, "storey_height": 144, "bay_widths": (SPAN, SPAN), "floor_dead": LOAD, "unbraced": 0}
    frame = generate(RegularFrame(**plan, column_section="W8X24", beam_section="W14X22"))
    found = analyze(frame, combination="1.0D")
    assert 1.02 < found.load_factor / (2 * 50 * w_shapes()["W14X22"].Zx / FREE_MOMENT) < 1.05
    assert warning(found) is None
