"""Slips are found by name, sound frames have none, and mending gives the frame that was meant."""

import random
from itertools import pairwise, product

import numpy as np
import pytest

from engine.analysis.analyze import analyze
from engine.errors import InputError
from engine.frames import library_frame, library_names
from engine.frames.convert import SI, convert_units
from engine.frames.generator import RegularFrame, generate
from engine.frames.slips import find_slips, mend, mend_all
from tests.builders import column, frame_of, member, random_frame, space_frame

BOTH = ["i", "j"]


def beam(i, j, **others):
    return member(i, j, "beam", **{"section": "W18X35"} | others)


def post(i, j, **others):
    return member(i, j, "column", "W14X48", **others)


def brace(i, j):
    return member(i, j, "brace", "W8X31", pinned=BOTH)


def portal(nodes=(), members=(), loads=None, supports=(), **others):
    """Columns l and r, and the beam t from b to c. A member given as None is left out."""
    nodes = {"a": [0, 0], "b": [0, 168], "c": [300, 168], "d": [300, 0]} | dict(nodes)
    members = {"l": post("a", "b"), "r": post("d", "c"), "t": beam("b", "c")} | dict(members)
    members = {name: each for name, each in members.items() if each}
    return frame_of(nodes, {"a": "pinned", "d": "pinned"} | dict(supports), members, loads or {}, **others)


def chevron(apex=(150, 168), loads=None, **of_beam):
    return portal({"m": apex}, {"t": beam("b", "c", **of_beam), "x": brace("a", "m"), "y": brace("d", "m")}, loads)


def found(frame):
    return [(slip.kind, *slip.places) for slip in find_slips(frame)]


def mended(frame):
    (slip,) = find_slips(frame)
    result = mend(frame, slip)
    assert find_slips(result.frame) == []
    return result.frame, " ".join(result.done)


def line_loads(frame, kind="D"):
    return [(load.member, load.wy) for load in frame.loads[kind]]


def test_a_chevron_on_a_whole_beam_takes_the_sway_once_it_is_joined():
    frame = chevron(loads={"D": [{"node": "b", "fx": 20}]})
    assert "Node 'm' lies on member 't' and is not joined" in find_slips(frame)[0].message
    joined, said = mended(frame)
    assert said == "Split member 't' at 'm' into 't_1' and 't_2', as group 't'."
    # By statics, two braces that took all the shear would each carry 20 / (2 cos θ). The columns take a little.
    force = analyze(joined, "linear", "D").members["x"].axial
    assert abs(force) == pytest.approx(10 * np.hypot(150, 168) / 150, rel=0.02)


def test_a_split_member_keeps_its_loads_outer_pins_group_and_unbraced_length():
    loads = {"D": [{"member": "t", "wy": -0.2}], "L": [{"member": "t", "wy": -0.1}]}
    frame, _ = mended(chevron(loads=loads, pinned=BOTH, group="beams", unbraced=50))
    pieces = [frame.members[name] for name in frame.groups["beams"]]
    assert [(each.i, each.j, each.pinned) for each in pieces] == [("b", "m", ("i",)), ("m", "c", ("j",))]
    assert {(each.section, each.unbraced) for each in pieces} == {("W18X35", 50)}
    assert line_loads(frame) + line_loads(frame, "L") == [("t_1", -0.2), ("t_2", -0.2), ("t_1", -0.1), ("t_2", -0.1)]


def test_a_node_beside_a_member_moves_onto_it():
    frame, said = mended(chevron(apex=(150, 167)))
    assert frame.nodes["m"] == (150, 168) and "Moved node 'm' by 1 in" in said


def test_a_post_that_stops_under_a_rafter_grows_and_stays_plumb():
    nodes = {"c": [300, 228], "foot": [100, 0], "head": [100, 183]}
    frame, _ = mended(portal(nodes, {"p": post("foot", "head")}, supports={"foot": "fixed"}))
    assert frame.nodes["head"] == pytest.approx((100, 168 + 60 / 3))


def test_beams_drawn_to_both_faces_of_a_column_meet_at_one_node():
    nodes = {"foot": [150, 0], "head": [150, 300], "p": [143, 168], "q": [157, 168]}
    members = {"t": beam("b", "p"), "u": beam("q", "c"), "mid": post("foot", "head")}
    frame = mend_all(portal(nodes, members, supports={"foot": "fixed"})).frame
    assert frame.members["t"].j == frame.members["u"].i == frame.members["mid_1"].j
    assert frame.nodes[frame.members["t"].j] == (150, 168)


def test_nodes_that_almost_meet_become_the_one_that_is_square_with_all_their_loads_and_supports():
    loads = {"D": [{"node": "b", "fy": -5}, {"node": "b2", "fy": -5}]}
    supports = {"b": ["ux"], "b2": ["rz"]}
    frame = portal({"b": [0, 167.99], "b2": [0, 168]}, {"t": beam("b2", "c", pinned=["i"])}, loads, supports)
    assert "Nodes 'b' and 'b2' are 0.01 in apart" in find_slips(frame)[0].message
    frame, said = mended(frame)
    assert said == "Merged node 'b' into 'b2', which takes its members, loads and support."
    assert (frame.members["l"].j, frame.members["t"].pinned, frame.held("b2")) == ("b2", ("i",), ("ux", "rz"))
    assert [(load.node, load.fy) for load in frame.loads["D"]] == [("b2", -5)] * 2


