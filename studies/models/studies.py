"""A study: the options that its runs share. Its frames, methods and loadings are those of its runs."""

import secrets
from typing import Any

from django.db import models
from django.db.models import Count, Q

from engine.analysis.options import Directions, Fidelity, SolverName, Surface
from engine.assessment.options import Method
from engine.assessment.statistics.model import LiveScope, MemberScope
from engine.design.options import PAPER_COMBINATIONS, DesignOptions
from studies.models.base import Authored, choices_of
from studies.models.sections import SectionTable
from studies.models.statistics import StatisticalModel
from studies.models.teams import Team

_DESIGN = DesignOptions()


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
    team = models.ForeignKey(Team, models.CASCADE, related_name="studies")
    name = models.CharField(max_length=200)
    description = models.TextField(blank=True)

    fidelity = models.CharField(max_length=20, choices=choices_of(Fidelity), default="converged")
    """A space frame is analysed at `hinge` in place of `converged`."""
    surface = models.CharField(max_length=10, choices=choices_of(Surface), default="orbison")
    buckling_limits = models.BooleanField(default=False)
    solver = models.CharField(max_length=20, choices=choices_of(SolverName), default="native")
    directions = models.CharField(max_length=10, choices=choices_of(Directions), default="both")
    seed = models.PositiveIntegerField(default=1)

    combinations = models.TextField(default="\n".join(PAPER_COMBINATIONS))
    """One a line."""
    drift_limit = models.FloatField(null=True, blank=True)
    drift_combination = models.CharField(max_length=200, default=_DESIGN.drift_combination)
    deflection_limit = models.FloatField(null=True, blank=True)
    deflection_combination = models.CharField(max_length=200, default=_DESIGN.deflection_combination)
    pool = models.ForeignKey(SectionTable, models.SET_NULL, null=True, blank=True, related_name="studies")
    """None chooses from the AISC table."""
    search = models.CharField(max_length=10, choices=[("guided", "guided"), ("paper", "paper")], default="guided")

    model = models.ForeignKey(StatisticalModel, models.PROTECT, null=True, blank=True, related_name="studies")
    """None stops after the design."""
    reliability_method = models.CharField(max_length=30, choices=choices_of(Method), default="importance-sampling")
    member_scope = models.CharField(max_length=10, choices=choices_of(MemberScope), blank=True)
    live_scope = models.CharField(max_length=10, choices=choices_of(LiveScope), blank=True)
    """What shares one value of a member's variable, and of the live load; empty leaves it to the model."""
    samples = models.PositiveIntegerField(default=10_000)
    precision = models.FloatField(null=True, blank=True)

    served_at = models.DateTimeField(null=True, editable=False)
    """When a worker last took one of its runs. Studies take turns by this."""

    objects = StudyQuerySet.as_manager()

    class Meta:
        ordering = ["-created_at"]
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        return self.name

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


def new_share_token() -> str:
    return secrets.token_urlsafe(24)


class ShareLink(Authored):
    """Lets anyone who has the token read the study. Deleting it revokes it."""

    study = models.OneToOneField(Study, models.CASCADE, related_name="share_link")
    token = models.CharField(max_length=64, unique=True, default=new_share_token, editable=False)

    def __str__(self) -> str:
        return f"Link to {self.study}"
