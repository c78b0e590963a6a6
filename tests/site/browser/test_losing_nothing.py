import pytest
from django.contrib.sessions.models import Session

from engine.frames import library_frame
from studies.jobs import operations
from studies.models import Frame, Invitation, Note, Study
from studies.store.frames import create_frame, frame_value
from studies.store.library import default_model
from tests.site.browser.steps import press
from tests.site.pages.test_study_page import widen_dead_load

pytestmark = pytest.mark.browser


def test_an_edit_outlives_a_refusal_other_units_the_login_and_the_frame(open_page, lab):
    row = create_frame(library_frame("frame-01").replace(provenance=None), lab.team)
    page = open_page(lab.editor, statuses=[404])
    page.goto(f"/frames/{row.pk}/edit/")
    page.get_by_label("Name", exact=True).fill("Crane bay")
    page.locator("[name=Fy]").fill("fifty")
    with page.expect_navigation():
        press(page, "Save the frame")
    press(page, "US")
    page.get_by_text("This one stays as it is").wait_for()
    assert lab.editor.preference.units == "US"

    Session.objects.all().delete()
    row.delete()
    page.locator("[name=Fy]").fill("42")
    page.get_by_text("Your login has ended.").wait_for()
    press(page, "Save the frame")
    page.get_by_label("Username").fill("editor")
    page.get_by_label("Password").fill(lab.password)
    press(page, "Log in")
    page.get_by_text("That frame has been deleted").wait_for()
    page.wait_for_load_state()
    page.get_by_role("button", name="Save the frame").dblclick()
    page.get_by_role("heading", name="Crane bay", exact=True).wait_for()
    assert frame_value(Frame.objects.get(team=lab.team)).material.Fy == 42


def test_a_note_outlives_the_runs_end_and_a_recompute_and_nothing_is_made_twice(open_page, lab, work_off):
    run = lab.study().runs.get()
    page = open_page(lab.owner)
    page.goto(f"/runs/{run.pk}/")
    note = page.locator("#notes textarea")
    note.fill("Columns look")
    work_off()
    widen_dead_load(default_model())
    page.get_by_text("The run has ended.").wait_for()
    page.keyboard.type(" light.")
    with page.expect_navigation():
        press(page, "Show the result")
    assert note.input_value() == "Columns look light."
    page.get_by_role("button", name="Add the note").dblclick()
    page.locator(".note").wait_for()
    page.wait_for_load_state()
    assert (note.input_value(), Note.objects.count()) == ("", 1)

    press(page, "Recompute β")
    page.get_by_text("an earlier run in this place").wait_for()
    press(page, "Cancel")
    page.get_by_text("Recomputing its β was cancelled.").wait_for()
    assert operations.outdated(Study.objects.get().runs.all()).get() == run

    page.goto(f"/teams/{lab.team.pk}/")
    with page.expect_navigation():
        page.locator("form[action$='/invite/'] button").dblclick()
    press(page, "US")
    page.get_by_text("This one stays as it is").wait_for()
    assert "/join/" in page.locator(".copy input").first.input_value()
    page.reload()
    page.get_by_text("That form had been sent already").wait_for()
    assert Invitation.objects.count() == 1
