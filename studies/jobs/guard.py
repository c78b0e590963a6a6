"""Runs django-q2's processes, and replaces them all when one dies: a killed process may hold their queues' locks."""

import logging
import multiprocessing
import os
import signal
import uuid
from multiprocessing.connection import wait
from typing import Any, NoReturn

import psutil
from django import db
from django_q.cluster import Sentinel
from django_q.conf import Conf

from engine.identity import ENGINE_DIGEST
from studies.jobs import claims
from studies.jobs.lifeline import kill_descendants
from studies.jobs.tasks import CLUSTER_VARIABLE, EXIT_NO_DATABASE
from studies.models import Cluster, Run

_log = logging.getLogger(__name__)


def run_cluster(cluster_id: uuid.UUID) -> NoReturn:
    os.environ[CLUSTER_VARIABLE] = str(cluster_id)
    row, runs = Cluster.objects.filter(pk=cluster_id), Run.objects.filter(cluster=cluster_id)
    while True:
        Conf.WORKERS = row.get().workers
        row.update(is_ready=True, engine_digest=ENGINE_DIGEST)
        sentinel = Sentinel(multiprocessing.Event(), multiprocessing.Event(), cluster_id, start=False)
        sentinel.spawn_cluster()
        dead = _wait_for_deaths(sentinel)
        kill_descendants(psutil.Process())
        for process in _processes(sentinel):
            process.join()
        db.close_old_connections()
        for process in dead:
            cause = cause_of_death(process.exitcode)
            _log.warning("Restarting the workers, since %s.", cause)
            if process.exitcode != EXIT_NO_DATABASE:
                claims.release_crashed(runs.filter(worker_pid=process.pid), cause)
        claims.release_blameless(runs)


def _processes(sentinel: Sentinel) -> list[Any]:
    return [*sentinel.pool, sentinel.pusher, sentinel.monitor]


def _wait_for_deaths(sentinel: Sentinel) -> list[Any]:
    while True:
        # A dead worker's own child can keep its pipe open, hence the time limit.
        wait([process.sentinel for process in _processes(sentinel)], timeout=0.5)
        ended = [process for process in _processes(sentinel) if process.exitcode is not None]
        if dead := [process for process in ended if not _is_retired(process)]:
            return dead
        for worker in ended:
            sentinel.reincarnate(worker)


def _is_retired(process: Any) -> bool:
    """django-q2 retires a worker after some hundred tasks, to free its memory, and marks it by this timer value."""
    return process.exitcode == 0 and hasattr(process, "timer") and process.timer.get_obj().value == -2


def cause_of_death(exit_code: int) -> str:
    if exit_code == EXIT_NO_DATABASE:
        return "a worker lost the database"
    if exit_code >= 0:
        return f"a worker ended with status {exit_code}"
    name = next((known.name for known in signal.Signals if known == -exit_code), f"signal {-exit_code}")
    return f"a worker was killed by {name}" + (" (often for lack of memory)" if name == "SIGKILL" else "")
