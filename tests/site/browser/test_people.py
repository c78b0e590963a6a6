from django.urls import reverse

from studies.accounts import teams
from studies.models import Role, ShareLink, Team
from tests.site.browser.steps import follow, press, tab_through
from tests.site.mailbox import link_in


def test_a_newcomer_joins_resets_a_password_and_is_removed_with_their_link(open_page, lab, mailbox):
    invitation = reverse("invitation", args=[teams.invite(lab.team, Role.EDITOR, lab.owner)[1]])
    page = open_page(statuses=(404,))
    page.goto(invitation)
    page.get_by_label("Username").focus()
    tab_through(page, "ana", lab.password, lab.password, "ana@example.org")
    press(page, "Join the team")
    page.get_by_text("You are in Steel lab, as editor.").wait_for()
    page.goto(reverse("study-share", args=[lab.study().pk]))
    press(page, "Make a read-only link")
    shared = page.get_by_label("Read-only link").input_value()

    page.context.clear_cookies()
    page.goto(invitation)
    assert page.get_by_role("heading").inner_text() == "This invitation has been used"
    follow(page, "Log in")
    follow(page, "Forgot your password?")
    page.get_by_label("Email address").fill("ana@example.org")
    press(page, "Mail me a link")
    page.get_by_text("a link is on its way").wait_for()
    page.goto(link_in(*mailbox.mails()))
    page.get_by_label("New password", exact=True).focus()
    tab_through(page, *["a long and unusual phrase"] * 2)
    press(page, "Set it and log in")
    page.get_by_role("row", name="Portals").get_by_text("link on").wait_for()

    owner = open_page(lab.owner)
    owner.goto(reverse("team", args=[lab.team.pk]))
    assert "by ana" in owner.get_by_role("row", name="Portals").inner_text()
    follow(owner, "Remove ana")
    assert owner.get_by_label("Revoke the 1 read-only link that ana made").is_checked()
    press(owner, "Remove")
    owner.get_by_text("ana is no longer in Steel lab. Revoked 1 read-only link.").wait_for()
    assert (page.goto(shared).status, ShareLink.objects.count()) == (404, 0)

    page.goto(reverse("section-import"))
    assert page.get_by_label("Team").locator(":checked").inner_text() == "ana's team (new)"
    page.get_by_label("Or type or paste the rows").fill("W10X49\nW10X49")
    press(page, "Add")
    page.get_by_role("alert").get_by_text("W10X49").wait_for()
    assert Team.objects.count() == 2
