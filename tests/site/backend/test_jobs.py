"""Slices, claims and recovery, in this process. The expected numbers are those of the engine run in one go."""

import uuid
from datetime import timedelta

import pytest
from django.db.models.functions import Now

from engine import __version__
from engine.assessment.run import advance
from engine.identity import ENGINE_DIGEST
from frelweb.installation import set_up
from studies.jobs import claims, operations, tasks
from studies.jobs.broker import RunBroker
from studies.jobs.status import queue_status, worker_notice
from studies.models import GIVEN, Cluster, Installation, Run, RunData, Status, Study


@pytest.fixture(autouse=True)
def shortest_slices(settings):
    settings.FREL_SLICE_SECONDS = 0


@pytest.fixture
def cluster(db):
    return Cluster.objects.create(host="bench", pid=1, workers=1, version="0", is_ready=True, heartbeat_at=Now())


def quick(lab, **options):
    """No design, and so no wait for OpenSeesPy."""
    return lab.study(methods=[GIVEN], **options)


def undisturbed(run):
    return advance(run.spec, seconds=1e9).result


def test_a_run_cut_into_slices_ends_with_the_numbers_of_one_piece(lab, work_off):
    study = lab.study()
    slices = work_off()
    run = study.runs.get()
    assert run.slices == slices > 1
    assert run.result == undisturbed(run)
    assert (run.weight_kg, run.beta) == (run.result.weight_kg, run.result.reliability.beta)
    assert {row.group: row.members for row in run.sections.all()} == {"columns": 2, "beams": 1}
    assert run.data.checkpoint is None
    assert "numba" in run.libraries
    assert (run.engine_digest, run.started_again) == (ENGINE_DIGEST, False)


def test_everything_stored_as_json_carries_its_format(lab, work_off):
    quick(lab)
    work_off(1)
    assert RunData.objects.get().checkpoint["format"]
    work_off()
    data = RunData.objects.get()
    assert (data.spec["format"], data.result["format"]) == ("frel-run/1", "frel-result/1")


def test_a_claimed_run_is_given_to_nobody_else_however_long_it_takes(lab, cluster):
    quick(lab)
    assert RunBroker().dequeue()
    assert claims.claim(cluster.pk, 1)
    Run.objects.update(claimed_at=Now() - timedelta(minutes=50))
    claims.recover()
    assert claims.claim(cluster.pk, 2) is None
    assert not RunBroker().dequeue()


def test_a_worker_that_was_given_up_for_dead_can_save_nothing(lab, cluster, work_off):
    quick(lab)
    zombie = claims.claim(cluster.pk, 1)
    Cluster.objects.update(heartbeat_at=Now() - 2 * claims.LEASE)
    claims.recover()
    assert Run.objects.get().status == Status.QUEUED
    work_off()
    before = Run.objects.values().get(), RunData.objects.values().get()
    tasks._save(zombie, tasks._advance(zombie), 0)
    assert (Run.objects.values().get(), RunData.objects.values().get()) == before


def test_a_small_study_takes_turns_with_a_large_one_that_came_first(lab, work_off):
    large = quick(lab, frames=["frame-01", "frame-02", "frame-03"], samples=100_000)
    work_off(1)
    small = quick(lab)
    while small.status != Status.FINISHED:
        work_off(1)
    assert sum(large.runs.values_list("slices", flat=True)) <= small.runs.get().slices + 1


def test_a_run_cancelled_in_mid_slice_keeps_that_slice_and_resumes_to_the_same_numbers(lab, cluster, work_off):
    study = quick(lab)
    claimed = claims.claim(cluster.pk, 1)
    assert operations.cancel(study.runs.all()) == 1
    tasks._save(claimed, tasks._advance(claimed), 0)
    assert (study.status, work_off()) == (Status.CANCELLED, 0)
    assert RunData.objects.get().checkpoint
    assert operations.resume(study.runs.all()) == 1
    work_off()
    assert study.runs.get().result == undisturbed(claimed)


def test_resuming_before_the_cancelled_slice_has_ended_starts_no_second_computation(lab, cluster):
    study = quick(lab)
    claims.claim(cluster.pk, 1)
    operations.cancel(study.runs.all())
    operations.resume(study.runs.all())
    assert claims.claim(cluster.pk, 2) is None


