"""What a worker does. Importing this loads the solver, so the web process never does."""

import logging
import os
import platform
import uuid
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from typing import Any

from django.conf import settings
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import F

from engine import __version__
from engine.assessment.caveats.corrections import corrections_since
from engine.assessment.run import advance, after_design
from engine.assessment.stored import read_result
from engine.errors import FrelError
from engine.identity import ENGINE_DIGEST, resumable
from engine.kernel_cache import is_compiled
from engine.work import Data, Progress
from studies.jobs import claims
from studies.models import ACTIVE, Cluster, Run, RunData
from studies.store.results import store_result

CLUSTER_VARIABLE = "FREL_CLUSTER_ID"
EXIT_NO_DATABASE = 75
_log = logging.getLogger(__name__)


def take_turn() -> None:
    """The task. A worker that cannot settle its claim must end, so that the guard releases it."""
    try:
        work_one_slice(uuid.UUID(os.environ[CLUSTER_VARIABLE]))
    except Exception as error:
        _log.error("A worker could not reach its run in the database: %s", error)
        os._exit(EXIT_NO_DATABASE)


def work_one_slice(cluster_id: uuid.UUID) -> bool:
    """False if no run was waiting."""
    run = claims.claim(cluster_id, os.getpid())
    if run is None:
        return False
    started = _cpu_seconds()
    try:
        _save(run, _advance(run), started)
    except (OperationalError, InterfaceError):
        raise
    except Exception as error:
        cause = _explain(run, error)
        with claims.settling(run, cpu_seconds=F("cpu_seconds") + _cpu_seconds() - started) as status:
            if status:
                claims.fail(Run.objects.filter(pk=run.pk), cause)
    return True


def _advance(run: Run) -> Progress:
    checkpoint = _starting_point(run)
    if not is_compiled(run.spec.kernels):
        Run.objects.filter(pk=run.pk, token=run.token).update(stage="Compiling the solver, which happens once")
    # After an interruption, a short slice secures some progress soon.
    seconds = settings.FREL_SLICE_SECONDS / (5 if run.attempts > 1 else 1)
    return advance(run.spec, checkpoint, seconds=seconds, workers=_threads(run))


def _starting_point(run: Run) -> Data | None:
    checkpoint, design = run.data.checkpoint, run.data.result
    if resumable(checkpoint) is not None:
        return checkpoint
    if checkpoint is not None:
        _start_again(run, {"checkpoint": None})
    if design is None:
        return None
    # The design to take over may have been queued before an upgrade that corrects it.
    if corrections_since(run.replaces.version if run.replaces else "", run.spec):
        _start_again(run, {"result": None}, computed_again=True, weight_kg=None)
        return None
    return after_design(read_result(design), run.spec)


@transaction.atomic
def _start_again(run: Run, dropped: dict[str, None], **columns: Any) -> None:
    if Run.objects.filter(pk=run.pk, token=run.token).update(started_again=True, stage="", fraction=0, **columns):
        RunData.objects.filter(run=run).update(**dropped)


def _threads(run: Run) -> int:
    """With fewer runs left than workers, each takes the idle workers' cores too."""
    workers = Cluster.objects.filter(runs=run).values_list("workers", flat=True).first() or 1
    return workers // max(1, Run.objects.filter(status__in=ACTIVE)[:workers].count())


def _save(run: Run, progress: Progress, started: float) -> None:
    result = progress.result
    columns: dict[str, Any] = {"cpu_seconds": F("cpu_seconds") + _cpu_seconds() - started, "slices": F("slices") + 1}
    if result is None:
        columns |= {"stage": progress.stage[:200], "fraction": progress.fraction}
    with claims.settling(run, **columns) as status:
        if status and result is None:
            RunData.objects.filter(run=run).update(checkpoint=progress.checkpoint)
        elif status in ACTIVE and result:
            store_result(run, result)
        else:
            return
        Run.objects.filter(pk=run.pk).update(version=__version__, engine_digest=ENGINE_DIGEST, libraries=_libraries())


def _explain(run: Run, error: Exception) -> str:
    if isinstance(error, FrelError):
        return str(error)
    if isinstance(error, MemoryError):
        return "The worker ran out of memory."
    _log.error("Run %s failed", run.pk, exc_info=error)
    return f"A fault in frel, {type(error).__name__}: {error!s:.500}. The worker's log has the details."


def _cpu_seconds() -> float:
    """Of this process, its threads and its finished children."""
    return sum(os.times()[:4])


@cache
def _libraries() -> str:
    found = [f"Python {platform.python_version()}"]
    for name in ("numpy", "scipy", "numba", "pymoo", "openseespy"):
        with suppress(PackageNotFoundError):
            found.append(f"{name} {version(name)}")
    return ", ".join(found)
