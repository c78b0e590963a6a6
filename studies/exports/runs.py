"""Runs as flat records: the one place that decides what an export says of a run."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from operator import attrgetter
from typing import Any

from engine.assessment.question import replay_script
from engine.assessment.registry import BETA
from engine.frames.frame import Frame
from engine.frames.library import with_true_provenance
from engine.frames.names import LONGEST_PROSE
from engine.frames.units import KG_PER_LB
from studies.exports.answers import figure_cells, run_figure_json
from studies.exports.sheets import Entry
from studies.figures.display import SI
from studies.figures.facts import in_order
from studies.figures.key_figures import KeyFigure
from studies.figures.outcomes import is_overstated
from studies.figures.remarks import correction_lines
from studies.models import Run
from studies.questions.registry import key_figures_of, question_of

_COLUMNS: dict[str, Any] = {
    "frame": attrgetter("frame_title"),
    "stand_in": attrgetter("is_stand_in"),
    **{name: attrgetter(name) for name in ("kind", "method", "loading", "fidelity", "status", "verdict", "weight_kg")},
    "weight_lb": lambda run: run.weight_kg and run.weight_kg / KG_PER_LB,
    **{name: attrgetter(name) for name in ("beta", "beta_error", "beta_bound", "pf", "samples", "unresolved")},
    "answer": attrgetter("headline"),
    **{name: attrgetter(name) for name in ("collapse_factor", "required_factor", "converged_collapse_factor")},
    "misses_criterion_when_converged": is_overstated,
    "warnings": lambda run: " ".join(run.warning_codes),
    **{name: attrgetter(name) for name in ("blocked_by", "error", "opensees_difference", "analyses")},
    "published_weight_kg": lambda run: run.published and run.published.weight_kg,
    "published_beta": lambda run: run.published and run.published.beta,
    "statistics": attrgetter("model_name"),
    "statistics_revision": attrgetter("model_revision"),
    "older_statistics": attrgetter("has_older_statistics"),
    **{name: attrgetter(name) for name in ("provenance", "directions", "solver", "version")},
    "study": attrgetter("study.name"),
    "id": lambda run: str(run.pk),
    "corrections": lambda run: " ".join(correction_lines(run)),
    "assumptions": lambda run: " ".join(run.assumptions),
    **{name: attrgetter(name) for name in ("governed_by", "height_over_drift", "span_over_deflection")},
    "answer_name": lambda run: question_of(run).answer_name(),
}
_AT_ONCE = 2_000
_COMMENT_WIDTH = 118


def run_record(run: Run) -> dict[str, Entry]:
    """In a list, `prefetch_related("study").for_listing()` first."""
    return {name: read(run) for name, read in _COLUMNS.items()}


def run_json(run: Run, figures: Sequence[KeyFigure] | None = None) -> dict[str, Any]:
    """In a list, give its `figures`."""
    lists = {
        "corrections": correction_lines(run),
        "assumptions": run.assumptions,
        "key_figures": run_figure_json(run, figures),
    }
    return {**run_record(run), **lists}


def run_rows(runs: Iterable[Run]) -> Iterator[list[Entry]]:
    """After the columns that every run has come the key figures of any that ask for more than β."""
    rows, remaining = [], iter(runs)
    while some := list(islice(remaining, _AT_ONCE)):
        figures = key_figures_of((run for run in some if run.question != BETA), SI)
        rows += [(list(run_record(run).values()), figure_cells(figures.get(run.pk, ()))) for run in some]
    headings = in_order(cells for _, cells in rows)
    yield [*_COLUMNS, *headings]
    yield from ([*record, *map(cells.get, headings)] for record, cells in rows)


def replay(run: Run) -> str:
    """The OpenSeesPy script of a finished run, with its caveats under the heading."""
    assert run.result
    heading, program = replay_script(run.spec, run.result).split("\n", 1)
    # Users' names stay within a comment, and off the second line, where Python would look for an encoding.
    lines = ("".join(each if each.isprintable() else " " for each in line) for line in _caveats(run))
    comments = [f"# {part}" for line in lines for part in textwrap.wrap(line, _COMMENT_WIDTH, subsequent_indent="  ")]
    return "\n".join([heading, "#", *comments, program])


def sized_frame(run: Run) -> Frame:
    """The frame of a finished run. Its description carries what was wrong with the design wherever the file goes."""
    assert run.result
    frame, lines = with_true_provenance(run.result.frame), question_of(run).sizing_lines(run, run.result)
    if not lines:
        return frame
    added = "\n".join([*lines, *_caveats(run)])[:LONGEST_PROSE]
    # Where both do not fit, the frame's own description gives way.
    own = frame.description[: max(0, LONGEST_PROSE - len(added) - 1)]
    return frame.replace(description=f"{own}\n{added}".strip())


def _caveats(run: Run) -> Iterator[str]:
    assert run.result
    yield from (f"MAY BE WRONG. {line}" for line in correction_lines(run))
    # Release 0.1.0 kept no requirements, and called a design the nearest that need not be.
    shown = "One that fails is" if run.result.design and not run.result.design.requirements else "The nearest one is"
    for notice in run.result.warnings:
        message = notice.message.replace("The nearest one is", shown) if notice.code == "infeasible" else notice.message
        yield f"Warning: {message}"
    yield from (f"Assumed: {line}" for line in run.assumptions)
