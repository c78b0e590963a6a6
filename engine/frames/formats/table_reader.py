"""From a frame's tables to the frame, with each fault traced back to its row."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from engine.errors import InputError
from engine.frames.checks import KeyPath, PartError
from engine.frames.formats.columns import COLUMNS, GROUP_COLUMNS, NUMBER_COLUMNS, SETTINGS, column_units
from engine.frames.formats.frame_data import CHOICES, FORMAT, LOAD_KINDS, frame_from_data
from engine.frames.formats.grid import Grid, RowError, Rows, check_extent, find_header, read_grid
from engine.frames.formats.json_text import dotted
from engine.frames.formats.numbers import Numbers
from engine.frames.formats.text import quoted
from engine.frames.formats.words import Words, unit_words
from engine.frames.frame import Frame
from engine.frames.loads import COMPONENTS
from engine.frames.shapes import family_with
from engine.frames.units import Units

_REQUIRED = {"frame": 1, "nodes": 3, "supports": 2, "members": 4, "loads": 1}  # Leading columns.
_REQUIRED_SETTINGS = ("length unit", "force unit", "E", "Fy")
_UNBRACED = {"unbraced": "unbraced length, Lb"}
_SYNONYMS = {
    "frame": {"key": "setting, property"},
    "nodes": {"name": "node, id"},
    "supports": {"support": "type"},
    "members": {"name": "member, id", "i": "node i, start, from", "j": "node j, end, to"} | _UNBRACED,
    "sections": {"name": "section", "A": "area"},
    "loads": {"type": "load type, case"},
    "groups": {"group": "name"},
}
HEADINGS = {table: Words(columns, _SYNONYMS[table]) for table, columns in (COLUMNS | {"groups": GROUP_COLUMNS}).items()}
_SETTINGS = Words(
    (*SETTINGS, "format"),
    {key: f"{path[1]}, {key}s, units.{path[1]}" for key, path in SETTINGS.items() if path[1:] and " " in key}
    | _UNBRACED,
)


class TableError(InputError):
    """A fault in one of a frame's tables; `row` counts from 1, and is None if no one row is at fault."""

    table: str
    row: int | None


def _fault(table: str, row: int | None, problem: object) -> TableError:
    error = TableError(f"{table.capitalize()}{f', row {row}' if row else ''}: {problem}")
    error.table, error.row = table, row
    return error


@contextmanager
def _inside(table: str, row: int | None = None) -> Iterator[None]:
    try:
        yield
    except RowError as error:
        raise _fault(table, error.row, error.problem) from None
    except InputError as error:
        raise _fault(table, row, error) from None


def frame_from_tables(tables: Mapping[str, Rows], *, headed: bool = False) -> Frame:
    """The frame in these tables, or a `TableError`. Each may start with a header, and must if `headed`."""
    for table in tables.keys() - COLUMNS.keys():
        raise InputError(f"unknown table {quoted(table)}; use {', '.join(COLUMNS)}")
    grids = {table: _grid(table, tables.get(table, ()), headed) for table in COLUMNS}
    numbers = Numbers(cell for grid in grids.values() for cell in _number_cells(grid))
    for grid in grids.values():
        _settle_numbers(grid)
    data, rows = _gather(grids)
    try:
        frame = frame_from_data(data, numbers)
    except PartError as error:
        raise _located(error, rows) from None
    check_stated_units(grids, frame.units)
    return frame


def arrange(table: str, rows: Rows, units: Units | None) -> list[list[str]] | None:
    """The rows below a header, in the order of `COLUMNS`; None if there is no header."""
    header = header_of(table, rows)
    if header is None:
        return None
    grid = read_headed(table, rows, header, units)
    return [[cells.get(column, "") for column in COLUMNS[table]] for _, cells in grid.records]


def read_headed(table: str, rows: Rows, header: int, units: Units | None) -> Grid:
    """Some of a table's columns, whose headings must agree with `units` if those are given."""
    with _inside(table):
        grid = read_grid(rows, HEADINGS[table], header)
    if units:
        check_stated_units({table: grid}, units)
    return grid


def header_of(table: str, rows: Rows) -> int | None:
    """A member between nodes named i and j looks like a header, but it has a role."""
    header = find_header(rows, HEADINGS[table])
    is_member = header is not None and table == "members" and any(map(CHOICES["role"].find, rows[header]))
    return None if is_member else header


def _required(table: str, given: Collection[str]) -> tuple[str, ...]:
    """A section needs the dimensions of the family that it comes nearest to."""
    return ("name", *family_with(given).dimensions) if table == "sections" else COLUMNS[table][: _REQUIRED[table]]


