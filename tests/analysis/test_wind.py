"""The wind from the other side. The expected loads are written out by hand."""

import numpy as np
import pytest

from engine.analysis.patterns import load_patterns
from engine.analysis.structure import Structure
from engine.frames.loads import Combination
from engine.frames.sections import w_shapes
from tests.builders import designed, frame_of, member
from tests.cutting import cut, whole_name

WIND = {"left": (0.25, 0), "up": (-0.14, 0.84), "down": (0.09, 0.54), "right": (0.4, 0)}
MIRRORED = {"left": (-0.4, 0), "up": (-0.09, 0.54), "down": (0.14, 0.84), "right": (-0.25, 0)}


def shed(ridge=360, on_nodes=(), wind=WIND):
    nodes = {"a": [0, 0], "b": [0, 240], "r": [ridge, 300], "c": [720, 240], "e": [720, 0]}
    members = {"left": member("a", "b", "column", "W14X68"), "right": member("e", "c", "column", "W14X68")}
    members |= {"up": member("b", "r", "beam", "W18X60"), "down": member("r", "c", "beam", "W18X60")}
    loads = [{"member": name, "wx": wx, "wy": wy} for name, (wx, wy) in wind.items()]
    return frame_of(nodes, {"a": "pinned", "e": "pinned"}, members, {"W": [*loads, *on_nodes]})


def blown(frame, side):
    structure = Structure.of(frame)
    factors = structure.pattern_factors(Combination(W=1), side)
    on_nodes, on_members = (np.tensordot(factors, loads, 1) for loads in (structure.node_loads, structure.line_loads))
    return dict(zip(frame.nodes, on_nodes.tolist(), strict=True)), dict(
        zip(frame.members, on_members.tolist(), strict=True)
    )


@pytest.mark.parametrize("frame", [shed(), cut(shed(), 1)], ids=["whole", "cut"])
def test_a_symmetric_frame_takes_the_mirror_image_of_its_wind(frame):
    assert load_patterns(frame).has_opposite_wind
    for side, expected in ((1, WIND), (-1, MIRRORED)):
        for name, load in blown(frame, side)[1].items():
            assert load == pytest.approx(expected[whole_name(name)])


def test_forces_and_moments_on_nodes_are_mirrored_with_it():
    on_nodes = blown(shed(on_nodes=[{"node": "b", "fx": 2, "fy": 3, "mz": 5}]), -1)[0]
    assert (on_nodes["b"], on_nodes["c"]) == ([0, 0, 0], [-2, 3, -5])


def test_storey_forces_turn_round_where_they_are():
    frame = shed(ridge=200, on_nodes=[{"node": "b", "fx": 2}], wind={})
    assert load_patterns(frame).has_opposite_wind
    assert blown(frame, -1)[0]["b"] == [-2, 0, 0]


@pytest.mark.parametrize(
    ("ridge", "directions", "warns"), [(200, "both", True), (200, "given", False), (360, "both", False)]
)
def test_a_run_warns_where_it_must_guess_the_opposite_wind(ridge, directions, warns):
    result = designed(shed(ridge), directions=directions, combinations=["W"], pool=[w_shapes()["W14X132"]])
    assert ("wind-not-mirrored" in [each.code for each in result.warnings]) == warns


def test_in_space_a_wind_across_a_corner_is_turned_half_round():
    corners = {"a": (0, 0), "b": (300, 0), "c": (300, 200), "d": (0, 200)}
    nodes = {f"{name}{y}": [x, y, z] for name, (x, z) in corners.items() for y in (0, 144)}
    members = {name: member(f"{name}0", f"{name}144", "column", "W14X68") for name in corners}
    wind = {"W": [{"member": "a", "wx": 0.2, "wz": 0.1}]}
    on_members = blown(frame_of(nodes, {f"{name}0": "fixed" for name in corners}, members, wind), -1)[1]
    assert [on_members["a"], on_members["c"]] == [[0, 0, 0], pytest.approx([-0.2, 0, -0.1])]
