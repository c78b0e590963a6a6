"""DAM against AISC 360's equations, which are written out here, and the exact solution of a beam-column."""

import math

import pytest

from engine.analysis.choice import make_solver
from engine.analysis.steps import ELASTIC
from engine.analysis.structure import Structure
from engine.analysis.variants import load_case, nominal_variant
from engine.assessment.options import RunSpec
from engine.assessment.run import run
from engine.design.options import DesignOptions
from engine.frames import Combination
from engine.frames.sections import w_shapes
from tests.builders import column, frame_of, member

E, G, FY, PHI, SWAY = 29_000, 11_200, 50, 0.9, 1 / 500
# A W14X132, from AISC's Shapes Database.
AREA, INERTIA, MODULUS = 38.8, {"major": 1530, "minor": 548}, {"major": 234, "minor": 113}
SHEAR_AREA = {"major": 14.7 * 0.645, "minor": 5 / 6 * 2 * 14.7 * 1.03}
SQUASH = AREA * FY
FIDELITIES = ("paper", "converged", "hinge")
ANALYSES = [
    *((fidelity, "native") for fidelity in FIDELITIES),
    pytest.param("converged", "opensees", marks=pytest.mark.opensees),
]
PIN_ENDED = {"base": "pinned", "top": ["ux"]}


def compression_strength(length, axis):
    """φPn by Eq. E3-1 to E3-4."""
    slenderness = length / math.sqrt(INERTIA[axis] / AREA)
    euler = math.pi**2 * E / slenderness**2
    return PHI * AREA * (0.658 ** (FY / euler) * FY if slenderness <= 4.71 * math.sqrt(E / FY) else 0.877 * euler)


def wavenumber(axial, axis):
    """k = √(P/EI*), where EI* = 0.8·τb·EI by Eq. C2-2a and C2-2b."""
    share = axial / SQUASH
    tau_b = 1 if share <= 0.5 else 4 * share * (1 - share)
    return math.sqrt(axial / (0.8 * tau_b * E * INERTIA[axis]))


def base_moment(axial, push, length, axis, *, shears):
    """Of a cantilever: H·tan(kL)/k. At `hinge` fidelity it also shears, hence Engesser's factor 1 − P/GAs."""
    engesser = 1 - shears * axial / (0.8 * G * SHEAR_AREA[axis])
    k = wavenumber(axial, axis) / math.sqrt(engesser)
    return push * math.tan(k * length) / (k * engesser)


def cantilever(axial, push, length):
    return column(length, "W14X132", [{"node": "top", "fx": push, "fy": -axial}], {"base": "fixed"}, axis="minor")


def analysed_with_tau_b(frame, fidelity, solver):
    structure = Structure.of(frame)
    variant = nominal_variant(structure, stiffness=0.8, sway=0, bow=0)
    case = load_case(structure, Combination(D=1), 1, "proportional")
    return make_solver(structure, fidelity, solver).elastic(variant, case, ELASTIC, tau_b=True)


def dam_design(frame, fidelity="converged", solver="native"):
    options = DesignOptions(method="DAM", combinations=["D"], directions="given", pool=[w_shapes()["W14X132"]])
    return run(RunSpec(frame=frame, design=options, reliability=None, fidelity=fidelity, solver=solver)).design


@pytest.fixture(autouse=True)
def no_second_opinion(monkeypatch):
    """OpenSeesPy's check of each design would take most of the time. It is a solver under test here instead."""
    monkeypatch.setattr("engine.design.verification.is_installed", lambda: False)


@pytest.mark.parametrize(("fidelity", "solver"), ANALYSES)
def test_a_column_has_the_strength_of_design_example_e_1(fidelity, solver):
    """840 kips on a pin-ended W14X132 of 30 ft, whose φPn the Manual prints as 893 kips."""
    frame = column(360, "W14X132", [{"node": "top", "fy": -840}], PIN_ENDED, axis="minor")
    assert 840 / dam_design(frame, fidelity, solver).utilisations["column"] == pytest.approx(893, abs=1)


@pytest.mark.parametrize("axis", ["major", "minor"])
@pytest.mark.parametrize("slenderness", [20, 60, 105, 122, 190])
def test_the_column_curve_is_that_of_section_e3_on_both_sides_of_its_limit_of_113(slenderness, axis):
    length = slenderness * math.sqrt(INERTIA[axis] / AREA)
    loads = [{"node": "top", "fy": -0.7 * compression_strength(length, axis)}]
    found = dam_design(column(length, "W14X132", loads, PIN_ENDED, axis=axis))
    assert found.utilisations["column"] == pytest.approx(0.7, rel=5e-4)


