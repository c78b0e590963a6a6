import math

import pytest

from engine.analysis.analyze import analyze
from engine.analysis.choice import make_solver
from engine.analysis.steps import STANDARD
from engine.analysis.structure import Structure
from engine.analysis.variants import load_case, nominal_variant
from engine.errors import InputError, NoAnswerError, UnstableError
from engine.frames import Combination
from engine.frames.sections import w_shapes
from tests.builders import beam, column, frame_of, member

PERFECT = {"sway": 0.0, "bow": 0.0}
PIN_ENDED = {"base": "pinned", "top": ["ux"]}
W14X48 = w_shapes()["W14X48"]


def truss(loads):
    pins = {"pinned": ["i", "j"]}
    members = {
        "left": member("a", "c", "brace", "W8X31", **pins),
        "right": member("b", "c", "brace", "W8X31", **pins),
        "tie": member("a", "b", "beam", "W8X31", **pins),
    }
    return frame_of({"a": [0, 0], "b": [160, 0], "c": [80, 60]}, {"a": "pinned", "b": "roller"}, members, {"D": loads})


def portal(bases, loads, **beam_options):
    nodes = {"a": [0, 0], "b": [0, 144], "c": [288, 144], "d": [288, 0]}
    members = {
        "left": member("a", "b", "column", "W14X68"),
        "top": member("b", "c", "beam", "W14X68", **beam_options),
        "right": member("d", "c", "column", "W14X68"),
    }
    return frame_of(nodes, dict.fromkeys("ad", bases), members, loads)


def test_a_frame_whose_joints_are_all_pinned_solves_as_a_truss(solver):
    found = analyze(truss([{"node": "c", "fy": -60}]), "linear", "D", solver=solver, **PERFECT)
    # The statics of a 3-4-5 triangle.
    assert [forces.axial for forces in found.members.values()] == pytest.approx([-50, -50, 40], rel=1e-4)


def test_a_moment_on_a_pinned_joint_is_refused_by_name():
    with pytest.raises(UnstableError, match="node 'c' cannot take a moment"):
        analyze(truss([{"node": "c", "mz": 1}]), "linear", "D")


def test_a_mechanism_is_refused_with_a_node_and_a_direction():
    with pytest.raises(UnstableError, match=r"Unstable frame: node '[bc]' can move horizontally"):
        analyze(portal("pinned", {"W": [{"node": "b", "fx": 1}]}, pinned=["i", "j"]), "linear", "W")


@pytest.mark.parametrize("pins", [(["j"], []), ([], ["i"]), (["j"], ["i"])])
def test_a_fixed_beam_with_a_hinge_is_two_cantilevers_whichever_member_has_the_pin(pins, solver):
    members = {
        name: member(i, j, "beam", "W21X73", pinned=pinned)
        for name, i, j, pinned in (("left", "a", "b", pins[0]), ("right", "b", "c", pins[1]))
    }
    frame = frame_of(
        {"a": [0, 0], "b": [5, 0], "c": [10, 0]},
        {"a": "fixed", "c": "fixed"},
        members,
        {"D": [{"member": name, "wy": -9} for name in members]},
        units={"length": "m", "force": "kN", "stress": "MPa"},
        material={"E": 200_000, "Fy": 345},
    )
    found = analyze(frame, "linear", "D", solver=solver, **PERFECT)
    assert [forces.max_moment for forces in found.members.values()] == pytest.approx([9 * 5**2 / 2] * 2, rel=1e-3)


def cantilever(axial):
    halves = {"low": member("base", "mid", "column", "W14X48"), "high": member("mid", "top", "column", "W14X48")}
    nodes = {"base": [0, 0], "mid": [0, 168], "top": [0, 336]}
    return frame_of(nodes, {"base": "fixed"}, halves, {"D": [{"node": "top", "fx": 1, "fy": -axial}]})


def test_a_cantilever_column_has_the_moments_of_the_beam_column_equation(solver, fidelity):
    found = analyze(cantilever(200), "elastic", "D", solver=solver, fidelity=fidelity, **PERFECT)
    k = math.sqrt(200 / (29_000 * 484))
    exact = [math.sin(k * above) / (k * math.cos(k * 336)) for above in (336, 168)]
    assert exact == pytest.approx([849, 527], abs=0.6)
    assert [forces.max_moment for forces in found.members.values()] == pytest.approx(exact, rel=0.005)


def test_a_cantilever_column_is_unstable_above_its_euler_load(solver):
    assert 200 * analyze(cantilever(200), "buckling", "D", solver=solver).load_factor == pytest.approx(306.8, rel=0.002)
    with pytest.raises(UnstableError, match="buckles elastically"):
        analyze(cantilever(308), "elastic", "D", solver=solver, **PERFECT)


