"""A worker claims a run for one slice, under a token. Whatever it saves without that token is dropped."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import Exists, F, QuerySet
from django.db.models.functions import Coalesce, Now

from engine.identity import ENGINE_DIGEST
from studies.models import ACTIVE, Cluster, Installation, Run, Status, Study

MAX_CRASHES = 3
# A whole cluster's end is seldom the run's fault, but a run that takes its machine down must stop somewhere.
MAX_ATTEMPTS = 10
LEASE = timedelta(seconds=30)
_UNCLAIMED = {"token": None, "cluster": None, "worker_pid": None}


def waiting() -> QuerySet[Run]:
    return Run.objects.filter(status__in=ACTIVE, token=None)


def claimable() -> QuerySet[Run]:
    """Those that wait; but none for a worker whose engine is not the site's."""
    return waiting().filter(~Exists(Installation.objects.exclude(engine_digest__in=("", ENGINE_DIGEST))))


def claim(cluster_id: uuid.UUID, pid: int) -> Run | None:
    """The first waiting run of the study that has waited longest, so a small study never queues behind a large one."""
    turns = claimable().order_by(F("study__served_at").asc(nulls_first=True), "study__created_at", "position")
    while found := turns.values_list("pk", "study").first():
        token = uuid.uuid4()
        with transaction.atomic():
            # The study first, in the same order as extending it takes its locks.
            Study.objects.filter(pk=found[1]).update(served_at=Now())
            won = (
                claimable()
                .filter(pk=found[0])
                .update(
                    status=Status.RUNNING,
                    token=token,
                    cluster=cluster_id,
                    worker_pid=pid,
                    claimed_at=Now(),
                    started_at=Coalesce("started_at", Now()),
                    attempts=F("attempts") + 1,
                )
            )
        if won and (run := Run.objects.select_related("data").filter(pk=found[0], token=token).first()):
            return run
    return None


@contextmanager
def settling(run: Run, **columns: Any) -> Iterator[str | None]:
    """End the claim, and give the run's status within that transaction; None if the claim was lost."""
    with transaction.atomic():
        mine = Run.objects.filter(pk=run.pk, token=run.token)
        status = mine.select_for_update().values_list("status", flat=True).first()
        mine.update(**_UNCLAIMED, attempts=0, crashes=0, **columns)
        yield status


def fail(runs: QuerySet[Run], cause: str) -> None:
    runs.filter(status__in=ACTIVE).update(status=Status.FAILED, error=cause, finished_at=Now())


@transaction.atomic
def release_crashed(runs: QuerySet[Run], cause: str) -> None:
    runs.update(crashes=F("crashes") + 1)
    fail(runs.filter(crashes__gte=MAX_CRASHES), f"Gave up after {MAX_CRASHES} attempts. The last time, {cause}.")
    _release(runs)


@transaction.atomic
def release_blameless(runs: QuerySet[Run]) -> None:
    runs.filter(attempts__gt=0).update(attempts=F("attempts") - 1)
    _release(runs)


def _release(runs: QuerySet[Run]) -> None:
    runs.filter(status=Status.RUNNING).update(status=Status.QUEUED)
    runs.update(**_UNCLAIMED)


@transaction.atomic
def dismiss(clusters: QuerySet[Cluster]) -> None:
    """Whatever their workers are computing is dropped, and they can claim no more."""
    clusters.delete()
    release_blameless(Run.objects.filter(token__isnull=False, cluster=None))


def recover() -> None:
    """Requeue the runs of clusters that are gone. Any process may do this at any time; usually it only reads."""
    silent = Cluster.objects.filter(heartbeat_at__lt=Now() - LEASE)
    if silent.exists():
        silent.delete()
    orphans = Run.objects.filter(token__isnull=False, cluster=None)
    if orphans.exists():
        with transaction.atomic():
            cause = f"Gave up after its whole cluster ended {MAX_ATTEMPTS} times in a row; the machine may lack memory."
            fail(orphans.filter(attempts__gte=MAX_ATTEMPTS), cause)
            _release(orphans)
    between_slices = waiting().filter(status=Status.RUNNING)
    if between_slices.exists() and not Cluster.objects.of_the_sites_engine().exists():
        between_slices.update(status=Status.QUEUED)
