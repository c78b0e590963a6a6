"""What the site needs of every question. A folder's `question.py` defines one subclass, and `tables.py` its models."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, Generic, TypeVar, cast
from uuid import UUID

from django.db.models import Model

from engine.assessment.results import RunResult
from studies.exports.sheets import Rows
from studies.exports.tables import heading_of, sheet_of
from studies.figures.answer import Answer, Entry
from studies.figures.chart import Chart
from studies.figures.display import Display
from studies.figures.key_figures import KeyFigure
from studies.figures.results import Results
from studies.models import Run, Status
from studies.models.results import Summary
from studies.store.rows import Values, values_by_run

Found = TypeVar("Found")
Row = TypeVar("Row", bound=Summary)
Details = Mapping[type[Model], list[Any]]


class SiteQuestion(ABC):
    study_template: ClassVar[str]
    contents: ClassVar[dict[str, str]]
    """Anchor -> title, of that template's parts."""
    names_fidelity: ClassVar[bool] = False
    """In the study's heading, as well as in its settings."""
    own_methods_title: ClassVar[str] = "Design"
    """In a study's grid, over the ways to design that only this question has."""

    @abstractmethod
    def rows(self, run: Run, result: RunResult) -> Iterable[Model]:
        """Unsaved rows for its own tables. A row comes after those that it refers to."""

    @abstractmethod
    def study_context(self, runs: Sequence[Run], results: Results, display: Display) -> dict[str, Any]:
        """For `study_template`. It reads tables, and no run's whole result."""

    @abstractmethod
    def run_answer(self, run: Run, result: RunResult, display: Display) -> Answer | None:
        """What a run's page shows above the frame."""

    @abstractmethod
    def headline_text(self, run: Run) -> str:
        """What lists show of a finished run in place of its β; empty if they show β."""

    @abstractmethod
    def key_figures(self, runs: Sequence[Run], display: Display) -> dict[UUID, list[KeyFigure]]:
        """By the id of each of these finished runs that has an answer. The answer itself comes first."""

    @abstractmethod
    def records(self, runs: Sequence[Run]) -> dict[str, dict[Any, list[Values]]]:
        """For a study's JSON: each of its own tables by name, with the rows of each run by its id."""

    @abstractmethod
    def sheets(self, runs: Sequence[Run], results: Results, display: Display) -> dict[str, Rows]:
        """For a study's workbook."""

    def overall_figures(self, runs: Sequence[Run], display: Display) -> list[KeyFigure]:
        """What a study's runs answer together."""
        return []

    def overlays(self, sides: Mapping[str, Sequence[Run]], display: Display) -> list[Chart]:
        """For Compare: the curves of each side's runs, under its letter."""
        return []

    def answer_name(self) -> str:
        """What the exports' `answer` holds; empty if the answer is weight and β."""
        return ""

    def shows_beta(self) -> bool:
        return not self.answer_name()

    def sizing_lines(self, run: Run, result: RunResult) -> list[str]:
        """How the run chose its sections, for the sized frame's description; none if they were given."""
        if (design := result.design) is None:
            return []
        lines = [f"Sized by {run.method}, {run.loading} loading, at {run.fidelity} fidelity."]
        lines += [f"NOT FEASIBLE: {design.blocked_by}"] * (not design.feasible)
        if run.fidelity == "paper" and run.converged_collapse_factor is not None:
            lines.append(f"Converged collapse factor: {run.converged_collapse_factor:.3f}.")
        return lines


