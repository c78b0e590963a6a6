"""Rows of cells under a header, with whatever title and empty rows people put around them."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from engine.errors import InputError
from engine.frames.formats.limits import MAX_COLUMNS, MAX_ROWS, check_limit
from engine.frames.formats.text import quoted
from engine.frames.formats.words import Words, is_unit, unit_words

Rows = Sequence[Sequence[str]]

# A column for the user's own remarks, in any table.
_NOTES = Words(["notes"], {"notes": "note, comment, comments, remark, remarks"})
_BRACKETED = re.compile(r"([^(\[]*)[(\[]([^)\]]*)[)\]]")
_SUFFIXED = re.compile(r"(.*[^\s_,/])[\s_,/]+(\S+)")
_LONGEST_HEADING = 60
_LONGEST_TITLE = 50  # In rows.


class RowError(InputError):
    """A fault in one row of a table. Rows count from 1, as in a spreadsheet."""

    def __init__(self, problem: str, row: int) -> None:
        super().__init__(f"row {row}: {problem}")
        self.problem, self.row = problem, row


class Date(str):
    """A cell that a spreadsheet holds as a date: harmless in a title or a note, but never what was meant as data."""


class Record(NamedTuple):
    row: int
    cells: dict[str, str]  # By column; empty cells are left out.


class Grid(NamedTuple):
    header_row: int  # 0 if there is none.
    units: dict[str, str]  # Every column, with the unit that its heading states or else "".
    records: list[Record]


def heading(text: str, columns: Words) -> tuple[str | None, str]:
    """The column and unit of `d`, `d (mm)`, `d [mm]` or `d_mm`."""
    if len(text) > _LONGEST_HEADING:
        return None, ""
    if column := columns.find(text) or _NOTES.find(text):
        return column, ""
    if bracketed := _BRACKETED.fullmatch(text):
        return columns.find(bracketed[1]), bracketed[2].strip()
    suffixed = _SUFFIXED.fullmatch(text)
    return (columns.find(suffixed[1]), suffixed[2]) if suffixed and is_unit(suffixed[2]) else (None, "")


def find_header(rows: Rows, columns: Words) -> int | None:
    """The index of the first row that has two headings."""
    filled = ((index, row) for index, row in enumerate(rows) if any(row))
    for index, row in islice(filled, _LONGEST_TITLE):
        if len({heading(cell.strip(), columns)[0] for cell in row} - {None}) >= 2:
            return index
    return None


def check_extent(rows: Rows) -> None:
    check_limit(len(rows), MAX_ROWS, "rows")
    check_limit(max(map(len, rows), default=0), MAX_COLUMNS, "columns")


def read_grid(rows: Rows, columns: Words, header: int | None) -> Grid:
    """The records below the row of index `header`. Without one, the cells are in the order of `columns`."""
    start = 0 if header is None else header + 1
    headings = list(columns.words) if header is None else [cell.strip() for cell in rows[header]]
    units, order = _read_header(headings, columns, start)
    for number, row in enumerate(rows[: header or 0], 1):
        filled = [cell.strip() for cell in row if cell.strip()]
        if len(filled) >= max(2, min(3, len(units))) and not filled[0].endswith(":"):
            raise RowError(f"this looks like data, but it is above the header in row {start}", number)
    repeated_header = _read_row(headings, order, start)
    records: list[Record] = []
    for number, row in enumerate(rows[start:], start + 1):
        cells = _read_row(row, order, number)
        if not cells or cells == repeated_header:
            continue
        if not records and (stated := _row_of_units(cells, units, number)) is not None:
            units |= stated
        else:
            records.append(Record(number, cells))
    return Grid(start, units, records)


def _read_header(headings: list[str], columns: Words, number: int) -> tuple[dict[str, str], list[str | None]]:
    units: dict[str, str] = {}
    order: list[str | None] = []
    for text in headings:
        column, unit = heading(text, columns)
        if text and column is None:
            try:
                columns.choose(text, "column")
            except InputError as error:
                raise RowError(str(error), number) from None
        if column in units:
            raise RowError(f"the column '{column}' is given twice", number)
        if column not in (None, "notes"):
            units[str(column)] = unit
        order.append(column)
    return units, order


def _read_row(row: Sequence[str], order: list[str | None], number: int) -> dict[str, str]:
    cells: dict[str, str] = {}
    for index, cell in enumerate(row):
        column = order[index] if index < len(order) else None
        if not (text := cell.strip()) or column == "notes":
            continue
        if column is None:
            raise RowError(f"{quoted(text)} is in column {index + 1}, which has no heading", number)
        if isinstance(cell, Date):
            raise RowError(f"{column} has turned into the date {text[:10]}; clear its format and type it again", number)
        cells[column] = cell if text == cell else text  # An `Exact` must stay one.
    return cells


def _row_of_units(cells: dict[str, str], units: dict[str, str], number: int) -> dict[str, str] | None:
    """Tables often give the units on a line of their own, with nothing under the first heading."""
    stated = {column: unit for column, cell in cells.items() if (unit := cell.strip("()[] -–"))}
    if next(iter(units)) in stated or not all(map(is_unit, stated.values())):
        return None
    for column, unit in stated.items():
        if units[column] and unit_words(units[column]) != unit_words(unit):
            raise RowError(f"{column} is in {quoted(unit)} here, but in {quoted(units[column])} in the header", number)
    return stated
