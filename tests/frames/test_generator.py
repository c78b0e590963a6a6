import pytest

from engine.errors import InputError
from engine.frames import library_frame
from engine.frames.convert import SI
from engine.frames.generator import RegularFrame, generate

PLAN = RegularFrame(units=SI, storeys=3, storey_height=3.3, bay_widths=(6, 4, 8), floor_dead=10, roof_dead=5)


def ends(frame, role, level):
    return {(m.i, m.j) for m in frame.members.values() if m.role == role and m.j.endswith(str(level))}


def test_frame_13s_numbers_give_the_published_frame_13():
    published = library_frame("frame-13")
    gravity = {"floor_dead": 0.0890833, "roof_dead": 0.0861667, "floor_live": 0.0648333, "roof_live": 0.0648333}
    others = {"cladding": 9.234, "floor_wind": 6.379, "roof_wind": 3.189}
    frame = generate(RegularFrame(storeys=10, storey_height=114, bay_widths=(240,) * 3, **gravity, **others))
    frame = frame.with_sections({name: member.section for name, member in published.members.items()})
    for part in ("units", "material", "nodes", "supports", "members", "groups"):
        assert getattr(frame, part) == getattr(published, part)
    assert {kind: set(on) for kind, on in frame.loads.items()} == {k: set(on) for k, on in published.loads.items()}


def test_the_first_storey_may_differ_and_the_last_group_may_be_short():
    frame = generate(PLAN.replace(first_storey_height=4.5, bases="pinned", column_axis="minor"))
    assert [frame.nodes[name] for name in ("B1", "C2", "D3")] == [(6, 4.5), (10, 7.8), (18, 11.1)]
    assert frame.groups["inner_columns_3"] == ["column_B3", "column_C3"]
    assert set(frame.supports.values()) == {"pinned"}
    assert {(m.role, m.axis) for m in frame.members.values()} == {("column", "minor"), ("beam", "major")}
    assert (frame.material.E, frame.material.Fy) == (200_000, 345)


@pytest.mark.parametrize(
    ("bracing", "sway", "braces"),
    [
        ("diagonal", "right", {("B0", "C1")}),
        ("diagonal", "left", {("C0", "B1")}),
        ("X", "right", {("B0", "C1"), ("C0", "B1")}),
        ("chevron", "right", {("B0", "BC1"), ("C0", "BC1")}),
    ],
)
def test_pin_ended_braces_go_in_the_chosen_bays(bracing, sway, braces):
    frame = generate(PLAN.replace(bracing=bracing, braced_bays=(2,), sway=sway))
    assert ends(frame, "brace", 1) == braces
    assert {frame.members[name].pinned for name in frame.groups["braces_1_2"]} == {("i", "j")}


def test_a_pinned_beam_runs_on_over_a_chevron_and_keeps_its_load():
    frame = generate(PLAN.replace(bracing="chevron", braced_bays=(1,), beams="pinned"))
    pins = [frame.members[name].pinned for name in ("beam_AB1a", "beam_AB1b", "beam_BC1")]
    assert pins == [("i",), ("j",), ("i", "j")]
    assert sum(load.wy * frame.length(load.member) for load in frame.loads["D"]) == -18 * (10 + 10 + 5)


def test_lean_on_columns_add_gravity_but_no_weight():
    plain = PLAN.replace(column_section="W10X49", beam_section="W16X31")
    frame = generate(plain.replace(lean_on_columns=4))
    assert ends(frame, "leaning", 1) == {("left0", "left1"), ("left1", "A1"), ("right0", "right1"), ("right1", "D1")}
    # Two columns a side, each with the mean bay of 6 m at 10 kN/m, or 5 kN/m on the roof.
    on_nodes = {load.node: load.fy for load in frame.loads["D"] if load.node}
    assert on_nodes == {f"{side}{n}": -60 if n == 3 else -120 for side in ("left", "right") for n in (1, 2, 3)}
    assert frame.weight_kg() == generate(plain).weight_kg()


def test_wind_blows_toward_the_sway_from_the_windward_side():
    frame = generate(PLAN.replace(floor_wind=8, sway="left"))
    assert [(load.node, load.fx) for load in frame.loads["W"]] == [("D1", -8), ("D2", -8), ("D3", -4)]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"storeys": 0}, "storeys"),
        ({"storeys": 10**9}, "storeys"),
        ({"bay_widths": (6, -1)}, "bay_widths, item 2: must be above 0, not -1"),
        ({"floor_live": 1e308}, "floor_live"),
        ({"bracing": "X", "braced_bays": (4,)}, "there is no bay 4"),
        ({"braced_bays": (1,)}, "choose a kind of bracing"),
        ({"beam_section": "W16X32"}, "no section 'W16X32'"),
        ({"storeys": 200, "bay_widths": (6,) * 13}, "5,400 members; the limit is 5,000"),
    ],
)
def test_an_impossible_plan_is_refused_by_name(change, message):
    with pytest.raises(InputError, match=message):
        generate(PLAN.replace(**change))
