"""The warning that plastic hinges overstate a strength. What is true comes from fibres, native or OpenSeesPy's."""

import pytest

from engine.analysis.analyze import analyze
from engine.analysis.options import HingeOptions
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.run import run
from engine.assessment.statistics.presets import preset
from engine.design.options import DesignOptions
from engine.frames import library_frame
from tests.builders import column, frame_of, member, random_frame

LOADS = "1.2D+1.0L+1.0W"


def warnings_of(result):
    assert "unchecked" not in [notice.code for notice in result.warnings]
    return [notice.message for notice in result.warnings if notice.code == "hinges-overstate"]


def post(axis, weight=150):
    """A stocky cantilever in space, pushed across one axis and held along the other."""
    push, held = ("fz", "ux") if axis == "weak" else ("fx", "uz")
    nodes, supports = {"base": [0, 0, 0], "top": [0, 70, 0]}, {"base": "fixed", "top": [held]}
    loads = {"D": [{"node": "top", "fy": -weight}], "W": [{"node": "top", push: 2 if axis == "weak" else 8}]}
    return frame_of(nodes, supports, {"post": member("base", "top", "column", "W8X31", web=(1, 0, 0))}, loads)


@pytest.mark.parametrize("seed", [*range(12), 24, 114, 648, 766])
def test_hinges_are_within_5_per_cent_above_fibres_or_the_analysis_warns(seed):
    hinge, fibre = (analyze(random_frame(seed), "collapse", LOADS, fidelity=each) for each in ("hinge", "converged"))
    excess, warnings = hinge.load_factor / fibre.load_factor - 1, warnings_of(hinge)
    assert excess > 0.04 if warnings else excess < 0.05
    assert all(f"converged fibres {fibre.load_factor:.2f}" in message for message in warnings)


@pytest.mark.opensees
@pytest.mark.parametrize(
    ("axis", "weight", "surface", "is_high"),
    [
        ("weak", 150, "orbison", True),
        ("weak", 150, "aisc", True),
        ("strong", 150, "orbison", True),
        ("strong", 5, "orbison", False),
    ],
)
def test_a_space_frame_warns_where_opensees_fibres_show_hinges_to_be_high(axis, weight, surface, is_high):
    options = {"combination": LOADS, "hinges": HingeOptions(surface)}
    hinge, fibre = (analyze(post(axis, weight), solver=each, **options) for each in ("native", "opensees"))
    assert (hinge.load_factor > 1.05 * fibre.load_factor, bool(warnings_of(hinge))) == (is_high, is_high)
    assert not warnings_of(fibre)


@pytest.mark.parametrize(("frame", "warns"), [(post("weak"), True), (post("strong", 5), False)])
def test_without_opensees_a_space_frame_is_screened(frame, warns, monkeypatch):
    monkeypatch.setattr("engine.analysis.caveats.hinges.is_installed", lambda: False)
    messages = warnings_of(analyze(frame, "collapse", LOADS))
    assert ["may overstate" in message for message in messages] == [True] * warns


@pytest.mark.parametrize(
    ("name", "combination"),
    [("orbison-space-frame", "D+W"), ("mapa-two-storey", "1.2D+1.6L"), ("mapa-three-span", "1.2D+1.6L")],
)
def test_the_published_hinge_frames_get_no_warning(name, combination):
    assert not warnings_of(analyze(library_frame(name), "collapse", combination, fidelity="hinge"))


@pytest.mark.parametrize(("frame", "warns"), [(post("weak"), True), (post("strong", 5), False)])
def test_a_beta_carries_the_warning(frame, warns):
    options = ReliabilityOptions(model=preset(), samples=200, directions="given")
    found = run(RunSpec(frame=frame, design=None, reliability=options, fidelity="hinge"))
    assert bool(warnings_of(found)) == warns


@pytest.mark.parametrize(("method", "warns"), [("AIAM90", True), ("DAM", False)])
def test_a_design_warns_only_if_it_rests_on_the_collapse_factor(method, warns):
    loads = [{"node": "top", "fy": -120, "fx": 1}]
    frame, options = column(70, "W8X31", loads, {"base": "fixed"}, axis="minor"), DesignOptions(method=method)
    assert bool(warnings_of(run(RunSpec(frame=frame, design=options, reliability=None, fidelity="hinge")))) == warns
