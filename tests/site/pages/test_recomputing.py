"""A run that is to replace another never costs the study its result, nor the team its notes."""

import pytest
from django.urls import reverse

from studies.accounts import people
from studies.jobs import claims
from studies.models import Note, Run
from studies.store.library import default_model
from tests.site.pages.reading import words
from tests.site.pages.test_study_page import exported_rows, get, press, widen_dead_load

pytestmark = pytest.mark.postgres(reason="a constraint allows a cell one current run, and the rows are locked")


@pytest.fixture
def old(lab, work_off):
    """A finished run, whose β is waiting to be recomputed."""
    study = lab.study()
    work_off()
    run = study.runs.get()
    widen_dead_load(default_model())
    press(lab, "study-control", study.pk, "recompute")
    return run


def current(old):
    return old.study.runs.get(is_current=True)


def test_a_cancelled_recompute_gives_the_earlier_beta_back_and_can_be_resumed(lab, old, work_off):
    new, study = current(old), old.study
    assert "Its β is being recomputed." in words(get(lab, "run", old.pk))

    page = press(lab, "study-control", study.pk, "cancel")
    assert "Computing 1 run again was cancelled, so the study keeps the earlier result." in page
    assert "1 run was made with older statistics" in page
    assert (current(old), study.status, work_off()) == (old, "finished", 0)
    assert [float(row["beta"]) for row in exported_rows(lab, study)] == [pytest.approx(old.beta)]
    assert "Recomputing its β was cancelled. The study keeps this result." in words(get(lab, "run", old.pk))
    assert "This was to take the place of a run with older statistics" in words(get(lab, "run", new.pk))
    bearer = {"Authorization": f"Bearer {people.create_token(lab.editor, 'test')[1]}"}
    assert lab.client(None).get(f"/api/runs/{old.pk}", headers=bearer).json()["replaced_by_id"] is None

    assert lab.client(None).post(f"/api/studies/{study.pk}/resume", headers=bearer).json()["runs"] == 1
    work_off()
    assert current(old) == new
    assert current(old).beta < old.beta
    assert "Its β has been recomputed since." in words(get(lab, "run", old.pk))


def test_notes_follow_a_run_and_outlive_a_cancelled_one(lab, old, work_off):
    abandoned, client = current(old), lab.client(lab.editor)
    client.post(reverse("run-note", args=[old.pk]), {"text": "Columns look light."})
    client.post(reverse("run-note", args=[abandoned.pk]), {"text": "Wrong COV, stopping."})
    answer = client.post(reverse("run-control", args=[abandoned.pk]), {"action": "cancel"})
    assert answer.url == reverse("run", args=[old.pk])

    press(lab, "run-control", old.pk, "recompute")
    work_off()
    assert (current(old).replaces, current(old).status, Run.objects.count()) == (old, "finished", 2)
    page = words(get(lab, "run", current(old).pk))
    assert "on an earlier run in this place Delete Columns look light." in page
    assert "Wrong COV, stopping." in page
    assert Note.objects.count() == 2


def test_a_failed_recompute_stays_in_sight_until_someone_chooses(lab, old):
    new, study = current(old), old.study
    claims.fail(study.runs.all(), "The worker ran out of memory.")
    assert study.status == "failed"
    assert "Recomputing its β has failed." in words(get(lab, "run", old.pk))
    assert "1 unfinished run hides an earlier result." in words(get(lab, "study", study.pk))

    assert "Computing 1 run again has failed" in press(lab, "study-control", study.pk, "keep-earlier")
    assert current(old) == old
    press(lab, "study-control", study.pk, "retry")
    assert (current(old), study.status) == (new, "queued")
