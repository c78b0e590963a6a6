"""Tables 4-6 of Akchurin et al. for a study's own runs, each value with the published one beside it.

Stand-ins have their own rows and their own summary.
"""

import statistics
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import compress, groupby
from typing import NamedTuple

from engine.frames.library import published_summaries
from studies.figures import measures
from studies.figures.display import Display
from studies.figures.measures import Measure, Measured
from studies.figures.palette import method_label
from studies.figures.published import table_notes
from studies.figures.results import FrameLabel, Results
from studies.models import GIVEN

OVERSTATED = "† Passes on the paper's mesh, but misses its criterion on a converged one. Do not build it."
SUMMARY = ("Mean", "Std. dev.", "COV (%)", "Min.", "Max.")
_SUMMARY_DECIMALS = (3, 3, 1, 3, 3)


class Cell(NamedTuple):
    text: str = ""
    value: float | None = None
    url: str = ""
    overstated: bool = False
    is_published: bool = False


class Row(NamedTuple):
    label: str
    cells: list[Cell]
    is_summary: bool = False


class Column(NamedTuple):
    loading: str
    title: str
    method: str
    measure: Measure
    unit: float | None = None
    """For a column of weights, the kilograms in its unit. Weights of different frames have no summary."""
    published: str = ""
    """For the paper's column, which follows frel's: the field of `Published` that it shows."""


@dataclass(frozen=True)
class Table:
    key: str
    title: str
    columns: list[Column]
    parts: list[list[Row]]
    why_empty: str
    warning: str = ""
    """Where the study's settings are not those of the published values."""
    notes: Sequence[str] = ()

    @property
    def is_paired(self) -> bool:
        return any(column.published for column in self.columns)

    @property
    def spans(self) -> list[tuple[str, int]]:
        by_loading = groupby(self.columns, key=lambda column: column.loading)
        return [(f"{loading.capitalize()} loading", len(list(columns))) for loading, columns in by_loading]

    @property
    def pairs(self) -> list[tuple[str, int]]:
        by_title = groupby(self.columns, key=lambda column: (column.loading, column.title))
        return [(title, len(list(columns))) for (_, title), columns in by_title]

    @property
    def grids(self) -> Iterator["Table"]:
        """As a page shows it. With the published values, both loadings side by side would be too wide."""
        if not self.is_paired:
            yield self
            return
        for loading in dict.fromkeys(column.loading for column in self.columns):
            kept = [column.loading == loading for column in self.columns]
            parts = [[row._replace(cells=list(compress(row.cells, kept))) for row in part] for part in self.parts]
            yield replace(self, columns=list(compress(self.columns, kept)), parts=parts)

    @property
    def footnote(self) -> str:
        return OVERSTATED if any(cell.overstated for part in self.parts for row in part for cell in row.cells) else ""


def study_tables(results: Results, display: Display, *, with_published: bool = True) -> list[Table]:
    over_dam = measures.weight_over("DAM")
    quantities = {measures.weight: "weight_kg", over_dam: "ratio_to_dam", measures.beta: "beta"}
    in_paper = [run for run in results.outcomes if with_published and run.in_paper]

    def weight(method: str) -> tuple:
        return f"{method} ({display.weight_unit})", method, measures.weight, display.kg

    def ratio(method: str) -> tuple:
        return f"{method_label(method)} / DAM", method, over_dam

    def table(key: str, title: str, needs: list[str], columns: list[tuple], *, beta: bool = False) -> Table:
        laid_out, beside = [], []
        for column in (Column(loading, *each) for loading in results.loadings for each in columns):
            laid_out.append(column)
            runs = [run for run in in_paper if (run.method, run.loading) == (column.method, column.loading)]
            if runs and column.measure in quantities:
                laid_out.append(column._replace(published=quantities[column.measure]))
                beside += runs
        parts = _parts(results, laid_out) if set(needs) <= set(results.methods) else []
        warning, notes = table_notes(beside) if beside else ("", [])
        return Table(key, title, laid_out, parts, results.why_empty(methods=needs, beta=beta), warning, notes)

    # As in the paper, AIAM85 has Table 6 to itself.
    methods = [method for method in results.methods if method != "AIAM85"] or results.methods
    ratios = [weight("DAM"), *(ratio(method) for method in methods if method != "DAM")]
    betas = [(method_label(method), method, measures.beta) for method in methods]
    aiam85 = [weight("AIAM85"), *[ratio("AIAM85")] * ("DAM" in methods), ("β", "AIAM85", measures.beta)]
    tables = [
        table("table-4", "Table 4. Weight relative to DAM", ["DAM"], ratios),
        table("table-5", "Table 5. System reliability index β", [], betas, beta=True),
        table("table-6", "Table 6. AIAM with a reduction factor of 0.85", ["AIAM85"], aiam85),
    ]
    if any(run.converged_factor is not None for run in results.outcomes):
        factors = [(method, method, _converged_factor) for method in results.methods if method != GIVEN]
        tables.append(table("converged", "Collapse factor of each design on a converged mesh", [], factors))
    return tables


