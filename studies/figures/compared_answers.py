"""The answers of compared runs or studies, each against the baseline's. The first side is the baseline."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from studies.figures.chart import Chart
from studies.figures.display import Display
from studies.figures.facts import in_order
from studies.figures.key_figures import KeyFigure, change_text, decimals_apart
from studies.figures.outcomes import answer_text, outcome
from studies.figures.palette import method_label, method_order
from studies.models import Run, Verdict
from studies.questions.registry import TOGETHER, key_figures_of, question_of_study, site_question

Sides = Mapping[str, Sequence[Run]]
_MOST_COLUMNS = 4


class Shown(NamedTuple):
    """A key figure in its cell."""

    text: str = ""
    change: str = ""
    caution: str = ""
    run: Run | None = None


class AnswerTable(NamedTuple):
    title: str
    rows: list[tuple[str, list[Shown]]]
    columns: Sequence[str] = ()
    """If they are not the sides."""


def run_answers(sides: Sides, display: Display) -> list[AnswerTable]:
    """A column for each run, or a row for each if they are many."""
    runs = [run for (run,) in sides.values()]
    figures = key_figures_of(runs, display)
    rows = _rows([figures.get(run.pk, ()) for run in runs], runs)
    if len(runs) <= max(len(rows), _MOST_COLUMNS):
        return [AnswerTable("", rows)]
    by_run = [(f"{letter}: {runs[at]}", [cells[at] for _, cells in rows]) for at, letter in enumerate(sides)]
    return [AnswerTable("", by_run, [name for name, _ in rows])]


def study_answers(sides: Sides, display: Display) -> list[AnswerTable]:
    """A table for each run, or for each figure if that makes fewer."""
    figures = key_figures_of([run for runs in sides.values() for run in runs], display)
    tables = [
        AnswerTable(label, _rows([figures.get(run.pk, ()) if run else () for run in runs], runs))
        for label, runs in matched_runs(sides)
    ]
    names = in_order([name for name, _ in table.rows] for table in tables)
    if len(names) < len(tables):
        by_run = [(table.title, dict(table.rows)) for table in tables]
        tables = [AnswerTable(name, [(run, rows[name]) for run, rows in by_run if name in rows]) for name in names]
    overall = [question_of_study(runs).overall_figures(runs, display) for runs in sides.values()]
    is_pooled = any(overall) and any(len(runs) > 1 for runs in sides.values())
    return [AnswerTable(TOGETHER, _rows(overall, [None] * len(sides))), *tables] if is_pooled else tables


def matched_runs(sides: Sides) -> list[tuple[str, list[Run | None]]]:
    """Each frame, method and loading, with every side's run of it."""
    cells: dict[tuple, list[Run | None]] = defaultdict(lambda: [None] * len(sides))
    for index, runs in enumerate(sides.values()):
        for run in runs:
            cells[run.frame_key, run.method, run.loading][index] = run
    rows = []
    for matched in cells.values():
        some = outcome(next(filter(None, matched)))
        label = ", ".join(filter(None, (some.frame.title, method_label(some.method), some.loading)))
        rows.append(((some.frame.order, method_order(some.method), some.loading != "proportional"), (label, matched)))
    return [row for _, row in sorted(rows, key=lambda pair: pair[0])]


def unmatched_notes(sides: Sides) -> list[str]:
    """Of each study whose runs are not the baseline's."""
    matched, (first, *others), notes = [runs for _, runs in matched_runs(sides)], sides, []
    for index, letter in enumerate(others, start=1):
        common = sum(bool(runs[0] and runs[index]) for runs in matched)
        either = sum(bool(runs[0] or runs[index]) for runs in matched)
        if not common:
            notes.append(f"{first} and {letter} have no run in common: none has the same frame, method and loading.")
        elif common < either:
            notes.append(f"{first} and {letter} have {common:,} of their {either:,} runs in common.")
    return notes


def overlays(sides: Sides, display: Display) -> list[Chart]:
    """Each question's curves, for the sides that ask it."""
    asking: dict[str, dict[str, Sequence[Run]]] = defaultdict(dict)
    for letter, runs in sides.items():
        if runs:
            asking[runs[0].question][letter] = runs
    return [chart for kind, some in asking.items() for chart in site_question(kind).overlays(some, display)]


def _rows(sides: Sequence[Sequence[KeyFigure]], runs: Sequence[Run | None]) -> list[tuple[str, list[Shown]]]:
    named, rows = [{figure.name: figure for figure in figures} for figures in sides], []
    for name in in_order(named) or ["Answer"]:
        baseline, *others = found = [figures.get(name) for figures in named]
        first, *rest = filter(None, found) if any(found) else [KeyFigure(name)]
        decimals = decimals_apart(first, rest)
        changes = ["", *(change_text(baseline, each, decimals) if baseline and each else "" for each in others)]
        cells = [
            Shown(each.text(decimals), change, each.caution, run) if each else Shown("" if some else _why(run), run=run)
            for each, change, some, run in zip(found, changes, named, runs, strict=True)
        ]
        rows.append((name, cells))
    return rows


def _why(run: Run | None) -> str:
    """It has no key figures."""
    if run is None:
        return "no such run"
    if run.verdict == Verdict.INFEASIBLE:
        return "infeasible"
    return answer_text(run) or ("no answer" if run.verdict else run.status)
