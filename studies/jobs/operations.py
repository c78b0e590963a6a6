"""What people do to studies and runs. The caller has checked, through `studies.accounts.access`, who is asking.

Each raises an `InputError` that names the cause, and then has stored nothing.
"""

from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.db.models import Case, F, Model, QuerySet, Value, When

from engine.assessment.question import check_run
from engine.assessment.stored import read_result, result_json
from engine.errors import InputError
from engine.identity import ENGINE_DIGEST
from engine.problems import blaming
from studies.accounts.teams import saved_team
from studies.jobs import succession
from studies.jobs.planning import Grid, Planned, fingerprint, model_columns, plan_runs, shared_as_asked, spec_json
from studies.models import ACTIVE, Frame, Run, RunData, Status, Study, Verdict
from studies.models.digests import digest
from studies.store.results import finished_columns, result_rows
from studies.store.rows import insert_rows
from studies.store.statistics import model_value
from studies.store.text import check_text

_LONGEST_NAME = 200
_NOT_COPIED = ("id", "created_at", "created_by", "served_at")
_KEPT_ON_RECOMPUTING = (
    *("study_id", "position", "kind", "method", "loading", "fidelity", "solver", "directions"),
    *("frame_id", "frame_key", "frame_name", "frame_digest", "library_name", "provenance"),
)
_STATISTICS = ("model_id", "model_name", "model_revision", "model_digest")


def create_study(study: Study, grid: Grid, planned: list[Planned] | None = None) -> Study:
    """Save a new study with its options set, and queue its runs, once every one of them has passed its checks.

    A caller that has its `plan_runs` already gives them as `planned`.
    """
    check_text([study.name, study.description])
    if not 0 < len(study.name.strip()) <= len(study.name) <= _LONGEST_NAME:
        raise InputError(f"a study's name has from 1 to {_LONGEST_NAME} characters")
    planned = _checked(planned or plan_runs(study, grid))
    data = _with_data(study, planned)
    with transaction.atomic():
        study.team = saved_team(study.team, study.created_by)
        study.save()
        _insert(*data)
    return study


def extend_study(study: Study, grid: Grid) -> int:
    """Queue the cells of the grid that the study lacks, and return their number."""
    planned = _checked(plan_runs(study, grid))
    data = _with_data(study, planned)
    with transaction.atomic():
        _lock(study)
        if planned and study.runs.filter(is_current=True).count() != planned[0].run.position:
            raise InputError("someone else has just extended this study; look at it, and try again")
        _insert(*data)
    return len(planned)


def grid_of(study: Study) -> Grid:
    """The study's frames that still exist, and its methods and loadings, in their order."""
    cells: list[Any] = list(study.runs.filter(is_current=True).values_list("frame", "method", "loading"))
    frame_ids, methods, loadings = ([*filter(None, dict.fromkeys(cell[axis] for cell in cells))] for axis in range(3))
    frames = Frame.objects.in_bulk(frame_ids)
    inquiry = next((run.spec.inquiry for run in study.runs.all()[:1]), None)
    return Grid([frames[pk] for pk in frame_ids if pk in frames], methods, loadings, inquiry)


def copy_of(study: Study, user: Any) -> Study:
    """An unsaved study with the same options. With `grid_of`, it fills the form of a clone."""
    fields = (field.attname for field in Study._meta.concrete_fields if field.name not in _NOT_COPIED)
    options = {field: getattr(study, field) for field in fields}
    return Study(**options | {"name": f"{study.name[:190]} (copy)", "created_by": user})


@transaction.atomic
def cancel(runs: QuerySet[Run]) -> int:
    """Takes `study.runs.all()` or any other runs, like `resume` and `retry`, and returns how many it changed.

    Where a run was to replace an earlier one, the study has that one again.
    """
    cancelled = runs.filter(status__in=ACTIVE).update(status=Status.CANCELLED)
    succession.set_aside(runs.filter(status=Status.CANCELLED))
    return cancelled


@transaction.atomic
def resume(runs: QuerySet[Run]) -> int:
    """Cancelled runs go on from their checkpoints."""
    succession.bring_back(runs.filter(status=Status.CANCELLED))
    status = Case(When(token=None, then=Value(Status.QUEUED)), default=Value(Status.RUNNING))
    return runs.filter(status=Status.CANCELLED).update(status=status, attempts=0, crashes=0)


