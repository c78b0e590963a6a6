import datetime
import io

import pytest
from openpyxl import load_workbook

from engine.errors import InputError
from engine.frames.files import frame_workbook, parse_frame, parse_sections, template_workbook


def parse(workbook):
    return parse_frame(workbook, "my.xlsx")


def test_the_template_is_a_frame_with_every_load_type_and_a_guide():
    template = template_workbook()
    assert list(parse(template).loads) == ["D", "L", "Lr", "W"]
    book = load_workbook(io.BytesIO(template))
    assert book.sheetnames == ["Frame", "Nodes", "Supports", "Members", "Sections", "Loads", "Guide"]
    assert '"column,beam,brace,leaning"' in [rule.formula1 for rule in book["Members"].data_validations.dataValidation]


def test_text_is_exported_as_text_and_numbers_as_numbers(portal):
    book = load_workbook(io.BytesIO(frame_workbook(portal.replace(name="=SUM(1,2)"))))
    assert book["Frame"]["B2"].value == "=SUM(1,2)"
    assert book["Nodes"]["B4"].value == 7.315
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}


def test_a_workbook_as_people_lay_it_out_gives_the_same_frame(portal, sheets, save):
    sheets["Nodes"] = [
        ["Portal", datetime.date(2024, 1, 2)],
        [],
        ["", "NODE", "Y (m)", "X (m)", "Remarks"],
        ["", "A", 0, 0, "base"],
        ["", " B ", "3,75", 0],
        [],
        ["", "C", 3.75, 7.315],
        ["", "D", 0, 7.315],
    ]
    sheets["Loads"][0][3:] = ["Fx (kN)", "Fy (kN)", "fz", "Mz (kN·m)", "wx", "wy (kN/m)", "wz"]
    others = {"Notes": [["=1+1"]], "# old loads": [["D", "B"]]}

    def format_a_far_cell(book):
        book["LOADS "]["XFD1048576"].number_format = "0.0"

    workbook = save(others | {f"{title.upper()} ": rows for title, rows in sheets.items()}, format_a_far_cell)
    assert parse(workbook) == portal


def test_a_cell_merged_downward_counts_in_each_row(sheets, save):
    frame = parse(save(sheets, lambda book: book["Members"].merge_cells("F2:F4")))
    assert frame.groups == {"columns": ["left", "beam", "right"]}


def test_a_formula_counts_by_its_saved_result(portal, sheets, save, rezip):
    def with_result(result):
        return rezip(save(sheets), lambda _, xml: xml.replace(b"3.75</f><v />", b"3.75</f><v>%s</v>" % result))

    sheets["Nodes"][2][2] = "=1*3.75"
    assert parse(with_result(b"3.75")) == portal
    for never_computed in (b"", b"0"):
        with pytest.raises(InputError, match="Nodes, cell C3: the formula has no saved result"):
            parse(with_result(never_computed))


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "message"),
    [
        ("Nodes", "B3", "#DIV/0!", "Nodes, cell B3: it holds the error #DIV/0!"),
        ("Nodes", "B3", True, "Nodes, row 3: x: 'True' is not a number"),
        ("Nodes", "A3", datetime.date(2024, 1, 2), "Nodes, row 3: name has turned into the date 2024-01-02"),
        ("Nodes", "B1", "x (ft)", "Nodes, row 1: x is headed 'ft', but the frame's units make it m"),
        ("Nodes", "D1", "X", "Nodes, row 1: the column 'x' is given twice"),
        ("Nodes", "C1", None, "Nodes, row 2: '0' is in column 3, which has no heading"),
        ("Members", "H1", "pined", "Members, row 1: unknown column 'pined' .did you mean 'pinned'"),
    ],
)
def test_a_fault_names_its_sheet_and_row(sheets, save, sheet, cell, value, message):
    with pytest.raises(InputError, match=f"^my.xlsx: {message}"):
        parse(save(sheets, lambda book: book[sheet].__setitem__(cell, value)))


@pytest.mark.parametrize(
    ("title", "renamed", "message"),
    [
        ("Loads", "Laods", "there is no sheet 'Loads', only .*'Laods'"),
        ("Sections", "Sectoins", "the sheet 'Sectoins' would not be read"),
        ("Sections", "Wind loads", "the sheet 'Wind loads' would not be read"),
        ("Sections", "load", "'Loads' and 'load' are the same table"),
    ],
)
def test_no_sheet_of_data_is_passed_over(sheets, save, title, renamed, message):
    sheets[renamed] = sheets.pop(title)
    with pytest.raises(InputError, match=message):
        parse(save(sheets))


def test_a_row_sorted_above_the_header_is_not_taken_for_a_title(sheets, save):
    sheets["Loads"].sort()
    with pytest.raises(InputError, match="Loads, row 1: this looks like data"):
        parse(save(sheets))


def test_a_section_table_may_be_a_workbook(portal, save):
    rows = [["name", "d", "bf", "tw", "tf", "A", "units"], ["HEB220", 220, 220, 9.5, 16, 9104, "mm"], ["w14x68"]]
    own, listed = parse_sections(save({"Pool": rows, "Sheet2": []}), "pool.xlsx")
    assert own.Ix == pytest.approx(portal.section("left").Ix)
    assert listed == portal.section("beam")
