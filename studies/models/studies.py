"""A study: the options that its runs share. Its frames, methods and loadings are those of its runs."""

import secrets
from collections.abc import Mapping
from typing import Any

from django.db import models
from django.db.models import Count, Q
from django.utils.functional import cached_property

from studies.models.base import Authored
from studies.models.option_columns import PLAIN_OPTIONS, column_of, from_column, to_column
from studies.models.sections import SectionTable
from studies.models.statistics import StatisticalModel
from studies.models.teams import Team


class Status(models.TextChoices):
    """Where the work stands, whatever its numbers say."""

    QUEUED = "queued"
    RUNNING = "running"
    FINISHED = "finished"
    FAILED = "failed"
    CANCELLED = "cancelled"


ACTIVE = (Status.QUEUED, Status.RUNNING)


def overall_status(counts: dict[str, int]) -> Status:
    """Finished only when every run is."""
    present = {status for status, count in counts.items() if count}
    if Status.QUEUED in present and not present & {Status.RUNNING, Status.FINISHED}:
        return Status.QUEUED
    if present & set(ACTIVE):
        return Status.RUNNING
    return next((status for status in (Status.CANCELLED, Status.FAILED) if status in present), Status.FINISHED)


class StudyQuerySet(models.QuerySet["Study"]):
    def with_counts(self) -> "StudyQuerySet":
        """Adds `queued_count` and its like, so that `counts` and `status` need no query of their own."""
        counts: dict[str, Any] = {
            f"{status}_count": Count("runs", filter=Q(runs__status=status, runs__is_current=True))
            for status in Status.values
        }
        return self.annotate(**counts).order_by(*(self.query.order_by or ["-created_at"]))


class Study(Authored):
    """It also has a column for each of `PLAIN_OPTIONS`."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="studies")
    name = models.CharField(max_length=200)
    description = models.TextField(blank=True)

    pool = models.ForeignKey(SectionTable, models.SET_NULL, null=True, blank=True, related_name="studies")
    """None chooses from the AISC table."""
    model = models.ForeignKey(StatisticalModel, models.PROTECT, null=True, blank=True, related_name="studies")
    """None stops after the design."""

    served_at = models.DateTimeField(null=True, editable=False)
    """When a worker last took one of its runs. Studies take turns by this."""

    objects = StudyQuerySet.as_manager()

    class Meta:
        ordering = ["-created_at"]
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        return self.name

    @property
    def options(self) -> dict[str, Any]:
        """By name. The statistical model and the pool are rows."""
        plain = {name: from_column(option, getattr(self, name)) for name, option in PLAIN_OPTIONS.items()}
        return plain | {"model": self.model, "pool": self.pool}

    def with_options(self, values: Mapping[str, Any]) -> "Study":
        """Sets those that are among the values."""
        for name in filter(values.__contains__, self.options):
            setattr(self, name, to_column(PLAIN_OPTIONS[name], values[name]) if name in PLAIN_OPTIONS else values[name])
        return self

    @property
    def counts(self) -> dict[str, int]:
        """How many of the current runs have each status."""
        if hasattr(self, "queued_count"):
            return {status: getattr(self, f"{status}_count") for status in Status.values}
        found = self.runs.filter(is_current=True).order_by().values_list("status").annotate(Count("pk"))
        return dict.fromkeys(Status.values, 0) | dict(found)

    @property
    def status(self) -> Status:
        return overall_status(self.counts)

    @cached_property
    def unlike_paper_by_statistics(self) -> dict[str, list[str]]:
        """Its designs differ in no other setting, so `Run.unlike_paper` reads one input for each digest."""
        return {}


for _name, _option in PLAIN_OPTIONS.items():
    Study.add_to_class(_name, column_of(_option))


def new_share_token() -> str:
    return secrets.token_urlsafe(24)


class ShareLink(Authored):
    """Lets anyone who has the token read the study. Deleting it revokes it."""

    study = models.OneToOneField(Study, models.CASCADE, related_name="share_link")
    token = models.CharField(max_length=64, unique=True, default=new_share_token, editable=False)

    def __str__(self) -> str:
        return f"Link to {self.study}"
