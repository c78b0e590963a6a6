"""Studies and runs as the API and `frel results --json` give them."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any
from uuid import UUID

from ninja import Field, Schema

from studies.exports.answers import figure_json, run_figure_json
from studies.figures.display import SI
from studies.figures.key_figures import KeyFigure
from studies.models import Run, Status, Study, overall_status
from studies.questions.registry import key_figures_of, question_of, question_of_study


class CorrectionSummary(Schema):
    code: str
    version: str = Field(description="The version of frel that corrected it.")
    message: str


class KeyFigureSummary(Schema):
    name: str
    value: float | None = Field(description="Null where there is no number to rely on; `text` then says what is known.")
    unit: str
    error: float | None = Field(description="One standard error from sampling.")
    text: str = Field(description="As the pages write it, with its 95 % interval.")


class RunSummary(Schema):
    id: UUID
    frame: str = Field(description="A library frame's name, such as frame-01; else the frame's own name.")
    stand_in: bool = Field(description="The frame only resembles the paper's frame of that number.")
    method: str
    loading: str
    status: str
    stage: str
    fraction: float
    error: str
    verdict: str = Field(description="ok, warnings, unconverged or infeasible; empty until the run has finished.")
    weight_kg: float | None = Field(description="Null when no design is feasible.")
    blocked_by: str
    governed_by: str = Field(description="What sizes the most steel of a feasible design, such as `storey drift`.")
    height_over_drift: float | None = Field(description="The design's largest storey drift: 412 is h/412.")
    span_over_deflection: float | None = Field(description="The design's largest beam deflection: 380 is L/380.")
    beta: float | None
    beta_error: float | None = Field(description="One standard error from sampling.")
    beta_bound: float | None = Field(description="What β is at least, when no sample failed.")
    pf: float | None
    kind: str = Field(description="design, reliability, or the question that the study asks.")
    answer: float | None = Field(
        description="The one number that answers a question other than β, such as a calibration's factor."
    )
    answer_name: str = Field(description="What `answer` is, such as calibrated_factor.")
    key_figures: list[KeyFigureSummary] = Field(description="The numbers that answer its question, the chief first.")
    samples: int | None
    unresolved: int | None
    analyses: int | None
    collapse_factor: float | None
    converged_collapse_factor: float | None
    opensees_difference: float | None
    warnings: list[str]
    older_statistics: bool
    reused: bool
    cpu_seconds: float
    version: str
    engine_digest: str = Field(description="Of the engine's code that computed it; empty for release 0.1.0.")
    assumptions: list[str] = Field(description="What the numbers take for granted; empty until the run has finished.")
    corrections: list[CorrectionSummary] = Field(
        description="Faults of the version that computed it, corrected since, that may have touched its numbers."
    )
    started_again: bool = Field(description="It was half done when the engine changed, and that work was dropped.")
    replaces_id: UUID | None = Field(description="The earlier run whose place it has taken, which can still be read.")


class StudySummary(Schema):
    id: UUID
    name: str
    team_id: UUID
    created_at: datetime
    status: str = Field(description="`finished` only when every run is.")
    counts: dict[str, int]
    fidelity: str
    solver: str
    directions: str
    seed: int


class StudyResults(StudySummary):
    key_figures: list[KeyFigureSummary] = Field(description="What the runs answer together, as a calibration's do.")
    runs: list[RunSummary]


def run_summary(run: Run, figures: Sequence[KeyFigure] | None = None) -> RunSummary:
    """In a list, give its `figures`."""
    renamed: dict[str, Any] = {
        "frame": run.library_name or run.frame_name,
        "stand_in": run.is_stand_in,
        "warnings": run.warning_codes,
        "answer": run.headline,
        "answer_name": question_of(run).answer_name(),
        "key_figures": run_figure_json(run, figures),
        "older_statistics": run.has_older_statistics,
        "reused": run.reused_from_id is not None,
        "corrections": [each._asdict() for each in run.corrections],
    }
    return RunSummary(
        **renamed, **{name: getattr(run, name) for name in RunSummary.model_fields if name not in renamed}
    )


def study_results(study: Study) -> StudyResults:
    rows = list(study.runs.filter(is_current=True).for_listing())
    figures = key_figures_of(rows, SI)
    runs = [run_summary(run, figures.get(run.pk, ())) for run in rows]
    # Counted from these very rows, so that `finished` never comes with a run that is not.
    counts = {status: sum(run.status == status for run in runs) for status in Status.values}
    stored = {name: getattr(study, name) for name in StudySummary.model_fields if name not in ("counts", "status")}
    stored["key_figures"] = figure_json(question_of_study(rows).overall_figures(rows, SI))
    return StudyResults(**stored, counts=counts, status=overall_status(counts).value, runs=runs)
