"""What a paste means for one of the editor's tables: which cells it has, and where each goes."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from engine.errors import InputError
from engine.frames.formats.clipboard import calc_rows, split_at_tabs, split_pasted
from engine.frames.formats.columns import LIST_COLUMNS, NUMBER_COLUMNS, ROW_KEYS
from engine.frames.formats.frame_data import CHOICES, LOAD_KINDS
from engine.frames.formats.grid import Grid, Rows, heading
from engine.frames.formats.numbers import Exact, Numbers, is_ambiguous, is_number
from engine.frames.formats.table_reader import HEADINGS, check_stated_units, header_of, read_headed
from engine.frames.formats.text import quoted
from engine.frames.formats.words import is_unit
from engine.frames.names import fold
from engine.frames.units import Units
from engine.wording import listed


@dataclass(frozen=True)
class Target:
    """The cell that is pasted into. Its row and column count from 0."""

    table: str
    row: int = 0
    column: int = 0
    rows: Rows = ()
    """What the table holds."""
    units: Units | None = None

    @property
    def columns(self) -> tuple[str, ...]:
        return HEADINGS[self.table].words

    def column_at(self, across: int) -> str | None:
        return self.columns[self.column + across] if self.column + across < len(self.columns) else None


@dataclass
class Paste:
    rows: list[dict[str, str]]
    """Cells by column. A column that is left out stays as it is, and an empty cell is emptied."""
    headed: bool = False
    places: list[int | None] | None = None
    """If rows go by their names: the table's row for each, or None for a new one. Else they go down from the target."""
    notes: list[str] = field(default_factory=list)
    """What was assumed or left out."""


def read_paste(target: Target, text: str, html: str = "") -> Paste:
    """The paste of a clipboard that holds this text, and perhaps the same as HTML."""
    rows = calc_rows(text, html) or (split_at_tabs(text) if "<table" in html else _split_text(target, text))
    header = _find_header(target, rows)
    paste = _by_position(target, rows) if header is None else _by_heading(target, rows, header)
    for cell in (cell for cells in paste.rows for cell in cells.values() if re.search("[\t\n]", cell)):
        raise InputError(f"the cell {quoted(cell)} has a tab or a line break in it")
    _settle_numbers(paste)
    return paste


def _split_text(target: Target, text: str) -> list[list[str]]:
    """Text without tabs is one column, unless its commas or semicolons cannot belong to that column's cells."""
    whole, column = split_at_tabs(text), target.column_at(0)
    if "\t" in text or _has_lone_heading(target, whole):
        return whole
    split = split_pasted(text)
    header = header_of(target.table, split)
    if header is not None and not (column == "pinned" and set(map(fold, split[header])) == {"i", "j"}):
        return split
    if column in NUMBER_COLUMNS:
        return split if all(is_number(cell) for row in split for cell in row if cell) else whole
    return whole if column in LIST_COLUMNS else split


def _find_header(target: Target, rows: Rows) -> int | None:
    header = header_of(target.table, rows)
    if header is None and _has_lone_heading(target, rows):
        return next(index for index, row in enumerate(rows) if any(row))
    return header


def _has_lone_heading(target: Target, rows: Rows) -> bool:
    """Whether one heading is enough for a header. It is not if it may be a value, as a node `i` or a group `web` is."""
    first, *below = [row for row in rows if any(row)] or [[]]
    if not below or first in below or any(is_number(cell) or CHOICES["role"].find(cell) for cell in first):
        return False
    for across, cell in enumerate(first):
        column, beneath = heading(cell, HEADINGS[target.table])[0], target.column_at(across)
        if column in (None, "notes"):
            continue
        is_spelt_out = len(first) == 1 < len(cell) and re.split(r"\W", cell.lower())[0] == str(column).lower()
        if is_spelt_out or beneath in NUMBER_COLUMNS or (column == beneath and column not in ("i", "j")):
            return True
    return False


def _by_position(target: Target, rows: Rows) -> Paste:
    columns = target.columns[target.column :][: max([1, *map(len, rows)])]
    for cell in (cell for row in rows for cell in row[len(columns) :] if cell):
        raise InputError(
            f"the rows have more columns than fit from this cell on: {quoted(cell)} would be past the last"
        )
    return Paste([dict(zip(columns, [*row, *[""] * len(columns)], strict=False)) for row in rows])


