import numpy as np
import pytest

from engine.analysis.analyze import analyze
from engine.analysis.caveats import notices
from engine.analysis.caveats.diagrams import pattern_diagrams
from engine.analysis.skeleton import Skeleton
from engine.analysis.structure import Structure
from engine.frames import Frame
from tests.builders import beam, column, frame_of, member, random_frame, space_frame
from tests.caveats.frames import cut, figure_after, messages, simple_beam

TWISTING, WEAK_AXIS = "lateral-torsional-buckling", "weak-axis-buckling"
PIN_ENDED = {"base": "pinned", "top": ["ux"]}


def strut(kips, section="W14X132", feet=30, **others):
    return column(12 * feet, section, [{"node": "top", "fy": -kips}], PIN_ENDED, **others)


@pytest.mark.parametrize("seed", range(3))
def test_the_diagrams_peak_at_the_solvers_moments(seed):
    frame = random_frame(seed)
    structure, count = Structure.of(frame), len(frame.members)
    diagrams = pattern_diagrams(Skeleton.of(structure)).combined(structure.has("D")[None] * 1.0)
    moments = diagrams.at(np.repeat(np.arange(count), 101), np.tile(np.linspace(0, 1, 101), count))[1:]
    expected = [each.max_moment for each in analyze(frame, "linear", "D", sway=0, bow=0).members.values()]
    assert np.abs(moments).reshape(2, count, -1).max(axis=(0, 2)) == pytest.approx(expected, rel=1e-3, abs=0.1)


def test_a_column_beyond_its_weak_axis_strength_is_named_with_it():
    message = messages(analyze(strut(1000), "linear", "D", bow=0))[WEAK_AXIS]
    assert "'column' (W14X132, unbraced over 360 in)" in message
    assert figure_after("φPn =", message) == pytest.approx(892, rel=0.01)  # AISC Design Example E.1C.
    assert "Restraints 180 in apart" in message


@pytest.mark.parametrize(
    "frame", [strut(850), strut(1000, unbraced=0), strut(1000, unbraced=180), strut(1000, axis="minor")]
)
def test_a_column_that_is_strong_enough_or_held_or_bent_about_its_weak_axis_is_not(frame):
    assert analyze(frame, "linear", "D", bow=0).warnings == ()


def test_a_collapse_or_buckling_factor_warns_even_where_the_given_load_is_safe():
    assert WEAK_AXIS in messages(analyze(strut(100), "collapse", "D"))
    critical = figure_after("Pcr =", messages(analyze(strut(100), "buckling", "D"))[WEAK_AXIS])
    assert critical == pytest.approx(np.pi**2 * 29_000 * 548 / 360**2, rel=0.001)  # Euler.


def test_fixed_ends_that_help_in_the_plane_do_not_hide_the_weak_axis():
    # L/rx is 115 and Lb/ry is 96, but with both ends fixed the analysis finds the strength of L/rx = 57.
    frame = strut(100, feet=60, unbraced=360).replace(supports={"base": "fixed", "top": ["ux", "rz"]})
    assert WEAK_AXIS in messages(analyze(frame, "collapse", "D"))


@pytest.mark.parametrize("places", [(), (0.1, 0.45, 0.8)])
def test_unbraced_divides_the_physical_member_equally_however_it_is_cut(places):
    frame = cut(simple_beam("W18X50", 35, 2.2, unbraced=170), "beam", places)
    message = messages(analyze(frame, "linear", "D"))[TWISTING]
    # AISC Design Example F.1-2B, braced at its third points.
    assert figure_after("unbraced over", message) == 140
    assert figure_after("Cb =", message) == 1.01
    assert figure_after("φMn =", message) / 12 == pytest.approx(304, rel=0.01)


