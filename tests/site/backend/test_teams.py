"""Roles, invitations and read-only links."""

import pytest
from django.contrib.auth.models import Group, User
from django.http import Http404
from django.utils import timezone

from engine.errors import InputError
from studies.accounts import access, teams
from studies.models import Invitation, Role


def test_an_invitation_admits_one_person_and_only_its_hash_is_kept(lab):
    invitation, token = teams.invite(lab.team, Role.EDITOR, lab.owner)
    assert token not in str(Invitation.objects.values().get())
    teams.accept_invitation(teams.get_invitation(token), lab.outsider)
    assert access.role_in(lab.outsider, lab.team.pk) == Role.EDITOR
    with pytest.raises(Http404):
        teams.accept_invitation(invitation, User(username="latecomer"))
    assert not User.objects.filter(username="latecomer").exists()


def test_an_invitation_expires(lab):
    _, token = teams.invite(lab.team, Role.VIEWER, lab.owner)
    Invitation.objects.update(expires_at=timezone.now())
    with pytest.raises(Http404):
        teams.get_invitation(token)


def test_an_owner_who_tries_their_own_invitation_keeps_both_it_and_their_role(lab):
    invitation, token = teams.invite(lab.team, Role.VIEWER, lab.owner)
    assert teams.accept_invitation(invitation, lab.owner).role == Role.OWNER
    assert teams.get_invitation(token) == invitation


def test_the_last_owner_can_neither_leave_nor_step_down(lab):
    ownership = lab.owner.memberships.get()
    with pytest.raises(InputError, match="needs an owner"):
        teams.remove_member(ownership)
    with pytest.raises(InputError, match="needs an owner"):
        teams.set_role(ownership, Role.EDITOR)


def test_a_removed_owner_cannot_return_by_an_invitation_of_their_own(lab):
    _, token = teams.invite(lab.team, Role.OWNER, lab.owner)
    teams.set_role(lab.editor.memberships.get(), Role.OWNER)
    teams.remove_member(lab.owner.memberships.get())
    with pytest.raises(Http404):
        teams.get_invitation(token)


def test_a_link_opens_one_study_until_it_is_revoked(lab):
    study, other = lab.study(), lab.study()
    token = teams.share(study, lab.owner).token
    assert access.get_shared_run(token, study.runs.get().pk).study == study
    with pytest.raises(Http404):
        access.get_shared_run(token, other.runs.get().pk)
    teams.unshare(study)
    assert teams.share(study, lab.owner).token != token
    with pytest.raises(Http404):
        access.get_shared_study(token)


def test_an_administrator_owns_the_home_team_and_sees_no_other_teams_work(lab):
    lab.study()
    administrator = User.objects.create_superuser("administrator")
    assert list(access.teams_of(administrator, Role.OWNER)) == [teams.home_team()]
    assert not access.studies_of(administrator).exists()


def test_joining_the_statisticians_opens_the_admin_and_no_more(lab):
    lab.editor.groups.add(Group.objects.get(name="statisticians"))
    client = lab.client(lab.editor)
    assert client.get("/admin/studies/statisticalmodel/").status_code == 200
    assert client.get("/admin/auth/user/").status_code == client.get("/admin/studies/team/").status_code == 403
