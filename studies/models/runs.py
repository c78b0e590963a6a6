"""A run: one frame, one method, one loading. Its row is the truth about the work; the queue holds nothing else."""

from typing import Any, cast

from django.db import models
from django.db.models import OuterRef, Q, Subquery
from django.db.models.functions import Coalesce
from django.utils.functional import cached_property

from engine.analysis.results import Notice
from engine.assessment.caveats.corrections import CORRECTIONS, Correction
from engine.assessment.caveats.statistics import STATISTICS_CODES
from engine.assessment.options import RunSpec
from engine.assessment.paper_settings import unlike_paper
from engine.assessment.registry import BETA, INQUIRY_KINDS
from engine.assessment.results import RunResult
from engine.assessment.stored import read_result, read_spec
from engine.assessment.study_options import GIVEN, own_methods
from engine.errors import InputError
from engine.frames.library import Published, published_results
from engine.identity import ENGINE_DIGEST
from studies.models.base import Authored, ComputedTextField, ExactJSONField, UUIDModel, one_of
from studies.models.cluster import Cluster
from studies.models.frames import Frame, frame_title
from studies.models.statistics import StatisticalModel
from studies.models.studies import ACTIVE, Status, Study

# Given sections have no loading, and nor have the ways in which a question designs by itself.
WITHOUT_LOADING = (GIVEN, *own_methods())

# A run that asks for β has one of two kinds; any other has its question's name.
BETA_KINDS = {"design": "Design", "reliability": "Reliability of given sections"}
_KINDS = BETA_KINDS | {kind: kind.capitalize() for kind in INQUIRY_KINDS}
Kind: Any = cast(Any, models.TextChoices)("Kind", {kind.upper(): (kind, label) for kind, label in _KINDS.items()})


class Verdict(models.TextChoices):
    """What the numbers of a finished run are worth."""

    OK = "ok", "OK"
    WARNINGS = "warnings", "Has warnings"
    UNCONVERGED = "unconverged", "β has not converged"
    INFEASIBLE = "infeasible", "No feasible design"


def _headline() -> Coalesce:
    """From whichever of a run's tables has one.

    Not by joins: PostgreSQL overrates those with tables that are still empty, and spends a second compiling the query.
    """
    tables: list[Any] = [relation.related_model for relation in Run._meta.related_objects]
    columns = ((table, column) for table in tables if (column := getattr(table, "headline_column", None)))
    return Coalesce(*(Subquery(table.objects.filter(run=OuterRef("pk")).values(column)) for table, column in columns))


class RunQuerySet(models.QuerySet["Run"]):
    def for_listing(self) -> "RunQuerySet":
        """With all that a list, a summary or an export says of a run, in a fixed number of queries."""
        warnings: Any = models.Prefetch("warnings", to_attr="warning_rows")
        return self.annotate(headline=_headline()).prefetch_related("model", warnings)


