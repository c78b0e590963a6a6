"""Runs as flat records: the one place that decides what an export says of a run."""

from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import Any

from engine.assessment.findings import SeismicFindings
from engine.frames.frame import Frame
from engine.frames.units import KG_PER_LB
from studies.exports.sheets import Entry
from studies.figures.outcomes import is_overstated
from studies.models import Run

_COLUMNS: dict[str, Any] = {
    "frame": attrgetter("frame_title"),
    "stand_in": attrgetter("is_stand_in"),
    **{name: attrgetter(name) for name in ("kind", "method", "loading", "fidelity", "status", "verdict", "weight_kg")},
    "weight_lb": lambda run: run.weight_kg and run.weight_kg / KG_PER_LB,
    **{
        name: attrgetter(name) for name in ("beta", "beta_error", "beta_bound", "pf", "samples", "unresolved", "answer")
    },
    **{name: attrgetter(name) for name in ("collapse_factor", "required_factor", "converged_collapse_factor")},
    "misses_criterion_when_converged": is_overstated,
    "warnings": attrgetter("warning_codes"),
    **{name: attrgetter(name) for name in ("blocked_by", "error", "opensees_difference", "analyses")},
    "published_weight_kg": lambda run: run.published and run.published.weight_kg,
    "published_beta": lambda run: run.published and run.published.beta,
    "statistics": attrgetter("model_name"),
    "statistics_revision": attrgetter("model_revision"),
    "older_statistics": attrgetter("has_older_statistics"),
    **{name: attrgetter(name) for name in ("provenance", "directions", "solver", "version")},
    "study": attrgetter("study.name"),
    "id": lambda run: str(run.pk),
}


def run_record(run: Run) -> dict[str, Entry]:
    """In a list, `select_related("study", "model")` first."""
    return {name: read(run) for name, read in _COLUMNS.items()}


def run_rows(runs: Iterable[Run]) -> Iterator[list[Entry]]:
    yield list(_COLUMNS)
    yield from (list(run_record(run).values()) for run in runs)


def sized_frame(run: Run) -> Frame:
    """The frame of a finished run. Its description carries what was wrong with the design wherever the file goes."""
    assert run.result
    frame, design = run.result.frame, run.result.design
    if isinstance(found := run.result.findings, SeismicFindings) and found.search:
        verdict = f"NOT FEASIBLE: {found.blocked_by}" if found.blocked_by else ""
        return frame.replace(
            description="\n".join(
                filter(None, [frame.description, f"Sized for earthquakes, with {run.method} bracing.", verdict])
            )
        )
    if design is None:
        return frame
    lines = [frame.description, f"Sized by {run.method}, {run.loading} loading, at {run.fidelity} fidelity."]
    if not design.feasible:
        lines.append(f"NOT FEASIBLE: {design.blocked_by}")
    if run.fidelity == "paper" and run.converged_collapse_factor is not None:
        lines.append(f"Converged collapse factor: {run.converged_collapse_factor:.3f}.")
    lines += [f"Warning: {notice.message}" for notice in design.warnings]
    return frame.replace(description="\n".join(filter(None, lines)))
