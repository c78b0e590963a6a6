import pytest

from engine.assessment.questions.calibration.options import Calibration
from studies.jobs.operations import create_study
from studies.jobs.planning import Grid
from studies.models import Run, Study
from studies.store.library import default_model
from tests.site.browser.steps import drawn, follow, press, tab_through, wait_until_finished

pytestmark = pytest.mark.browser


@pytest.mark.cluster
def test_two_people_compare_their_studies_and_share_the_result(open_site, site, lab):
    lab.study(methods=("DAM", "AIAM90"), name="Paper's mesh")
    owner, colleague, client = open_site(lab.owner), open_site(), open_site()
    follow(owner, "Teams")
    follow(owner, "Steel lab")
    press(owner, "Make an invitation link")
    colleague.goto(owner.get_by_label("Invitation link").input_value())
    colleague.get_by_label("Username").focus()
    tab_through(colleague, "colleague", lab.password, lab.password)
    colleague.keyboard.press("Enter")

    follow(colleague, "Paper's mesh")
    colleague.get_by_text("More", exact=True).click()
    follow(colleague, "Clone")
    colleague.get_by_label("Name", exact=True).fill("Converged mesh")
    colleague.get_by_text("Analysis fidelity").click()
    colleague.get_by_label("Fidelity").select_option("converged")
    press(colleague, "Start the study")
    wait_until_finished(colleague)
    colleague.get_by_label("Add a note").fill("Heavier once the mesh has converged.")
    press(colleague, "Add the note")

    follow(colleague, "Studies")
    colleague.get_by_label("Tick every study").check()
    press(colleague, "Compare")
    owner.goto(colleague.get_by_label("Link to this comparison").input_value())
    assert "Their fidelity differs" in owner.locator("#cautions").inner_text()
    assert owner.locator("#settings tr.differs").all_inner_texts() == ["Fidelity ≠\tPaper's mesh\tConverged"]
    converged = list(Run.objects.filter(fidelity="converged"))
    assert drawn(owner, "weight-beta")["B"][:2] == [run.beta for run in converged]

    follow(owner, "Runs")
    with owner.expect_navigation():
        owner.get_by_label("Method").select_option("AIAM90")
    owner.get_by_label("Tick every run").check()
    press(owner, "Compare")
    assert drawn(owner, "curves")[f"B: {converged[1]}"] == converged[1].result.design.curve.factors
    assert owner.locator("#sections tr.differs").count() > 0

    follow(owner, "Converged mesh")
    owner.get_by_text("Heavier once the mesh has converged.").wait_for()
    follow(owner, "Share")
    press(owner, "Make a read-only link")
    link = owner.get_by_label("Read-only link").input_value()
    client.set_viewport_size({"width": 375, "height": 700})
    client.goto(link)
    assert drawn(client, "figure-5")["DAM"] == [converged[0].beta]
    assert client.evaluate("document.documentElement.scrollWidth") == 375
    assert "Heavier" not in client.content()
    press(owner, "Revoke the link")
    owner.get_by_text("The link no longer works.").wait_for()
    assert client.request.get(link).status == 404


def test_calibrations_are_compared_by_their_factors_against_a_baseline_that_can_be_swapped(open_page, lab, work_off):
    for target in (3.0, 2.5):
        asked = Calibration(target=target, factors=(0.7, 1.2))
        study = Study(team=lab.team, name=f"For {target}", model=default_model(), fidelity="paper", samples=200)
        create_study(study, Grid([lab.library["frame-01"]], ["given"], inquiry=asked))
    work_off()
    older, newer = (run.result.findings.factor for run in Run.objects.order_by("study__created_at"))
    page = open_page(lab.viewer)
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto("/")
    page.get_by_label("Tick every study").check()
    press(page, "Compare")

    def check(name, first, second):
        assert drawn(page, "calibration")["A: answer"] == [float(name[-3:])]
        assert name in page.locator("#sides .card", has=page.get_by_text("baseline", exact=True)).inner_text()
        change = f"{second - first:+.3f} ({100 * (second / first - 1):+.1f} %)".replace("-", "−")
        shown = " ".join(page.locator("#answers tbody tr").first.inner_text().split())
        assert shown == f"Calibrated factor {first:.3f} {second:.3f} {change}"
        assert page.get_by_label("Link to this comparison").input_value() == page.url

    check("For 3.0", older, newer)
    follow(page, "Make B the baseline")
    check("For 2.5", newer, older)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