def _by_heading(target: Target, rows: Rows, header: int) -> Paste:
    named = read_headed(target.table, rows, header, target.units).units
    order = [heading(cell, HEADINGS[target.table])[0] for cell in rows[header]]
    titles, *records = (
        dict.fromkeys(named, "") | {column: cell for column, cell in zip(order, row, strict=False) if column in named}
        for row in rows[header:]
    )
    if records and (stated := _stated_units(records[0])):
        del records[0]
        if target.units:
            check_stated_units({target.table: Grid(header + 2, stated, [])}, target.units)
    paste = Paste([cells for cells in records if cells != titles or len(titles) == 1], headed=True)
    if any(map(any, rows[:header])):
        paste.notes.append("The title above the header was left out.")
    if "notes" in order:
        paste.notes.append("The notes were left out.")
    if keys := _keys(target, list(named)):
        paste.rows = [cells for cells in paste.rows if any(cells.values())]
        paste.places = _match(target, paste.rows, keys)
    return paste


def _stated_units(cells: dict[str, str]) -> dict[str, str]:
    """The units in a row that holds nothing else."""
    stated = {column: unit for column, cell in cells.items() if (unit := cell.strip("()[] -–"))}
    return stated if all(column in NUMBER_COLUMNS and is_unit(unit) for column, unit in stated.items()) else {}


def _keys(target: Target, named: list[str]) -> list[str]:
    """The pasted columns that say which row is meant; none if the rows go by their position."""
    keys = [column for column in ROW_KEYS.get(target.table, target.columns[:1]) if column in named]
    if keys in (named, ["type"]):
        return []
    # A part can have several loads, so those pasted below the last are further ones.
    is_further = target.table == "loads" and not any(map(any, target.rows[target.row :]))
    return [] if is_further else keys


def _match(target: Target, rows: list[dict[str, str]], keys: list[str]) -> list[int | None]:
    """Rows of one name go to the table's rows of that name in turn, and any more are new."""

    def name_of(cells: dict[str, str]) -> tuple[str, ...]:
        return tuple(spelt(key, cells.get(key, "").strip()) for key in keys)

    def spelt(key: str, cell: str) -> str:
        if key == "type":
            return LOAD_KINDS.find(cell) or cell
        alike = spellings[key, fold(cell)]
        return next(iter(alike)) if len(alike) == 1 else cell

    held = [dict(zip(target.columns, row, strict=False)) for row in target.rows]
    spellings: dict[tuple[str, str], set[str]] = defaultdict(set)
    for key, cell in ((key, cells.get(key, "").strip()) for cells in held for key in keys):
        spellings[key, fold(cell)].add(cell)
    waiting: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for index, cells in reversed(list(enumerate(held))):
        if any(name := name_of(cells)):
            waiting[name].append(index)
    names = [name_of(cells) for cells in rows]
    places = [waiting[name].pop() if waiting[name] else None for name in names]
    for cells, name, place in zip(rows, names, places, strict=True):
        if place is not None and waiting[name]:
            raise InputError(
                f"{quoted(' '.join(filter(None, name)))} could be row {place + 1} or row {waiting[name][-1] + 1}; "
                f"paste a row for each, or leave out {listed(keys)} to paste by position"
            )
        if place is not None:
            cells.update({key: held[place].get(key, "") for key in keys})
    return places


def _settle_numbers(paste: Paste) -> None:
    """Spells each number with a decimal point, while its fellows can still show what `1,250` means.

    What is no number stays as it is, for the frame's checks to point at.
    """
    found = [(cells, key) for cells in paste.rows for key in cells if key in NUMBER_COLUMNS and is_number(cells[key])]
    numbers = Numbers((cells[key] for cells, key in found), saved_at_once=True)
    doubtful = []
    for cells, key in found:
        text = cells[key]
        if not isinstance(text, Exact) and is_ambiguous(text) and not numbers.has_one_mark:
            doubtful.append(text)
        else:
            cells[key] = numbers.plain(text)
    # A doubtful comma is left for the table's other cells to settle, or else is refused. A point is not.
    if points := [text for text in doubtful if "." in text]:
        paste.notes.append(f"The point in {points[0]} is taken as a decimal point.")
