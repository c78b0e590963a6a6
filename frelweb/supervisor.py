"""Keeps one machine's cluster alive, and vouches for it in the database."""

import logging
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from uuid import UUID

import psutil
from django import db
from django.db.models import QuerySet
from django.db.models.functions import Now

from engine import __version__
from engine.identity import ENGINE_DIGEST
from frelweb.installation import check_membership
from studies.jobs import claims
from studies.jobs.lifeline import is_alive, kill_descendants
from studies.jobs.status import HEARTBEAT_SECONDS
from studies.models import Cluster, Run, Status

# Slices take seconds, but one OpenSeesPy trace of a tall frame cannot be cut short.
LONGEST_SLICE = timedelta(hours=1)
_GRACE_SECONDS = 5
_LONGEST_PAUSE_SECONDS = 60
_CLUSTER_ENVIRONMENT = {
    # Each worker is one core's work.
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "VECLIB_MAXIMUM_THREADS": "1",
    # django-q2 forks on macOS too, where system frameworks object to that.
    "OBJC_DISABLE_INITIALIZE_FORK_SAFETY": "YES",
}
_log = logging.getLogger(__name__)


class Supervisor:
    """With no workers of its own, it still requeues the runs of other machines' dead clusters."""

    def __init__(self, workers: int) -> None:
        self.workers = workers
        self.row: Cluster | None = None
        self.process: subprocess.Popen | None = None
        self.failed_starts = 0
        self.next_start = 0.0
        self.has_other_engine = False
        self.cancelled_since: dict[tuple[UUID | None, int | None], float] = {}

    def run(self) -> None:
        """Until Ctrl-C or SIGTERM. Stopping costs each worker its current slice, and nothing else."""
        stop = threading.Event()
        for name in ("SIGINT", "SIGTERM", "SIGBREAK"):
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), lambda *_: stop.set())
        _bury_local_clusters()
        try:
            while not stop.is_set():
                self._tend()
                self._pause(stop)
        finally:
            with suppress(db.Error):
                self._stop(blameless=True)

    def _pause(self, stop: threading.Event) -> None:
        until = time.monotonic() + HEARTBEAT_SECONDS
        # Polled, since Windows does not interrupt a wait for Ctrl-C.
        while time.monotonic() < until and not stop.is_set():
            time.sleep(0.05)

    def _tend(self) -> None:
        try:
            check_membership()
            if self.row and not self._is_sound(self.row):
                self._stop(blameless=self.process is not None and self.process.poll() is None)
            if self.workers and self.row is None and time.monotonic() >= self.next_start:
                self._start()
            claims.recover()
            self._report_engine()
        except db.Error as error:
            _log.warning("The database does not answer; trying again. %s", error)
            db.connection.close()

    def _report_engine(self) -> None:
        """A cluster of other code stays up and idle, so that the status page can say why it takes no work."""
        is_idle = self.row is not None and not Cluster.objects.of_the_sites_engine().filter(pk=self.row.pk).exists()
        if is_idle and not self.has_other_engine:
            _log.warning(
                "This machine takes no work: its engine code is not the site's. "
                "Install the same frel on both, and start again the one that changed."
            )
        self.has_other_engine = is_idle

    def _is_sound(self, row: Cluster) -> bool:
        stored = Cluster.objects.filter(pk=row.pk)
        if self.process is None or self.process.poll() is not None:
            self.failed_starts = 0 if stored.filter(is_ready=True).exists() else self.failed_starts + 1
            self.next_start = time.monotonic() + min(2**self.failed_starts - 1, _LONGEST_PAUSE_SECONDS)
            _log.warning("The cluster has ended; starting it again.")
            return False
        if not stored.update(heartbeat_at=Now()):
            _log.warning("The cluster's runs went to others, after a long silence or an upgrade; starting it again.")
            return False
        self._cut_off(Run.objects.filter(cluster=row))
        return True

    def _cut_off(self, runs: QuerySet[Run]) -> None:
        """Kill the workers whose slices have gone on for too long. The guard replaces them."""
        overdue = runs.filter(claimed_at__lt=Now() - LONGEST_SLICE)
        pids = set(overdue.values_list("worker_pid", flat=True))
        if pids:
            claims.release_crashed(overdue, "it reached no checkpoint within an hour")
        # A cancelled run's slice usually ends by itself, which costs the other workers nothing.
        cancelled = runs.filter(status=Status.CANCELLED).values_list("token", "worker_pid")
        self.cancelled_since = {held: self.cancelled_since.get(held, time.monotonic()) for held in cancelled}
        pids |= {pid for (_, pid), since in self.cancelled_since.items() if time.monotonic() - since > _GRACE_SECONDS}
        if pids and self.process:
            with suppress(psutil.NoSuchProcess):
                for child in psutil.Process(self.process.pid).children(recursive=True):
                    if child.pid in pids:
                        child.kill()

    def _start(self) -> None:
        self.row = Cluster.objects.create(
            host=socket.gethostname(),
            pid=os.getpid(),
            workers=self.workers,
            version=__version__,
            engine_digest=ENGINE_DIGEST,
            heartbeat_at=Now(),
        )
        # -P keeps a folder named `engine` or `studies` in the working directory from standing in for frel's.
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "frelweb.cluster", str(self.row.pk), str(os.getpid())],
            env=_CLUSTER_ENVIRONMENT | os.environ | {"PYTHONPATH": _python_path()},
            stdin=subprocess.DEVNULL,
            # A group of its own, which Ctrl-C does not reach and which can be killed as one.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    def _stop(self, *, blameless: bool) -> None:
        if self.process:
            _kill_group(self.process)
            self.process = None
        if self.row:
            if blameless:
                claims.release_blameless(Run.objects.filter(cluster=self.row))
            Cluster.objects.filter(pk=self.row.pk).delete()
            self.row = None
            claims.recover()


def _python_path() -> str:
    """A checkout that is not installed must be found too."""
    root = str(Path(__file__).resolve().parents[1])
    found = [root] if (Path(root) / "manage.py").exists() else []
    return os.pathsep.join([*found, *filter(None, [os.environ.get("PYTHONPATH")])])


def _kill_group(process: subprocess.Popen) -> None:
    if sys.platform == "win32":
        # Windows remembers a process's parent after that has ended.
        for other in psutil.process_iter(["ppid"]):
            if other.info["ppid"] == process.pid:
                kill_descendants(other)
                with suppress(psutil.NoSuchProcess):
                    other.kill()
        process.kill()
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def _bury_local_clusters() -> None:
    """After a restart, this machine's dead clusters need not wait out their lease."""
    for row in Cluster.objects.filter(host=socket.gethostname()):
        with suppress(psutil.NoSuchProcess):
            if row.pid != os.getpid() and is_alive(psutil.Process(row.pid)):
                continue
        row.delete()
