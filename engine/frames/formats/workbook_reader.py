"""The cells of an .xlsx workbook, as text."""

import warnings
from collections.abc import Callable
from difflib import get_close_matches
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import get_column_letter, range_boundaries

from engine.errors import InputError
from engine.frames.formats.archive import Archive, Survey
from engine.frames.formats.grid import Date
from engine.frames.formats.limits import MAX_COLUMNS, MAX_ROWS, check_file_size, check_limit
from engine.frames.formats.numbers import Exact
from engine.frames.formats.tables import COLUMNS, frame_from_tables
from engine.frames.formats.text import naming, quoted
from engine.frames.formats.words import Words
from engine.frames.frame import Frame

# Its warnings are about styles and extensions, which are not used.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")

_TABLES = Words(COLUMNS, {table: table.removesuffix("s") for table in COLUMNS})

# Given whether each sheet holds anything, by title, it names the sheets to read.
Picker = Callable[[dict[str, bool]], dict[str, str]]


def frame_from_workbook(data: bytes) -> Frame:
    return frame_from_tables(_read(data, _frame_sheets), headed=True)


def section_rows(data: bytes) -> list[list[str]]:
    return _read(data, _section_sheet)["sections"]


def _frame_sheets(is_filled: dict[str, bool]) -> dict[str, str]:
    titles: dict[str, str] = {}
    for title in is_filled:
        if table := _TABLES.find(title):
            if table in titles:
                raise InputError(f"the sheets {quoted(titles[table])} and {quoted(title)} are the same table")
            titles[table] = title
    others = [title for title in is_filled if title not in titles.values()]
    for table in COLUMNS:
        if table not in titles and table != "sections":
            raise InputError(
                f"there is no sheet '{table.capitalize()}', only {', '.join(map(quoted, is_filled))}; "
                "the template shows what a frame's workbook holds"
            )
    for title in (title for title in others if is_filled[title] and not title.startswith("#")):
        for table in COLUMNS:
            if table in title.lower() or (table not in titles and get_close_matches(title.lower(), [table])):
                raise InputError(
                    f"the sheet {quoted(title)} would not be read; move its rows to '{table.capitalize()}', "
                    "or start its name with # to leave it out"
                )
    return titles


def _section_sheet(is_filled: dict[str, bool]) -> dict[str, str]:
    filled = [title for title in is_filled if is_filled[title]]
    titles = [title for title in filled if _TABLES.find(title) == "sections"] or filled
    if len(titles) != 1:
        raise InputError("put the section table on one sheet, named 'Sections'")
    return {"sections": titles[0]}


def _read(data: bytes, pick: Picker) -> dict[str, list[list[str]]]:
    check_file_size(len(data))
    try:
        archive = Archive(data)
        book = load_workbook(archive.unpacked, read_only=True, data_only=True, keep_links=False)
        surveys = {sheet.title: archive.surveys[sheet._worksheet_path] for sheet in book.worksheets}
        titles = pick({title: survey.last_row > 0 for title, survey in surveys.items()})
        return {key: _rows(book[title], surveys[title], archive) for key, title in titles.items()}
    except InputError:
        raise
    except Exception as error:  # A damaged file raises nearly anything from zipfile, the XML parser or openpyxl.
        raise InputError("the file is damaged, or is not an .xlsx workbook; save it again as .xlsx") from error


def _rows(sheet: Any, survey: Survey, archive: Archive) -> list[list[str]]:
    with naming(sheet.title):
        check_limit(survey.last_row, MAX_ROWS, "rows")
        check_limit(survey.last_column, MAX_COLUMNS, "columns")
        check_limit(len(survey.merged), MAX_ROWS, "merged ranges")
    if not survey.last_row:
        return []
    rows = [
        [_text(cell, sheet.title) for cell in row]
        for row in sheet.iter_rows(max_row=survey.last_row, max_col=survey.last_column)
    ]
    for (row, column), gives_text in survey.formulas.items():
        result = rows[row - 1][column - 1]
        # Programs that write formulas without computing them leave nothing, or a zero and a request to calculate.
        if (not result and not gives_text) or (result == "0" and archive.awaits_calculation):
            raise InputError(
                f"{sheet.title}, cell {get_column_letter(column)}{row}: the formula has no saved result; "
                "open the workbook in a spreadsheet program and save it, or type the value"
            )
    _fill_merged(rows, survey.merged)
    return rows


def _text(cell: Any, title: str) -> str:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        raise InputError(f"{title}, cell {cell.coordinate}: it holds the error {value}")
    if cell.data_type == "d":
        return Date(value)
    return Exact.of(value) if cell.data_type == "n" else str(value).strip()


def _fill_merged(rows: list[list[str]], merged: list[str]) -> None:
    """A cell merged downward, such as one group beside several members, counts in each of its rows."""
    filled = 0
    for cells in merged:
        column, first, _, last = range_boundaries(cells)
        if first <= len(rows) and column <= len(rows[0]):
            below = rows[first:last]
            filled += len(below)
            check_limit(filled, MAX_ROWS * MAX_COLUMNS, "merged cells")
            for row in below:
                row[column - 1] = rows[first - 1][column - 1]
