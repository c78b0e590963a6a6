import pytest

from engine.errors import InputError
from engine.frames import read_frame
from engine.frames.convert import SI
from engine.frames.formats.pasting import Target, read_paste
from engine.frames.formats.tables import COLUMNS, split_pasted
from tests.frames.libreoffice import FOLDER, clipboard

in_both_languages = pytest.mark.parametrize("language", ["en", "de"])


def paste(place, text, html="", rows=(), row=0):
    table, column = place.split(".")
    return read_paste(Target(table, row, COLUMNS[table].index(column), rows, SI), text, html)


def cells(pasted):
    return [list(row.values()) for row in pasted.rows]


@in_both_languages
@pytest.mark.parametrize(
    ("name", "place", "expected"),
    [
        ("inner blanks", "members.section", [["W12X40"], [""], [""], ["W12X40"], ["W8X18"]]),
        ("outer blanks", "members.group", [["", "", ""], ["", "minor", ""], ["", "", ""]]),
        ("only blanks", "members.pinned", [[""], [""]]),
        ("one cell", "nodes.x", [["1250"]]),
        ("decimals", "nodes.x", [["6.25"], ["7.315"], ["-0.5"]]),
        ("formats", "nodes.x", [["6000", "3.33333333333333"], ["-1234.5", "0.00012"]]),
        ("not numbers", "nodes.x", [["01.02.25", "50%"], ["#DIV/0!", "6250 mm"]]),
        ("text", "supports.node", [['"A" line', "ux, uy"], ["Stütze <1> & 2", "ux uy"]]),
        ("merged", "members.section", [["W10X49", "columns"], ["W10X33", "columns"], ["no section yet", ""]]),
        ("comment", "nodes.y", [["6.25"], ["7.5"]]),
        ("whole rows", "nodes.name", [["A", "0", "4.5"], ["B", "7.2", "4.5"]]),
    ],
)
def test_cells_copied_in_libreoffice_arrive_as_they_were_entered(language, name, place, expected):
    pasted = paste(place, **clipboard(name, language))
    assert (cells(pasted), pasted.headed, pasted.notes) == (expected, False, [])


@in_both_languages
@pytest.mark.parametrize(("name", "place"), [("inner blanks", "members.section"), ("decimals", "nodes.x")])
def test_libreoffices_text_alone_is_enough_where_it_has_everything(language, name, place):
    copied = clipboard(name, language)
    assert paste(place, copied["text"]).rows == paste(place, **copied).rows


@pytest.mark.parametrize("name", ["hidden row", "hidden column"])
def test_a_range_with_hidden_cells_is_refused(name):
    with pytest.raises(InputError, match="hidden rows or columns"):
        paste("nodes.name", **clipboard(name))


@in_both_languages
def test_rows_under_a_header_go_to_their_names_with_only_the_named_columns(language, tables):
    pasted = paste("members.role", **clipboard("header", language), rows=tables["members"])
    assert pasted.rows == [
        {"section": "W14X48", "name": "right", "unbraced": "1.875"},
        {"section": "W18X35", "name": "beam", "unbraced": ""},
    ]
    assert (pasted.places, pasted.notes) == ([2, 1], ["The title above the header was left out."])


@in_both_languages
def test_the_template_filled_in_and_saved_by_libreoffice(language):
    frame = read_frame(FOLDER / f"template-{language}.xlsx")
    height = pytest.approx(10000 / 3)
    assert frame.nodes == {"1": (0, 0), "2": (0, height), "3": (7315, height), "4": (7315, 0)}
    assert (frame.name, frame.material.E, frame.material.Fy) == ("Träger", 200_000, 344.7)
    assert frame.supports == {"1": "fixed", "4": ("ux", "uy")}
    members = {name: (each.section, each.pinned, frame.unbraced_length(name)) for name, each in frame.members.items()}
    assert members == {"1-2": ("W12X40", (), 2437.5), "2-3": (None, ("j",), 1828.75), "4-3": ("W12X40", (), 2437.5)}
    assert (frame.loads["D"][0].wy, frame.loads["W"][0].fx) == (-0.0125, 1250)


