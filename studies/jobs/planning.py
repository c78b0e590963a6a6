"""From a study's options and its grid of frames, methods and loadings to the frozen input of each run."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import engine
from engine.assessment.options import Inquiry, RunSpec
from engine.assessment.statistics.model import StatisticalModel
from engine.assessment.study_options import GIVEN, Settings, has_loading, scoped_model, study_method
from engine.errors import InputError
from engine.frames.shapes import AnySection
from engine.identity import ENGINE_DIGEST
from studies.models import Frame, Kind, Run, Study
from studies.models.digests import digest
from studies.store.frames import frame_value
from studies.store.sections import section_values
from studies.store.statistics import model_value

MAX_RUNS = 5_000
# Every run freezes its own copy of the frame, its loads and the section pool.
MAX_FROZEN_ROWS = 2_000_000
_FRAME_COLUMNS = ("frame_name", "frame_digest", "library_name", "provenance")
_MODEL_COLUMNS = ("model_id", "model_name", "model_revision", "model_digest")


class Grid(NamedTuple):
    frames: Sequence[Frame]
    methods: Sequence[str]
    """`GIVEN`, or design methods: the question's own if it has some."""
    loadings: Sequence[str] = ("proportional",)
    inquiry: Inquiry | None = None
    """What is asked of each frame in place of its β. A study that has runs keeps theirs."""


class Planned(NamedTuple):
    run: Run
    spec: RunSpec


def plan_runs(study: Study, grid: Grid) -> list[Planned]:
    """The runs, unsaved, for the cells that the study lacks.

    What the study has already frozen (a frame, the statistics, the pool) is used again, whatever has been edited
    since, so that its runs stay comparable.
    """
    existing = [] if study._state.adding else list(study.runs.filter(is_current=True))
    cells = _missing_cells(grid, existing)
    model, model_columns = _statistics(study, existing)
    inquiry = existing[0].spec.inquiry if existing else grid.inquiry
    values: dict[str, Any] = study.options | {"model": model, "pool": _pool(study, existing)}
    # A space frame is analysed at `hinge` in place of `converged`.
    values |= {"fidelity": None} if values["fidelity"] == "converged" else {}
    settings = Settings(values, inquiry, is_stored=bool(existing))
    undesigned = next((run for run in existing if not run.loading), None)
    earlier = {run.frame_key: run for run in existing}
    frames: dict[Frame, tuple[engine.frames.Frame, dict[str, Any]]] = {}
    planned: list[Planned] = []
    frozen_rows = 0
    for row, method, loading in cells:
        if row not in frames:
            frames[row] = _freeze(row, earlier.get(row.pk))
        frame, frame_columns = frames[row]
        frozen_rows += len(frame.members) + sum(map(len, frame.loads.values())) + len(values["pool"] or ())
        if frozen_rows > MAX_FROZEN_ROWS:
            raise InputError(
                f"the runs hold over the limit of {MAX_FROZEN_ROWS:,} members, loads and sections; split the study"
            )
        spec = settings.run_spec(frame, method, loading)
        if undesigned and spec.design is None:
            spec = spec.model_copy(update={"rules": undesigned.spec.rules})
        run = Run(
            study=study,
            position=len(existing) + len(planned),
            kind=inquiry.kind if inquiry else Kind.RELIABILITY if method == GIVEN else Kind.DESIGN,
            frame=row,
            frame_key=row.pk,
            method=method,
            loading=loading,
            directions=values["directions"],
            fidelity=(inquiry and inquiry.own_kernels) or spec.fidelity,
            solver=spec.solver,
            **frame_columns | model_columns,
        )
        planned.append(Planned(run, spec))
    return planned


def _missing_cells(grid: Grid, existing: list[Run]) -> list[tuple[Frame, str, str]]:
    frames, loadings = dict.fromkeys(grid.frames), dict.fromkeys(grid.loadings)
    methods = dict.fromkeys(map(study_method, grid.methods))
    for noun, chosen in (
        ("frame", frames),
        ("method", methods),
        ("loading", loadings or not any(map(has_loading, methods))),
    ):
        if not chosen:
            raise InputError(f"a study needs at least one {noun}")
    columns = [(method, loading) for method in methods for loading in (loadings if has_loading(method) else [""])]
    _check_count(len(frames) * len(columns))
    done = {(run.frame_key, run.method, run.loading) for run in existing}
    cells = [(frame, *column) for frame in frames for column in columns if (frame.pk, *column) not in done]
    _check_count(len(done) + len(cells))
    return cells


def _check_count(runs: int) -> None:
    if runs > MAX_RUNS:
        raise InputError(f"the study would have {runs:,} runs; the limit is {MAX_RUNS:,}")


def _freeze(row: Frame, earlier: Run | None) -> tuple[engine.frames.Frame, dict[str, Any]]:
    if earlier:
        return earlier.spec.frame, {column: getattr(earlier, column) for column in _FRAME_COLUMNS}
    frame = frame_value(row)
    return frame, dict(zip(_FRAME_COLUMNS, (row.name, row.digest, row.library_name, row.provenance), strict=True))


def _pool(study: Study, existing: list[Run]) -> tuple[AnySection, ...] | None:
    if designed := next((run for run in existing if run.loading), None):
        return designed.spec.design_rules.pool
    if existing and (frozen := existing[0].spec.design_rules.pool):
        return frozen
    return section_values(study.pool) if study.pool and study.pool.team_id else None


def _statistics(study: Study, existing: list[Run]) -> tuple[StatisticalModel | None, dict[str, Any]]:
    if existing:
        newest = max(existing, key=lambda run: run.model_revision or 0)
        sampling = newest.spec.reliability
        return sampling.model if sampling else None, {column: getattr(newest, column) for column in _MODEL_COLUMNS}
    return (model_value(study.model), model_columns(study.model)) if study.model else (None, {})


def shared_as_asked(model: StatisticalModel, study: Study) -> StatisticalModel:
    return scoped_model(model, study.options)


def model_columns(model: Any) -> dict[str, Any]:
    return dict(zip(_MODEL_COLUMNS, (model.pk, model.name, model.revision, model.digest), strict=True))


def spec_json(spec: RunSpec) -> dict[str, Any]:
    return spec.model_dump(mode="json", exclude={"frame"}) | {"frame": spec.frame.dump()}


def fingerprint(content: dict[str, Any], model_digest: str) -> str:
    """Of a `spec_json`. Rewording the statistics changes no number, so they count by their digest."""
    reliability = content["reliability"] and content["reliability"] | {"model": [model_digest, _scopes(content)]}
    return digest([ENGINE_DIGEST, content | {"reliability": reliability}])


def _scopes(content: dict[str, Any]) -> list[str]:
    return [variable["scope"] for variable in content["reliability"]["model"]["variables"]]
