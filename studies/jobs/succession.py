"""Which of a cell's runs stands in the study. A cancelled one gives its place back to the run that it replaced."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from studies.models import Note, Run, Status


def stalled(runs: QuerySet[Run]) -> QuerySet[Run]:
    """Successors that were cancelled or have failed."""
    return runs.filter(status__in=(Status.CANCELLED, Status.FAILED), replaces__isnull=False)


@transaction.atomic
def set_aside(runs: QuerySet[Run]) -> int:
    """The stalled successors among them leave the study to the earlier runs. They keep their checkpoints."""
    pairs = _locked_pairs(stalled(runs).filter(is_current=True))
    _swap(leaving=list(pairs), entering=list(pairs.values()))
    return len(pairs)


@transaction.atomic
def bring_back(runs: QuerySet[Run]) -> None:
    """Those that were set aside take their places again."""
    pairs = _locked_pairs(stalled(runs).filter(is_current=False))
    _swap(leaving=list(pairs.values()), entering=list(pairs))


def vacate(old: Run) -> bool:
    """Within a transaction, makes room for a new successor. False if someone else has just replaced the run."""
    abandoned = list(_locked_pairs(stalled(Run.objects.filter(replaces=old, is_current=False))))
    if not Run.objects.filter(pk=old.pk, is_current=True).update(is_current=False):
        return False
    if abandoned:
        Note.objects.filter(run__in=abandoned).update(run=old)
        Run.objects.filter(pk__in=abandoned).delete()
    return True


def _locked_pairs(successors: QuerySet[Run]) -> dict[Any, Any]:
    return dict(successors.select_for_update().order_by("pk").values_list("pk", "replaces"))


def _swap(leaving: list[Any], entering: list[Any]) -> None:
    # In this order, since a cell never has two current runs.
    Run.objects.filter(pk__in=leaving).update(is_current=False)
    Run.objects.filter(pk__in=entering).update(is_current=True)