@pytest.mark.parametrize(("share", "feasible"), [(0.995, True), (1.005, False)])
def test_a_column_is_accepted_up_to_its_strength_and_no_further(share, feasible):
    loads = [{"node": "top", "fy": -share * compression_strength(240, "minor")}]
    assert dam_design(column(240, "W14X132", loads, PIN_ENDED, axis="minor")).feasible == feasible


@pytest.mark.parametrize(("fidelity", "solver"), ANALYSES)
@pytest.mark.parametrize("share", [0.3, 0.45, 0.58, 0.7, 0.85])
def test_a_cantilever_drifts_with_tau_b_only_above_half_its_squash_load(share, fidelity, solver):
    """Δ = (M − HL)/P. At kL = 1, an error in τb shows 1.7 times as large in Δ."""
    axial = share * SQUASH
    length = 1 / wavenumber(axial, "minor")
    moment = base_moment(axial, 2, length, "minor", shears=fidelity == "hinge")
    found = analysed_with_tau_b(cantilever(axial, 2, length), fidelity, solver)
    assert found.shapes[0, 0, -1, 0] == pytest.approx((moment - 2 * length) / axial, rel=0.01)
    assert found.forces[0, 0, 2] == pytest.approx(moment, rel=0.005)


@pytest.mark.parametrize("fidelity", FIDELITIES)
@pytest.mark.parametrize("share", [0.4, 0.6, 0.8])
def test_a_straight_cantilever_buckles_at_eulers_load_with_0_8_tau_b_ei(share, fidelity):
    """Its length makes kL = π/2 under that share of the squash load."""
    length = math.pi / 2 / wavenumber(share * SQUASH, "minor")
    found = [analysed_with_tau_b(cantilever(k * share * SQUASH, 0, length), fidelity, "native") for k in (0.99, 1.01)]
    assert [each.reached[0] >= 1 for each in found] == [True, False]


@pytest.mark.parametrize(("fidelity", "solver"), ANALYSES)
@pytest.mark.parametrize("share", [0.4, 0.7])
def test_a_swaying_column_is_checked_by_eq_h1_1a_on_its_reduced_stiffness(share, fidelity, solver):
    """Out of plumb by 1/500, it takes that share of its axial load as a push."""
    axial = share * SQUASH
    length = 1.2 / wavenumber(axial, "minor")
    moment = base_moment(axial, 1 + SWAY * axial, length, "minor", shears=fidelity == "hinge")
    bending = moment / (PHI * FY * MODULUS["minor"])
    found = dam_design(cantilever(axial, 1, length), fidelity, solver).utilisations["column"]
    assert found - axial / compression_strength(length, "minor") == pytest.approx(8 / 9 * bending, rel=0.01)


@pytest.mark.parametrize("solver", ["native", pytest.param("opensees", marks=pytest.mark.opensees)])
@pytest.mark.parametrize(("share", "pushes"), [(0.16, (30, 12)), (0.18, (30, 12)), (0.65, (3, 2))])
def test_a_column_in_space_adds_both_moments_by_eq_h1_1b_below_0_2_and_by_h1_1a_above(share, pushes, solver):
    """It buckles about its weak axis, and is out of plumb both ways. The last has τb about both axes."""
    axial, length = share * SQUASH, 100
    members = {"column": member("base", "top", "column", "W14X132", web=(1, 0, 0))}
    loads = {"D": [{"node": "top", "fx": pushes[0], "fy": -axial, "fz": pushes[1]}]}
    frame = frame_of({"base": [0, 0, 0], "top": [0, length, 0]}, {"base": "fixed"}, members, loads)
    bending = sum(
        base_moment(axial, push + SWAY * axial, length, axis, shears=True) / (PHI * FY * MODULUS[axis])
        for axis, push in zip(("major", "minor"), pushes, strict=True)
    )
    ratio = axial / compression_strength(length, "minor")
    expected = ratio + 8 / 9 * bending if ratio >= 0.2 else ratio / 2 + bending
    assert dam_design(frame, "hinge", solver).utilisations["column"] == pytest.approx(expected, abs=0.002)
