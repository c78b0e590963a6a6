"""Refined plastic hinges, and frames in three dimensions."""

import math

import numpy as np
import pytest

from engine.analysis.analyze import analyze
from engine.analysis.options import HingeOptions
from engine.errors import InputError
from engine.frames import Frame, library_frame
from engine.frames.sections import w_shapes
from tests.builders import beam, frame_of, member, random_frame, space_frame
from tests.cutting import cut

ORBISON = library_frame("orbison-space-frame")
PERFECT = {"sway": 0.0, "bow": 0.0}


def in_three_dimensions(frame):
    """Held in its plane at every node."""
    data = frame.dump()
    data["nodes"] = {name: [*point, 0.0] for name, point in frame.nodes.items()}
    data["supports"] = {name: [*frame.held(name), "uz", "rx", "ry"] for name in frame.nodes}
    for name, each in frame.members.items():
        dx, dy = np.subtract(frame.nodes[each.j], frame.nodes[each.i])
        data["members"][name] |= {"axis": "major", "web": (0, 0, 1) if each.axis == "minor" else (-dy, dx, 0)}
    return Frame.parse(data)


def turned(frame, angle):
    def turn(x, y, z):
        return x * math.cos(angle) + z * math.sin(angle), y, z * math.cos(angle) - x * math.sin(angle)

    data = frame.dump()
    data["nodes"] = {name: turn(*point) for name, point in frame.nodes.items()}
    for each in data["members"].values():
        each |= {"web": turn(*each["web"])} if each.get("web") else {}
    for load in (load for loads in data["loads"].values() for load in loads):
        keys = [("f" if load.get("node") else "w") + axis for axis in "xyz"]
        load |= zip(keys, turn(*(load.get(key, 0.0) for key in keys)), strict=True)
    return Frame.parse(data)


@pytest.mark.parametrize("surface", ["orbison", "mcguire"])
def test_orbisons_frame_collapses_with_hinges_at_the_1_005_of_liew_et_al(surface):
    """Table 1 of Dang et al. Liew's is its highest figure; the lowest, 0.9838, is that of ABAQUS."""
    found = analyze(ORBISON, "collapse", "D+W", hinges=HingeOptions(surface), **PERFECT)
    assert found.load_factor == pytest.approx(1.005, abs=0.005)
    factors = [hinge.factor for hinge in found.curve.hinges]
    assert factors == sorted(factors)
    assert max(factors) <= found.load_factor


@pytest.mark.opensees
def test_orbisons_frame_collapses_with_opensees_fibres_at_the_0_9838_of_abaqus():
    """Table 1 of Dang et al."""
    found = analyze(ORBISON, "collapse", "D+W", solver="opensees", **PERFECT)
    assert found.load_factor == pytest.approx(0.9838, abs=0.005)


@pytest.mark.opensees
def test_elastic_forces_of_a_space_frame_match_opensees():
    own, other = (analyze(space_frame(), "elastic", "D+L+W", solver=each) for each in ("native", "opensees"))
    for forces in (["axial"], ["max_moment", "max_minor_moment"]):
        found, expected = (
            [getattr(each, force) for each in result.members.values() for force in forces] for result in (own, other)
        )
        assert found == pytest.approx(expected, abs=0.01 * np.abs(expected).max())
    assert own.displacements["B1.1"]["ux"] == pytest.approx(other.displacements["B1.1"]["ux"], rel=0.01)


@pytest.mark.parametrize("seed", range(10))
def test_a_planar_frame_held_in_its_plane_gives_the_planar_answer(seed):
    frame = random_frame(seed)
    planar, spatial = (analyze(each, fidelity="hinge") for each in (frame, in_three_dimensions(frame)))
    assert spatial.load_factor == pytest.approx(planar.load_factor, rel=1e-3)


@pytest.mark.parametrize("rigid_floors", [False, True])
def test_turning_a_frame_in_plan_changes_nothing(rigid_floors):
    frame = ORBISON.replace(rigid_floors=rigid_floors)
    factors = [analyze(turned(frame, angle), "collapse", "D+W").load_factor for angle in (0, 0.5, 2.2)]
    assert factors == pytest.approx([factors[0]] * 3, rel=1e-3)


@pytest.mark.parametrize(("name", "published"), [("mapa-two-storey", 1.18), ("mapa-three-span", 1.29)])
def test_the_frames_of_mapa_et_al_collapse_at_their_factors(name, published):
    """Their sections 4.2 and 4.1, from load steps of 0.01. The beam's spans were fitted to its factor."""
    options = {"stiffness_factor": 0.9, "strength_factor": 0.9, "fidelity": "hinge", "hinges": HingeOptions("mcguire")}
    found = analyze(library_frame(name), combination="1.2D+1.6L", **options)
    assert found.load_factor == pytest.approx(published, abs=0.01)