def _grid(table: str, rows: Rows, headed: bool) -> Grid:
    with _inside(table):
        check_extent(rows)
        header = header_of(table, rows)
        if header is None and headed and table != "frame" and any(cell.strip() for row in rows for cell in row):
            raise InputError(f"there is no header row with the columns {', '.join(COLUMNS[table])}")
        grid = read_grid(rows, HEADINGS[table], header)
        for column in _required(table, grid.units):
            if column not in grid.units:
                raise RowError(f"the header has no column '{column}'", grid.header_row)
        for row, cells in grid.records:
            for column in _required(table, cells):
                if column not in cells:
                    raise RowError(f"{column} is empty", row)
    return grid


def _number_cells(grid: Grid) -> Iterator[str]:
    return (cells[column] for _, cells in grid.records for column in cells.keys() & NUMBER_COLUMNS)


def _settle_numbers(grid: Grid) -> None:
    """A table's own decimal mark goes first, since its rows may be pasted from elsewhere than the others'."""
    numbers = Numbers(_number_cells(grid))
    for _, cells in grid.records:
        cells.update({column: numbers.settled(cells[column]) for column in cells.keys() & NUMBER_COLUMNS})


def _gather(grids: dict[str, Grid]) -> tuple[dict[str, Any], dict[KeyPath, tuple[str, int]]]:
    """The frame file's data, with the table and row that each part came from."""
    data: dict[str, Any] = {"format": FORMAT} | {part: {} for part in ("units", "material", *list(COLUMNS)[1:])}
    rows: dict[KeyPath, tuple[str, int]] = {}
    for table, grid in grids.items():
        for row, cells in grid.records:
            with _inside(table, row):
                path, value = _part(table, dict(cells))
                if table == "loads":
                    loads = data["loads"].setdefault(path[1], [])
                    rows[*path, len(loads)] = table, row
                    loads.append(value)
                elif path in rows:
                    raise InputError(f"{quoted(cells[COLUMNS[table][0]])} is already in row {rows[path][1]}")
                else:
                    rows[path] = table, row
                    (data[path[0]] if path[1:] else data)[path[-1]] = value
    for key in _REQUIRED_SETTINGS:
        part, field = SETTINGS[key]
        if not data[part].get(field):
            raise _fault("frame", rows[part, field][1] if (part, field) in rows else None, f"{key} is missing")
    return data, rows


def _part(table: str, cells: dict[str, Any]) -> tuple[tuple[str, ...], Any]:
    name = cells.pop(COLUMNS[table][0])
    if table == "frame":
        key = _SETTINGS.choose(name, "key")
        return SETTINGS.get(key, (key,)), cells.get("value")
    if table == "loads":
        if cells.keys().isdisjoint(COMPONENTS):
            raise InputError(f"the load has no value; give one of {', '.join(COMPONENTS)}")
        return (table, LOAD_KINDS.choose(name, "load type")), cells
    if table == "nodes":
        return (table, name), [cells[axis] for axis in "xyz" if axis in cells]
    if "web" in cells:
        typed = cells["web"].strip("()[] ")
        cells["web"] = re.split(r"[,;]?\s+|;", typed) if re.search(r"[\s;]", typed) else typed.split(",")
    return (table, name), cells.get("support", cells)


def _located(error: PartError, rows: dict[KeyPath, tuple[str, int]]) -> InputError:
    for length in range(len(error.path), 0, -1):
        if error.path[:length] in rows:
            table, row = rows[error.path[:length]]
            column = error.path[length : length + 1] or (error.path[-1:] if table == "frame" else ())
            if table == "nodes" and column and isinstance(column[0], int):
                column = ("xyz"[column[0]],)
            keys = f"{dotted(error.path)}: "
            label = f"{dotted(column)}: " if column else ""
            return _fault(table, row, label + str(error).removeprefix(keys) if str(error).startswith(keys) else error)
    if error.path and error.path[0] in COLUMNS:
        return _fault(str(error.path[0]), None, str(error).removeprefix(f"{error.path[0]}: "))
    return error


def check_stated_units(grids: dict[str, Grid], units: Units) -> None:
    """A heading such as `x (ft)` must agree with the frame table, since nothing is converted."""
    expected = column_units(units)
    for table, grid in grids.items():
        for column, stated in grid.units.items():
            if stated and column in expected and sorted(unit_words(stated)) != sorted(unit_words(expected[column])):
                problem = f"{column} is headed {quoted(stated)}, but the frame's units make it {expected[column]}"
                raise _fault(table, grid.header_row, problem)
