import re

import pytest
from django.contrib.auth.models import Group

from studies.accounts.people import STATISTICIANS
from studies.models import Run
from studies.store.library import default_model
from tests.site.browser.steps import drawn, follow, press, wait_until_finished

pytestmark = pytest.mark.browser


def save(page):
    page.get_by_role("button", name="Save and continue editing").first.click()
    page.wait_for_load_state()


@pytest.mark.cluster
def test_a_statistician_edits_the_dead_load_and_an_engineer_recomputes_beta(open_site, site, lab):
    lab.outsider.groups.add(Group.objects.get(name=STATISTICIANS))
    lab.study(methods=("AIAM90",), samples=1000)
    engineer, statistician = open_site(lab.editor), open_site(lab.outsider)
    follow(engineer, "Portals")
    wait_until_finished(engineer)
    old = Run.objects.get()

    statistician.get_by_text(lab.outsider.username, exact=True).click()
    follow(statistician, "Statistics and admin")
    follow(statistician, "Statistical models")
    follow(statistician, default_model().name)
    cov = statistician.get_by_label("COV dead", exact=True)
    density = statistician.locator("tr").filter(has=cov).locator(".field-density")
    narrow = density.inner_html()
    cov.fill("-0.1")
    density.get_by_role("status").wait_for()
    save(statistician)
    statistician.get_by_text("Please correct the error").wait_for()
    assert (cov.input_value(), default_model().revision) == ("-0.1", old.model_revision)

    cov.fill("0,4")
    density.locator("svg").wait_for()
    assert density.inner_html() != narrow
    statistician.get_by_label("Reason for this change").fill("Weighed on site")
    save(statistician)
    statistician.get_by_text("was changed successfully").wait_for()

    engineer.reload()
    engineer.get_by_text("1 run was made with older statistics").wait_for()
    with engineer.expect_navigation():
        press(engineer, "Recompute β")
    wait_until_finished(engineer)
    engineer.reload()
    new = Run.objects.get(replaces=old)
    assert drawn(engineer, "figure-5")["AIAM90"] == [new.beta]
    assert new.beta < old.beta == Run.objects.get(pk=old.pk).beta
    assert new.result.design == old.result.design

    follow(statistician, "History")
    change = statistician.locator("#change-history tbody tr").first.inner_text()
    assert all(words in change for words in (lab.outsider.username, "0.4", "Weighed on site")), change
    press(statistician, f"Revert to {old.model_revision}")
    statistician.get_by_text(f"Revision {old.model_revision} is back").wait_for()
    assert default_model().digest == old.model_digest


def test_a_slip_shows_in_the_example_beta_and_a_stale_history_undoes_nothing(open_page, lab):
    for user in (lab.editor, lab.viewer):
        user.groups.add(Group.objects.get(name=STATISTICIANS))
    url = f"/admin/studies/statisticalmodel/{default_model().pk}"
    page, other = open_page(lab.editor), open_page(lab.viewer)
    page.goto(f"{url}/change/")
    cov, beam = page.get_by_label("COV live_max", exact=True), page.get_by_role("row", name="Beam, gravity")
    cov.fill("19")
    page.locator("#effect").get_by_text("19 % is 0.19").wait_for()
    saved, typed, _ = beam.get_by_role("cell").all_inner_texts()
    assert float(typed) < 0.5 < 2.5 < float(saved)

    save(page)
    page.locator(".errornote").wait_for()
    assert (cov.input_value(), default_model().revision) == ("19", 1)
    with page.expect_event("dialog") as asked:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.get_by_role("link", name="History").click(no_wait_after=True)
    assert asked.value.type == "beforeunload"
    page.get_by_label("I mean these values").check()
    save(page)
    page.get_by_text("Saved, but implausible").wait_for()

    other.goto(f"{url}/history/")
    cov.fill("0.21")
    save(page)
    page.get_by_text("Revision 3.").wait_for()
    press(other, "Revert to 1")
    other.locator(".messagelist").get_by_text(re.compile("by editor .* COV: 19 → 0.21")).wait_for()
    press(other, "Revert to 2")
    other.get_by_label("I mean these values").check()
    assert default_model().revision == 3
    press(other, "Revert to 2")
    other.get_by_text("Revision 2 is back").wait_for()
