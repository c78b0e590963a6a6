"""The same building gets the same answer, however its members are cut. The expected value is the uncut frame's."""

import math

import numpy as np
import pytest

from engine.analysis.analyze import analyze
from engine.frames import Frame
from engine.frames.physical import physical_members
from tests.builders import column, frame_of, member, random_frame, space_frame
from tests.cutting import cut, random_space_frame, whole_name

LOADS = "1.2D+L+W"
KINDS = [(random_frame, "converged"), (random_frame, "hinge"), (random_space_frame, "hinge")]
PERFECT = {"sway": 0, "bow": 0}


@pytest.fixture(autouse=True)
def hinges_are_only_screened(monkeypatch):
    """OpenSeesPy would take seconds over each space frame's warning, which these tests do not read."""
    monkeypatch.setattr("engine.analysis.caveats.hinges.is_installed", lambda: False)


def wholes(frame):
    return {each.pieces for each in physical_members(frame) if len(each.pieces) > 1}


def post(heights, loads=(), sections=("W8X31",), extra=None, nodes=None, **others):
    """A pin-ended column on its minor axis, with 100 kips on its head."""
    points = {f"n{at}": [0, height] for at, height in enumerate(heights)}
    pieces = {
        f"m{at}": member(f"n{at}", f"n{at + 1}", "column", sections[at % len(sections)], axis="minor")
        for at in range(len(heights) - 1)
    }
    head = f"n{len(heights) - 1}"
    supports = {"n0": "pinned", head: ["ux"]} | others.pop("supports", {})
    loads = {"D": [{"node": head, "fy": -100}, *loads]}
    return frame_of(points | (nodes or {}), supports, pieces | (extra or {}), loads, **others)


@pytest.mark.parametrize(("make", "fidelity"), KINDS)
@pytest.mark.parametrize("seed", range(6))
def test_cutting_every_member_changes_neither_collapse_nor_forces(make, fidelity, seed):
    frame = make(seed)
    whole, pieces = (analyze(each, "collapse", LOADS, fidelity=fidelity) for each in (frame, cut(frame, seed)))
    assert pieces.load_factor == pytest.approx(whole.load_factor, rel=1e-3)
    assert set(pieces.members) == set(pieces.curve.snapshots[0].shape) == set(cut(frame, seed).members)
    largest = max(forces.max_moment for forces in whole.members.values())
    for name, forces in whole.members.items():
        own = [each for piece, each in pieces.members.items() if whole_name(piece) == name]
        assert max(each.max_moment for each in own) == pytest.approx(forces.max_moment, abs=0.01 * largest)
    for node, reaction in whole.reactions.items():
        assert pieces.reactions[node] == pytest.approx(reaction, abs=1e-3 * largest)


@pytest.mark.parametrize(("make", "fidelity"), KINDS)
@pytest.mark.parametrize("seed", range(3))
def test_stubs_hold_nothing(make, fidelity, seed):
    """They keep the pieces apart in the solver, so this is the shared bow at work. Each adds a gradual hinge."""
    frame = make(seed)
    whole, pieces = (analyze(f, "collapse", LOADS, fidelity=fidelity) for f in (frame, cut(frame, seed, stubs=True)))
    assert pieces.load_factor == pytest.approx(whole.load_factor, rel=0.01 if fidelity == "converged" else 0.02)


@pytest.mark.parametrize("kind", ["elastic", "buckling"])
def test_cutting_changes_no_elastic_answer(kind):
    whole, pieces = (analyze(frame, kind, LOADS) for frame in (random_frame(3), cut(random_frame(3), 3)))
    assert pieces.load_factor == pytest.approx(whole.load_factor, rel=1e-3)
    if kind == "elastic":
        assert [pieces.displacements[node]["ux"] for node in whole.displacements] == pytest.approx(
            [moved["ux"] for moved in whole.displacements.values()], rel=2e-3
        )


