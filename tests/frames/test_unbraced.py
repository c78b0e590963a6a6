"""The unbraced length goes everywhere that a frame goes."""

import json

import pytest

from engine.errors import InputError
from engine.frames import Frame, library_frame, library_names
from engine.frames.convert import US, convert_units
from engine.frames.files import frame_json, frame_workbook, parse_frame
from engine.frames.formats.tables import arrange_pasted, frame_from_tables, frame_to_tables
from engine.frames.generator import RegularFrame, generate


def lengths(frame):
    return [frame.unbraced_length(name) for name in frame.members]


@pytest.mark.parametrize(("default", "expected"), [(None, [1.27, 0, None]), (0, [1.27, 0, 0]), (2.54, [1.27, 0, 2.54])])
def test_every_format_tells_a_length_from_zero_and_from_none(data, default, expected):
    data["members"]["left"]["unbraced"], data["members"]["beam"]["unbraced"] = 1.27, 0
    frame = Frame.parse(data | {"unbraced": default})
    assert lengths(frame) == expected
    assert parse_frame(frame_json(frame).encode(), "frame.json") == frame
    assert parse_frame(frame_workbook(frame), "frame.xlsx") == frame
    assert frame_from_tables(frame_to_tables(frame)) == frame
    # An inch is 0.0254 m.
    assert lengths(convert_units(frame, US)) == pytest.approx([each and each / 0.0254 for each in expected])


def test_a_frame_without_it_is_written_without_it(portal):
    assert "unbraced" not in frame_json(portal) + portal.model_dump_json()


def test_tables_without_the_column_and_the_key_still_read(portal, sheets, tables, save):
    for rows in (sheets["Members"], tables["members"]):
        rows[:] = [row[:-1] for row in rows]
    for rows in (sheets["Frame"], tables["frame"]):
        rows[:] = [row for row in rows if row[0] != "unbraced"]
    assert parse_frame(save(sheets), "frame.xlsx") == frame_from_tables(tables) == portal


@pytest.mark.parametrize("heading", ["Unbraced", "unbraced length (m)", "Lb [m]"])
def test_it_is_pasted_under_its_usual_headings(portal, tables, heading):
    text = f"name;{heading};i;j;role\nleft;1,25;A;B;column\nbeam;0;B;C;beam\nright;;D;C;column"
    rows, _ = arrange_pasted("members", text, portal.units)
    assert lengths(frame_from_tables(tables | {"members": rows})) == [1.25, 0, None]


def test_a_heading_in_another_unit_is_refused(portal):
    with pytest.raises(InputError, match="unbraced is headed 'mm', but the frame's units make it m"):
        arrange_pasted("members", "name;i;j;role;unbraced (mm)\nleft;A;B;column;1250", portal.units)


@pytest.mark.parametrize("value", [-1, True, False, "yes", "2 m", "1,250", [2], 1e-9, 1e30])
def test_a_bad_value_is_refused_with_its_place(data, tables, value):
    with pytest.raises(InputError, match=r"frame\.json: unbraced: "):
        parse_frame(json.dumps(data | {"unbraced": value}).encode(), "frame.json")
    data["members"]["beam"]["unbraced"] = value
    with pytest.raises(InputError, match=r"members\.beam\.unbraced: "):
        parse_frame(json.dumps(data).encode(), "frame.json")
    tables["members"][1][-1] = str(value)
    with pytest.raises(InputError, match="Members, row 2: unbraced: "):
        frame_from_tables(tables)


@pytest.mark.parametrize("depths", [(), (240,)])
def test_the_generator_holds_beams_apart_from_the_rest(depths):
    plan = RegularFrame(storeys=1, storey_height=144, bay_widths=(240,), bay_depths=depths, bracing="chevron")
    assert set(lengths(generate(plan))) == {None}
    frame = generate(plan.replace(unbraced=72, beam_unbraced=0))
    held = {(member.role, frame.unbraced_length(name)) for name, member in frame.members.items()}
    assert held == {("beam", 0), ("column", 72), ("brace", 72)}


def test_a_library_frame_is_held_only_where_its_source_takes_it_so():
    # Dang et al. let members buckle between their ends, and Mohammadhosseini and Gholizadeh let braces buckle.
    free = {"orbison-space-frame", "braced-05", "braced-10", "braced-15"}
    for name in library_names():
        assert library_frame(name).unbraced == (None if name in free else 0), name
