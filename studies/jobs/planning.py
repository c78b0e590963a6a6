"""From a study's options and its grid of frames, methods and loadings to the frozen input of each run."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import engine
from engine.analysis.options import default_fidelity
from engine.assessment.options import Inquiry, ReliabilityOptions, RunSpec
from engine.assessment.questions.seismic.options import Seismic
from engine.assessment.statistics.model import StatisticalModel
from engine.design.options import DesignOptions, method_name
from engine.errors import InputError
from engine.identity import ENGINE_DIGEST
from studies.models import BRACINGS, GIVEN, WITHOUT_LOADING, Frame, Kind, Run, Study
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
    """Design methods or `GIVEN`; for a seismic study, `BRACINGS` or `GIVEN`."""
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
    design = _design_options(study, existing)
    reliability, model_columns = _reliability_options(study, existing)
    inquiry = existing[0].spec.inquiry if existing else grid.inquiry
    earlier = {run.frame_key: run for run in existing}
    frames: dict[Frame, tuple[engine.frames.Frame, dict[str, Any]]] = {}
    planned: list[Planned] = []
    frozen_rows = 0
    for row, method, loading in cells:
        if row not in frames:
            frames[row] = _freeze(row, earlier.get(row.pk))
        frame, frame_columns = frames[row]
        frozen_rows += len(frame.members) + sum(map(len, frame.loads.values())) + len(design.pool or ())
        if frozen_rows > MAX_FROZEN_ROWS:
            raise InputError(
                f"the runs hold over the limit of {MAX_FROZEN_ROWS:,} members, loads and sections; split the study"
            )
        if method in WITHOUT_LOADING and reliability is None:
            raise InputError("given sections and seismic designs need a statistical model")
        options = None if method in WITHOUT_LOADING else design.replace(method=method, loading=loading)
        fidelity = default_fidelity(frame) if study.fidelity == "converged" else study.fidelity
        spec = RunSpec.parse(
            {"frame": frame, "design": options, "reliability": reliability, "inquiry": _asked(inquiry, method, design)}
            | {"fidelity": fidelity, "hinges": (study.surface, study.buckling_limits)}
            | {"solver": study.solver, "seed": study.seed}
        )
        run = Run(
            study=study,
            position=len(existing) + len(planned),
            kind=inquiry.kind if inquiry else Kind.RELIABILITY if method == GIVEN else Kind.DESIGN,
            frame=row,
            frame_key=row.pk,
            method=method,
            loading=loading,
            directions=study.directions,
            fidelity="pushover" if isinstance(inquiry, Seismic) else fidelity,
            solver=study.solver,
            **frame_columns | model_columns,
        )
        planned.append(Planned(run, spec))
    return planned


def _asked(inquiry: Inquiry | None, method: str, design: DesignOptions) -> Inquiry | None:
    if not isinstance(inquiry, Seismic):
        if method in BRACINGS:
            raise InputError(f"{method} bracing is for a seismic study")
        return inquiry
    if method not in WITHOUT_LOADING:
        raise InputError(f"a seismic study takes fixed bracing, free bracing or given sections, and not {method}")
    return inquiry.replace(design=method, pool=inquiry.pool or design.pool)


def _method(typed: str) -> str:
    return word if (word := typed.strip().lower()) in WITHOUT_LOADING else method_name(typed)


def _missing_cells(grid: Grid, existing: list[Run]) -> list[tuple[Frame, str, str]]:
    frames, loadings = dict.fromkeys(grid.frames), dict.fromkeys(grid.loadings)
    methods = dict.fromkeys(map(_method, grid.methods))
    for noun, chosen in (
        ("frame", frames),
        ("method", methods),
        ("loading", loadings or set(methods) <= {*WITHOUT_LOADING}),
    ):
        if not chosen:
            raise InputError(f"a study needs at least one {noun}")
    columns = [(method, loading) for method in methods for loading in ([""] if method in WITHOUT_LOADING else loadings)]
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


def _design_options(study: Study, existing: list[Run]) -> DesignOptions:
    earlier = next((run.spec.design for run in existing if run.method not in WITHOUT_LOADING), None)
    fields = ("directions", "drift_limit", "drift_combination", "deflection_limit", "deflection_combination", "search")
    return earlier or DesignOptions.parse(
        {field: getattr(study, field) for field in fields}
        | {"combinations": [line for line in study.combinations.splitlines() if line.strip()]}
        | {"pool": section_values(study.pool) if study.pool and study.pool.team_id else None}
    )


def _reliability_options(study: Study, existing: list[Run]) -> tuple[ReliabilityOptions | None, dict[str, Any]]:
    if existing:
        newest = max(existing, key=lambda run: run.model_revision or 0)
        return newest.spec.reliability, {column: getattr(newest, column) for column in _MODEL_COLUMNS}
    if study.model is None:
        return None, {}
    options: dict[str, Any] = {"directions": study.directions, "samples": study.samples, "precision": study.precision}
    options |= {"method": study.reliability_method, "model": shared_as_asked(model_value(study.model), study)}
    return ReliabilityOptions.parse(options), model_columns(study.model)


def shared_as_asked(model: StatisticalModel, study: Study) -> StatisticalModel:
    scopes: dict[str, Any] = {"members": study.member_scope or None, "live": study.live_scope or None}
    return model.with_scopes(**scopes)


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