class SiteInquiry(SiteQuestion, Generic[Found, Row]):
    """A question other than β, whose findings are `Found`. A subclass gives `summary`, `rows_of` and `answer`."""

    study_template = "studies/answer.html"
    contents = {"figures": "Answer"}
    summary: type[Row]
    details: ClassVar[tuple[type[Model], ...]] = ()
    """Its further tables, which are exported with the summary."""
    headline_name: ClassVar[str] = "answer"
    """What lists call the summary's `headline_column`."""
    headings: ClassVar[Mapping[str, str]] = {}
    """Column -> its heading in the workbook, with its unit. These come first, and any other goes by its name."""

    @abstractmethod
    def rows_of(self, run: Run, found: Found) -> Iterable[Model]:
        """The summary, and then the details."""

    @abstractmethod
    def answer(self, entries: Sequence[Entry[Row]], display: Display) -> Answer:
        """The figures of one or more runs, from their summaries and any further rows."""

    def figures_of(self, summary: Row, details: Details, display: Display) -> list[KeyFigure]:
        """One run's key figures: the headline, unless a subclass has more to say."""
        name = self.answer_name()
        return [KeyFigure(heading_of(name, self.headings), getattr(summary, name))] if name else []

    def findings(self, result: RunResult) -> Found | None:
        """None if the design that the question needs is not feasible."""
        return cast("Found | None", result.findings)

    def rows(self, run: Run, result: RunResult) -> Iterable[Model]:
        return self.rows_of(run, found) if (found := self.findings(result)) else ()

    def study_context(self, runs: Sequence[Run], results: Results, display: Display) -> dict[str, Any]:
        entries = self._entries(runs)
        return {"answer": self.answer(entries, display) if entries else Answer()}

    def run_answer(self, run: Run, result: RunResult, display: Display) -> Answer | None:
        return self.answer(entries, display) if (entries := self._entries([run])) else None

    def answer_name(self) -> str:
        return self.summary.headline_column or ""

    def headline_text(self, run: Run) -> str:
        if self.shows_beta():
            return ""
        return "no answer" if run.headline is None else f"{self.headline_name} {run.headline:#.3g}"

    def key_figures(self, runs: Sequence[Run], display: Display) -> dict[UUID, list[KeyFigure]]:
        details: dict[UUID, dict[type[Model], list[Any]]] = {
            run.pk: {each: [] for each in self.details} for run in runs
        }
        for table in self.details:
            rows: Iterable[Any] = table._default_manager.filter(run__in=list(details))
            for row in rows:
                details[row.run_id][table].append(row)
        return {row.pk: self.figures_of(row, details[row.pk], display) for _, row in self._entries(runs)}

    def overlays(self, sides: Mapping[str, Sequence[Run]], display: Display) -> list[Chart]:
        return list(self.answer(entries, display).charts) if (entries := self._lettered(sides)) else []

    def records(self, runs: Sequence[Run]) -> dict[str, dict[Any, list[Values]]]:
        tables: dict[str, type[Model]] = {"summary": self.summary}
        tables |= {str(table._meta.verbose_name_plural): table for table in self.details}
        return {name: values_by_run(table._default_manager.all(), runs) for name, table in tables.items()}

    def curves(self, runs: Sequence[Run]) -> dict[str, dict[Any, list[Values]]]:
        """For the workbook: the curves that its tables hold in one cell, with a row for each point."""
        return {}

    def sheets(self, runs: Sequence[Run], results: Results, display: Display) -> dict[str, Rows]:
        tables = self.records(runs) | self.curves(runs)
        return {
            name.capitalize(): sheet_of(runs, rows, self.headings)
            for name, rows in tables.items()
            if any(rows.values())
        }

    def _lettered(self, sides: Mapping[str, Sequence[Run]]) -> list[Entry[Row]]:
        return [Entry(f"{letter}: {name}", row) for letter, runs in sides.items() for name, row in self._entries(runs)]

    def _entries(self, runs: Sequence[Run]) -> list[Entry[Row]]:
        summaries = self.summary._default_manager.in_bulk([run.pk for run in runs if run.status == Status.FINISHED])
        one_a_frame = len({run.frame_key for run in runs}) == len(runs)
        entries = []
        for run in runs:
            if summary := summaries.get(run.pk):
                summary.run = run
                entries.append(Entry(run.frame_title if one_a_frame else str(run), summary))
        return entries
