"""Members that can spin about their own axes, which is no instability, and the mechanisms that look like it."""

import itertools
import math

import pytest

from engine.analysis.analyze import analyze
from engine.analysis.stability import check_stable
from engine.errors import UnstableError
from engine.frames.generator import RegularFrame, generate
from engine.frames.sections import w_shapes
from tests.builders import frame_of, member

PERFECT = {"sway": 0.0, "bow": 0.0}
SECTIONS = {"column_section": "W10X49", "beam_section": "W16X57", "brace_section": "W8X31"}
SIMPLE = RegularFrame(
    storeys=1, storey_height=144, bay_widths=(192,), bay_depths=(192,), bases="pinned", beams="pinned", **SECTIONS
)


def post(loads, top=(0, 144, 0), base="pinned", bracket=False):
    """A column on a pin, which a support holds sideways at its head."""
    nodes = {"base": [0, 0, 0], "top": list(top)} | ({"tip": [24, 144, 0]} if bracket else {})
    members = {"post": member("base", "top", "column", "W10X49")}
    members |= {"bracket": member("top", "tip", "beam", "W10X49")} if bracket else {}
    return frame_of(nodes, {"base": base, "top": ["ux", "uz"]}, members, {"D": loads})


def test_a_pin_ended_column_in_space_buckles_at_eulers_load_and_says_that_its_spin_is_held():
    """With Engesser's allowance for the shear of the flanges."""
    found, shape = analyze(post([{"node": "top", "fy": -1}]), "buckling", "D", **PERFECT), w_shapes()["W10X49"]
    euler, shear = math.pi**2 * 29_000 * shape.Iy / 144**2, 11_200 * 5 / 6 * 2 * shape.bf * shape.tf
    assert found.load_factor == pytest.approx(euler / (1 + euler / shear), rel=0.005)
    assert "spin about their own axes are held against it at base and top" in found.assumptions[0]


def test_the_diagonals_of_a_simple_frame_carry_its_wind_as_statics_gives():
    """Each of the two takes half of 8 kips, at a slope of 3 in 4."""
    found = analyze(generate(SIMPLE.replace(bracing="diagonal", roof_wind=8)), "linear", "W", **PERFECT)
    assert [found.members[f"brace_AB1.{row}"].axial for row in (1, 2)] == pytest.approx([5, 5], rel=1e-3)


@pytest.mark.opensees
def test_a_simple_frame_sways_as_in_opensees():
    frame = generate(SIMPLE.replace(bracing="diagonal", roof_wind=8, roof_dead=0.001))
    own, other = (analyze(frame, "elastic", "D+W", solver=each) for each in ("native", "opensees"))
    assert own.displacements["A1.1"]["ux"] == pytest.approx(other.displacements["A1.1"]["ux"], rel=0.01)


@pytest.mark.parametrize(
    "given",
    [
        {"loads": [{"node": "tip", "fy": -1}], "bracket": True},
        {"loads": [{"node": "top", "mz": 1}], "top": (0, 144, 48)},
    ],
    ids=["it swings a bracket", "a moment drives it"],
)
def test_a_spin_that_matters_is_refused_with_the_support_to_type(given):
    with pytest.raises(UnstableError, match=r"'post' spins about its own axis. .* 'base' .* give it as ux uy uz ry "):
        check_stable(post(**given))
    check_stable(post(**given, base=["ux", "uy", "uz", "ry"]))


@pytest.mark.parametrize("bracing", ["diagonal", "X", "chevron"])
def test_a_line_of_columns_that_only_the_twist_of_simple_beams_holds_is_a_mechanism(bracing):
    plan = SIMPLE.replace(bay_widths=(192, 192), bracing=bracing, braced_lines="outer")
    with pytest.raises(UnstableError, match=r"node 'B1\.\d' can move horizontally \(uz\) .* but the twisting"):
        check_stable(generate(plan))
    check_stable(generate(plan.replace(rigid_floors=True)))


@pytest.mark.parametrize("rigid_floors", [False, True])
def test_the_generators_only_mechanism_has_pins_everywhere_and_no_braces(rigid_floors):
    grid = SIMPLE.replace(storeys=2, bay_widths=(192, 240), bay_depths=(192, 144), rigid_floors=rigid_floors)
    for bases, beams in itertools.product(("fixed", "pinned"), ("rigid", "pinned")):
        if "rigid" in beams or "fixed" in bases:
            check_stable(generate(grid.replace(bases=bases, beams=beams)))
    for bracing in ("diagonal", "X", "chevron"):
        check_stable(generate(grid.replace(bracing=bracing, braced_bays=(1,))))
    with pytest.raises(UnstableError, match=r"can move horizontally .* Add a support, a brace or a rigid joint"):
        check_stable(generate(grid))
