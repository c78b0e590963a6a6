import json

import pytest

from studies.models import Frame
from studies.store.frames import frame_value
from tests.builders import frame_of, member
from tests.site.browser.steps import follow, press

pytestmark = [pytest.mark.browser, pytest.mark.cluster]

NODES = {"a": [0, 0], "b": [0, 168], "c": [300, 168], "d": [300, 0], "m": [150, 168]}
MEMBERS = {
    "left": member("a", "b", "column", "W14X48"),
    "right": member("d", "c", "column", "W14X48"),
    "again": member("c", "d", "column", "W14X48"),
    "top": member("b", "c", "beam", "W18X35", unbraced=60),
    "x": member("a", "m", "brace", "W8X31", pinned=["i", "j"]),
    "y": member("d", "m", "brace", "W8X31", pinned=["i", "j"]),
}


def test_an_imported_frames_slips_are_mended_without_losing_what_was_typed(open_site, machine, lab):
    slipped = frame_of(NODES, {"a": "pinned", "d": "pinned"}, MEMBERS, {"D": [{"member": "top", "wy": -0.2}]})
    machine.serve(workers=0)
    page = open_site(lab.editor)
    page.goto("/frames/import/")
    file = {"name": "frame.json", "mimeType": "application/json", "buffer": json.dumps(slipped.dump()).encode()}
    page.get_by_label("File").set_input_files(file)
    press(page, "Import")
    page.get_by_text("2 likely slips").wait_for()

    follow(page, "Mend all")
    page.get_by_text("Removed member 'again' and kept 'right'.").wait_for()
    assert frame_value(Frame.objects.get(team=lab.team)) == slipped
    press(page, "Undo the mending")
    page.get_by_text("2 likely slips").wait_for()

    page.get_by_label("Name", exact=True).fill("Braced bay")
    page.get_by_label("Unbraced length").fill("84")
    page.locator("#table-tabs").get_by_role("button", name="Members").click()
    page.get_by_label("unbraced, row 1").fill("0")
    page.get_by_role("listitem").filter(has_text="Node 'm' lies on member 'top'").get_by_role("button").click()
    page.get_by_text("Split member 'top' at 'm'").wait_for()
    page.get_by_text("1 likely slip:").wait_for()
    press(page, "Mend")
    page.get_by_text("Stable: 5 nodes, 6 members").wait_for()
    press(page, "Save the frame")

    page.get_by_role("heading", name="Braced bay", exact=True).wait_for()
    assert not page.get_by_text("likely slip").count()
    frame = frame_value(Frame.objects.get(team=lab.team))
    lengths = {name: frame.unbraced_length(name) for name in frame.members}
    assert lengths == {"left": 0, "right": 84, "top_1": 60, "top_2": 60, "x": 84, "y": 84}
    assert [(load.member, load.wy) for load in frame.loads["D"]] == [("top_1", -0.2), ("top_2", -0.2)]
