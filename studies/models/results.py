"""What a finished run found, as rows that a query can reach. Each question adds its own; docs/database.md has them all.

A constraint here must hold for whatever the engine can compute, since a row that breaks one fails its run.
"""

from typing import ClassVar, get_args

from django.db import models
from django.db.models import Q

from engine.analysis.results import Notice
from engine.design.requirements import Requirement
from engine.frames.frame import Side
from studies.models.base import ComputedTextField, ExactJSONField, fraction, not_negative
from studies.models.runs import Run

# The warnings that the site adds to the engine's.
CORRECTED = Notice(code="corrected-since", message="A fault that may have touched this run has been corrected since.")
DAMAGED_CODE = "result-damaged"


class RunRow(models.Model):
    """One of a run's rows of a kind, in the order of its result."""

    run = models.ForeignKey(Run, models.CASCADE, db_index=False)
    """The unique constraint indexes it."""
    position = models.PositiveIntegerField()

    class Meta:
        abstract = True
        ordering = ["position"]
        constraints = [models.UniqueConstraint(name="%(class)s_position", fields=["run", "position"])]


class Summary(models.Model):
    """A run's one row in the first table of its question."""

    run = models.OneToOneField(Run, models.CASCADE, primary_key=True)
    converged = models.BooleanField()
    """The question has an answer that can be trusted."""

    headline_column: ClassVar[str | None] = None
    """The column that holds `Findings.headline`, which the API and the exports give as `answer`."""

    class Meta:
        abstract = True


class BetaPoint(models.Model):
    """The columns of the engine's `Point`: one reliability analysis among many."""

    beta = models.FloatField(null=True)
    beta_error = models.FloatField(null=True)
    beta_bound = models.FloatField(null=True)
    pf = models.FloatField(null=True)
    converged = models.BooleanField()
    direction = models.CharField(max_length=5, null=True)  # noqa: DJ001

    class Meta:
        abstract = True
        constraints = [
            # Subset simulation and weighted samples do not promise a Pf of at most 1.
            not_negative("%(class)s_not_negative", "beta_error", "pf"),
            models.CheckConstraint(name="%(class)s_direction", condition=Q(direction__in=get_args(Side))),
        ]


class RunWarning(RunRow):
    """A code can come more than once, with different messages."""

    run = models.ForeignKey(Run, models.CASCADE, db_index=False, related_name="warnings")
    code = ComputedTextField(db_index=True)
    message = ComputedTextField(blank=True)

    def __str__(self) -> str:
        return self.code


class FailureMode(RunRow):
    """The design point of one random load combination."""

    combination = ComputedTextField()
    beta = models.FloatField()
    converged = models.BooleanField()

    def __str__(self) -> str:
        return self.combination


class ImportanceFactor(models.Model):
    """One random quantity at a failure mode's design point."""

    mode = models.ForeignKey(FailureMode, models.CASCADE, db_index=False, related_name="factors")
    quantity = ComputedTextField()
    alpha_squared = models.FloatField()
    design_point_value = models.FloatField(null=True)
    """A multiplier on the nominal value; for sway and bow, a share of the length. None if it takes no part."""

    class Meta:
        constraints = [
            models.UniqueConstraint(name="importancefactor_quantity", fields=["mode", "quantity"]),
            fraction("importancefactor_fraction", "alpha_squared"),
        ]

    def __str__(self) -> str:
        return self.quantity


class MemberUtilisation(models.Model):
    run = models.ForeignKey(Run, models.CASCADE, db_index=False)
    member = ComputedTextField()
    role = ComputedTextField()
    group = ComputedTextField()
    section = ComputedTextField(blank=True)
    utilisation = models.FloatField()
    """1 at the limit. It may be far above in an infeasible design, and above in one that sheds load."""

    class Meta:
        constraints = [models.UniqueConstraint(name="memberutilisation_member", fields=["run", "member"])]

    def __str__(self) -> str:
        return self.member


class RequirementCheck(RunRow):
    """The engine's `Requirement`: how a design stands against one requirement, where that is worst."""

    run = models.ForeignKey(Run, models.CASCADE, db_index=False, related_name="requirements")
    kind = models.CharField(max_length=30)
    place = ComputedTextField(blank=True)
    storey = models.PositiveIntegerField(null=True)
    combination = ComputedTextField(blank=True)
    direction = models.CharField(max_length=5, blank=True)
    value = models.FloatField(null=True)
    required = models.FloatField(null=True)
    ratio = models.FloatField(null=True)
    passes = models.BooleanField()
    displacement_m = models.FloatField(null=True)
    length_m = models.FloatField(null=True)

    def __str__(self) -> str:
        return str(self.requirement)

    @property
    def requirement(self) -> Requirement:
        """For its words. It lacks the lengths, which it would hold in the frame's units."""
        names = ("kind", "place", "storey", "combination", "value", "required", "ratio")
        return Requirement.parse({name: getattr(self, name) for name in names} | {"direction": self.direction or None})


class LoadCurve(models.Model):
    """Load factor against the displacement that grows most at collapse."""

    run = models.OneToOneField(Run, models.CASCADE, primary_key=True)
    of_design = models.BooleanField()
    """Under the design's combination of lowest collapse factor; otherwise under nominal loads."""
    displacements_m = ExactJSONField()
    load_factors = ExactJSONField()

    def __str__(self) -> str:
        return f"Curve of run {self.run_id}"


class UnreadResult(models.Model):
    """A run whose stored result was damaged when the tables were filled. It has no rows but its warnings."""

    run = models.OneToOneField(Run, models.CASCADE, primary_key=True)
    cause = ComputedTextField()
    headline = models.FloatField(null=True)
    """As the release that computed it had copied it out."""

    headline_column = "headline"

    def __str__(self) -> str:
        return self.cause
