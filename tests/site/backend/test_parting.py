"""What becomes of read-only links and invitations when a person goes, and what a closed invitation says."""

import threading

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from engine.errors import InputError
from studies.accounts import access, teams
from studies.models import Invitation, Membership, Role, ShareLink, Study
from tests.site.pages.forms import form_with
from tests.site.pages.reading import words


@pytest.fixture
def links(lab):
    """The editor and the owner have each shared a study, and the editor also one of another team."""
    for name, team, user in (
        ("Sheds", lab.team, lab.editor),
        ("Towers", lab.team, lab.owner),
        ("Elsewhere", lab.other_team, lab.editor),
    ):
        teams.share(Study.objects.create(team=team, name=name), user)
    return lambda: " ".join(sorted(ShareLink.objects.values_list("study__name", flat=True)))


def member_url(user):
    return reverse("member", args=[user.memberships.get().pk])


def invitation_url(lab, by=None):
    return reverse("invitation", args=[teams.invite(lab.team, Role.EDITOR, by or lab.owner)[1]])


@pytest.mark.parametrize(
    ("ticks", "left", "said"),
    [
        ((), "Elsewhere Sheds Towers", "Kept 1 read-only link that editor made."),
        (("revoke_links",), "Elsewhere Towers", "Revoked 1 read-only link."),
        (("revoke_links", "revoke_other_links"), "Elsewhere", "Revoked 2 read-only links."),
    ],
)
def test_removing_a_member_revokes_the_ticked_links_of_that_team(lab, links, ticks, left, said):
    page = lab.client(lab.owner).post(member_url(lab.editor), dict.fromkeys(("remove", *ticks), "on"), follow=True)
    assert (links(), f"editor is no longer in Steel lab. {said}" in words(page)) == (left, True)
    assert ("by editor has left" in words(page)) == (not ticks)


def test_lowering_to_viewer_and_leaving_ask_about_links_too(lab, links):
    owner, url = lab.client(lab.owner), member_url(lab.editor)
    asked = form_with(owner.post(url, {"role": "viewer", "ask": ""}, follow=True), "revoke_links")
    assert access.role_in(lab.editor, lab.team.pk) == Role.EDITOR
    assert "now viewer. Revoked 1" in words(owner.post(url, asked.values | asked.buttons[0], follow=True))

    leave = reverse("team-leave", args=[lab.team.pk])
    lab.client(lab.viewer).post(leave, {"revoke_other_links": "on"})
    assert "needs an owner" in words(owner.post(leave, {"revoke_links": "on"}, follow=True))
    assert links() == "Elsewhere Towers"
    teams.set_role(lab.editor.memberships.get(), Role.OWNER)
    invitation_url(lab)
    asked = form_with(owner.get(leave), "revoke_links")
    said = "You have left Steel lab. Revoked 1 read-only link. Withdrew 1 open invitation."
    assert said in words(owner.post(leave, asked.values, follow=True))


def test_revoke_takes_only_the_link_that_the_page_showed(lab, links):
    client, url = lab.client(lab.editor), reverse("team-revoke-link", args=[lab.team.pk])
    shown, foreign = (ShareLink.objects.get(study__name=name) for name in ("Towers", "Elsewhere"))
    assert "“Towers” no longer works" in words(client.post(url, {"link": shown.pk}, follow=True))
    teams.share(shown.study, lab.owner)
    for pk in (shown.pk, foreign.pk, "x"):
        assert "already been revoked" in words(client.post(url, {"link": pk}, follow=True))
    assert links() == "Elsewhere Sheds Towers"
    assert foreign.token not in (page := lab.client(lab.viewer).get(reverse("team", args=[lab.team.pk]))).text
    assert "by editor" in words(page) and "Revoke" not in words(page)


def test_deactivating_or_deleting_an_account_revokes_its_links_and_says_so(lab, links):
    admin = lab.client(User.objects.create_superuser("ada"))
    url = reverse("admin:auth_user_change", args=[lab.editor.pk])
    form = form_with(admin.get(url), "revoke_links").values
    assert admin.post(url, form | {"first_name": "Ed"}).status_code == 302
    assert links() == "Elsewhere Sheds Towers"
    form = form_with(admin.get(url), "revoke_links").values
    del form["is_active"]
    assert "Revoked 2 read-only links" in words(admin.post(url, form, follow=True))
    url = reverse("admin:auth_user_delete", args=[lab.owner.pk])
    assert "Read-only links: 1" in words(admin.get(url))
    assert "Revoked 1 read-only link" in words(admin.post(url, {"post": "yes"}, follow=True))
    assert links() == ""


def test_a_deactivated_owner_does_not_count_as_one(lab):
    Membership.objects.filter(user=lab.editor).update(role=Role.OWNER)
    User.objects.filter(pk=lab.editor.pk).update(is_active=False)
    with pytest.raises(InputError, match="needs an owner"):
        teams.remove_member(lab.owner.memberships.get())


@pytest.mark.parametrize(
    ("close", "state"),
    [
        (lambda lab: teams.accept_invitation(Invitation.objects.get(), User(username="first")), "has been used"),
        (lambda lab: Invitation.objects.update(expires_at=timezone.now()), "has expired"),
        (lambda lab: Invitation.objects.all().withdraw(), "was withdrawn"),
        (lambda lab: User.objects.filter(pk=lab.owner.pk).update(is_active=False), "was withdrawn"),
        (lambda lab: lab.owner.memberships.all().delete(), "was withdrawn"),
        (lambda lab: lab.owner.delete(), "was withdrawn"),
        (lambda lab: lab.team.delete(), "is not known"),
    ],
)
def test_a_closed_invitation_says_why_and_what_to_do(lab, client, close, state):
    url = invitation_url(lab)
    close(lab)
    for page in (client.get(url), lab.client(lab.outsider).post(url)):
        assert (page.status_code, f"This invitation {state}" in words(page)) == (404, True)
        assert "for a new one" in words(page)
    assert lab.outsider.memberships.count() == 1


def test_a_used_invitation_leads_a_member_to_the_team_and_cannot_be_withdrawn(lab):
    url, client = invitation_url(lab), lab.client(lab.outsider)
    client.post(url)
    assert client.get(url).url == reverse("team", args=[lab.team.pk])
    withdraw = reverse("invitation-withdraw", args=[Invitation.objects.get().pk])
    text = words(lab.client(lab.owner).post(withdraw, follow=True))
    assert "Too late" in text and "Open invitations" not in text


def test_of_several_people_who_join_at_once_one_gets_in(transactional_db, lab):
    invitation, _ = teams.invite(lab.team, Role.EDITOR, lab.owner)
    start, refusals = threading.Barrier(4), []

    def join(name):
        start.wait()
        try:
            teams.accept_invitation(invitation, User(username=name))
        except teams.ClosedInvitationError as closed:
            refusals.append(closed.state)
        connection.close()

    threads = [threading.Thread(target=join, args=[f"new{n}"]) for n in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (refusals, User.objects.filter(username__startswith="new").count()) == (["has been used"] * 3, 1)