def test_a_failed_run_shows_its_cause_spares_its_study_and_can_be_retried(lab, work_off):
    study = quick(lab, frames=["frame-01", "frame-03"])
    first = study.runs.first()
    RunData.objects.filter(run=first).update(spec=first.data.spec | {"seed": -1})
    work_off()
    assert [(run.status, run.error[:4]) for run in study.runs.all()] == [("failed", "seed"), ("finished", "")]
    assert study.status == Status.FAILED
    RunData.objects.filter(run=first).update(spec=first.data.spec)
    assert operations.retry(study.runs.all()) == 1
    work_off()
    assert study.status == Status.FINISHED


def test_crashes_count_only_while_the_run_makes_no_progress(lab, cluster, work_off):
    quick(lab)

    def crash():
        claims.claim(cluster.pk, 1)
        claims.release_crashed(Run.objects.filter(worker_pid=1), "it broke")
        return Run.objects.get().status

    assert [crash(), crash(), work_off(1), crash(), crash(), crash()] == [
        "queued",
        "queued",
        1,
        "queued",
        "queued",
        "failed",
    ]


def test_a_run_that_keeps_taking_its_whole_cluster_down_fails_in_the_end(lab):
    quick(lab)
    for _ in range(claims.MAX_ATTEMPTS):
        assert Run.objects.get().status == Status.QUEUED
        cluster = Cluster.objects.create(host="bench", pid=1, workers=1, heartbeat_at=Now() - 2 * claims.LEASE)
        claims.claim(cluster.pk, 1)
        claims.recover()
    assert "whole cluster ended 10 times" in Run.objects.get(status=Status.FAILED).error


def test_a_checkpoint_of_other_code_is_not_continued_although_the_version_is_the_same(lab, work_off):
    quick(lab)
    work_off(1)
    RunData.objects.update(checkpoint={"format": "something older", "engine": "other"})
    work_off()
    run = Run.objects.get()
    assert (run.result, run.started_again) == (undisturbed(run), True)


def test_a_worker_of_other_code_takes_no_work_and_the_status_page_says_why(lab, cluster):
    quick(lab)
    Cluster.objects.update(engine_digest=ENGINE_DIGEST)
    Installation.objects.update_or_create(id=1, defaults={"engine_digest": "other"})
    assert (claims.claim(cluster.pk, 1), bool(RunBroker().dequeue()), queue_status().workers) == (None, False, 0)
    page = lab.client(lab.viewer).get("/status/").text
    assert "other code: takes no work" in page and "their engine code is not the site" in page
    Installation.objects.update(engine_digest=ENGINE_DIGEST)
    assert claims.claim(cluster.pk, 1) and worker_notice() is None


def test_an_upgrade_drops_the_slice_that_the_earlier_code_is_on(lab, cluster):
    quick(lab)
    Installation.objects.update_or_create(id=1, defaults={"version": __version__, "engine_digest": "other"})
    Run.objects.update(status=Status.RUNNING, token=uuid.uuid4(), cluster=cluster)
    claimed = Run.objects.get()
    set_up()
    assert Installation.get().engine_digest == "other"
    set_up(upgrade=True)
    tasks._save(claimed, tasks._advance(claimed), 0)
    assert (Installation.get().engine_digest, Cluster.objects.count()) == (ENGINE_DIGEST, 0)
    assert (Run.objects.get().status, RunData.objects.get().checkpoint) == (Status.QUEUED, None)


def test_deleting_a_study_in_mid_slice_troubles_no_worker(lab, cluster):
    quick(lab)
    claimed = claims.claim(cluster.pk, 1)
    Study.objects.all().delete()
    tasks._save(claimed, advance(claimed.spec, seconds=1e9), 0)
    assert not RunData.objects.exists()


def test_the_status_tells_whether_any_worker_is_taking_work(lab, cluster):
    lab.study(methods=["DAM", "AEAM"])
    claims.claim(cluster.pk, 1)
    status = queue_status()
    assert (status.workers, status.clusters[0].busy, status.queued, status.running, status.studies) == (1, 1, 1, 1, 1)
    assert worker_notice() is None
    Cluster.objects.update(heartbeat_at=Now() - timedelta(seconds=15))
    assert worker_notice().startswith("No worker is taking work.")
