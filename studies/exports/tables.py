"""The rows of a result table as a sheet, under plain headings."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from studies.figures.palette import method_label
from studies.models import Run
from studies.store.rows import Values

_UNITS = {"m": "m", "kg": "kg", "kn": "kN", "s": "s", "g": "g"}
# Of the columns that many tables have. These come last.
_SHARED = {
    "beta": "β",
    "beta_error": "Standard error of β",
    "beta_bound": "β is at least, if no sample failed",
    "pf": "Pf",
    "direction": "Worse direction",
    "converged": "Converged",
}


def heading_of(column: str, headings: Mapping[str, str]) -> str:
    """One that has none goes by its name, whose last word may be its unit."""
    *words, last = column.capitalize().split("_")
    named = " ".join([*words, f"({_UNITS[last]})" if last in _UNITS else last])
    return headings.get(column) or _SHARED.get(column) or named


def sheet_of(
    runs: Sequence[Run], found: Mapping[Any, list[Values]], headings: Mapping[str, str]
) -> Iterator[list[Any]]:
    """The columns that have `headings` come first. Curves are left out, since no cell can hold one."""
    rows = [(run, row) for run in runs for row in found.get(run.pk, ())]
    held = [name for name, value in rows[0][1].items() if name != "position" and not isinstance(value, list)]
    ordered = dict.fromkeys([*headings, *(name for name in held if name not in _SHARED), *_SHARED])
    columns = [name for name in ordered if name in held]
    yield ["Frame", "Method", "Loading", *(heading_of(name, headings) for name in columns), "Verdict"]
    for run, row in rows:
        yield [run.frame_title, method_label(run.method), run.loading, *map(row.get, columns), run.verdict]