def test_of_a_member_given_twice_the_lighter_stays_and_a_copied_load_counts_once():
    loads = {"D": [{"member": name, "wy": -0.2} for name in ("t", "t2")], "L": [{"member": "t", "wy": -0.1}]}
    members = {"t": beam("b", "c", section="W21X73", group="beams", unbraced=60), "t2": beam("c", "b")}
    frame = portal(members=members, loads=loads)
    assert "Members 't' and 't2' both join" in find_slips(frame)[0].message
    frame, said = mended(frame)
    assert (frame.groups["beams"], frame.members["t2"].unbraced, frame.section("t2").name) == (["t2"], 60, "W18X35")
    assert line_loads(frame) + line_loads(frame, "L") == [("t2", -0.2), ("t2", -0.1)]
    assert "differs from it in section" in said and "same D load, which now acts once" in said


def test_a_whole_beam_left_under_its_pieces_goes_and_leaves_them_its_load():
    members = {"p": beam("b", "m"), "q": beam("m", "c")}
    frame = portal({"m": [100, 168]}, members, {"D": [{"member": "t", "wy": -0.2}]})
    assert found(frame) == [("members-overlap", ("t", "p")), ("members-overlap", ("t", "q"))]
    frame = mend_all(frame).frame
    assert (list(frame.members), line_loads(frame)) == (["l", "r", "p", "q"], [("p", -0.2), ("q", -0.2)])


def test_members_that_lap_become_one_line():
    frame, _ = mended(portal({"m": [100, 168], "n": [200, 168]}, {"t": beam("b", "n"), "u": beam("m", "c")}))
    beams = [(each.i, each.j) for each in frame.members.values() if each.role == "beam"]
    assert beams == [("b", "m"), ("m", "n"), ("n", "c")]


def test_a_column_through_a_beam_is_joined_to_it():
    nodes = {"foot": [100, 0], "head": [100, 300]}
    frame, _ = mended(portal(nodes, {"p": post("foot", "head")}, supports={"foot": "fixed"}))
    assert frame.members["t_1"].j == frame.members["p_1"].j == "joint_1"
    assert frame.nodes["joint_1"] == (100, 168)


def test_a_crossing_that_has_a_node_of_another_member_is_joined_there():
    nodes = {"foot": [100, 0], "head": [100, 300], "m": [100, 168]}
    frame = portal(nodes, {"p": post("foot", "head"), "x": brace("d", "m")}, supports={"foot": "fixed"})
    (crossing,) = (slip for slip in find_slips(frame) if slip.kind == "members-cross")
    frame = mend(frame, crossing).frame
    assert frame.members["t_1"].j == frame.members["p_1"].j == frame.members["x"].j


def test_a_node_just_off_a_rigid_floor_is_levelled():
    sound = space_frame(rigid_floors=True)
    assert mended(sound.replace(nodes=sound.nodes | {"B1.2": (288, 144.1, 240)}))[0] == sound


def test_gravity_with_the_wrong_sign_is_turned_down_and_wind_may_lift():
    loads = {kind: [{"member": "t", "wy": 0.2}] for kind in ("D", "W")}
    frame, _ = mended(portal(loads=loads))
    assert line_loads(frame) + line_loads(frame, "W") == [("t", -0.2), ("t", 0.2)]
    assert found(portal(loads={"L": [{"node": "b", "fy": 9}]})) == [("gravity-upward", ("L", "node", "b"))]


def lying_down():
    frame = space_frame()
    return frame.replace(nodes={name: (x, z, y) for name, (x, y, z) in frame.nodes.items()}, loads={})


UNMENDABLE = {
    ("loose-end", "'foot'"): lambda: portal({"foot": [400, 0]}, {"p": post("foot", "c")}),
    ("z-up", "'column_A1.1'"): lying_down,
    ("short-unbraced", "2.5 in"): lambda: portal(unbraced=2.5),
    ("long-unbraced", "'a' and 'b' are 168 in apart"): lambda: portal(members={"l": post("a", "b", unbraced=336)}),
    ("leaning-unbraced", "'r'"): lambda: portal(members={"r": member("d", "c", "leaning", None, unbraced=84)}),
}


@pytest.mark.parametrize(("kind", "words"), UNMENDABLE)
def test_what_only_the_author_can_mend_is_named_and_left(kind, words):
    frame = UNMENDABLE[kind, words]()
    (slip,) = find_slips(frame)
    assert slip.kind == kind and words in slip.message
    assert mend_all(frame) == (frame, ())
    with pytest.raises(InputError, match="only the frame's author"):
        mend(frame, slip)