def growth_of_bow(fidelity):
    """At the middle of a column with two loaded nodes, and its k = √(P/EI)."""
    frame = post([0, 30, 96, 192], loads=[{"node": "n1", "fy": -1e-6}, {"node": "n2", "fy": -1e-6}])
    moved = analyze(frame, "elastic", "D", sway=0, fidelity=fidelity).displacements["n2"]["ux"]
    return abs(moved), math.sqrt(100 / (29_000 * frame.section("m0").Iy))


def test_a_node_that_holds_nothing_keeps_the_columns_bow():
    """Perry's formula: a bow e grows by e·r/(1 − r), where r is the share of the Euler load."""
    moved, k = growth_of_bow("converged")
    share = (k * 192 / math.pi) ** 2
    assert moved == pytest.approx(0.192 * share / (1 - share), rel=0.01)


def test_with_hinges_that_bow_is_a_polygon_through_the_nodes():
    """A kink θ at a in the lower half puts the middle at θ·sin(ka)·sin(kL/2)/(k·sin kL). That is 14 % less growth."""
    moved, k = growth_of_bow("hinge")
    heights = np.array([0, 30, 96, 192])
    kinks = -np.diff(np.diff(0.192 * np.sin(np.pi * heights / 192)) / np.diff(heights))
    middle = kinks @ np.sin(k * heights[1:-1]) * math.sin(k * 96) / (k * math.sin(k * 192))
    assert moved == pytest.approx(middle - 0.192, rel=0.01)


@pytest.mark.opensees
def test_opensees_bows_a_spliced_column_as_the_native_solver_does():
    frame = post([0, 70, 192], sections=("W8X35", "W8X31"))
    native, other = (analyze(frame, "collapse", "D", solver=name).load_factor for name in ("native", "opensees"))
    light, heavy = (
        analyze(post([0, 192], sections=[name]), "collapse", "D").load_factor for name in ("W8X31", "W8X35")
    )
    assert light < native < heavy
    assert other == pytest.approx(native, rel=0.01)


@pytest.mark.parametrize(
    ("fidelity", "solver", "depth"),
    [
        ("converged", "native", []),
        ("hinge", "native", []),
        ("hinge", "native", [0]),
        pytest.param("converged", "opensees", [], marks=pytest.mark.opensees),
    ],
)
def test_each_piece_has_the_forces_of_its_own_place(fidelity, solver, depth):
    """A cantilever's moment falls from its root as the square of the distance from its tip."""
    nodes = {name: [x, 0, *depth] for name, x in (("root", 0), ("a", 12), ("b", 42), ("tip", 60))}
    pieces = {"near": ("root", "a"), "middle": ("b", "a"), "far": ("b", "tip")}
    members = {name: member(*ends, "beam", "W14X48") for name, ends in pieces.items()}
    loads = {"D": [{"member": name, "wy": -1, "wx": 0.1} for name in members]}
    found = analyze(
        frame_of(nodes, {"root": "fixed"}, members, loads), "collapse", "D", fidelity=fidelity, solver=solver
    )
    moments, forces = np.array([(each.max_moment, each.axial) for each in found.members.values()]).T
    assert moments / moments[0] == pytest.approx([1, 0.8**2, 0.3**2], abs=0.015)
    assert forces[0] > forces[1] > forces[2] > 0
    assert 0 > found.displacements["a"]["uy"] > found.displacements["b"]["uy"] > found.displacements["tip"]["uy"]
    assert found.displacements["b"]["rz"] == pytest.approx(found.displacements["tip"]["rz"], rel=0.02)


def test_a_hinge_is_named_on_the_piece_that_it_lies_in():
    nodes = {"left": [0, 0], "cut": [60, 0], "right": [240, 0]}
    members = {"short": member("left", "cut", "beam", "W14X48"), "long": member("right", "cut", "beam", "W14X48")}
    loads = {"D": [{"member": name, "wy": -0.3} for name in members]}
    found = analyze(
        frame_of(nodes, {"left": "pinned", "right": "roller"}, members, loads), "collapse", "D", fidelity="hinge"
    )
    assert ("long", 0.666667) in [(hinge.member, hinge.place) for hinge in found.curve.hinges]


