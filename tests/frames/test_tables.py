import re

import pytest

from engine.errors import InputError
from engine.frames import Frame
from engine.frames.formats.tables import (
    COLUMNS,
    TableError,
    arrange_pasted,
    frame_from_tables,
    frame_to_tables,
    split_pasted,
)


def test_a_frame_comes_back_from_its_tables(portal, space_frame, tables):
    assert frame_from_tables(tables) == portal
    assert frame_from_tables(frame_to_tables(space_frame)) == space_frame
    assert all(len(row) == len(COLUMNS[table]) for table, rows in tables.items() for row in rows)


def test_letter_case_and_decimal_commas_do_not_matter(portal, tables):
    typed = {table: [[cell.replace(".", ",") for cell in row] for row in rows] for table, rows in tables.items()}
    for table, keep in (("supports", ()), ("loads", ()), ("members", (0, 5))):
        typed[table] = [[c if n in keep else c.swapcase() for n, c in enumerate(row)] for row in typed[table]]
    assert frame_from_tables(typed) == portal


@pytest.mark.parametrize(
    "pasted",
    [
        "A\t0\t0\r\nB\t0\t3.75\r\n\r\nC\t7.315\t3.75\t\r\nD\t7.315\t0\r\n",
        "A;0;0\nB;0;3,75\nC;7,315;3,75\nD;7,315;0",
        "A, 0, 0\nB, 0, 3.75\nC, 7.315, 3.75\nD, 7.315, 0",
        "A  0      0\nB  0      3.75\nC  7.315  3.75\nD  7.315  0",
        "My nodes\nY (m)\tNode\tX [metres]\tNotes\n0\tA\t0\tbase\n3.75\tB\t0\n3.75\tC\t7.315\n0\tD\t7.315",
        "name\tx\ty\n\t(m)\t(m)\nA\t0\t0\nB\t0\t3.75\nname\tx\ty\nC\t7.315\t3.75\nD\t7.315\t0",
    ],
)
def test_pasted_rows_give_the_same_frame(portal, tables, pasted):
    assert frame_from_tables(tables | {"nodes": split_pasted(pasted)}) == portal


def test_pasting_keeps_empty_cells_and_names_with_spaces():
    assert split_pasted('\tbeam\t"a\tb"\t\t-1,5\n') == [["", "beam", "a\tb", "", "-1,5"]]
    assert split_pasted("w14 x 68\nW8X31") == [["w14 x 68"], ["W8X31"]]


@pytest.mark.parametrize(
    ("table", "row", "column", "typed", "problem"),
    [
        ("nodes", 2, "y", "3.7S", "y: '3.7S' is not a number"),
        ("nodes", 2, "y", "3.75 m", "leave the unit out"),
        ("nodes", 2, "y", "3,750", "could be 3.75 or 3750"),
        ("nodes", 2, "x", "", "x is empty"),
        ("nodes", 3, "name", "A", "'A' is already in row 1"),
        ("nodes", 3, "name", "n" * 101, "1 to 100 characters"),
        ("nodes", 3, "x", "0", "nodes 'B' and 'C' are at the same place"),
        ("supports", 2, "support", "fixd", "did you mean 'fixed'"),
        ("supports", 2, "node", "Z", "'Z', which is no node"),
        ("members", 2, "role", "baem", "role: unknown role 'baem' (did you mean 'beam'?)"),
        ("members", 2, "section", "W14X69", "there is no section 'W14X69'"),
        ("members", 2, "pinned", "yes", "use i, j, both, none"),
        ("sections", 1, "tf", "160", "leave no web"),
        ("loads", 2, "type", "snow", "unknown load type 'snow'"),
        ("loads", 2, "node", "Z", "node 'Z', which does not exist"),
        ("loads", 2, "fx", "1e308", "impossibly large"),
        ("loads", 1, "wy", "", "the load has no value"),
        ("frame", 6, "value", "tonnes", "unknown force unit 'tonnes'"),
        ("frame", 9, "value", "200", "far from steel's"),
        ("frame", 10, "value", "", "Fy is missing"),
        ("frame", 11, "key", "swey", "did you mean 'sway'"),
    ],
)
def test_a_fault_names_its_table_and_row(tables, table, row, column, typed, problem):
    tables[table][row - 1][COLUMNS[table].index(column)] = typed
    with pytest.raises(TableError, match=f"^{table.capitalize()}, row {row}: .*{re.escape(problem)}") as caught:
        frame_from_tables(tables)
    assert (caught.value.table, caught.value.row) == (table, row)


def test_a_pasted_header_puts_the_columns_in_order(portal):
    assert arrange_pasted("nodes", "Roof\nY\tNode\tx (m)\n3\tB\t0", portal.units) == ([["B", "0", "3", ""]], True)
    assert arrange_pasted("members", "m\ti\tj\tbeam") == ([["m", "i", "j", "beam"]], False)
    with pytest.raises(TableError, match="x is headed 'ft'"):
        arrange_pasted("nodes", "name\tx (ft)\ty", portal.units)
    with pytest.raises(TableError, match="unknown column 'nmae'"):
        arrange_pasted("nodes", "nmae\tx\ty")


def test_names_that_are_also_headings_are_data(data):
    data["nodes"] = {"i": [0, 0], "j": [0, 3], "x": [4, 3]}
    data["members"] = {"member": {"i": "i", "j": "j", "role": "column"}, "type": {"i": "j", "j": "x", "role": "beam"}}
    frame = Frame.parse(data | {"supports": {"i": "fixed"}, "loads": {"D": [{"member": "type", "wy": -1}]}})
    assert frame_from_tables(frame_to_tables(frame)) == frame


def test_a_misspelt_table_is_not_ignored(tables):
    tables["laods"] = tables.pop("loads")
    with pytest.raises(InputError, match="unknown table 'laods'"):
        frame_from_tables(tables)
