"""Studies, their runs and their results."""

from typing import TYPE_CHECKING, Annotated, Any, Literal
from uuid import UUID

from django.http import HttpRequest
from ninja import Router, Schema, Status
from ninja.pagination import paginate
from pydantic import Field, create_model

from engine.analysis.options import Loading
from engine.assessment.options import Inquiry, RunSpec
from engine.assessment.statistics.presets import DEFAULT_PRESET
from engine.assessment.study_options import STUDY_OPTIONS, own_methods, question_options, why_unused_in
from engine.design.options import PAPER_METHODS
from engine.labelled_fields import Option
from engine.values import Value
from studies.accounts import access
from studies.api.choices import Placed, team_to_write_to
from studies.api.paging import Paging
from studies.exports.summaries import RunSummary, StudyResults, StudySummary, run_summary, study_results
from studies.jobs import operations
from studies.jobs.planning import MAX_RUNS, Grid, plan_runs
from studies.models import Role, Run, Study
from studies.models.option_columns import LONGEST_TEXT, PLAIN_OPTIONS
from studies.store import lookup

router = Router()
Names = Annotated[tuple[str, ...], Field(max_length=MAX_RUNS)]
_OWN_METHODS = [f"A {kind} study takes `{method}`." for method, kind in own_methods().items()]


class GridIn(Value):
    frames: Names = Field(description="Ids, or library names.", examples=[["frame-01"]])
    methods: Names = Field(
        PAPER_METHODS, description=" ".join(["`given` keeps a frame's own sections.", *_OWN_METHODS])
    )
    loadings: tuple[Loading, ...] = ("proportional",)


class _StudyHead(GridIn):
    name: Annotated[str, Field(min_length=1, max_length=200)]
    description: str = ""
    team: str | None = Field(None, description="By id or name. Needed if you can create work in several.")
    model: str | None = Field(DEFAULT_PRESET, description="By id or name. Null stops after the design.")
    inquiry: Inquiry | None = Field(None, description="What to ask of each frame in place of its β.")
    pool: str | None = Field(None, description="A section table of the team, by id or name.")


def _key(option: Option) -> tuple[Any, Any]:
    """As in the study's table, a choice that is left open is empty text."""
    annotation, default = option.annotation, option.default
    description = f"{option.label.help} Left open: {option.label.empty}." if option.is_optional else option.label.help
    if option.type is str and not option.is_list:
        default = default or ""
        if not option.literals:
            annotation = Annotated[annotation, Field(max_length=LONGEST_TEXT)]
        elif option.is_optional:
            annotation = Literal[(*option.literals, "")]
    return annotation, Field(default, title=option.heading, description=description.strip())


if TYPE_CHECKING:
    StudyIn = _StudyHead
else:
    StudyIn = create_model("StudyIn", __base__=_StudyHead, **{name: _key(each) for name, each in PLAIN_OPTIONS.items()})


class NewStudy(Placed, StudySummary):
    unused: dict[str, str] = Field(description="Each key that you gave and that has no effect, with the reason.")


class Changed(Schema):
    runs: int = Field(description="How many runs were added or changed.")


class RunDetail(RunSummary):
    study_id: UUID
    replaced_by_id: UUID | None = Field(description="The newer run that has taken its place in the study.")
    spec: dict[str, Any] = Field(description="The frozen input.")
    result: dict[str, Any] | None = Field(description="Everything computed, in the frame's units.")


def _grid(request: HttpRequest, asked: GridIn) -> Grid:
    visible = list(access.frames_of(request.user))
    known = {key: row for row in visible for key in (str(row.pk), row.library_name) if key}
    frames = [known.get(text) or lookup.named(visible, text, "frame") for text in dict.fromkeys(asked.frames)]
    return Grid(frames, asked.methods, asked.loadings)


def _unused(asked: StudyIn, specs: list[RunSpec]) -> dict[str, str]:
    """Release 0.1.0 took such keys, so they are named and not refused."""
    names = {
        key: key for key in STUDY_OPTIONS if key in asked.model_fields_set and getattr(asked, key) not in (None, "")
    }
    reasons: dict[str, str | None] = {}
    if inquiry := asked.inquiry:
        own = question_options(inquiry.kind).values()
        names |= {f"inquiry.{each.field}": each.name for each in own if each.field in inquiry.model_fields_set}
        designs = {getattr(spec.inquiry, "design", None) for spec in specs}
        if "design" in inquiry.model_fields_set and designs != {dict(inquiry)["design"]}:
            reasons["inquiry.design"] = "`methods` chooses how the frames are designed"
    if "loadings" in asked.model_fields_set and asked.loadings and not any(spec.design for spec in specs):
        reasons["loadings"] = "none of the methods has a loading"
    reasons |= {key: why_unused_in(name, specs) for key, name in names.items()}
    return {key: reason for key, reason in reasons.items() if reason}


