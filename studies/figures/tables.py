"""Tables 4-6 of Akchurin et al. for a study's own runs. Stand-ins have their own rows and their own summary."""

import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from studies.figures import measures
from studies.figures.display import Display
from studies.figures.measures import Measure, Measured
from studies.figures.palette import method_label
from studies.figures.results import FrameLabel, Results
from studies.models import GIVEN

OVERSTATED = "† Passes on the paper's mesh, but misses its criterion on a converged one. Do not build it."
SUMMARY = ("Mean", "Std. dev.", "COV (%)", "Min.", "Max.")


class Cell(NamedTuple):
    text: str = ""
    value: float | None = None
    url: str = ""
    overstated: bool = False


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


@dataclass(frozen=True)
class Table:
    key: str
    title: str
    columns: list[Column]
    parts: list[list[Row]]
    why_empty: str

    @property
    def spans(self) -> list[tuple[str, int]]:
        by_loading = groupby(self.columns, key=lambda column: column.loading)
        return [(f"{loading.capitalize()} loading", len(list(columns))) for loading, columns in by_loading]

    @property
    def footnote(self) -> str:
        return OVERSTATED if any(cell.overstated for part in self.parts for row in part for cell in row.cells) else ""


def study_tables(results: Results, display: Display) -> list[Table]:
    over_dam = measures.weight_over("DAM")

    def weight(method: str) -> tuple:
        return f"{method} ({display.weight_unit})", method, measures.weight, display.kg

    def ratio(method: str) -> tuple:
        return f"{method_label(method)} / DAM", method, over_dam

    def table(key: str, title: str, needs: list[str], columns: list[tuple], *, beta: bool = False) -> Table:
        laid_out = [Column(loading, *column) for loading in results.loadings for column in columns]
        parts = _parts(results, laid_out) if set(needs) <= set(results.methods) else []
        return Table(key, title, laid_out, parts, results.why_empty(methods=needs, beta=beta))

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
    parts = []
    for stand_in, frames in groupby(results.frames, key=lambda frame: frame.stand_in):
        rows = [Row(frame.title, [_cell(results, frame, column) for column in columns]) for frame in frames]
        parts.append(rows + (_summary(rows, columns, ", stand-ins" * stand_in) if len(rows) > 1 else []))
    return parts if any(cell.text for part in parts for row in part for cell in row.cells) else []


def _cell(results: Results, frame: FrameLabel, column: Column) -> Cell:
    if point := column.measure(results, frame, column.method, column.loading):
        value = point.value / (column.unit or 1)
        return Cell(f"{value:,.0f}" if column.unit else f"{value:.3f}", value, point.runs[0].url, point.overstated)
    run = results.at(frame, column.method, column.loading)
    if run is None or run.status != "finished":
        return Cell()
    if not run.feasible:
        return Cell("infeasible", url=run.url)
    if column.measure is measures.beta and run.beta_bound is not None:
        return Cell(f"> {run.beta_bound:.2f}", url=run.url, overstated=run.overstated)
    if column.measure is measures.beta and not run.beta_converged:
        return Cell("not converged", url=run.url)
    return Cell()


def _summary(rows: list[Row], columns: Sequence[Column], tail: str) -> list[Row]:
    by_column = [
        _statistics([] if column.unit else [value for row in rows if (value := row.cells[index].value) is not None])
        for index, column in enumerate(columns)
    ]
    return [Row(name + tail, [cells[line] for cells in by_column], True) for line, name in enumerate(SUMMARY)]


def _statistics(values: list[float]) -> list[Cell]:
    if not values:
        return [Cell()] * len(SUMMARY)
    mean = statistics.fmean(values)
    deviation = (sum((value - mean) ** 2 for value in values) / (len(values) - 1)) ** 0.5 if len(values) > 1 else None
    cov = 100 * deviation / abs(mean) if deviation is not None and mean else None
    numbers = zip((mean, deviation, cov, min(values), max(values)), (3, 3, 1, 3, 3), strict=True)
    return [Cell() if number is None else Cell(f"{number:.{decimals}f}", number) for number, decimals in numbers]


def table_rows(table: Table) -> Iterator[list[str | float | None]]:
    """For a workbook."""
    # A dagger would turn a number into text, so the warning has a column of its own.
    titles = [f"{column.title}, {column.loading}" for column in table.columns]
    yield ["Frame", *titles, *["Misses its criterion on a converged mesh"] * bool(table.footnote)]
    for row in (row for part in table.parts for row in part):
        missed = "; ".join(title for title, cell in zip(titles, row.cells, strict=True) if cell.overstated)
        yield [
            row.label,
            *(cell.text or None if cell.value is None else cell.value for cell in row.cells),
            missed or None,
        ]
