import json

import pytest

from engine.errors import InputError
from engine.frames import read_frame
from engine.frames.files import parse_frame, parse_sections
from engine.frames.formats import limits
from engine.frames.formats.tables import frame_from_tables, split_pasted


def test_a_huge_file_is_refused_without_being_read(tmp_path):
    with (tmp_path / "huge.json").open("wb") as file:
        file.truncate(20 * limits.MAX_FILE_BYTES)
    with pytest.raises(InputError, match="larger than the limit of 10 MB"):
        read_frame(tmp_path / "huge.json")


def test_json_with_too_many_values_is_refused():
    with pytest.raises(InputError, match="more values than the limit of 1,000,000"):
        parse_frame(b"[" + b"[]," * 500_001 + b"]", "many.json")


@pytest.mark.parametrize("depth", [33, 100_000])
def test_deep_nesting_is_refused(depth):
    with pytest.raises(InputError, match="limit of 32 levels"):
        parse_frame(b"[" * depth + b"]" * depth, "deep.json")


@pytest.mark.parametrize(
    ("part", "limit"), [("members", 5_000), ("nodes", 10_000), ("sections", 5_000), ("loads", 50_000)]
)
def test_too_many_parts_are_refused_before_any_is_checked(data, part, limit):
    data[part] = {"D": [0] * (limit + 1)} if part == "loads" else dict.fromkeys(range(limit + 1), 0)
    with pytest.raises(InputError, match=f"{limit + 1:,} {part}; the limit is {limit:,}"):
        parse_frame(json.dumps(data).encode(), "big.json")


def test_too_long_or_wide_a_table_is_refused(tables):
    with pytest.raises(InputError, match="more rows than the limit of 60,000"):
        split_pasted("a\n" * 60_001)
    with pytest.raises(InputError, match="more columns in row 1 than the limit of 100"):
        parse_sections(b"a," * 101, "wide.csv")
    with pytest.raises(InputError, match="Nodes: there are more rows"):
        frame_from_tables(tables | {"nodes": [["A", "0", "0"]] * 60_001})


@pytest.mark.parametrize(("cell", "things"), [("A1048576", "rows"), ("XFD2", "columns")])
def test_a_value_far_out_on_a_sheet_is_refused(sheets, save, cell, things):
    with pytest.raises(InputError, match=f"Loads: there are more {things} than the limit"):
        parse_frame(save(sheets, lambda book: book["Loads"].__setitem__(cell, 1)), "far.xlsx")


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda xml: xml + b" " * limits.MAX_UNPACKED_BYTES, "unpacks to more than the limit of 50 MB"),
        (lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml, "declares XML entities"),
        (lambda xml: b"<a><b>" + b"<xf/>" * 200_001, "more cell styles"),
        (lambda xml: b"<a>" * 33 + xml, "more levels of nesting"),
        (lambda xml: xml.replace(b"<sheets>", b"<sheets>" + b"<sheet/>" * 50), "more sheets than the limit of 50"),
    ],
)
def test_a_small_workbook_that_would_unpack_to_too_much_is_refused(sheets, save, rezip, edit, message):
    workbook = rezip(save(sheets), lambda name, xml: edit(xml) if name == "xl/workbook.xml" else xml)
    with pytest.raises(InputError, match=message):
        parse_frame(workbook, "packed.xlsx")
