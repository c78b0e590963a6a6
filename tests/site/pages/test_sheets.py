import csv
import io

import pytest
from openpyxl import load_workbook

from studies.exports.download import download
from studies.exports.sheets import to_csv, to_workbook

FORMULAS = ["=1+1", "+1", "-1+A1", "@SUM(A1)", " =1", "\t=1", "a;=1+1", "a\n=1"]


@pytest.mark.parametrize("separator", [",", ";"])
def test_no_cell_of_a_csv_file_starts_a_formula(separator):
    text = to_csv([["frame", formula] for formula in FORMULAS]).decode("utf-8-sig")
    cells = [cell.strip() for row in csv.reader(io.StringIO(text), delimiter=separator) for cell in row]
    assert len(cells) >= len(FORMULAS)
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


def test_a_negative_number_stays_a_number():
    assert to_csv([[-0.5, None, "β"]]).decode("utf-8-sig") == "-0.5,,β\r\n"


def test_a_workbook_shows_few_digits_of_a_computed_number_and_keeps_them_all():
    values = [0.88412345, 1554.61234, 5.1661234e-5, 0.000556]
    row = load_workbook(io.BytesIO(to_workbook({"Runs": [values]})))["Runs"][1]
    assert [cell.value for cell in row] == values
    assert [cell.number_format for cell in row] == ["0.000", "#,##0", "0.000E+00", "General"]


def test_a_workbook_keeps_text_as_typed_and_as_text():
    sheet = load_workbook(io.BytesIO(to_workbook({"Runs": [[*FORMULAS, "#N/A", "bell\x07", 1.5]]})))["Runs"]
    assert [cell.value for cell in sheet[1]] == [*FORMULAS, "#N/A", "bell", 1.5]
    assert [cell.data_type for cell in sheet[1]] == ["s"] * (len(FORMULAS) + 2) + ["n"]


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ('../a"\r\nSet-Cookie: x', 'attachment; filename="a-set-cookie-x.csv"'),
        ("???", 'attachment; filename="frel.csv"'),
        ("β study", "attachment; filename*=utf-8''%CE%B2-study.csv"),
        ("x" * 200 + " (stand-in)", f'attachment; filename="{"x" * 40}-{"x" * 31}-stand-in.csv"'),
    ],
)
def test_any_name_gives_a_plain_file_name(name, header):
    assert download("", name, "csv")["Content-Disposition"] == header
