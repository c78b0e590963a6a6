"""A first pass over a workbook's zip archive: it holds the limits, and notes what openpyxl's reader does not show."""

import io
import zipfile
from contextlib import suppress
from dataclasses import dataclass, field
from xml.parsers import expat

from openpyxl.utils import coordinate_to_tuple

from engine.errors import InputError
from engine.frames.formats import limits
from engine.frames.formats.limits import check_limit


@dataclass
class Survey:
    """What one XML part holds. Cells are (row, column), counted from 1."""

    last_row: int = 0
    last_column: int = 0
    merged: list[str] = field(default_factory=list)
    formulas: dict[tuple[int, int], bool] = field(default_factory=dict)  # Whether the result is declared as text.


class Archive:
    def __init__(self, data: bytes) -> None:
        self.surveys: dict[str, Survey] = {}
        self.awaits_calculation = False
        self.unpacked = io.BytesIO()  # Only what was measured here reaches openpyxl, whatever the headers claim.
        self._elements = self._sheets = self._styles = 0
        with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(self.unpacked, "w") as copy:
            parts = {part.filename: part for part in source.infolist()}
            check_limit(len(parts), limits.MAX_PARTS, "parts in the workbook")
            if sum(part.file_size for part in parts.values()) > limits.MAX_UNPACKED_BYTES:
                megabytes = limits.MAX_UNPACKED_BYTES // limits.MEGABYTE
                raise InputError(f"the workbook unpacks to more than the limit of {megabytes} MB")
            for name, part in parts.items():
                if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise zipfile.BadZipFile
                with source.open(part) as stream:
                    content = stream.read(part.file_size)
                self._survey(name, content)
                copy.writestr(name, content)

    def _survey(self, name: str, content: bytes) -> None:
        self._part = self.surveys[name] = Survey()
        self._depth = self._row = self._column = 0
        self._is_text = False
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._open, self._close
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        with suppress(expat.ExpatError):  # Pictures are no XML, and openpyxl reports a broken sheet.
            parser.Parse(content, True)

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        self._elements += 1
        check_limit(self._depth, limits.MAX_NESTING, "levels of nesting in the workbook")
        check_limit(self._elements, limits.MAX_ELEMENTS, "XML elements in the workbook")
        part = self._part
        match tag.rpartition(":")[2], self._depth:
            case "row", 3:
                self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            case "c", 4:
                self._column = coordinate_to_tuple(attributes["r"])[1] if "r" in attributes else self._column + 1
                self._is_text = attributes.get("t") == "str"
            case (("v" | "is" | "f") as content, 5):
                part.last_row, part.last_column = max(part.last_row, self._row), max(part.last_column, self._column)
                if content == "f":
                    part.formulas[self._row, self._column] = self._is_text
            case "mergeCell", 3:
                part.merged.append(attributes["ref"])
            case "sheet", 3:
                self._sheets += 1
                check_limit(self._sheets, limits.MAX_SHEETS, "sheets")
            case (("xf" | "font" | "fill" | "border" | "dxf" | "cellStyle"), 3):
                self._styles += 1
                check_limit(self._styles, limits.MAX_STYLES, "cell styles")
            case "calcPr", 2:
                self.awaits_calculation = attributes.get("fullCalcOnLoad") in ("1", "true")

    def _close(self, tag: str) -> None:
        self._depth -= 1

    def _refuse_doctype(self, *declaration: object) -> None:
        raise InputError("the workbook declares XML entities, which no spreadsheet program does")
