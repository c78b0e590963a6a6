"""What the clusters are doing, for the status page and for the notice that nobody is taking work."""

from datetime import timedelta
from typing import Any, NamedTuple

from django.db.models import Count, Q
from django.db.models.functions import Now

from studies.models import ACTIVE, Cluster, Run, Status
from studies.models.cluster import ClusterQuerySet

HEARTBEAT_SECONDS = 1
# Times are the database's, so the machines' clocks need not agree.
SILENCE = timedelta(seconds=10)


class QueueStatus(NamedTuple):
    clusters: list[Any]
    """Each `Cluster` with `has_other_engine`, and `busy`, the number of its workers that are on a run."""
    queued: int
    running: int
    studies: int

    @property
    def workers(self) -> int:
        return sum(cluster.workers for cluster in self.clusters if cluster.is_ready and not cluster.has_other_engine)

    @property
    def has_other_engine(self) -> bool:
        return any(cluster.has_other_engine for cluster in self.clusters)


def live_clusters() -> ClusterQuerySet:
    return Cluster.objects.filter(heartbeat_at__gte=Now() - SILENCE).with_other_engine()


def queue_status() -> QueueStatus:
    """Counts over all teams, and no names."""
    counts = Run.objects.filter(status__in=ACTIVE).aggregate(
        queued=Count("pk", filter=Q(status=Status.QUEUED)),
        running=Count("pk", filter=Q(status=Status.RUNNING)),
        studies=Count("study", distinct=True),
    )
    return QueueStatus(list(live_clusters().annotate(busy=Count("runs")).order_by("host", "created_at")), **counts)


def worker_notice() -> str | None:
    """Why queued runs are not moving; None while some worker is taking work."""
    clusters: list[Any] = list(live_clusters())
    ready = {cluster.is_ready for cluster in clusters if not cluster.has_other_engine}
    if True in ready:
        return None
    if ready:
        return "No worker is taking work yet. They are starting, which takes about a minute the first time."
    if clusters:
        return "No worker is taking work: their engine code is not the site's. Install the same frel on all machines."
    return (
        "No worker is taking work. Runs keep their progress, and go on when `frel serve` or `frel worker` starts one."
    )