def test_what_holds_a_line_and_what_does_not():
    both = {("m0", "m1")}
    bracket = {"arm": member("n1", "tip", "beam", "W8X31")}
    assert wholes(post([0, 96, 192], nodes={"tip": [20, 96]}, extra=bracket)) == both
    propped = bracket | {"prop": member("n0", "tip", "brace", "W8X31")}
    assert wholes(post([0, 96, 192], nodes={"tip": [20, 96]}, extra=propped)) == both
    assert wholes(post([0, 96, 192], nodes={"tip": [20, 96]}, extra=bracket, supports={"tip": "pinned"})) == set()
    assert wholes(post([0, 96, 192], supports={"n1": ["ux"]})) == set()
    assert wholes(post([0, 96, 192], supports={"n1": ["uy"]})) == both
    assert wholes(post([0, 96, 192], nodes={"n1": [0.2, 96]})) == both
    assert wholes(post([0, 96, 192], nodes={"n1": [6, 96]})) == set()


def tied_posts(bases="pinned", heads=("a2", "b2"), **more):
    """Two columns, with a pinned strut between their middles."""
    nodes = {f"{side}{at}": [x, 96 * at] for side, x in (("a", 0), ("b", 200)) for at in range(3)}
    ends = {f"{side}{at}": (f"{side}{at}", f"{side}{at + 1}") for side in "ab" for at in range(2)}
    members = {name: member(*pair, "column", "W8X31", axis="minor") for name, pair in ends.items()}
    members |= {
        name: member(*pair, "beam", "W8X18", pinned=["i", "j"]) for name, pair in ({"tie": ("a1", "b1")} | more).items()
    }
    supports = {"a0": bases, "b0": bases} | {node: ["ux"] for node in heads}
    return frame_of(nodes, supports, members, {"D": [{"node": node, "fy": -100} for node in ("a2", "b2")]})


def test_a_strut_between_two_pin_ended_columns_holds_neither():
    alone = analyze(post([0, 192]), "collapse", "D").load_factor
    assert analyze(tied_posts(), "collapse", "D").load_factor == pytest.approx(alone, rel=0.01)
    assert len(wholes(cut(tied_posts(), 1))) == 3
    assert wholes(tied_posts(heads=["a2"], roof=("a2", "b2"))) == {("a0", "a1"), ("b0", "b1")}
    assert wholes(tied_posts(brace=("a0", "b1"))) == set()
    assert wholes(tied_posts(heads=["a1"], roof=("a2", "b2"))) == set()
    assert wholes(tied_posts(bases="fixed", heads=[], roof=("a2", "b2"))) == set()


@pytest.mark.opensees
@pytest.mark.parametrize("rigid_floors", [False, True])
def test_in_space_a_girder_carries_the_beams_that_frame_into_it(rigid_floors):
    data = space_frame(rigid_floors=rigid_floors).dump()
    top = max(point[1] for point in data["nodes"].values())
    girders = [
        name
        for name, each in data["members"].items()
        if data["nodes"][each["i"]][:2] == [0, top] and data["nodes"][each["j"]][0] > 0
    ]
    for name in girders:
        given = data["members"][name]
        data["nodes"][f"{name} middle"] = np.mean([data["nodes"][given[end]] for end in "ij"], axis=0).tolist()
        data["members"] |= {name: given | {"j": f"{name} middle"}, f"{name} on": given | {"i": f"{name} middle"}}
    data["members"]["joist"] = member(*(f"{name} middle" for name in girders), "beam", "W10X30")
    frame = Frame.parse(data)
    assert wholes(frame) == {(name, f"{name} on") for name in girders}
    native, other = (analyze(frame, "linear", "D+W", solver=name) for name in ("native", "opensees"))
    for node in (f"{name} middle" for name in girders):
        assert other.displacements[node]["ux"] == pytest.approx(native.displacements[node]["ux"], rel=0.02)