class Run(UUIDModel):
    study = models.ForeignKey(Study, models.CASCADE, related_name="runs")
    position = models.PositiveIntegerField()
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.DESIGN)
    is_current = models.BooleanField(default=True)
    """False once another run `replaces` this one, with newer statistics or a newer engine; and if it `is_set_aside`."""
    replaces = models.OneToOneField("self", models.SET_NULL, null=True, related_name="replaced_by")
    computed_again = models.BooleanField(default=False)
    """It takes nothing over from the run that it replaces, not even the design."""
    reused_from = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+")

    # Copies of the frozen input, for lists. They outlive any edit to the frame or the statistics.
    frame = models.ForeignKey(Frame, models.SET_NULL, null=True, related_name="runs")
    frame_key = models.UUIDField()
    """The frame's id, also after the frame is deleted."""
    frame_name = models.CharField(max_length=200)
    frame_digest = models.CharField(max_length=64)
    library_name = models.CharField(max_length=100, blank=True)
    provenance = models.CharField(max_length=20, blank=True)
    method = models.CharField(max_length=20)
    loading = models.CharField(max_length=20, blank=True)
    fidelity = models.CharField(max_length=20)
    solver = models.CharField(max_length=20)
    directions = models.CharField(max_length=10)
    model = models.ForeignKey(StatisticalModel, models.PROTECT, null=True, related_name="runs")
    model_name = models.CharField(max_length=200, blank=True)
    model_revision = models.PositiveIntegerField(null=True)
    model_digest = models.CharField(max_length=64, blank=True)
    fingerprint = models.CharField(max_length=64, db_index=True)
    """Equal for runs that must give equal numbers."""
    version = models.CharField(max_length=50, blank=True)
    libraries = models.CharField(max_length=300, blank=True)
    """The versions of frel and of the numerical libraries that computed it."""
    engine_digest = models.CharField(max_length=64, blank=True)
    """Of the engine's code that computed it, or its last slice; empty for release 0.1.0."""

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    stage = models.CharField(max_length=200, blank=True)
    fraction = models.FloatField(default=0)
    error = models.TextField(blank=True)
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    cpu_seconds = models.FloatField(default=0)
    slices = models.PositiveIntegerField(default=0)
    started_again = models.BooleanField(default=False)
    """It was half done by other code, whose work was dropped."""

    # A worker's claim on the next slice.
    token = models.UUIDField(null=True)
    cluster = models.ForeignKey(Cluster, models.SET_NULL, null=True, related_name="runs")
    worker_pid = models.PositiveBigIntegerField(null=True)
    claimed_at = models.DateTimeField(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    """Claims since the last checkpoint; `crashes` counts those that ended with the worker's death."""
    crashes = models.PositiveSmallIntegerField(default=0)

    verdict = models.CharField(max_length=20, choices=Verdict, blank=True)
    weight_kg = models.FloatField(null=True)
    """None when no design is feasible; the nearest one is in `result`."""
    blocked_by = models.TextField(blank=True)
    governed_by = models.CharField(max_length=30, blank=True)
    """What sizes the most steel of a feasible design."""
    height_over_drift = models.FloatField(null=True)
    span_over_deflection = models.FloatField(null=True)
    """The least of the design's: 412 stands for h/412 or L/412."""
    beta = models.FloatField(null=True)
    beta_error = models.FloatField(null=True)
    beta_bound = models.FloatField(null=True)
    pf = models.FloatField(null=True)
    samples = models.PositiveBigIntegerField(null=True)
    unresolved = models.PositiveBigIntegerField(null=True)
    analyses = models.PositiveBigIntegerField(null=True)
    collapse_factor = models.FloatField(null=True)
    required_factor = models.FloatField(null=True)
    converged_collapse_factor = models.FloatField(null=True)
    opensees_difference = models.FloatField(null=True)
    assumption_lines = models.TextField(blank=True)
    correction_codes = models.TextField(blank=True)
    """The faults, corrected since, that touch it, as the engine with the digest `reviewed_with` found."""
    reviewed_with = models.CharField(max_length=64, blank=True)

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ["position", "created_at"]
        indexes = [
            models.Index(name="run_by_status", fields=["status", "token"]),
            models.Index(name="run_by_study", fields=["study", "is_current", "status"]),
            models.Index(name="run_by_age", fields=["-created_at"]),
            models.Index(name="run_by_claim", fields=["token"], condition=Q(token__isnull=False)),
        ]
        constraints = [
            models.UniqueConstraint(
                name="one_current_run_in_a_cell",
                fields=["study", "frame_key", "method", "loading"],
                condition=Q(is_current=True),
            ),
            one_of("run_status", "status", Status.values),
            models.CheckConstraint(
                name="only_a_finished_run_has_a_verdict",
                condition=(Q(status=Status.FINISHED) & ~Q(verdict="")) | (~Q(status=Status.FINISHED) & Q(verdict="")),
            ),
        ]

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.frame_title, self.method, self.loading)))

    @property
    def question(self) -> str:
        """Its name in the registry of questions."""
        return BETA if self.kind in BETA_KINDS else self.kind

    @property
    def frame_title(self) -> str:
        return frame_title(self.frame_name, self.provenance)

    @property
    def is_stand_in(self) -> bool:
        return self.provenance == "stand-in"

    @property
    def is_active(self) -> bool:
        return self.status in ACTIVE

    @property
    def is_set_aside(self) -> bool:
        """It was to replace a run, did not finish, and has given that run its place back."""
        return not self.is_current and self.status != Status.FINISHED

    @property
    def successor(self) -> "Run | None":
        """The run that replaces it, or was to."""
        return Run.objects.filter(replaces=self).first()

    @property
    def cell(self) -> RunQuerySet:
        """Itself, and the earlier and newer runs of its frame, method and loading."""
        return Run.objects.filter(
            study=self.study_id, frame_key=self.frame_key, method=self.method, loading=self.loading
        )

    @property
    def has_older_statistics(self) -> bool:
        """In a list, `select_related("model")` first."""
        return self.model is not None and self.model.digest != self.model_digest

    @property
    def has_other_engine(self) -> bool:
        """Other code has computed it, or some of it."""
        return bool(self.version) and self.engine_digest != ENGINE_DIGEST

    @property
    def assumptions(self) -> list[str]:
        return self.assumption_lines.split("\n") if self.assumption_lines else []

    @property
    def corrections(self) -> list[Correction]:
        codes = self.correction_codes.split()
        return [each for each in CORRECTIONS if each.code in codes]

    @property
    def unlike_paper(self) -> list[str]:
        """Its settings that are not those of Akchurin et al.; none if they have no such frame and method."""
        if self._in_paper is None:
            return []
        known = self.study.unlike_paper_by_statistics
        if self.model_digest not in known:
            try:
                known[self.model_digest] = unlike_paper(self.spec)
            except InputError:
                return ["an input that cannot be read"]
        return known[self.model_digest]

    @property
    def published(self) -> Published | None:
        """What they give for this very run: their frame, which a stand-in is not, under their settings."""
        return None if self.is_stand_in or self.unlike_paper else self._in_paper

    @property
    def _in_paper(self) -> Published | None:
        cell = (self.library_name, self.method, self.loading)
        return published_results().get(cell) if self.kind == Kind.DESIGN else None

    @cached_property
    def headline(self) -> float | None:
        """The one number that answers its question, if that is not β. In a list, `for_listing` first."""
        return Run.objects.filter(pk=self.pk).values_list(_headline(), flat=True).first()

    @cached_property
    def warning_rows(self) -> list[Any]:
        """In a list, `for_listing` first."""
        return list(self.warnings.all())

    @property
    def warning_codes(self) -> list[str]:
        return list(dict.fromkeys(row.code for row in self.warning_rows))

    @cached_property
    def spec(self) -> RunSpec:
        return read_spec(self.stored("spec"))

    @cached_property
    def result(self) -> RunResult | None:
        if self.status != Status.FINISHED:
            return None
        result = read_result(self.stored("result"))
        # An upgrade warns of an earlier run's statistics in its rows, and leaves its stored result alone.
        rows = self.warning_rows if self.reviewed_with else ()
        found = [Notice(code=row.code, message=row.message) for row in rows if row.code in STATISTICS_CODES]
        added = [notice for notice in found if notice not in result.frame_warnings]
        return result.model_copy(update={"frame_warnings": (*added, *result.frame_warnings)})

    def stored(self, column: str) -> Any:
        """One of its large values as plain JSON, without reading the others."""
        if Run.data.is_cached(self):
            return getattr(self.data, column)
        return RunData.objects.values_list(column, flat=True).get(run=self)


