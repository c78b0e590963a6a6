"""Teams and memberships come about only where someone means them to, and is told."""

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from engine.frames import library_frame
from studies.accounts import access, teams
from studies.models import Membership, Role, Team
from studies.store.frames import create_frame
from tests.site.backend.test_api import JSON, QUICK, client_of
from tests.site.pages.reading import words

PORTAL = library_frame("frame-01")
FORMS = ("study-new", "frame-generate", "frame-editor", "frame-import", "section-import")


def test_only_the_first_administrator_adopts_the_example_team_and_only_once(lab):
    home = teams.home_team()
    first = User.objects.create_superuser("first", password=lab.password)
    assert access.role_in(first, home.pk) == Role.OWNER
    first.memberships.all().delete()
    new = dict.fromkeys(("new_password1", "new_password2"), "a long and unusual phrase")
    assert lab.client(first).post(reverse("password_change"), {"old_password": lab.password} | new).status_code == 302
    User.objects.create_superuser("second")
    lab.viewer.is_superuser = True
    lab.viewer.save()
    assert not home.memberships.exists()

    home.delete()
    first.save()
    assert set(Team.objects.all()) == {lab.team, lab.other_team}


def test_a_viewers_refused_or_failed_write_leaves_no_team(lab, monkeypatch):
    api, client = client_of(lab.viewer), lab.client(lab.viewer)
    theirs = create_frame(PORTAL, lab.team)
    assert api.post("/api/frames", {"name": "No nodes"}, JSON).status_code == 422
    assert api.post(f"/api/frames?team={lab.team.pk}", PORTAL.dump(), JSON).status_code == 403
    for wrong in ({"methods": ["LRFD"]}, {"model": "none such"}, {"pool": "none"}, {"frames": [str(theirs.pk)]}):
        assert api.post("/api/studies", QUICK | wrong, JSON).status_code == 422
    assert client.post(reverse("section-import"), {"rows": "W10X49\nW10X49"}).status_code == 200
    assert client.post(reverse("frame-import"), {"file": SimpleUploadedFile("a.json", b"{}")}).status_code == 200

    def fail(*arguments):
        raise OSError("the disk is full")

    monkeypatch.setattr("studies.store.frames._create_parts", fail)
    monkeypatch.setattr("studies.jobs.operations._insert", fail)
    api.raise_request_exception = False
    assert api.post("/api/frames", PORTAL.dump(), JSON).status_code == 500
    assert api.post("/api/studies", QUICK, JSON).status_code == 500
    assert set(Team.objects.all()) == {lab.team, lab.other_team}


@pytest.mark.parametrize(("route", "body"), [("frames", PORTAL.dump()), ("studies", QUICK)])
def test_the_answer_to_a_viewers_first_write_names_the_team_that_it_made(lab, route, body):
    api = client_of(lab.viewer)
    first, second = (api.post(f"/api/{route}", body, JSON).json() for _ in range(2))
    assert (first["team_name"], first["team_is_new"], second["team_is_new"]) == ("viewer's team", True, False)
    assert first["team_id"] == second["team_id"] == str(access.teams_of(lab.viewer, Role.OWNER).get().pk)


def test_two_first_writes_at_once_make_one_team(lab):
    planned = [teams.planned_team(lab.viewer) for _ in range(2)]
    assert len({create_frame(PORTAL, team, lab.viewer).team_id for team in planned}) == 1


def test_every_form_says_beforehand_where_the_work_will_go(lab):
    for name in FORMS:
        assert "Steel lab Its members will see it." in words(lab.client(lab.editor).get(reverse(name))), name
        assert "viewer's team (new) You are no team's editor" in words(lab.client(lab.viewer).get(reverse(name))), name
    assert Team.objects.count() == 2


def test_work_meant_for_a_team_does_not_go_elsewhere_after_a_change_of_role(lab):
    client, form = lab.client(lab.editor), {"rows": "W10X49", "team": lab.team.pk}
    Membership.objects.filter(user=lab.editor).update(role=Role.VIEWER)
    text = words(client.post(reverse("section-import"), form))
    assert "editor's team (new) You can no longer add to that team" in text
    assert Team.objects.count() == 2
    assert "editor's team" in words(client.post(reverse("section-import"), form | {"team": ""}, follow=True))
