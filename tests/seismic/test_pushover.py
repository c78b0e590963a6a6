import math

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

from engine.errors import InputError
from engine.frames import library_frame
from engine.frames.convert import US, convert_units
from engine.frames.sections import w_shapes
from engine.seismic.catalogue import default_hazard
from engine.seismic.hazard import Standard2800
from engine.seismic.kernels import arrays as at
from engine.seismic.kernels.target import find_targets
from tests.seismic.frames import HEIGHT, WIDTH, braced_bay, performed

SOLVERS = ["native", pytest.param("opensees", marks=pytest.mark.opensees)]
LENGTH, G = math.hypot(WIDTH, HEIGHT), 386.089
COSINE = WIDTH / LENGTH


def shaking(*factors):
    return default_hazard().replace(factors=factors)


@pytest.mark.parametrize("solver", SOLVERS)
def test_periods_are_those_of_a_shear_building(solver):
    """With storey stiffness k = EA cos²θ / L and two equal masses, ω² = (3 ∓ √5) k / 2m."""
    stiffness, mass = 29_000 * w_shapes()["W4X13"].A * COSINE**2 / LENGTH, 100 / G
    (one,) = performed(braced_bay("W4X13", 100), solver=solver).modes
    assert one.period == pytest.approx(2 * math.pi * math.sqrt(mass / stiffness), rel=0.015)
    two = performed(braced_bay("W4X13", 100, storeys=2), solver=solver).modes
    expected = [2 * math.pi / math.sqrt((3 + sign * 5**0.5) / 2 * stiffness / mass) for sign in (-1, 1)]
    assert [mode.period for mode in two] == pytest.approx(expected, rel=0.015)
    assert two[0].shape == pytest.approx([(5**0.5 - 1) / 2, 1], abs=0.01)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("brace", ["W8X31", "W12X65"])
def test_a_brace_buckles_on_the_aisc_column_curve_and_the_push_goes_on_past_the_drop(solver, brace):
    shape = w_shapes()[brace]
    euler = math.pi**2 * 29_000 * shape.Iy / shape.A / LENGTH**2
    strength = shape.A * (0.658 ** (50 / euler) * 50 if euler >= 50 / 2.25 else 0.877 * euler)
    found = performed(braced_bay(brace, 1.2 * strength), solver=solver, directions="given")
    shear = found.curves[0].shear
    assert max(shear) / COSINE == pytest.approx(strength, rel=0.03)
    assert shear[-1] < 0.6 * max(shear)
    assert found.levels["CP"].braces["brace1"].condition == "buckled"


def test_a_brace_in_tension_yields_at_its_area_times_fy():
    found = performed(braced_bay("W4X13", 250).replace(sway="left"), directions="given")
    assert found.levels["CP"].target.yield_shear / COSINE == pytest.approx(50 * w_shapes()["W4X13"].A, rel=0.03)
    assert found.levels["CP"].braces["brace1"].condition == "yielded"


def test_a_target_displacement_worked_by_hand():
    """A curve that yields at 300 kips and 1 in, and then loses 15 kips an inch: α = −0.05, and Te = Ti = 0.4 s.

    R = 0.9 · 0.875 · 1000 / 300 = 2.625.  C1 = (1 + 1.625 · 0.5 / 0.4) / 2.625 = 1.15476.
    C3 = 1 + 0.05 · 1.625^1.5 / 0.4 = 1.25893.  Sd = 0.875 · 386.089 · 0.4² / 4π² = 1.36917 in.
    δt = 1.3 · 1.15476 · 1 · 1.25893 · 1.36917 = 2.5876 in.
    """
    roof = np.linspace(0, 6, 61)
    shear = np.minimum(300 * roof, 315 - 15 * roof)
    curve = np.column_stack([roof, shear, cumulative_trapezoid(shear, roof, initial=0), 0 * roof])
    spectrum = at.SpectralDemand(np.array([0.0, 1.0]), np.array([0.875, 0.875]), 0.5, 1.0, 0.9, 1.5)
    (target,) = targets = np.empty((1, at.TARGET_FIELDS))
    find_targets(curve, at.Dynamics(0.4, 1.3, 1000.0), spectrum, np.ones(1), targets)
    expected = {at.RATIO: 2.625, at.C1: 1.15476, at.C3: 1.25893, at.DISPLACEMENT: 2.5876}
    assert target[list(expected)] == pytest.approx(list(expected.values()), rel=1e-4)


def test_the_spectrum_of_standard_2800_worked_by_hand():
    """A = 0.35 on soil II: A·S0 at 0, A·(S + 1) on the plateau, at 2 s A · 2.5 · (0.5 / 2) · (1 + 0.7 · 1.5 / 3.5)."""
    assert Standard2800(zone=0.35, soil="II").acceleration([0, 0.3, 2]) == pytest.approx([0.35, 0.875, 0.284375])


@pytest.mark.opensees
@pytest.mark.parametrize("name", ["braced-05", "braced-10", "braced-15"])
def test_the_library_frames_meet_their_limits_and_match_opensees(name):
    own, other = (performed(library_frame(name), solver=solver) for solver in ("native", "opensees"))
    assert all(check.passes for check in own.checks)
    assert [mode.period for mode in own.modes] == pytest.approx([mode.period for mode in other.modes], rel=0.01)
    assert [each.drift for each in own.levels.values()] == pytest.approx(
        [each.drift for each in other.levels.values()], rel=0.03
    )


def test_other_units_change_nothing():
    frame = library_frame("braced-05")
    drifts = [[level.drift for level in performed(each).levels.values()] for each in (frame, convert_units(frame, US))]
    assert drifts[1] == pytest.approx(drifts[0], rel=1e-4)


def test_a_collapse_before_the_target_is_an_exceedance_and_no_solver_failure():
    found = performed(braced_bay("W4X13", 400), method="direct", samples=100)
    level = found.levels["CP"]
    assert (level.outcome, level.drift, level.pf) == ("collapsed", None, 1)
    assert (level.direct.collapsed, level.direct.unresolved) == (100, 0)
    assert [notice.code for notice in found.warnings] == ["seismic-limits"]


@pytest.mark.parametrize(
    ("name", "message"), [("frame-01", "has no brace"), ("orbison-space-frame", "planar frames only")]
)
def test_a_frame_of_another_kind_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        performed(library_frame(name))
