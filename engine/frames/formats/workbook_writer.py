"""A frame as an .xlsx workbook that explains itself."""

import io
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from engine.frames.formats.frame_data import CHOICES, LOAD_KINDS
from engine.frames.formats.limits import MAX_ROWS
from engine.frames.formats.numbers import Exact
from engine.frames.formats.tables import COLUMNS, NUMBER_COLUMNS, SETTINGS, frame_to_tables
from engine.frames.frame import NAMED_SUPPORTS, Frame
from engine.frames.load_types import LOAD_TYPE_TABLE
from engine.wording import listed

_TEXT_FORMAT = "@"  # Keeps a spreadsheet from turning the name 1-2 into a date.
_WIDTHS = (10, 70)
_LISTS = {key: words.words for key, words in CHOICES.items()} | {
    "section unit": CHOICES["length unit"].words,
    "support": tuple(NAMED_SUPPORTS),
    "pinned": ("i", "j", "i j"),
    "type": LOAD_KINDS.words,
}
_LOAD_TYPES = listed([f"{kind} ({row.name})" for kind, row in LOAD_TYPE_TABLE.items()], last="or")
_GUIDE = [
    ["All", "", "Keep the sheet names and headings. Letter case, empty rows and the order of columns do not matter."],
    ["All", "notes", "A column with this heading is yours, and is not read. So is any sheet whose name starts with #."],
    ["Frame", "length unit, force unit", "in, ft, mm or m; kip, lb, N or kN. They apply to every sheet."],
    ["Frame", "stress unit", "Of E and Fy: ksi, psi, MPa or GPa. If empty, force per length squared."],
    ["Frame", "section unit", "Of the Sections sheet. If empty, the length unit."],
    ["Frame", "sway", "left or right: the direction of the out-of-plumbness, and of the wind as given."],
    ["Frame", "rigid floors", "Space frames only: yes makes each floor a rigid diaphragm. If empty, no."],
    ["Frame", "unbraced", "The unbraced length of each member that gives none. 0 says that all are held all along."],
    ["Frame", "provenance", "Leave it empty for a frame of your own."],
    ["Nodes", "x, y, z", "y is up. Leave z empty in a planar frame."],
    ["Supports", "support", "fixed, pinned, roller, or the freedoms that are held, such as: uy rz"],
    ["Members", "i, j", "The nodes at its ends."],
    ["Members", "role", "column, beam, brace, or leaning: pin-ended, elastic, and neither sized nor weighed."],
    ["Members", "section", "A W-shape such as W14X68, or a name from Sections. It may be empty until designed."],
    ["Members", "group", "Members of one group get the same section. If empty, the member is sized alone."],
    ["Members", "axis", "minor, to bend about the weak axis. If empty, major."],
    ["Members", "pinned", "The ends that carry no moment: i, j or both. If empty, both are rigid."],
    ["Members", "web", "Space frames only: the direction of the section's depth, such as: 0 0 1"],
    [
        "Members",
        "unbraced",
        "The greatest distance between restraints against moving out of the plane and twisting. 0 is held all along. "
        "If empty here and on the Frame sheet, the member is held at its ends only.",
    ],
    [
        "Sections",
        ", ".join(COLUMNS["sections"][1:]),
        "Your own I-shapes. A is optional; what exceeds the plates is root fillet.",
    ],
    ["Loads", "type", f"{_LOAD_TYPES}. Give nominal loads, without factors."],
    ["Loads", "node, fx, fy, fz, mz", "A load on a node, in global directions: gravity is a negative fy."],
    ["Loads", "member, wx, wy, wz", "A uniform load per unit length of a member: gravity is a negative wy."],
]


def workbook_bytes(frame: Frame) -> bytes:
    book = Workbook()
    book.remove(book.active)
    book.properties.creator = "frel"
    for table, rows in frame_to_tables(frame).items():
        sheet = _add_sheet(book, table.capitalize(), COLUMNS[table], rows)
        for index, column in enumerate(COLUMNS[table], 1):
            letter = get_column_letter(index)
            _offer(sheet, column, f"{letter}2:{letter}{MAX_ROWS}")
    for row, key in enumerate(SETTINGS, 2):
        _offer(book["Frame"], key, f"B{row}")
    _add_sheet(book, "Guide", ("sheet", "column or key", "meaning"), _GUIDE)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _add_sheet(book: Workbook, title: str, columns: tuple[str, ...], rows: list[list[str]]) -> Any:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    for index, column in enumerate(columns, 1):
        texts = [column, *(row[index - 1] for row in rows)]
        longest = max(map(len, texts)) + 2
        dimensions = sheet.column_dimensions[get_column_letter(index)]
        dimensions.width = min(max(longest, _WIDTHS[0]), _WIDTHS[1])
        if column not in NUMBER_COLUMNS:
            dimensions.number_format = _TEXT_FORMAT
        for number, text in enumerate(texts, 1):
            if text:
                cell = _write(sheet.cell(number, index), text)
                if longest > _WIDTHS[1] or column == "value":
                    cell.alignment = Alignment(horizontal="left", wrap_text=True)
        sheet.cell(1, index).font = Font(bold=True)
        sheet.cell(1, index).fill = PatternFill("solid", fgColor="DDE5EE")
    return sheet


def _write(cell: Any, text: str) -> Any:
    # Left to itself, openpyxl would take "=A1" for a formula, and cut numbers to 16 of their 17 digits.
    cell.value = str(text)
    cell.data_type = "n" if isinstance(text, Exact) else "s"
    if cell.data_type == "s":
        cell.number_format = _TEXT_FORMAT
    return cell


def _offer(sheet: Any, key: str, cells: str) -> None:
    """A drop-down list of the usual choices, where there is one. Other spellings may still be typed."""
    if key in _LISTS:
        sheet.add_data_validation(DataValidation(type="list", formula1=f'"{",".join(_LISTS[key])}"', sqref=cells))
