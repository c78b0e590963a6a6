"""What the site needs of every question. A folder's `question.py` defines one subclass, and `tables.py` its models."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar, Generic, TypeVar, cast

from django.db.models import Model

from engine.assessment.results import RunResult
from studies.exports.sheets import Rows
from studies.figures.answer import Answer, Entry
from studies.figures.display import Display
from studies.figures.results import Results
from studies.models import Run, Status
from studies.models.results import Summary
from studies.store.rows import Values, values_by_run

Found = TypeVar("Found")
Row = TypeVar("Row", bound=Summary)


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
    def compared(self, run: Run, display: Display) -> dict[str, str]:
        """The figures that Compare sets side by side, beyond weight and β."""

    @abstractmethod
    def records(self, runs: Sequence[Run]) -> dict[str, dict[Any, list[Values]]]:
        """For a study's JSON: each of its own tables by name, with the rows of each run by its id."""

    @abstractmethod
    def sheets(self, runs: Sequence[Run], results: Results, display: Display) -> dict[str, Rows]:
        """For a study's workbook."""

    def shows_beta(self) -> bool:
        return True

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

    @abstractmethod
    def rows_of(self, run: Run, found: Found) -> Iterable[Model]:
        """The summary, and then the details."""

    @abstractmethod
    def answer(self, entries: Sequence[Entry[Row]], display: Display) -> Answer:
        """The figures of one or more runs, from their summaries and any further rows."""

    def key_figures(self, summary: Row, display: Display) -> dict[str, str]:
        """For Compare: the headline, unless a subclass has more to say."""
        return {"Answer": self.headline_text(summary.run)}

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

    def shows_beta(self) -> bool:
        return self.summary.headline_column is None

    def headline_text(self, run: Run) -> str:
        if self.shows_beta():
            return ""
        return "no answer" if run.headline is None else f"{self.headline_name} {run.headline:#.3g}"

    def compared(self, run: Run, display: Display) -> dict[str, str]:
        return self.key_figures(entries[0].found, display) if (entries := self._entries([run])) else {}

    def records(self, runs: Sequence[Run]) -> dict[str, dict[Any, list[Values]]]:
        tables: dict[str, type[Model]] = {"summary": self.summary}
        tables |= {str(table._meta.verbose_name_plural): table for table in self.details}
        return {name: values_by_run(table._default_manager.all(), runs) for name, table in tables.items()}

    def sheets(self, runs: Sequence[Run], results: Results, display: Display) -> dict[str, Rows]:
        return {name.capitalize(): sheet_of(runs, found) for name, found in self.records(runs).items() if found}

    def _entries(self, runs: Sequence[Run]) -> list[Entry[Row]]:
        summaries = self.summary._default_manager.in_bulk([run.pk for run in runs if run.status == Status.FINISHED])
        one_a_frame = len({run.frame_key for run in runs}) == len(runs)
        entries = []
        for run in runs:
            if summary := summaries.get(run.pk):
                summary.run = run
                entries.append(Entry(run.frame_title if one_a_frame else str(run), summary))
        return entries


def sheet_of(runs: Sequence[Run], found: dict[Any, list[Values]]) -> Iterator[list[Any]]:
    """Without the curves, which no cell can hold."""
    rows = [(run, row) for run in runs for row in found.get(run.pk, ())]
    columns = [name for name, value in rows[0][1].items() if not isinstance(value, list)]
    yield ["frame", "method", "loading", *columns, "verdict"]
    for run, row in rows:
        yield [run.frame_title, run.method, run.loading, *(row[name] for name in columns), run.verdict]
