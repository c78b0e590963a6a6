"""Key figures as the columns of a sheet, and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from studies.exports.sheets import Entry
from studies.figures.display import SI, Display
from studies.figures.facts import in_order
from studies.figures.key_figures import KeyFigure
from studies.figures.palette import method_label
from studies.models import Run
from studies.questions.registry import TOGETHER, key_figures_of, question_of_study


def figure_json(figures: Sequence[KeyFigure]) -> list[dict[str, Any]]:
    return [
        {"name": each.name, "value": each.value, "unit": each.unit, "error": each.error, "text": each.text()}
        for each in figures
    ]


def run_figure_json(run: Run, figures: Sequence[KeyFigure] | None) -> list[dict[str, Any]]:
    """They are looked up unless they are given."""
    return figure_json(key_figures_of([run], SI).get(run.pk, []) if figures is None else figures)


def figure_cells(figures: Sequence[KeyFigure]) -> dict[str, Entry]:
    """By heading. Where there is no number to rely on, the cell says why."""
    cells: dict[str, Entry] = {}
    for each in figures:
        cells[each.heading] = each.text() if each.value is None else each.value
        if each.error:
            cells[f"{each.name}: standard error"] = each.error
    return cells


def answer_rows(runs: Sequence[Run], display: Display) -> Iterator[list[Entry]]:
    figures = key_figures_of(runs, display)
    rows: list[tuple[list[Entry], dict[str, Entry]]] = [
        (
            [run.frame_title, method_label(run.method), run.loading, run.verdict or run.status],
            figure_cells(figures.get(run.pk, ())),
        )
        for run in runs
    ]
    if overall := question_of_study(runs).overall_figures(runs, display):
        rows.append(([TOGETHER, None, None, None], figure_cells(overall)))
    headings = in_order(cells for _, cells in rows)
    yield ["Frame", "Method", "Loading", "Verdict", *headings]
    yield from ([*start, *map(cells.get, headings)] for start, cells in rows)