@pytest.mark.parametrize("surface", ["orbison", "mcguire", "aisc"])
def test_a_fixed_beam_forms_its_end_hinges_first_and_collapses_at_16_mp_over_l_squared(surface):
    frame = beam(240, "W14X48", 1.0, {"left": "fixed", "right": ["uy", "rz"]})
    found = analyze(frame, fidelity="hinge", hinges=HingeOptions(surface), **PERFECT)
    assert found.load_factor == pytest.approx(16 * w_shapes()["W14X48"].Zx * 50 / 240**2, rel=0.005)
    assert [hinge.place in (0, 1) for hinge in found.curve.hinges][:3] == [True, True, False]


def test_the_buckling_limit_is_the_elastic_lateral_torsional_moment_of_a_long_beam():
    """AISC 360, Eq. F2-4 with Cb = 1, and the W14X48's rts = 2.20, J = 1.45, Sx = 70.2 and ho = 13.2 of the Manual."""
    length, slenderness = 360, 360 / 2.20
    moment = 70.2 * math.pi**2 * 29_000 / slenderness**2 * math.sqrt(1 + 0.078 * 1.45 / (70.2 * 13.2) * slenderness**2)
    frame = beam(length, "W14X48", 0.1, {"left": "pinned", "right": "roller"})
    found = analyze(frame, fidelity="hinge", hinges=HingeOptions(buckling_limits=True), **PERFECT)
    # The solver's J is that of three plates. Without the fillets it is 10 % low, which takes 4 % off the moment.
    assert 0.955 < found.load_factor * 0.1 * length**2 / 8 / moment < 1


@pytest.mark.parametrize(
    ("unbraced", "moment", "within"), [(None, 1_550, 0.04), (200, 3_079, 0.015), (0, 3_920, 0.015)]
)
def test_the_buckling_limit_takes_the_unbraced_length_of_the_physical_member(unbraced, moment, within):
    """A W14X48 by AISC 360, F2 with Cb = 1: over 30 ft, in two segments of 15 ft (Lp = 6.75, Lr = 21.1 ft), and Mp."""
    frame = cut(beam(360, "W14X48", 0.1, {"left": "pinned", "right": "roller"}), 1, stubs=True).replace(
        unbraced=unbraced
    )
    found = analyze(frame, fidelity="hinge", hinges=HingeOptions(buckling_limits=True), **PERFECT)
    assert found.load_factor * 0.1 * 360**2 / 8 == pytest.approx(moment, rel=within)


def test_a_cantilever_deflects_in_bending_and_shear_about_each_axis_as_timoshenko_gives():
    shape, length = w_shapes()["W14X68"], 60
    members = {"post": member("base", "top", "column", "W14X68", web=(1, 0, 0))}
    loads = {"D": [{"node": "top", "fx": 1, "fz": 1}]}
    frame = frame_of({"base": [0, 0, 0], "top": [0, length, 0]}, {"base": "fixed"}, members, loads)
    top = analyze(frame, "linear", **PERFECT).displacements["top"]
    assert top["ux"] == pytest.approx(
        length**3 / (3 * 29_000 * shape.Ix) + length / (11_200 * shape.d * shape.tw), rel=0.01
    )
    flanges = 5 / 6 * 2 * shape.bf * shape.tf
    assert top["uz"] == pytest.approx(length**3 / (3 * 29_000 * shape.Iy) + length / (11_200 * flanges), rel=0.01)


def test_a_space_frame_is_refused_at_a_fibre_fidelity():
    with pytest.raises(InputError, match="its fidelity is hinge"):
        analyze(ORBISON, fidelity="paper")


@pytest.mark.opensees
def test_opensees_takes_a_leaning_column_in_space():
    """Closed forms: a cantilever sways H/k, with k = 3EI/L³, and a leaning column buckles it at P = kL.

    Shear adds L/GAs to 1/k.
    """
    nodes = {"base": [0, 0, 0], "top": [0, 144, 0], "foot": [240, 0, 0], "head": [240, 144, 0]}
    members = {
        "post": member("base", "top", "column", "W10X49", web=[1, 0, 0]),
        "leaning": member("foot", "head", "leaning", None),
        "link": member("top", "head", "leaning", None),
    }
    loads = {"D": [{"node": "head", "fy": -100}], "W": [{"node": "top", "fx": 1}]}
    frame = frame_of(nodes, {"base": "fixed", "foot": "pinned", "head": ["uz"]}, members, loads)
    section = w_shapes()["W10X49"]
    stiffness = 1 / (144**3 / (3 * 29_000 * section.Ix) + 144 / (29_000 / 2.6 * section.d * section.tw))
    found = analyze(frame, "linear", "1.0W", solver="opensees", **PERFECT)
    assert found.displacements["top"]["ux"] == pytest.approx(1 / stiffness, rel=1e-3)
    found = analyze(frame, "buckling", "1.0D", solver="opensees", **PERFECT)
    assert found.load_factor == pytest.approx(stiffness * 144 / 100, rel=1e-3)
