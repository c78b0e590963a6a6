"""The question and the presets never clear a choice in silence, and Start starts or says why not."""

import pytest

from studies.models import StatisticalModel, Study
from tests.site.browser.steps import press

pytestmark = pytest.mark.browser


def ticked(page, name):
    return page.locator(f"[name={name}]:checked").evaluate_all("boxes => boxes.map(box => box.value)")


def test_choices_outlive_questions_presets_and_a_refusal(open_page, lab):
    page = open_page(lab.editor)
    page.goto(f"/studies/new/?frame={lab.library['frame-01'].pk}")
    question, notice, model = page.locator("[name=question]"), page.locator("#changes"), page.locator("[name=model]")
    mapa = str(StatisticalModel.objects.get(preset="mapa").pk)
    page.get_by_label("Name", exact=True).fill("Mine")
    page.get_by_role("button", name="Design for use").click()
    page.locator("[name=methods][value=AIAM90]").uncheck()
    model.select_option(mapa)
    page.get_by_label("Other factors").fill("AIAM80")

    question.select_option("calibration")
    assert (ticked(page, "methods"), model.input_value(), notice.is_hidden()) == (["DAM"], mapa, True)
    # A wrong value that is then hidden must not stop Start.
    question.select_option("stochastic")
    page.get_by_label("Number of traces").fill("-3")
    question.select_option("seismic")
    told = notice.inner_text()
    assert "(was DAM)" in told and "AIAM80 is set aside" in told and "400 is set aside" in told
    press(page, "Undo")
    assert (question.input_value(), ticked(page, "methods"), model.input_value()) == ("stochastic", ["DAM"], mapa)

    question.select_option("seismic")
    page.get_by_role("button", name="As in the paper").click()
    assert ticked(page, "methods") == ["fixed", "free"]
    assert "Left as they are, for this question: Design methods" in notice.inner_text()
    page.get_by_label("Drift limits for IO").fill("0.5 1.5 50")
    press(page, "Start the study")
    refusal = page.get_by_role("alert").filter(has_text="has not been started")
    assert "below 5 %" in refusal.inner_text()
    refusal.get_by_role("link").click()
    assert page.evaluate("document.activeElement.name") == "drift_limits"

    question.select_option("beta")
    assert (ticked(page, "methods"), model.input_value()) == (["DAM"], mapa)
    model.select_option(str(StatisticalModel.objects.get(preset="akchurin").pk))
    press(page, "Start the study")
    page.get_by_role("heading", name="Mine").wait_for()
    study = Study.objects.get()
    assert [run.method for run in study.runs.all()] == ["DAM", "AIAM80"]
    assert (study.drift_limit, study.precision, study.directions) == (400, 0.02, "given")
