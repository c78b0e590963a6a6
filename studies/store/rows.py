"""Writing and reading the rows of many runs at once."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any
from uuid import UUID

from django.db.models import Model, QuerySet

from studies.models import Run

Values = dict[str, Any]

_BATCH = 1_000


def insert_rows(rows: Iterable[Model]) -> None:
    """Table by table, in the order in which they first come, so that a row has its id before another needs it."""
    tables: dict[type[Model], list[Model]] = defaultdict(list)
    for row in rows:
        tables[type(row)].append(row)
    for table, some in tables.items():
        table._default_manager.bulk_create(some, batch_size=_BATCH)


def values_by_run(rows: QuerySet[Any], runs: Sequence[Run], columns: Iterable[str] = ()) -> dict[UUID, list[Values]]:
    """Rows that have a `run`, in their own order. Without `columns`: all that is annotated or stored, but no key."""
    stored = (each.name for each in rows.model._meta.concrete_fields if not (each.is_relation or each.primary_key))
    names = [name for name in columns or (*rows.query.annotations, *stored) if name != "run"]
    found = defaultdict(list)
    for run, *values in rows.filter(run__in=[run.pk for run in runs]).values_list("run", *names):
        found[run].append(dict(zip(names, values, strict=True)))
    return found