@pytest.mark.parametrize(("axial", "moment"), [(0, 235), (150, 269), (300, 313), (450, 375)])
def test_a_pin_ended_beam_column_matches_case_1_of_the_aisc_360_commentary(axial, moment, solver):
    loads = [{"member": "column", "wx": 0.2 / 12}, {"node": "top", "fy": -axial}]
    found = analyze(column(336, "W14X48", loads, PIN_ENDED), "elastic", "D", solver=solver, **PERFECT)
    assert found.members["column"].max_moment == pytest.approx(moment, rel=0.005)


def test_a_perfectly_straight_column_stops_at_eulers_load_and_not_at_the_squash_load(solver):
    length = 700  # So slender that no fibre has yielded by then, residual stress included.
    found = analyze(column(length, "W14X48", [{"node": "top", "fy": -1}], PIN_ENDED), solver=solver, **PERFECT)
    assert found.load_factor == pytest.approx(math.pi**2 * 29_000 * 484 / length**2, rel=0.015)
    assert found.cause == "bifurcation" or solver == "opensees"


def test_a_fixed_ended_beam_collapses_at_its_plastic_mechanism(solver):
    frame = beam(240, "W14X48", 1.0, {"left": "fixed", "right": ["uy", "rz"]})
    found = analyze(frame, solver=solver, **PERFECT)
    assert found.load_factor == pytest.approx(16 * 50 * W14X48.Zx / 240**2, rel=0.02)


def test_a_leaning_column_lowers_the_buckling_load_as_in_the_closed_form(solver):
    members = {
        "column": member("a", "b", "column", "W14X48"),
        "link": member("b", "c", "leaning", None),
        "lean": member("d", "c", "leaning", None),
    }
    nodes = {"a": [0, 0], "b": [0, 200], "c": [100, 200], "d": [100, 0]}
    frame = frame_of(nodes, {"a": "fixed", "d": "pinned"}, members, {"D": [{"node": "c", "fy": -1}]})
    found = analyze(frame, "buckling", "D", solver=solver)
    assert found.load_factor == pytest.approx(3 * 29_000 * 484 / 200**2, rel=0.005)


def test_a_minor_axis_column_buckles_on_its_minor_inertia(solver):
    frame = column(200, "W14X48", [{"node": "top", "fy": -1}], PIN_ENDED, axis="minor")
    found = analyze(frame, "buckling", "D", solver=solver)
    assert found.load_factor == pytest.approx(math.pi**2 * 29_000 * W14X48.Iy / 200**2, rel=0.005)


def test_a_portal_on_its_plateau_does_not_jump_to_a_far_equilibrium_with_a_large_step():
    structure = Structure.of(portal("fixed", {"W": [{"node": "b", "fx": 1}]}))
    case = load_case(structure, Combination(W=1), 1, "proportional")
    large = STANDARD._replace(first=50.0, load=20.0)
    factor = make_solver(structure, "converged").collapse(nominal_variant(structure), case, large).factors[0]
    # The sway mechanism, 4Mp/h; axial force takes a little off Mp.
    assert 0.96 < factor / (4 * 50 * w_shapes()["W14X68"].Zx / 144) < 1.01


def test_the_curve_goes_on_past_its_peak(solver):
    loads = {"D": [{"node": node, "fy": -400} for node in "bc"], "W": [{"node": "b", "fx": 30}]}
    curve = analyze(portal("fixed", loads), solver=solver).curve
    assert curve.factors[-1] < max(curve.factors) == pytest.approx(curve.factors[curve.peak])
    assert curve.displacements[-1] > curve.displacements[curve.peak]


def test_gravity_that_collapses_the_frame_gives_a_negative_factor_on_the_wind(solver):
    loads = {"D": [{"node": node, "fy": -1500} for node in "bc"], "W": [{"node": "b", "fx": 30}]}
    frame = portal("fixed", loads)
    found = analyze(frame, loading="nonproportional", solver=solver)
    assert found.load_factor == pytest.approx(analyze(frame, combination="D", solver=solver).load_factor - 1, abs=0.002)
    assert found.load_factor < 0
    assert [notice.code for notice in found.warnings] == ["gravity-collapse"]


def test_bad_requests_are_explained():
    pulled = column(100, "W14X48", [{"node": "top", "fy": 1}], PIN_ENDED)
    with pytest.raises(NoAnswerError, match="no member is in compression"):
        analyze(pulled, "buckling", "D")
    with pytest.raises(InputError, match="puts no load"):
        analyze(pulled, "linear", "W")
    with pytest.raises(InputError, match="share of the length"):
        analyze(pulled, sway=500)