@pytest.mark.opensees
def test_opensees_ties_a_rigid_floor_whose_height_does_not_average_exactly():
    native, other = (analyze(random_space_frame(5), "linear", "W", solver=name) for name in ("native", "opensees"))
    sways = [max(moved["ux"] for moved in each.displacements.values()) for each in (native, other)]
    assert sways[1] == pytest.approx(sways[0], rel=0.02)


def portal_with_a_piece(length):
    """In metres and kN. The short piece has no load, so the solver keeps it."""
    nodes = {"a": [0, 0], "b": [0, 4], "s": [length, 4], "c": [7, 4], "d": [7, 0]}
    members = {name: member(*name, "column", "W14X48") for name in ("ab", "dc")}
    members |= {name: member(*name, "beam", "W18X35") for name in ("bs", "sc")}
    loads = {"D": [{"member": "sc", "wy": -30}, {"node": "b", "fx": 60}]}
    units = {"length": "m", "force": "kN", "stress": "MPa", "section": "mm"}
    return frame_of(nodes, {"a": "fixed", "d": "fixed"}, members, loads, units=units, material={"E": 2e5, "Fy": 345})


@pytest.mark.parametrize("fidelity", ["converged", "hinge"])
@pytest.mark.parametrize("length", [3e-5, 1e-3, 0.05])
def test_a_very_short_piece_changes_nothing(length, fidelity):
    """OpenSeesPy gives 3.666."""
    assert analyze(portal_with_a_piece(length), "collapse", "D", fidelity=fidelity).load_factor == pytest.approx(
        3.666, rel=0.01
    )


@pytest.mark.parametrize("places", [(60, 60.004), (60, 60.002, 60.004, 60.006)])
def test_a_cantilever_with_very_short_pieces_bends_as_a_whole_one(places, solver):
    """PL³/3EI, and Mp/PL."""
    nodes = {f"n{at}": [x, 0] for at, x in enumerate((0, *places, 120))}
    members = {f"m{at}": member(f"n{at}", f"n{at + 1}", "beam", "W14X48") for at in range(len(nodes) - 1)}
    frame = frame_of(nodes, {"n0": "fixed"}, members, {"D": [{"node": (tip := list(nodes)[-1]), "fy": -10}]})
    moved = analyze(frame, "linear", "D", solver=solver).displacements[tip]["uy"]
    assert moved == pytest.approx(-10 * 120**3 / (3 * 29_000 * 484), rel=2e-3)
    assert analyze(frame, "collapse", "D").load_factor == pytest.approx(78.4 * 50 / 1200, rel=0.01)


@pytest.mark.parametrize("lean", [(0, 0.288), (0.288, 0), (-3, 5)])
def test_a_column_a_little_out_of_plumb_keeps_its_default_web(lean):
    def sway(x, z):
        nodes, members = {"a": [0, 0, 0], "b": [x, 144, z]}, {"c": member("a", "b", "column", "W14X48")}
        frame = frame_of(nodes, {"a": "fixed"}, members, {"D": [{"node": "b", "fx": 1}]})
        return analyze(frame, "linear", "D", **PERFECT).displacements["b"]["ux"]

    assert sway(*lean) == pytest.approx(sway(0, 0), rel=0.005)


def test_a_column_in_four_collapses_as_in_one():
    whole = column(192, "W8X31", [{"node": "top", "fy": -100}], {"base": "pinned", "top": ["ux"]}, axis="minor")
    assert analyze(post([0, 48, 96, 144, 192]), "collapse", "D").load_factor == pytest.approx(
        analyze(whole, "collapse", "D").load_factor, rel=1e-6
    )