@pytest.mark.parametrize(
    ("place", "text", "expected"),
    [
        ("members.pinned", "\r\ni\r\n\r\nj\r\n\r\n", [[""], ["i"], [""], ["j"], [""]]),
        ("members.pinned", "i, j\ni, j\n", [["i, j"], ["i, j"]]),
        ("members.web", "0;0;1\n1,0,0", [["0;0;1"], ["1,0,0"]]),
        ("members.section", "W12X40\r\n", [["W12X40"]]),
        ("members.section", "\t\r\n\tb\r\nW8X18\r\n", [["", ""], ["", "b"], ["W8X18", ""]]),
        ("members.group", "outer, left\ninner\nroof", [["outer, left"], ["inner"], ["roof"]]),
        ("members.group", "web\nchord\nweb", [["web"], ["chord"], ["web"]]),
        ("members.section", "W8X18\tweb\nW8X31\tchord", [["W8X18", "web"], ["W8X31", "chord"]]),
        ("members.i", "i\nj\nstart", [["i"], ["j"], ["start"]]),
        ("members.name", '"a ""b"""\t"c\n"d" e\tf', [['a "b"', '"c'], ['"d" e', "f"]]),
        ("nodes.name", "A, 0, 0\n\nB, 0, 4.5", [["A", "0", "0"], ["", "", ""], ["B", "0", "4.5"]]),
        ("nodes.x", "6,25\n7,5 m\n", [["6.25"], ["7,5 m"]]),
        ("nodes.x", "0;4,5\n7,2;4,5", [["0", "4.5"], ["7.2", "4.5"]]),
        ("nodes.x", "−1.250\n6,25\n12\u00a0000", [["-1250"], ["6.25"], ["12000"]]),
        ("nodes.x", "1,250\n6.25", [["1250"], ["6.25"]]),
        ("nodes.x", "1,250\n6", [["1,250"], ["6"]]),
        ("nodes.z", "1" + "\t" * 2000, [["1"]]),
    ],
)
def test_text_keeps_each_cell_in_its_place(place, text, expected):
    assert cells(paste(place, text)) == expected


def test_a_spreadsheets_one_column_is_never_split():
    assert cells(paste("members.group", "outer, left\r\n", "<table><td>outer, left</table>")) == [["outer, left"]]
    assert split_pasted("6,25\n\n7,5\n") == [["6,25"], [""], ["7,5"]]


def test_a_point_that_may_part_thousands_is_mentioned():
    assert paste("nodes.x", "0\n6.000").notes == ["The point in 6.000 is taken as a decimal point."]


@pytest.mark.parametrize(
    ("place", "text", "column", "expected"),
    [
        ("members.name", "Section\n\nW8X18\n\n", "section", ["", "W8X18", ""]),
        ("members.pinned", "pinned\n-\nboth", "pinned", ["-", "both"]),
        ("members.group", "group\nm\nN", "group", ["m", "N"]),
        ("nodes.x", "y, m\n6,25\n\n3", "y", ["6.25", "", "3"]),
        ("nodes.x", "x\tnotes\n(m)\n\tsame\n3", "x", ["", "3"]),
        ("nodes.name", "name\nP\nQ", "name", ["P", "Q"]),
    ],
)
def test_a_header_with_no_names_beside_it_keeps_the_rows_positions(place, text, column, expected):
    pasted = paste(place, text)
    assert (pasted.rows, pasted.places) == ([{column: cell} for cell in expected], None)


def test_names_match_in_any_case_and_a_new_or_repeated_one_is_added(tables):
    pasted = paste("nodes.name", "node\ty\nc\t4\nE\t5\nC\t6", rows=tables["nodes"])
    assert (cells(pasted), pasted.places) == ([["C", "4"], ["E", "5"], ["C", "6"]], [2, None, None])


def test_loads_match_by_type_and_place_unless_pasted_below_the_last():
    loads = [["D", "", "top"], ["L", "", "top"], ["W", "B"]]
    text = "type\tmember\twy\nlive\ttop\t-9\nLr\ttop\t-3"
    assert paste("loads.type", text, rows=loads).places == [1, None]
    assert paste("loads.type", text, rows=loads, row=3).places is None
    with pytest.raises(InputError, match="'top' could be row 1 or row 2"):
        paste("loads.type", "member\twy\ntop\t-9", rows=loads)


@pytest.mark.parametrize(
    ("place", "text", "problem"),
    [
        ("nodes.y", "1\t2\t3", "'3' would be past the last"),
        ("nodes.x", "x (ft)\n20", "x is headed 'ft', but the frame's units make it m"),
        ("nodes.x", "x\ty\nft\tft\n20\t0", "x is headed 'ft'"),
        ("members.name", "name\tProfil\nleft\tW8X18", "unknown column 'Profil'"),
        ("members.name", "name\tsection\nleft\tW8X18\tboth", "'both' is in column 3, which has no heading"),
        ("members.group", '"outer\ncolumns"\nroof', "has a tab or a line break"),
    ],
)
def test_what_has_no_place_is_refused(place, text, problem):
    with pytest.raises(InputError, match=problem):
        paste(place, text)
