from xml.etree import ElementTree

import pytest

from engine.frames import library_frame, library_names
from engine.frames.convert import SI
from engine.frames.generator import RegularFrame, generate
from studies.figures.drawing import layout_drawing, thumbnail, utilisation_drawing
from tests.builders import frame_of, member


def part(drawing, attribute, value):
    return ElementTree.fromstring(drawing.svg).find(f"*[@data-{attribute}='{value}']")


def words(element):
    return [text for text in element.itertext() if text]


@pytest.mark.parametrize("name", library_names())
def test_every_library_frame_is_drawn_with_its_supports_groups_and_each_load_type(name):
    frame = library_frame(name)
    drawing = layout_drawing(frame)
    assert len(part(drawing, "part", "supports")) == len(frame.supports)
    assert [group for group, _ in drawing.key] == list(frame.groups)
    assert all(words(part(drawing, "layer", kind)) for kind, loads in frame.loads.items() if loads)
    assert ("Stand-in" in drawing.svg) == frame.is_stand_in
    assert ElementTree.fromstring(thumbnail(frame)).get("aria-label") == f"Drawing of {frame.title}"


def test_each_pinned_end_has_a_circle():
    # Frame 3 has two struts and two diagonals, all pinned at both ends.
    assert len(part(layout_drawing(library_frame("frame-03")), "part", "pins")) == 8


def test_loads_on_one_place_are_drawn_as_their_sum():
    loads = {
        "W": [{"node": "top_left", "fx": 2}, {"node": "top_left", "fx": 3, "mz": -40}, {"member": "beam", "wy": -1}]
    }
    drawing = layout_drawing(library_frame("frame-01").replace(loads=loads))
    assert words(part(drawing, "layer", "W")) == ["5 kip", "40 kip·in", "1 kip/in"]


def test_names_stay_text_in_a_drawing():
    frame = generate(RegularFrame(name='"><script>', storeys=1, storey_height=100, bay_widths=(200,)))
    frame = frame.replace(members={f"<b>{name}": member for name, member in frame.members.items()})
    root = ElementTree.fromstring(layout_drawing(frame).svg)
    assert root.get("aria-label") == 'Drawing of "><script>'
    assert "<b>beam_AB1" in words(root)


def test_an_overstressed_member_takes_the_colour_of_its_key():
    drawing = utilisation_drawing(library_frame("frame-01"), {"column_left": 0.3, "column_right": 1.0, "beam": 1.2})
    key = dict(drawing.key)
    strokes = [line.get("stroke") for line in ElementTree.fromstring(drawing.svg)[0]]
    assert strokes == [key["up to 0.5"], key["to 1.0"], key["above 1.0"]]


def test_a_pitched_frame_is_dimensioned_to_its_eaves_and_ridge_but_not_to_its_purlins():
    nodes = {"a": [0, 0], "b": [0, 200], "p": [150, 230], "c": [300, 260], "d": [540, 200], "e": [540, 20]}
    roles = {"ab": "column", "bp": "beam", "pc": "beam", "cd": "beam", "ed": "column"}
    members = {name: member(*name, role, None) for name, role in roles.items()}
    frame = frame_of(nodes, {"a": "fixed", "e": "fixed"}, members, {})
    spans, heights = ["300 in", "240 in", "540 in"], ["20", "180 in", "60 in", "260 in"]
    assert words(part(layout_drawing(frame), "part", "dimensions")) == spans + heights
    assert " in<" not in thumbnail(frame)


def test_equal_steps_are_given_together_where_their_labels_would_collide():
    plan = RegularFrame(units=SI, storeys=30, storey_height=3.6, bay_widths=(7.5,))
    labels = words(part(layout_drawing(generate(plan), small=True), "part", "dimensions"))
    assert labels == ["7.5 m", "30 × 3.6 m", "108 m"]
