"""From bytes to text, and from text to rows of cells."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager

from engine.errors import InputError
from engine.frames.formats.limits import MAX_COLUMNS, MAX_ROWS, check_file_size, check_limit
from engine.wording import quoted as quoted

# UTF-32's little-endian mark starts with UTF-16's, so it goes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# Nearly any bytes pass for Windows-1252. These are not Western text: UTF-8 sequences, or a word of high bytes.
_NOT_WESTERN = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]|[\xa1-\xff]{4}|(?:\x83[\x40-\x96]){2}")
_END = "\uffff"
_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=([^\w\s"]|\t)"?[ ,;]*(?=\n)', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')


@contextmanager
def naming(place: str) -> Iterator[None]:
    """Put the file, sheet or row in front of any complaint about it."""
    try:
        yield
    except InputError as error:
        # Lone surrogates, which JSON and file names can hold, cannot be printed.
        raise InputError(f"{place}: {error}".encode(errors="backslashreplace").decode()) from None


def decode(data: bytes) -> str:
    check_file_size(len(data))
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding).lstrip("\ufeff").rstrip("\x1a\0")
        except UnicodeDecodeError:
            continue
        if "\0" in text:
            break
        if encoding == "cp1252" and (found := _NOT_WESTERN.search(data)):
            line = data.count(b"\n", 0, found.start()) + 1
            raise InputError(f"line {line}: the encoding is mixed, or not one that frel can tell; save it as UTF-8")
        if not text.strip():
            raise InputError("the file is empty")
        return one_line_ending(text)
    raise InputError("the file is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return [encoding]
    # Without a mark, UTF-16 shows as a zero beside each ASCII character.
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > len(data[:200]) / 4:
        return ["utf-16-be" if even > odd else "utf-16-le"]
    return ["utf-8", "cp1252"]


def one_line_ending(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def split_rows(text: str, delimiter: str | None = None) -> list[list[str]]:
    """Trimmed cells. Empty rows stay, so that rows keep the numbers that a spreadsheet shows."""
    text = one_line_ending(text).rstrip()
    check_limit(text.count("\n") + 1, MAX_ROWS, "rows")
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    delimiter = delimiter or _delimiter(text)
    if delimiter is None:  # Columns lined up with spaces. A single space may be part of a name.
        delimiter, text = "\t", "\n".join(re.sub(" {2,}", "\t", line.strip()) for line in text.split("\n"))
    rows: list[list[str]] = []
    try:
        for row in csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=delimiter, skipinitialspace=True):
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            check_limit(len(cells), MAX_COLUMNS, f"columns in row {len(rows) + 1}")
            rows.append(cells)
    except csv.Error:
        raise InputError(f"row {len(rows) + 1} has a cell that is too long; is a quotation mark left open?") from None
    if rows.pop() != [_END]:  # The csv module lets an open quotation swallow the rest of the file.
        raise InputError(f"row {len(rows) + 1} opens a quotation mark that is never closed")
    return rows


def _delimiter(text: str) -> str | None:
    """Commas may be decimal marks, so a tab or semicolon on most lines wins however many commas there are."""
    bare = _QUOTED.sub("_", text)
    lines = [line for line in bare.split("\n") if line.strip()]
    for delimiter in _DELIMITERS:
        if sum(delimiter in line for line in lines) > len(lines) / 2:
            return delimiter
    commonest = max(_DELIMITERS, key=bare.count)
    return commonest if commonest in bare else None