def test_cb_follows_the_moments_that_hinges_leave():
    frame = beam(360, "W18X50", 0.1, {"left": "fixed", "right": ["uy", "rz"]})
    elastic, plastic = (messages(analyze(frame, kind, "5D"))[TWISTING] for kind in ("linear", "collapse"))
    # Eq. F1-1 on −wL²/12 and wL²/24, and then on −Mp and Mp, which mid-span nears at the rotation limit.
    assert figure_after("Cb =", elastic) == pytest.approx(12.5 / (2.5 + 6 / 8 + 4 / 2), abs=0.01)
    assert figure_after("Cb =", plastic) == pytest.approx(12.5 / (2.5 + 6 / 2 + 4), abs=0.1)


def test_an_unbraced_cantilever_has_no_benefit_of_its_moment_gradient():
    message = messages(analyze(beam(240, "W18X50", 0.1, {"left": "fixed"}), "linear", "D"))[TWISTING]
    assert figure_after("Cb =", message) == 1  # AISC 360, F1.


def test_only_the_pieces_that_are_not_held_are_checked():
    frame = cut(simple_beam("W18X50", 35, 2.2), "beam", [0.25])
    members = frame.members | {"beam0": frame.members["beam0"].replace(unbraced=0)}
    assert (
        "'beam1' (W18X50, unbraced over 315 in)"
        in messages(analyze(frame.replace(members=members), "linear"))[TWISTING]
    )


def test_in_space_columns_buckle_in_the_analysis_and_a_rigid_floor_braces_no_cut_beam():
    frame = space_frame(roof_dead=4e-3, beam_section="W16X36").replace(rigid_floors=True)
    whole = messages(analyze(frame, "collapse", "D"))
    assert list(whole) == [TWISTING]
    worst = whole[TWISTING].split("'")[1]
    in_pieces = cut(frame, worst, [0.3, 0.5])
    for_each = (messages(analyze(each, "linear", "D"))[TWISTING] for each in (frame, in_pieces))
    first, second = ([figure_after(words, message) for words in ("unbraced over", "is at")] for message in for_each)
    assert second == pytest.approx(first, abs=0.02)


def test_a_slender_girder_names_its_flange_and_its_web():
    data = simple_beam("W18X50", 33, 2, unbraced=0).dump() | {
        "sections": {"PG": {"d": 48, "bf": 21, "tw": 0.16, "tf": 0.25}}
    }
    data["members"]["beam"]["section"] = "PG"
    for kind in ("collapse", "linear"):
        message = messages(analyze(Frame.parse(data), kind))["not-compact"]
        assert "PG ('beam')" in message
        assert (figure_after("bf/2tf =", message), figure_after("h/tw =", message)) == pytest.approx((42, 297), abs=0.2)


def test_a_web_is_judged_under_the_compression_that_it_carries():
    assert analyze(simple_beam("W21X44", 20, 2, unbraced=0)).warnings == ()
    assert "its web" in messages(analyze(strut(100, "W21X44", 10, unbraced=0)))["not-compact"]


def test_a_flange_that_is_not_compact_matters_only_to_a_plastic_analysis():
    frame = simple_beam("W14X90", 20, 2, unbraced=0)
    assert "leaves 97% of Mp" in messages(analyze(frame))["not-compact"]  # 574 of 589 kip-ft in AISC's Table 3-2.
    assert analyze(frame, "elastic").warnings == ()


def test_a_slip_is_named():
    members = {name: member("a", "b", "beam", "W18X50") for name in ("first", "second")}
    frame = frame_of({"a": [0, 0], "b": [200, 0]}, {"a": "fixed"}, members, {"D": [{"node": "b", "fy": -1}]})
    assert "'first' and 'second'" in messages(analyze(frame, "linear"))["slip"]


def test_a_check_that_breaks_says_so_and_keeps_the_result(monkeypatch):
    expected = analyze(strut(100)).load_factor
    monkeypatch.setattr(notices, "sideways_notices", lambda *_: 1 / 0)
    found = analyze(strut(100))
    assert (found.load_factor, list(messages(found))) == (expected, ["unchecked"])
