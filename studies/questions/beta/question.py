from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any
from uuid import UUID

from django.db.models import Model

from engine.assessment.results import RunResult
from studies.exports.sheets import Rows
from studies.figures.display import Display
from studies.figures.key_figures import KeyFigure
from studies.figures.outcomes import design_figures
from studies.figures.published import why_withheld
from studies.figures.results import Results
from studies.figures.study import study_charts
from studies.figures.tables import study_tables, table_rows
from studies.models import Run
from studies.questions.base import SiteQuestion
from studies.store.rows import Values

_WIDE_FROM_FRAMES = 7


class BetaOnSite(SiteQuestion):
    """Its answer is in the columns and tables that every run has, so it adds none."""

    study_template = "studies/figures_and_tables.html"
    contents = {"figures": "Figures", "tables": "Tables"}
    names_fidelity = True

    def rows(self, run: Run, result: RunResult) -> Iterable[Model]:
        return ()

    def study_context(self, runs: Sequence[Run], results: Results, display: Display) -> dict[str, Any]:
        results = _with_settings(results, runs)
        real = (run for run in results.outcomes if not run.frame.stand_in)
        return {
            "charts": study_charts(results, display),
            "tables": study_tables(results, display),
            "has_published": bool(results.published.outcomes),
            "withheld": why_withheld(setting for run in real for setting in run.unlike_paper),
            "wide": len(results.frames) >= _WIDE_FROM_FRAMES,
        }

    def run_answer(self, run: Run, result: RunResult, display: Display) -> None:
        return None

    def headline_text(self, run: Run) -> str:
        return ""

    def key_figures(self, runs: Sequence[Run], display: Display) -> dict[UUID, list[KeyFigure]]:
        return {run.pk: design_figures(run, display) for run in runs if run.weight_kg is not None}

    def records(self, runs: Sequence[Run]) -> dict[str, dict[Any, list[Values]]]:
        return {}

    def sheets(self, runs: Sequence[Run], results: Results, display: Display) -> dict[str, Rows]:
        """Programs read a table's sheet by position, so the published values stand beside ours on a second one."""
        own = study_tables(results, display, with_published=False)
        sheets: dict[str, Rows] = {}
        for paired, table in zip(study_tables(_with_settings(results, runs), display), own, strict=True):
            name = table.key.replace("-", " ").capitalize()
            if table.parts:
                sheets |= {f"{name} and published": table_rows(paired)} if paired.is_paired else {}
                sheets[name] = table_rows(table)
        return sheets


def _with_settings(results: Results, runs: Sequence[Run]) -> Results:
    """Only here, since it reads a frozen input, which the live grid and Compare can do without."""
    unlike = {(str(run.frame_key), run.method, run.loading): tuple(run.unlike_paper) for run in runs}
    return Results(
        replace(run, unlike_paper=unlike[run.frame.key, run.method, run.loading]) for run in results.outcomes
    )
