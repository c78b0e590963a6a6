import json

import pytest

from studies.models import Frame
from studies.store.frames import create_frame, frame_value
from tests.builders import frame_of, member
from tests.frames.libreoffice import clipboard
from tests.site.browser.steps import open_table, paste_into, press

pytestmark = pytest.mark.browser


def cell(page, name):
    return page.get_by_label(name, exact=True)


def held(page, table):
    """What Save would post, a row as one text."""
    return ["|".join(row).rstrip("|") for row in json.loads(page.locator(f"[name={table}]").input_value() or "[]")]


def keys(page, *pressed):
    for key in pressed:
        page.keyboard.press(key)


def said(page, text):
    page.locator("#sheet-status").filter(has_text=text).wait_for()


def labels(page, selector):
    return page.locator(f"#sheet {selector}").evaluate_all("inputs => inputs.map(input => input.ariaLabel)")


def test_edits_are_made_with_a_spreadsheets_keys_and_undone_one_at_a_time(open_page, lab):
    page = open_page(lab.editor)
    page.goto("/frames/editor/")
    paste_into(cell(page, "name, row 1"), "A\t0\t0\nB\t0\t4\nC\t6\t4\n")
    said(page, "Pasted 3 rows into Nodes")
    nodes = held(page, "nodes")
    open_table(page, "Supports")
    cell(page, "node, row 1").click()
    keys(page, "A", "Tab", *"fixed", "Enter", "C", "Tab", *"pin", "Tab", "B")
    assert held(page, "supports")[2] == "B"
    keys(page, "Escape")
    assert held(page, "supports") == ["A|fixed", "C|pin"]

    open_table(page, "Loads")
    press(page, "Undo")
    said(page, "Undone: typing in support, row 2 of Supports.")
    assert (held(page, "supports"), held(page, "nodes")) == (["A|fixed", "C"], nodes)
    assert labels(page, ".changed input") == ["support, row 2"]
    keys(page, *["Control+z"] * 4)
    assert held(page, "supports") == held(page, "nodes") == []
    keys(page, "Control+y", "Control+Shift+z", "Meta+Shift+z")
    assert (held(page, "supports"), held(page, "nodes")) == (["A|fixed"], nodes)

    page.get_by_label("Name", exact=True).press_sequentially("x")
    keys(page, "Control+z", "Control+z")
    assert (page.get_by_label("Name", exact=True).input_value(), held(page, "supports")) == ("", ["A|fixed"])
    assert cell(page, "support, row 1").input_value() == "fixed"

    open_table(page, "Nodes")
    cell(page, "x, row 2").drag_to(cell(page, "y, row 3"))
    assert len(labels(page, ".selected input")) == 4
    keys(page, "Control+x", "ArrowUp", "Control+v")
    said(page, "Pasted 2 rows")
    assert held(page, "nodes") == ["A|0|4", "B|6|4", "C"]
    keys(page, "ArrowDown", "Shift+ArrowDown", "Control+d", "ArrowRight", "F2", "ArrowLeft", "1", "Enter")
    assert held(page, "nodes") == ["A|0|4", "B|6|14", "C|6"]
    press(page, "Insert rows")
    cell(page, "Delete row 1").click()
    assert held(page, "nodes") == ["B|6|14", "", "C|6"]
    page.get_by_role("columnheader", name="x (m)").click()
    paste_into(cell(page, "x, row 1"), "9")
    assert held(page, "nodes") == ["B|9|14", "|9", "C|9"]
    keys(page, "Delete")
    press(page, "Clear the table")
    keys(page, "Control+z")
    assert held(page, "nodes") == ["B||14", "", "C"]

    paste_into(cell(page, "name, row 1"), "".join(f"N{row}\t{row}\t0\n" for row in range(1, 3001)))
    said(page, "Pasted 3,000 rows")
    keys(page, "Control+End", "7", "Control+Home", "Control+z")
    assert labels(page, "input:focus") == labels(page, ".changed input") == ["z, row 3000"]
    assert held(page, "nodes")[-1] == "N3000|3000|0"
    assert page.locator("#sheet tr").count() < 200


def test_a_paste_lands_where_it_was_meant_and_a_conversion_is_one_edit(open_page, lab):
    nodes = {"a": [0, 0], "b": [0, 150], "c": [300, 150], "d": [300, 0], "e": [600, 150], "f": [600, 0]}
    ends = {"left": "ab", "beam": "bc", "right": "dc", "far": "ce", "last": "fe"}
    members = {
        name: member(*pair, "beam" if name in ("beam", "far") else "column", "W10X49") for name, pair in ends.items()
    }
    frame = frame_of(nodes, dict.fromkeys("adf", "fixed"), members, {"D": [{"member": "beam", "wy": -0.1}]})
    page = open_page(lab.editor)
    page.goto(f"/frames/{create_frame(frame, lab.team).pk}/edit/")
    open_table(page, "Members")

    def sections():
        return [row[4] for row in json.loads(page.locator("[name=members]").input_value())]

    waiting = []
    page.route("**/paste/", lambda route: waiting.append(route), times=2)
    with page.expect_request("**/paste/"):
        paste_into(cell(page, "section, row 1"), **clipboard("inner blanks"))
    cell(page, "section, row 4").fill("W16X31")
    waiting.pop().continue_()
    said(page, "Pasted 5 rows")
    assert sections() == ["W12X40", "", "", "W16X31", "W8X18"]
    with page.expect_request("**/paste/"):
        paste_into(cell(page, "section, row 4"), **clipboard("only blanks"))
    cell(page, "Delete row 1").click()
    waiting.pop().continue_()
    page.get_by_role("alert").filter(has_text="nothing was pasted").wait_for()
    press(page, "Undo")

    page.get_by_label("Unbraced length").fill("100")
    press(page, "Convert all to SI")
    page.get_by_role("columnheader", name="unbraced (m)").wait_for()
    assert (held(page, "nodes")[1], page.locator("[data-unit-of=Fy]").inner_text()) == ("b|0|3.81", "(MPa)")
    press(page, "Undo")
    assert (held(page, "nodes")[1], page.get_by_label("Unbraced length").input_value()) == ("b|0|150", "100")
    assert page.locator("[name=length_unit]").input_value() == "in"
    press(page, "Redo")
    open_table(page, "Members")
    paste_into(cell(page, "j, row 5"), **clipboard("header"))
    said(page, "2 matched by name, and 0 added")
    assert held(page, "members")[1:3] == ["beam|b|c|beam|W18X35", "right|d|c|column|W14X48|||||1.875"]

    open_table(page, "Groups")
    paste_into(cell(page, "section, row 5"), "W8X31\nW8X35\n")
    page.get_by_role("alert").filter(has_text="no group for 'W8X35'").wait_for()
    paste_into(cell(page, "group, row 1"), "group\tsection\nlast\tW8X31\n")
    press(page, "Save the frame")
    page.get_by_role("link", name="Study this frame").wait_for()
    saved = frame_value(Frame.objects.get(team=lab.team))
    assert [each.section for each in saved.members.values()] == ["W12X40", "W18X35", "W14X48", "W16X31", "W8X31"]
    assert (saved.units.length, saved.unbraced, saved.nodes["e"]) == ("m", 2.54, (15.24, 3.81))