@transaction.atomic
def retry(runs: QuerySet[Run]) -> int:
    """Failed runs go on from their checkpoints too."""
    succession.bring_back(runs.filter(status=Status.FAILED))
    return runs.filter(status=Status.FAILED).update(
        status=Status.QUEUED, error="", attempts=0, crashes=0, finished_at=None
    )


def outdated(runs: QuerySet[Run]) -> QuerySet[Run]:
    """Those whose β `recompute` would find again, because their statistics have been edited since."""
    done = runs.filter(status=Status.FINISHED, is_current=True, model__isnull=False)
    return done.exclude(verdict=Verdict.INFEASIBLE).exclude(model_digest=F("model__digest"))


def recompute(runs: QuerySet[Run]) -> list[Run]:
    """Queue β with today's statistics for the same sections. Each new run takes the old one's place in its study.

    A design that a corrected fault touches is made again too.
    """
    models: dict[Any, Any] = {}
    created = []
    for old in outdated(runs).select_related("model", "study"):
        assert old.model and old.spec.reliability and old.result
        if old.model_id not in models:
            models[old.model_id] = model_value(old.model)
        model = shared_as_asked(models[old.model_id], old.study)
        spec = spec_json(old.spec.replace(reliability=old.spec.reliability.replace(model=model)))
        design = None if old.correction_codes else result_json(old.result.replace(reliability=None))
        new = _successor(old, **model_columns(old.model), computed_again=design is None)
        new.weight_kg = old.weight_kg if design else None
        new.fingerprint = digest([fingerprint(spec, new.model_digest), design])
        created += _replace(old, [new], [RunData(run=new, spec=spec, result=design)], [])
        del old.spec, old.result
    return created


def touched(runs: QuerySet[Run]) -> QuerySet[Run]:
    """Those that a corrected fault touches."""
    return runs.exclude(correction_codes="")


def compute_again(runs: QuerySet[Run]) -> list[Run]:
    """Queue the frozen input of those that other code computed. Each new run takes the old one's place in its study."""
    created = []
    earlier = runs.filter(status=Status.FINISHED, is_current=True).exclude(engine_digest=ENGINE_DIGEST)
    for old in earlier.select_related("study__team"):
        new = _successor(old, **{field: getattr(old, field) for field in _STATISTICS}, computed_again=True)
        created += _replace(old, *_with_data(old.study, [Planned(new, old.spec)]))
        del old.spec
    return created


def _successor(old: Run, **columns: Any) -> Run:
    return Run(replaces=old, **{field: getattr(old, field) for field in _KEPT_ON_RECOMPUTING}, **columns)


@transaction.atomic
def _replace(old: Run, new: list[Run], data: list[RunData], rows: list[Model]) -> list[Run]:
    """Nothing, if someone else has just replaced it."""
    if not succession.vacate(old):
        return []
    _insert(new, data, rows)
    return new


def _lock(study: Study) -> None:
    Study.objects.select_for_update().filter(pk=study.pk).first()


def _checked(planned: list[Planned]) -> list[Planned]:
    for run, spec in planned:
        with blaming("frames", run.frame_title):
            # A study shows its frames to its whole team.
            if run.frame and run.frame.team_id not in (None, run.study.team_id):
                raise InputError("it belongs to another team; make a copy of it in the study's team")
            check_run(spec)
    return planned


def _with_data(study: Study, planned: Iterable[Planned]) -> tuple[list[Run], list[RunData], list[Model]]:
    """The rows to insert. A run that the team has already finished is copied, and never queued."""
    runs, data = [], []
    rows: list[Model] = []
    # A fingerprint names the code that planned a run, and other code may have computed it.
    finished = Run.objects.filter(study__team=study.team, status=Status.FINISHED, engine_digest=ENGINE_DIGEST)
    for run, spec in planned:
        content = RunData(run=run, spec=spec_json(spec))
        run.fingerprint = fingerprint(content.spec, run.model_digest)
        for twin in finished.filter(fingerprint=run.fingerprint).select_related("data").order_by()[:1]:
            content.result, result = twin.data.result, read_result(twin.data.result)
            origin = {column: getattr(twin, column) for column in ("version", "libraries", "engine_digest")}
            for column, value in (finished_columns(result) | origin | {"reused_from_id": twin.pk}).items():
                setattr(run, column, value)
            rows += result_rows(run, result)
        runs.append(run)
        data.append(content)
    return runs, data, rows


def _insert(runs: list[Run], data: list[RunData], rows: list[Model]) -> None:
    Run.objects.bulk_create(runs, batch_size=200)
    RunData.objects.bulk_create(data, batch_size=20)
    insert_rows(rows)