def _converged_factor(results: Results, frame: FrameLabel, method: str, loading: str) -> Measured | None:
    run = results.at(frame, method, loading)
    return Measured(run.converged_factor, (run,)) if run and run.converged_factor is not None else None


def _parts(results: Results, columns: Sequence[Column]) -> list[list[Row]]:
    """None while frel has no value of its own: published values alone would pass for results."""
    parts = []
    for stand_in, frames in groupby(results.frames, key=lambda frame: frame.stand_in):
        rows = [Row(frame.title, [_cell(results, frame, column) for column in columns]) for frame in frames]
        papers = [row for row in rows if any(cell.is_published and cell.text for cell in row.cells)]
        tail = ", stand-ins" * stand_in
        # Where a study mixes the paper's frames with others, only a summary of the former has a published one.
        apart = _summary(papers, columns, f"{tail}, those in the paper") if len(papers) < len(rows) else []
        parts.append(rows + _summary(rows, columns, tail) + apart)
    if not any(cell.text and not cell.is_published for part in parts for row in part for cell in row.cells):
        return []
    return [*parts, printed] if (printed := _printed_summary(columns)) else parts


def _cell(results: Results, frame: FrameLabel, column: Column) -> Cell:
    run = results.at(frame, column.method, column.loading)
    if column.published:
        cell = _number(getattr(run.in_paper, column.published), column) if run and run.in_paper else Cell()
        return cell._replace(is_published=True)
    if point := column.measure(results, frame, column.method, column.loading):
        return _number(point.value, column)._replace(url=point.runs[0].url, overstated=point.overstated)
    if run is None or run.status != "finished":
        return Cell()
    if not run.feasible:
        return Cell("infeasible", url=run.url)
    if column.measure is measures.beta and run.beta_bound is not None:
        return Cell(f"> {run.beta_bound:.2f}", url=run.url, overstated=run.overstated)
    if column.measure is measures.beta and not run.beta_converged:
        return Cell("not converged", url=run.url)
    return Cell()


def _number(value: float, column: Column) -> Cell:
    return Cell(f"{value / column.unit:,.0f}", value / column.unit) if column.unit else Cell(f"{value:.3f}", value)


def _summary(rows: list[Row], columns: Sequence[Column], tail: str) -> list[Row]:
    """A published figure is over the very frames that frel's is over, or else there is none."""
    if len(rows) < 2:
        return []
    figures = []
    for index, column in enumerate(columns):
        own = index - bool(column.published)
        values = [row.cells[index].value for row in rows if row.cells[own].value is not None]
        known = [value for value in values if value is not None]
        figures.append(_statistics(known) if known and known == values and not column.unit else None)
    return _summary_rows(figures, columns, tail)


def _printed_summary(columns: Sequence[Column]) -> list[Row]:
    figures = [published_summaries().get((column.method, column.loading, column.published)) for column in columns]
    return _summary_rows(figures, columns, ", the paper's 22") if any(figures) else []


def _statistics(values: list[float]) -> Sequence[float | None]:
    mean = statistics.fmean(values)
    deviation = (sum((value - mean) ** 2 for value in values) / (len(values) - 1)) ** 0.5 if len(values) > 1 else None
    cov = 100 * deviation / abs(mean) if deviation is not None and mean else None
    return mean, deviation, cov, min(values), max(values)


def _summary_rows(figures: Sequence[Sequence[float | None] | None], columns: Sequence[Column], tail: str) -> list[Row]:
    def cells(line: int) -> Iterable[Cell]:
        for found, column in zip(figures, columns, strict=True):
            number = found[line] if found else None
            text = "" if number is None else f"{number:.{_SUMMARY_DECIMALS[line]}f}"
            yield Cell(text, number, is_published=bool(column.published))

    return [Row(name + tail, list(cells(line)), True) for line, name in enumerate(SUMMARY)]


def table_rows(table: Table) -> Iterator[Sequence[str | float | None]]:
    """For a workbook."""
    # A dagger would turn a number into text, so the warning has a column of its own.
    titles = [f"{each.title}, {each.loading}{', published' * bool(each.published)}" for each in table.columns]
    yield ["Frame", *titles, *["Misses its criterion on a converged mesh"] * bool(table.footnote)]
    for row in (row for part in table.parts for row in part):
        missed = "; ".join(title for title, cell in zip(titles, row.cells, strict=True) if cell.overstated)
        yield [
            row.label,
            *(cell.text or None if cell.value is None else cell.value for cell in row.cells),
            missed or None,
        ]
    if table.notes:
        yield []
        yield from ([line] for line in (table.warning, *table.notes) if line)