class RunData(models.Model):
    """A run's large values, apart from its row so that lists never read them. Each carries a `format`."""

    run = models.OneToOneField(Run, models.CASCADE, primary_key=True, related_name="data")
    spec = ExactJSONField()
    checkpoint = ExactJSONField(null=True)
    result = ExactJSONField(null=True)
    """Before the run has finished: the design that it takes over from the run it replaces."""

    def __str__(self) -> str:
        return f"Data of run {self.run_id}"


class ChosenSection(models.Model):
    """The section of one group in a finished run."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="sections")
    position = models.PositiveIntegerField()
    group = models.CharField(max_length=100)
    section = models.CharField(max_length=100)
    members = models.PositiveIntegerField()
    utilisation = models.FloatField(null=True)
    """The largest among the members."""
    governed_by = models.CharField(max_length=30, blank=True)
    lighter_section = models.CharField(max_length=100, blank=True)
    lighter_ratio = models.FloatField(null=True)
    """Demand over limit of what governs, with the lighter section."""
    why_not_lighter = ComputedTextField(blank=True)

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(name="one_choice_for_a_group", fields=["run", "group", "section"])]

    def __str__(self) -> str:
        return f"{self.group}: {self.section}"


class Note(Authored):
    study = models.ForeignKey(Study, models.CASCADE, related_name="notes")
    run = models.ForeignKey(Run, models.CASCADE, null=True, blank=True, related_name="notes")
    """None for a note on the whole study."""
    text = models.TextField(max_length=10_000)

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        return self.text[:60]
