import pytest

from engine.frames import library_frame
from studies.models import Run
from tests.site.browser.steps import drawn, press, wait_until_finished

pytestmark = [pytest.mark.browser, pytest.mark.cluster]


def test_a_space_frame_turns_and_the_seismic_example_runs_from_its_form(open_site, site, lab):
    page = open_site(lab.editor)
    page.goto(f"/frames/{lab.library['orbison-space-frame'].pk}/")
    key = page.locator("[id^=plot-][data-drawn]").first.get_attribute("id").removeprefix("plot-")
    before = drawn(page, key)
    page.get_by_label("Tilt").press("End")
    assert drawn(page, key) != before

    page.goto("/studies/new/")
    page.get_by_text("repeat a paper's analysis").click()
    page.get_by_role("link", name="fixed against free bracing").click()
    for name in ("braced-10", "braced-15"):
        page.locator(f"input[name=frames][value='{lab.library[name].pk}']").uncheck()
    page.get_by_label("Generations").fill("1")
    page.get_by_text("Computing", exact=False).first.click()
    page.get_by_label("Samples", exact=True).fill("500")
    press(page, "Start the study")
    wait_until_finished(page)
    page.get_by_text("Exceedance against weight").first.wait_for()
    assert [(run.method, run.spec.frame) for run in Run.objects.all()] == [
        (method, library_frame("braced-05")) for method in ("fixed", "free")
    ]
