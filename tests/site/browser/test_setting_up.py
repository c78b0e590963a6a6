import pytest

from engine.frames.files import parse_frame
from studies.models import Frame, Run
from studies.store.frames import frame_value
from tests.site.browser.steps import (
    download,
    drawn,
    follow,
    open_table,
    paste_into,
    press,
    tab_through,
    wait_until_finished,
)

pytestmark = [pytest.mark.browser, pytest.mark.cluster]

# As a spreadsheet puts them on the clipboard: with a title, columns in its own order, and decimal commas.
SHEETS = {
    "Nodes": "My portal\r\nNode\tY (m)\tX (m)\r\nA\t0\t0\r\nB\t4,5\t0\r\nC\t4,5\t7,2\r\nD\t0\t7,2\r\n",
    "Members": "left\tA\tB\tColumn\t\tcolumns\r\nright\tD\tX\tColumn\t\tcolumns\r\ntop\tB\tC\tBeam\r\n",
    "Loads": "type\tmember\twy\tnode\tfx\r\nDead\ttop\t-18,5\r\nLr\ttop\t-9\r\nwind\t\t\tB\t25\r\n",
}


def paste(page, table, text):
    open_table(page, table)
    with page.expect_response("**/paste/"):
        paste_into(page.locator("#sheet input").first, text)


def enter_portal(page):
    page.get_by_label("Name", exact=True).fill("Workshop")
    paste(page, "Nodes", SHEETS["Nodes"].replace("(m)", "(ft)"))
    page.get_by_role("alert").filter(has_text="headed 'ft'").wait_for()
    for table, text in SHEETS.items():
        paste(page, table, text)
        page.locator("#sheet tbody tr:nth-child(4)").wait_for()
    open_table(page, "Supports")
    page.get_by_label("node, row 1").focus()
    tab_through(page, "A", "fixed", "", "D", "fixed")

    page.locator("#verdict").get_by_text("Members, row 2").wait_for()
    press(page, "Save the frame")
    page.get_by_role("alert").filter(has_text="Members, row 2").wait_for()
    open_table(page, "Members")
    page.locator("#sheet tr.wrong").get_by_label("j, row 2").fill("C")
    page.get_by_label("Delete row 3").click()
    press(page, "Undo")
    open_table(page, "Groups")
    page.get_by_label("section, row 1").fill("w10 x 49")
    page.get_by_text("Stable: 4 nodes, 3 members, 2 groups").wait_for()


def test_an_engineer_takes_their_own_frame_from_a_spreadsheet_to_a_design(open_site, site, lab):
    page = open_site(lab.editor)
    follow(page, "Frames")
    follow(page, "New frame")
    page.get_by_label("Storeys").fill("5")
    page.get_by_text("Stable: 18 nodes").wait_for()
    page.once("dialog", lambda dialog: dialog.accept())
    follow(page, "Table editor")
    enter_portal(page)
    assert page.locator("#picture").get_by_text("18.5 kN/m").is_visible()
    press(page, "Wind")
    assert page.locator("#picture").get_by_text("25 kN", exact=True).is_visible()
    assert not page.locator("#picture").get_by_text("18.5 kN/m").is_visible()
    press(page, "Save the frame")
    page.get_by_role("heading", name="Workshop").wait_for()
    frame = frame_value(Frame.objects.get(team=lab.team))
    assert (frame.nodes["C"], frame.loads["D"][0].wy, frame.members["right"].section) == ((7.2, 4.5), -18.5, "W10X49")

    follow(page, "Study this frame")
    page.get_by_label("Name", exact=True).fill("Workshop design")
    page.get_by_role("button", name="Design for use").press("Space")
    page.locator("#estimate").get_by_text("height / 400").wait_for()
    page.get_by_text("Computing").press("Enter")
    page.get_by_label("Samples").fill("500")
    page.keyboard.press("Enter")
    wait_until_finished(page)

    run = Run.objects.get(method="AIAM90")
    assert (run.fidelity, run.spec.design.drift_limit, run.spec.frame) == ("converged", 400, frame)
    page.locator(f"#run-grid a[href*='{run.pk}']").click()
    assert run.result.design.sections["top"] in page.locator("#sections").inner_text()
    page.get_by_text(f"λ = {run.collapse_factor:.3f}, collapse").wait_for()
    at_collapse = drawn(page, "shape")
    page.get_by_label("Along the trace").press("Home")
    assert drawn(page, "shape")["Elastic"] != at_collapse["Elastic"]
    assert drawn(page, "curve")["Shape shown"][0] < run.collapse_factor
    assert any(at_collapse["Partly yielded"] + at_collapse["Over half yielded"])

    press(page, "US")
    page.get_by_text(f"{run.weight_kg / 0.45359237:,.0f} lb").first.wait_for()
    assert download(page, page.get_by_label("Save the drawing as PNG")).path().read_bytes()[1:4] == b"PNG"
    page.get_by_text("Export", exact=True).click()
    sized = download(page, page.get_by_role("link", name="Sized frame (.xlsx)"))
    assert parse_frame(sized.path().read_bytes(), sized.suggested_filename).weight_kg() == pytest.approx(run.weight_kg)
