"""Saved figures, and the published values beside ours. Expected values are from Tables 4 and 5 of Akchurin et al."""

import struct
from xml.etree import ElementTree

import pytest

from studies.figures.chart import MUTED
from tests.site.browser.steps import download, drawn

pytestmark = pytest.mark.browser

# The colour on top at the middle of a dash of each reference line, or nothing if the line is on the chart's edge.
LINES_ON_TOP = """plot => {
    plot.scrollIntoView({ block: "center" });
    for (const path of plot.querySelectorAll("path")) path.style.pointerEvents = "stroke";
    const area = plot.querySelector(".nsewdrag").getBoundingClientRect();
    return [...plot.querySelectorAll(".shapelayer path")].map((line) => {
        const { left, top, height } = line.getBoundingClientRect();
        const isInside = top > area.top + 4 && top < area.bottom - 4;
        const topmost = document.elementsFromPoint(left + 4, top + height / 2).find((each) => each.tagName === "path");
        return isInside ? topmost.style.stroke : "";
    });
}"""


def resize(page, plot, width):
    before = plot.evaluate("plot => plot._fullLayout.width")
    page.set_viewport_size({"width": width, "height": 900})
    page.wait_for_function("([plot, old]) => plot._fullLayout.width !== old", arg=[plot.element_handle(), before])


def saved_words(page, key):
    svg = ElementTree.parse(download(page, page.locator(f"#{key} [data-save=svg]")).path())
    return {"".join(text.itertext()) for text in svg.iterfind(".//{*}text")}


def test_figures_save_whole_after_a_resize_and_targets_lie_above_the_grid(open_page, lab, work_off, tmp_path):
    study, page = lab.study(), open_page(lab.viewer)
    page.goto(f"/studies/{study.pk}/")
    work_off()
    assert drawn(page, "figure-5")["DAM, published"] == [3.441]
    run, plot = study.runs.get(), page.locator("#plot-figure-5")
    assert page.locator("#table-5 tbody tr").first.inner_text().split() == ["Frame", "1", f"{run.beta:.3f}", "3.441"]
    assert plot.evaluate(LINES_ON_TOP) == ["rgb({}, {}, {})".format(*bytes.fromhex(MUTED[1:]))] * 2
    resize(page, plot, 390)
    assert {"Figure 5. System reliability index", "β = 3.0", "Published"} <= saved_words(page, "figure-5")
    png = download(page, page.locator("#figure-5 [data-save=png]")).path().read_bytes()
    width, height = struct.unpack(">II", png[16:24])
    assert (png[1:4], width) == (b"PNG", 1800)
    assert height > 2 * plot.bounding_box()["height"]

    page.goto(f"/runs/{run.pk}/")
    page.get_by_text("λ = ").and_(page.locator("[data-step-text]")).wait_for()
    shape, frame = page.locator("#plot-shape"), page.locator("#plot-shape .scatterlayer")
    at_first = frame.bounding_box()["width"]
    resize(page, shape, 1360)
    resize(page, shape, 390)
    assert frame.bounding_box()["width"] == pytest.approx(at_first, abs=2)
    assert "Deformed shape and yielded zones" in saved_words(page, "shape")
    assert {"Frame: Sections", "Utilisation"} <= saved_words(page, "drawing")

    (report := tmp_path / "report.html").write_bytes(page.request.get(f"/studies/{study.pk}/export.html").body())
    page.goto(report.as_uri())
    assert page.locator("#table-4 .published").all_inner_texts() == ["published", "1,555"]
    resize(page, page.locator("#plot-figure-5[data-drawn]"), 1360)
    assert "β = 3.0" in saved_words(page, "figure-5")