def test_a_slip_that_is_gone_is_not_mended():
    with pytest.raises(InputError, match="no longer has that slip"):
        mend(portal(), find_slips(chevron())[0])


def test_many_of_a_kind_fold_into_one_warning():
    frame = portal({f"m{n}": [50 * n, 168] for n in range(1, 6)}, {f"x{n}": brace("a", f"m{n}") for n in range(1, 6)})
    assert "and the like in 2 more places" in find_slips(frame)[0].message
    assert len(find_slips(frame, most=5)) == len(mended(frame)[0].groups["t"]) - 1 == 5


MEANT = {
    "braces that cross": lambda: portal(members={"x": brace("a", "c"), "y": brace("d", "b")}),
    "a short piece at a joint": lambda: portal({"s": [0.04, 168]}, {"s": beam("b", "s"), "t": beam("s", "c")}),
    "a short piece in a span": lambda: portal(
        {"m": [60, 168], "n": [60.004, 168]}, {"t": beam("b", "m"), "s": beam("m", "n"), "u": beam("n", "c")}
    ),
    "a cantilever and a hanger": lambda: portal(
        {"tip": [400, 168], "hook": [400, 150]}, {"arm": beam("c", "tip"), "hanger": post("tip", "hook")}
    ),
    "a deduction from a load": lambda: portal(loads={"D": [{"member": "t", "wy": w} for w in (-0.2, 0.05)]}),
    "a tie": lambda: column(120, "W8X31", [{"node": "top", "fy": 50}], {"base": "fixed"}),
}


@pytest.mark.parametrize("name", MEANT)
def test_what_is_meant_is_no_slip(name):
    assert found(MEANT[name]()) == []


def test_no_library_or_generated_frame_has_a_slip():
    plan = RegularFrame(units=SI, storeys=3, storey_height=3, bay_widths=(9, 1.5, 6), floor_dead=9, beam_unbraced=1.5)
    shapes = [{"lean_on_columns": 2}, {"bay_depths": (6, 2), "rigid_floors": True}]
    frames = [generate(plan.replace(bracing=kind, **shape)) for kind, shape in product(("X", "chevron"), shapes)]
    for frame in (*frames, *map(library_frame, library_names())):
        assert found(frame) == [], frame.name


def some_frame(seed):
    return (
        random_frame(seed)
        if seed % 3
        else space_frame(storeys=2, bracing="X", brace_section="W8X24", rigid_floors=bool(seed % 2))
    )


def in_pieces(frame, rng):
    nodes, members = dict(frame.nodes), {}
    for name, each in frame.members.items():
        cuts = {f"{name}/{n}": share for n, share in enumerate(sorted(rng.random() for _ in range(3)))}
        start, end = np.array(frame.nodes[each.i]), np.array(frame.nodes[each.j])
        nodes |= {node: tuple(start + share * (end - start)) for node, share in cuts.items()}
        for n, ends in enumerate(pairwise([each.i, *cuts, each.j])):
            members[f"{name}.{n}"] = each.replace(**dict(zip(rng.sample("ij", 2), ends, strict=True)), pinned=())
    return frame.replace(nodes=nodes, members=members, loads={})


def spoilt(frame, rng):
    """With a member given twice, another whose end misses its node, and a third lying over two new pieces."""
    nodes, members = dict(frame.nodes), dict(frame.members)
    twice, missing, whole = rng.sample(sorted(members), 3)
    members["copy"] = members[twice]
    nodes["stray"] = tuple(x + rng.uniform(0.05, 0.3) for x in nodes[members[missing].j])
    members[missing] = members[missing].replace(j="stray")
    nodes["mid"] = tuple(np.average([nodes[members[whole].i], nodes[members[whole].j]], axis=0, weights=(3, 2)))
    members["over"] = members[whole].replace(j="mid", pinned=set(members[whole].pinned) - {"j"})
    return frame.replace(nodes=nodes, members=members)


@pytest.mark.parametrize("seed", range(12))
def test_members_cut_into_pieces_have_no_slip(seed):
    assert found(in_pieces(some_frame(seed), random.Random(seed))) == []


@pytest.mark.parametrize("seed", range(12))
def test_a_spoilt_frame_is_mended_to_the_sound_one_in_any_units(seed):
    sound = some_frame(seed)
    frame = spoilt(sound, random.Random(seed))
    assert {"member-twice", "nodes-almost-meet", "members-overlap"} <= {slip.kind for slip in find_slips(frame)}
    assert [slip.key for slip in find_slips(convert_units(frame, SI))] == [slip.key for slip in find_slips(frame)]
    frame = mend_all(frame).frame
    assert found(frame) == []
    assert set(frame.nodes) - {"mid"} == set(sound.nodes)
    assert frame.weight_kg() == pytest.approx(sound.weight_kg())
    moves = [analyze(each, "linear", "D+W", bow=0).displacements for each in (frame, sound)]
    for node in sound.nodes:
        assert moves[0][node] == pytest.approx(moves[1][node], abs=1e-6)
