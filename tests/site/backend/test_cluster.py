"""Real processes, really killed. The expected numbers are those of the engine run in one piece."""

import os
import signal
import sys
from urllib.request import urlopen

import psutil
import pytest

from engine.frames import library_frame
from studies.jobs import operations
from studies.jobs.lifeline import is_alive
from studies.jobs.status import worker_notice
from studies.models import GIVEN, Cluster, Run, Status
from studies.store.frames import create_frame, frame_value, save_frame
from tests.site.faults import changed_runs, disturb
from tests.site.server import family, kill, wait_for

pytestmark = [pytest.mark.cluster, pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")]
ENDLESS = 10_000_000


def test_the_first_start_prints_a_setup_link_computes_the_example_and_stops_whole_on_ctrl_c(new_machine):
    top = new_machine.serve()
    assert urlopen(f"{new_machine.url}/healthz").status == urlopen(new_machine.setup_url).status == 200
    assert b"plotly.js" in urlopen(f"{new_machine.url}/static/plotly/plotly.min.js").read(100)
    example = "Example: frame 1, as in the paper"
    first = wait_for(lambda: (run := new_machine.json("results", example)["runs"][0])["beta"] and run)
    # Akchurin et al., Tables 4 and 6.
    assert (first["weight_kg"], first["beta"]) == (pytest.approx(1555, abs=2), pytest.approx(3.44, abs=0.1))

    everyone = family(top)
    top.send_signal(signal.SIGINT)
    assert top.wait() == 0
    wait_for(lambda: not any(map(is_alive, everyone)), seconds=30)
    assert "Traceback" not in new_machine.log


def test_a_study_ends_with_undisturbed_numbers_whatever_is_killed(machine, lab):
    machine.environment["FREL_SLICE_SECONDS"] = "0.1"
    study = lab.study(methods=["AIAM90", GIVEN], samples=10_000)
    targets = ["a busy worker", "the top process"]
    made, _ = disturb([machine], study, targets, seed=1)
    assert made.total() == 2
    assert (study.status, changed_runs(study)) == (Status.FINISHED, [])


def test_one_cluster_gets_over_an_idle_workers_death_a_poisonous_run_and_a_cancelled_one(machine, lab):
    machine.environment["FREL_SLICE_SECONDS"] = "1000"
    assert worker_notice()
    top = machine.start("worker", "--workers", 1)
    # The top process, the guard, and django-q2's worker, monitor and pusher.
    idle = wait_for(lambda: len(everyone := family(top)) == 5 and min(everyone[2:], key=lambda process: process.pid))
    assert worker_notice() is None
    kill([idle])

    poisonous = lab.study(methods=[GIVEN], samples=ENDLESS)
    for attempt in range(3):
        claimed = poisonous.runs.filter(crashes=attempt).exclude(token=None)
        os.kill(wait_for(claimed.first).worker_pid, signal.SIGABRT)
    failed = wait_for(poisonous.runs.filter(status=Status.FAILED).first)
    assert failed.error == "Gave up after 3 attempts. The last time, a worker was killed by SIGABRT."

    assert operations.retry(poisonous.runs.all()) == 1
    busy = psutil.Process(wait_for(poisonous.runs.exclude(token=None).first).worker_pid)
    operations.cancel(poisonous.runs.all())
    small = lab.study(methods=[GIVEN])
    wait_for(lambda: small.status == Status.FINISHED)
    assert (poisonous.status, is_alive(busy)) == (Status.CANCELLED, False)


def test_two_clusters_share_one_study_while_a_user_saves_a_frame(machine, lab):
    machine.environment["FREL_SLICE_SECONDS"] = "0.02"
    for _ in range(2):
        machine.start("worker", "--workers", 1)
    wait_for(lambda: Cluster.objects.filter(is_ready=True).count() == 2)
    portal = library_frame("frame-01")
    frame, edits, clusters = create_frame(portal, lab.team), [], set()
    study = lab.study(["frame-01", "frame-03", "vogel-portal"], [GIVEN], samples=1000)

    def edit_and_look():
        edits.append(save_frame(frame, portal.replace(name=f"Edit {len(edits)}"), based_on=frame.digest))
        clusters.update(Run.objects.exclude(cluster=None).values_list("cluster", flat=True))
        return study.status not in (Status.QUEUED, Status.RUNNING)

    wait_for(edit_and_look)
    assert (study.status, len(clusters), changed_runs(study)) == (Status.FINISHED, 2, [])
    assert frame_value(frame).name == f"Edit {len(edits) - 1}"
    assert "WARNING" not in machine.log and "ERROR" not in machine.log
