"""From what a spreadsheet puts on the clipboard to rows of cells, with every blank in its place."""

import re
from html.parser import HTMLParser

from engine.errors import InputError
from engine.frames.formats.limits import MAX_COLUMNS, MAX_ROWS, check_file_size, check_limit
from engine.frames.formats.numbers import Exact, is_number
from engine.frames.formats.text import one_line_ending, split_rows

# A cell is quoted only if the quotation marks are all round it: spreadsheets leave `"A" line` as it is.
_CELL = re.compile(r'(?:"((?:[^"]|"")*+)"|([^\t\n]*))([\t\n])')
_DELIMITER = re.compile(r"[;,|]|\S {2,}\S")
_CALC = "a.comment-indicator"  # In the style sheet of LibreOffice Calc's HTML, and not of Writer's.


def split_pasted(text: str) -> list[list[str]]:
    """The rows of cells copied from a spreadsheet, or typed with semicolons or commas between them.

    Empty rows stay, and so do empty cells between tabs. A column of numbers is not split at its commas.
    """
    rows = split_at_tabs(text)
    lines = [row[0] for row in rows if row[0]]
    if "\t" in text or all(map(is_number, lines)) or sum(map(_is_delimited, lines)) <= len(lines) / 2:
        return rows
    return split_rows(text.lstrip("\ufeff"))


def _is_delimited(line: str) -> bool:
    return bool(_DELIMITER.search(line))


def split_at_tabs(text: str) -> list[list[str]]:
    """A last line break ends the last row, and does not begin another."""
    check_file_size(len(text))
    text = one_line_ending(text.lstrip("\ufeff")).removesuffix("\n")
    check_limit(text.count("\n") + 1, MAX_ROWS, "rows")
    rows: list[list[str]] = [[]]
    for in_quotes, bare, end in _CELL.findall(f"{text}\n"):
        _add_cell(rows[-1], (in_quotes.replace('""', '"') or bare).strip())
        if end == "\n":
            rows.append([])
    return rows[:-1]


def _add_cell(row: list[str], cell: str) -> None:
    """A row that is copied whole may end in thousands of empty cells."""
    if cell or len(row) < MAX_COLUMNS:
        check_limit(len(row) + 1, MAX_COLUMNS, "columns")
        row.append(cell)


def calc_rows(text: str, html: str) -> list[list[str]] | None:
    """The cells that LibreOffice Calc copied; None if another program did.

    Calc's text leaves out the blank cells round a range, and rounds numbers as they are shown. Its HTML has both.
    """
    if _CALC not in html or "<table" not in html:
        return None
    check_file_size(len(html))
    table = _CalcTable()
    try:
        table.feed(html)
    except (ValueError, IndexError, AssertionError):
        return None
    # Its HTML leaves out hidden cells and its text does not, so which of them is meant cannot be told.
    in_text = split_at_tabs(text) if text.endswith("\n") else [[text.strip()]]
    if _pattern(in_text) != _pattern(table.shown):
        raise InputError("the copied range has hidden rows or columns; show them, and copy what you want again")
    return table.rows


def _pattern(rows: list[list[str]]) -> list[tuple[int, int]]:
    """Where the filled cells are, from the first of them."""
    places = [(down, across) for down, row in enumerate(rows) for across, cell in enumerate(row) if cell]
    return [(down - places[0][0], across - places[0][1]) for down, across in places]


class _CalcTable(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self.shown: list[list[str]] = []  # A merged cell shows once, and counts in each of its rows.
        self._merged: dict[int, tuple[int, str]] = {}  # By column: the last row that is covered, and its cell.
        self._attributes: dict[str, str | None] = {}
        self._parts: list[str] = []
        self._in_comment = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        match tag:
            case "tr":
                check_limit(len(self.rows) + 1, MAX_ROWS, "rows")
                self.rows.append([])
                self.shown.append([])
                self._pass_merged()
            case "td":
                self._attributes, self._parts = dict(attrs), []
            case "br":
                self.handle_data(" ")
            case "comment":
                self._in_comment = True

    def handle_data(self, data: str) -> None:
        if not self._in_comment:
            self._parts.append(data)

    def handle_endtag(self, tag: str) -> None:
        if tag == "comment":
            self._in_comment = False
        elif tag == "td":
            self._end_cell(" ".join("".join(self._parts).split()))

    def _end_cell(self, shown: str) -> None:
        # Dates, percentages and errors have a value too, which is not what they show.
        value = self._attributes.get("sdval")
        cell = Exact.of(float(value.replace(",", "."))) if value and is_number(shown.strip("()")) else shown
        down, across = (int(self._attributes.get(span) or 1) for span in ("rowspan", "colspan"))
        for _ in range(min(across, MAX_COLUMNS)):
            self._merged[len(self.rows[-1])] = len(self.rows) + down - 1, cell
            self._add(cell, shown)
            cell = shown = ""
        self._pass_merged()

    def _pass_merged(self) -> None:
        row = self.rows[-1]
        while len(row) < MAX_COLUMNS and self._merged.get(len(row), (0, ""))[0] >= len(self.rows):
            self._add(self._merged[len(row)][1], "")

    def _add(self, cell: str, shown: str) -> None:
        _add_cell(self.rows[-1], cell)
        _add_cell(self.shown[-1], shown)