@router.get("/studies", response=list[StudySummary])
@paginate(Paging)
def list_studies(request: HttpRequest) -> Any:
    """Newest first."""
    return access.studies_of(request.user).with_counts()


@router.post("/studies", response={201: NewStudy})
def create_study(request: HttpRequest, asked: StudyIn) -> Any:
    """Queues one run for each frame, method and loading. If any of them is refused, nothing is stored."""
    team = team_to_write_to(request, asked.team)
    study = Study(
        team=team,
        created_by_id=request.user.pk,
        name=asked.name,
        description=asked.description,
        model=None if asked.model is None else lookup.model_named(asked.model),
        pool=None if asked.pool is None else lookup.named(team.section_tables.all(), asked.pool, "section table"),
    ).with_options({name: getattr(asked, name) for name in PLAIN_OPTIONS})
    grid = _grid(request, asked)._replace(inquiry=asked.inquiry)
    planned = plan_runs(study, grid)
    study.unused = _unused(asked, [spec for _, spec in planned])  # type: ignore[attr-defined]
    return Status(201, operations.create_study(study, grid, planned))


@router.get("/studies/{uuid:study_id}", response=StudySummary)
def get_study(request: HttpRequest, study_id: UUID) -> Any:
    return access.get_study(request, study_id)


@router.delete("/studies/{uuid:study_id}", response={204: None})
def delete_study(request: HttpRequest, study_id: UUID) -> Any:
    access.get_study(request, study_id, Role.EDITOR).delete()
    return Status(204, None)


@router.get("/studies/{uuid:study_id}/results", response=StudyResults)
def get_results(request: HttpRequest, study_id: UUID) -> Any:
    return study_results(access.get_study(request, study_id))


@router.post("/studies/{uuid:study_id}/extend", response=Changed)
def extend_study(request: HttpRequest, study_id: UUID, asked: GridIn) -> Any:
    """Adds the runs of this grid that the study lacks."""
    return {"runs": operations.extend_study(access.get_study(request, study_id, Role.EDITOR), _grid(request, asked))}


@router.post("/studies/{uuid:study_id}/cancel", response=Changed)
def cancel_study(request: HttpRequest, study_id: UUID) -> Any:
    return {"runs": operations.cancel(access.get_study(request, study_id, Role.EDITOR).runs.all())}


@router.post("/studies/{uuid:study_id}/resume", response=Changed)
def resume_study(request: HttpRequest, study_id: UUID) -> Any:
    """Cancelled runs go on from their checkpoints."""
    return {"runs": operations.resume(access.get_study(request, study_id, Role.EDITOR).runs.all())}


@router.post("/studies/{uuid:study_id}/retry", response=Changed)
def retry_study(request: HttpRequest, study_id: UUID) -> Any:
    """Queues the failed runs again."""
    return {"runs": operations.retry(access.get_study(request, study_id, Role.EDITOR).runs.all())}


@router.post("/studies/{uuid:study_id}/recompute", response=Changed)
def recompute_study(request: HttpRequest, study_id: UUID) -> Any:
    """Finds β again, for the same designs, where the statistics have been edited since."""
    return {"runs": len(operations.recompute(access.get_study(request, study_id, Role.EDITOR).runs.all()))}


@router.post("/studies/{uuid:study_id}/compute-again", response=Changed)
def compute_study_again(request: HttpRequest, study_id: UUID) -> Any:
    """Computes again the runs that a corrected fault touches. The earlier runs are kept."""
    runs = access.get_study(request, study_id, Role.EDITOR).runs.all()
    return {"runs": len(operations.compute_again(operations.touched(runs)))}


@router.post("/runs/{uuid:run_id}/compute-again", response=Changed)
def compute_run_again(request: HttpRequest, run_id: UUID) -> Any:
    """Computes the run again, if other code of the engine computed it. `replaced_by_id` then names the new one."""
    run = access.get_run(request, run_id, Role.EDITOR)
    return {"runs": len(operations.compute_again(Run.objects.filter(pk=run.pk)))}


@router.get("/runs/{uuid:run_id}", response=RunDetail)
def get_run(request: HttpRequest, run_id: UUID) -> Any:
    run = access.get_run(request, run_id)
    return dict(run_summary(run)) | {
        "study_id": run.study_id,
        "replaced_by_id": None if run.is_current else getattr(run.successor, "pk", None),
        "spec": run.data.spec,
        "result": run.data.result if run.verdict and isinstance(run.data.result, dict) else None,
    }
