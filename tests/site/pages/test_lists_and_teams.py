import re

import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from studies.accounts.people import user_of_token
from studies.models import Membership, Note, Team
from tests.site.pages.reading import words

pytestmark = pytest.mark.postgres(reason="lists filter and sort text and nulls, and deleting a team cascades")


def listed(lab, **query):
    return [(run.frame_name, run.method) for run in lab.client(lab.viewer).get("/runs/", query).context["runs"]]


def test_runs_are_filtered_sorted_and_paged_and_the_links_keep_the_filter(lab):
    study = lab.study(frames=("frame-01", "frame-02"), methods=[f"DDM{factor}" for factor in range(60, 90)])
    lab.study(team=lab.other_team)
    study.runs.filter(method="DDM70").update(weight_kg=100)
    study.runs.filter(method="DDM71", frame_name="Frame 2").update(weight_kg=200)
    assert (len(listed(lab)), len(listed(lab, page=2))) == (50, 10)
    assert listed(lab, q="ddm85", sort="-frame") == [("Frame 2", "DDM85"), ("Frame 1", "DDM85")]
    assert listed(lab, sort="-weight")[0] == listed(lab, sort="weight")[2] == ("Frame 2", "DDM71")
    assert listed(lab, method="DAM") == []
    assert 'href="?q=frame&amp;page=2"' in lab.client(lab.viewer).get("/runs/?q=frame").text
    assert len(lab.client(lab.viewer).get("/runs/export.csv?q=DDM6").text.splitlines()) == 1 + 20


@pytest.mark.parametrize("page", ["/", "/runs/", "/frames/", "/sections/", "/compare/"])
def test_a_list_survives_any_address(lab, page):
    lab.study()
    query = "?sort=-password&page=x&team=1&state=2&method=3&frame_key=4&fy=nan&use=5&kind=6"
    assert lab.client(lab.viewer).get(page + query).status_code == 200


def test_studies_are_filtered_by_status(lab):
    lab.study(name="Going")
    lab.study(name="Stopped").runs.update(status="cancelled")
    for state, names in {"active": ["Going"], "stopped": ["Stopped"], "finished": []}.items():
        assert [study.name for study, _ in lab.client(lab.viewer).get("/", {"state": state}).context["rows"]] == names


def test_compared_studies_point_out_fidelity_version_and_settings_that_differ(lab):
    first, same, other = lab.study(), lab.study(), lab.study(fidelity="converged", drift_limit=400)

    def compared(*studies, user=lab.viewer):
        return lab.client(user).get("/compare/", {"study": [study.pk for study in studies]})

    assert "do not differ" in words(compared(first, same))
    first.runs.update(version="0.0.9")
    other.runs.update(version="0.1.0")
    text = words(compared(first, other))
    assert "Their fidelity differs" in text
    assert "different versions of frel" in text
    assert "Drift limit ≠ None height / 400" in text
    assert "Seed ≠" not in text
    assert compared(first, lab.study(team=lab.other_team)).status_code == 404
    assert "Tick two or more" in words(compared(first, first))


def test_a_note_is_deleted_by_its_writer_and_an_empty_one_is_refused(lab):
    study, client = lab.study(), lab.client(lab.editor)
    assert "required" in words(client.post(reverse("study-note", args=[study.pk]), {"text": " "}))
    assert "Checked" in words(client.post(reverse("study-note", args=[study.pk]), {"text": "Checked"}, follow=True))
    assert "Checked" not in words(client.post(reverse("note-delete", args=[Note.objects.get().pk]), follow=True))


def test_an_invitation_makes_one_account_with_its_role(lab):
    link = lab.client(lab.owner).post(reverse("team-invite", args=[lab.team.pk]), {"role": "viewer"}).context["link"]
    account = {"username": "newcomer", "password1": lab.password, "password2": lab.password}
    assert "too short" in words(lab.client(None).post(link, account | {"password1": "x", "password2": "x"}))
    assert "You are in Steel lab, as viewer." in words(lab.client(None).post(link, account, follow=True))
    assert lab.client(None).post(link, account | {"username": "second"}).status_code == 404
    assert not User.objects.filter(username="second").exists()


def test_an_owner_changes_roles_but_cannot_leave_the_team_without_one(lab):
    owner, viewer = lab.client(lab.owner), Membership.objects.get(user=lab.viewer)
    assert "A team needs an owner" in words(owner.post(reverse("team-leave", args=[lab.team.pk]), follow=True))
    assert "viewer is now owner" in words(
        owner.post(reverse("member", args=[viewer.pk]), {"role": "owner"}, follow=True)
    )
    assert "You have left Steel lab" in words(owner.post(reverse("team-leave", args=[lab.team.pk]), follow=True))


def test_a_team_is_deleted_only_by_typing_its_name(lab):
    lab.study()
    url = reverse("team-delete", args=[lab.team.pk])
    assert "not the team's name" in words(lab.client(lab.owner).post(url, {"name": "Steel"}))
    lab.client(lab.owner).post(url, {"name": "Steel lab"})
    assert list(Team.objects.all()) == [lab.other_team]


def test_a_token_is_shown_once_and_works_until_it_is_revoked(lab):
    client = lab.client(lab.viewer)
    secret = re.search(r'value="(frel_[^"]+)"', client.post(reverse("tokens"), {"name": "Laptop"}).text)[1]
    assert user_of_token(secret) == lab.viewer
    assert secret not in client.get(reverse("tokens")).text
    client.post(reverse("token-revoke", args=[lab.viewer.tokens.get().pk]))
    assert user_of_token(secret) is None


def test_the_status_page_counts_every_teams_work_but_names_only_ones_own(lab):
    for team, name in ((lab.team, "Ours"), (lab.other_team, "Theirs")):
        lab.study(team=team, name=name).runs.update(status="running")
    text = words(lab.client(lab.viewer).get(reverse("status")))
    assert "Runs in progress 2" in text
    assert "No worker is taking work" in text
    assert ("Ours" in text, "Theirs" in text) == (True, False)
