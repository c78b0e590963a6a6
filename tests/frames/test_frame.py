import pytest

from engine.errors import InputError
from engine.frames import Frame
from engine.frames.sections import w_shapes


def test_weight_is_area_times_length_at_0_290_pounds_per_cubic_inch(portal):
    # By hand: 2 x 3.75 m of 9104 mm² and 7.315 m of 20.0 in², at 8027.17 kg/m³.
    assert portal.weight_kg() == pytest.approx((7.5 * 9104e-6 + 7.315 * 20 * 0.0254**2) * 8027.17, rel=1e-6)


def test_a_leaning_member_is_pinned_and_neither_sized_nor_weighed(data, portal):
    data["members"]["tie"] = {"i": "A", "j": "C", "role": "leaning"}
    frame = Frame.parse(data)
    assert frame.members["tie"].is_pinned("i") and frame.members["tie"].is_pinned("j")
    assert frame.groups == {"columns": ["left", "right"], "beam": ["beam"]}
    assert frame.weight_kg() == portal.weight_kg()


def test_supports_hold_the_freedoms_of_the_frames_dimension(portal, space_frame):
    assert [portal.held(node) for node in "ABD"] == [("ux", "uy", "rz"), (), ("ux", "uy")]
    assert space_frame.held("A") == ("ux", "uy", "uz", "rx", "ry", "rz")


def test_new_sections_go_to_a_whole_group(portal):
    frame = portal.with_sections({"columns": "w8 x 31", "beam": portal.section("left")})
    assert [member.section for member in frame.members.values()] == ["W8X31", "HEB220", "W8X31"]
    assert frame.section("beam").Ix == pytest.approx(portal.section("left").Ix)


def test_an_own_section_with_a_w_name_is_used_however_it_is_spelt(data):
    data["sections"]["w14 x 68"] = data["sections"]["HEB220"]
    frame = Frame.parse(data)
    assert frame.section("beam").d == pytest.approx(220 / 25.4)
    assert frame.with_sections({"beam": w_shapes()["W14X68"]}).section("beam").d == 14


def test_a_member_without_a_section_cannot_be_weighed(space_frame):
    with pytest.raises(InputError, match="member 'arm' has no section"):
        space_frame.weight_kg()


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("nodes.C", [0, 3.75], "nodes 'B' and 'C' are at the same place"),
        ("nodes.E", [9, 9], "node 'E' is on no member"),
        ("nodes.C", [7, 3, 1], "'A' and 'C' have different numbers of coordinates"),
        ("nodes.C", [1e308, 0], "node 'C' is impossibly far"),
        ("loads.L", [{"member": "baem", "wy": -1}], "member 'baem', which does not exist .did you mean 'beam'"),
        ("loads.L", [{"node": "Z", "fy": -1}], "node 'Z', which does not exist"),
        ("loads.L", [{"node": "B", "wy": -1}], "node 'B' takes fx, fy, fz, mz, not wy"),
        ("loads.L", [{"fy": -1}], "either a node or a member"),
        ("loads.L", [{"node": "B", "fz": 1}], "acts along z, but the frame is planar"),
        ("loads.L", [{"node": "B", "mz": 1e308}], "L load on node 'B' is impossibly large: mz"),
        ("loads.L", [{"member": "beam", "wy": -1e308}], "L load on member 'beam' is impossibly large: wy"),
        ("members", {}, "no members"),
        ("members.beam.j", "B", "member 'beam' starts and ends at node 'B'"),
        ("members.beam.j", "Z", "member 'beam' ends at 'Z', which is no node"),
        ("members.beam.section", "W14X69", "member 'beam': there is no section 'W14X69'"),
        ("members.beam.group", "left", "the name of a member outside it"),
        ("members.beam.group", "Columns", "'Columns', and another in 'columns'"),
        ("members.beam.group", " beams", "no space around it"),
        ("members.beam.web", [0, 1, 0], "the frame is planar"),
        ("supports.Z", "fixed", "support at 'Z', which is no node"),
        ("supports.A", ["uz"], "holds nothing in a planar frame"),
        ("material.E", 200, "material.E: 200 MPa is far from steel's"),
        ("material.Fy", 345e6, "material.Fy"),
        ("units.section", "m", "section 'HEB220': d = 220 is impossibly large"),
        ("sections.big", {"d": 1e308, "bf": 1e308, "tw": 1, "tf": 1}, "section 'big': d = 1e.308 is impossibly large"),
        ("sections.thin", {"d": 200, "bf": 200, "tw": 1e-300, "tf": 9}, "tw = 1e-300 is impossibly small"),
        ("description", "a\0b", "description: the text has the control character"),
    ],
)
def test_an_inconsistent_frame_is_refused_by_name(data, path, value, message):
    *parents, key = path.split(".")
    part = data
    for parent in parents:
        part = part[parent]
    part[key] = value
    with pytest.raises(InputError, match=message):
        Frame.parse(data)


@pytest.mark.parametrize(("web", "message"), [([0, 0, 2], "along the member"), ([0, 0, 0], "no direction")])
def test_a_web_must_point_across_its_member(space_frame, web, message):
    data = space_frame.dump()
    data["members"]["arm"]["web"] = web
    with pytest.raises(InputError, match=f"member 'arm'.*{message}"):
        Frame.parse(data)
