"""Rows as CSV or a workbook, in which text is always text and never a formula."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence

Entry = str | float | bool | None
Rows = Iterable[Sequence[Entry]]

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
# A spreadsheet set to semicolons splits a comma-separated line there, whatever is quoted.
_FORMULA_AFTER_SEPARATOR = re.compile(r"([;\t\n\r][\s\"]*)(?=[=+\-@])")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDEST_COLUMN = 45


def to_csv(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_inert(entry) if isinstance(entry, str) else entry for entry in row] for row in rows)
    # Without the byte-order mark, Excel reads β as two other letters.
    return text.getvalue().encode("utf-8-sig", errors="replace")


def to_workbook(sheets: Mapping[str, Rows]) -> bytes:
    from openpyxl import Workbook  # Slow to import, and few requests need it.
    from openpyxl.styles import Font

    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append([_NOT_IN_XML.sub("", entry) if isinstance(entry, str) else entry for entry in row])
        for column in sheet.columns:
            for cell in column:
                if isinstance(cell.value, str):
                    cell.data_type = "s"
                elif isinstance(cell.value, float):
                    cell.number_format = _number_format(cell.value)
            width = max(len(cell.value) if isinstance(cell.value, str) else 10 for cell in column)
            sheet.column_dimensions[column[0].column_letter].width = min(width + 2, _WIDEST_COLUMN)
            column[0].font = Font(bold=True)
        sheet.freeze_panes = "A2"
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def _number_format(value: float) -> str:
    """About four digits are shown of a computed number. The cell keeps them all."""
    size = abs(value)
    if float(f"{value:.6g}") == value:
        return "General"
    if size < 0.001:
        return "0.000E+00"
    return "#,##0" if size >= 1000 else "0.0" if size >= 100 else "0.000" if size >= 0.1 else "0.00000"


def _inert(text: str) -> str:
    text = _FORMULA_AFTER_SEPARATOR.sub(r"\1'", text)
    return f"'{text}" if _FORMULA.match(text) else text
