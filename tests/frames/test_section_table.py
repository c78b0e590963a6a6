import csv

import pytest

from engine.errors import InputError
from engine.frames.files import parse_sections, sections_csv
from engine.frames.sections import w_shapes

HEADER = "name,d (mm),bf (mm),tw (mm),tf (mm),A (mm2)\n"
CLEAN = HEADER + "Träger,220,220,9.5,16,9104\nW14X68\n"


def parse(text, encoding="utf-8"):
    return parse_sections(text.encode(encoding), "pool.csv")


def test_an_own_section_gets_the_properties_of_its_makers_table():
    own, listed = parse(CLEAN)
    # HEB 220 (EN 10365): 8091 cm⁴ and 827 cm³ about the strong axis, 2843 cm⁴ about the weak one.
    assert (own.Ix * 2.54**4, own.Zx * 2.54**3, own.Iy * 2.54**4) == pytest.approx((8091, 827, 2843), rel=1e-3)
    assert listed == w_shapes()["W14X68"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8-sig"),
        (CLEAN.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
        (CLEAN.replace(",", ";").replace(".", ",").replace("W14X68", "W14×68"), "cp1252"),
        ("sep=;\n" + CLEAN.replace(",", ";"), "utf-8"),
        ("Our stock; March, 2024\n\n" + CLEAN.replace("\n", "\n,,,\n\n"), "utf-8"),
        ("SHAPE,D_MM,BF [mm],Tw mm,tf,Area (cm²),Notes\nTräger,220,220,9.5,16,91.04,old\nw14 x 68", "utf-8"),
        ("name,d,bf,tw,tf,A,Unit\nTräger,22,22,0.95,1.6,91.04,CM\nW14X68,14,10,,,20,inches", "utf-8"),
        ('name,h,b,tw,tf,A\n,mm,mm,mm,mm,mm²\nTräger,220,220,9.5,16,"9,104"\nW14X68,356,254,-,-,12900', "utf-8"),
        ("name,d (mm),bf,tw,tf,r,Ix (cm4)\nTräger,220,220,9.5,16,18,8091\nW14X68", "utf-8"),
    ],
)
def test_a_table_as_people_save_it_gives_the_same_sections(text, encoding):
    for section, expected in zip(parse(text, encoding), parse(CLEAN), strict=True):
        assert section.name == expected.name
        assert section.model_dump(exclude={"name"}) == pytest.approx(expected.model_dump(exclude={"name"}), rel=1e-4)


@pytest.mark.parametrize(
    "text",
    [
        "W14X68\nW6X8.5",
        "w14 x 68, W6×8.5",
        "Our stock\n\nName\nW14X68\n\nw6x8.5\n",
        "name,notes\nW14X68,in stock\nW6X8.5",
        "W14X68;\nW6X8,5;",
    ],
)
def test_a_list_of_names_is_a_table(text):
    assert parse(text) == (w_shapes()["W14X68"], w_shapes()["W6X8.5"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,d,bf\nW14X68,14.04,10", "row 2: W14X68 has d = 14 in the AISC table, not 14.04"),
        ("name,Zx\nW14X68,126", "row 2: W14X68 has Zx = 115 in the AISC table, not 126"),
        ("W14X69\nW8X31", "row 1: 'W14X69' is not in the AISC table .did you mean"),
        ("W8X31\n\nw8 x 31", "row 3: W8X31 is already in row 1"),
        ("W8X31\nname,d", "row 1: this looks like data"),
        ("name,d,bf,tw,tf\nHEB220,220,220,9.5,16", "row 2: d has no unit"),
        ("name,d (mm),units\nW8X31,203,in", "row 2: the row is in in, but the header says mm"),
        ("name,d (mm)\n,in\nW8X31,8", "row 2: d is in 'in' here"),
        (CLEAN.replace("tw (mm)", "tww"), "row 1: unknown column 'tww' .did you mean 'tw'"),
        (CLEAN.replace("mm2", "10³ mm2"), "row 2: A cannot be in '10³ mm2'"),
        (CLEAN.replace("9104", "91.04"), "row 2: A = 91.04 does not fit the plates"),
        (CLEAN.replace("9.5", "9,5"), "row 2: '9104' is in column 7"),
        (CLEAN.replace("9.5", ""), "row 2: tw: missing"),
        (HEADER + "big,1e308,1e308,1,1", "row 2: d = 1e.308 is impossibly large"),
        ("name,d (mm),bf,tw,tf,Iy (cm4)\nHEB220,220,220,9.5,16,8091", "row 2: Iy is 2.85 times .* strong axis"),
        ('name,notes\nW8X31,"open\nW14X68,', "row 2 opens a quotation mark"),
        (HEADER, "the table has no sections"),
    ],
)
def test_a_fault_names_its_row(text, message):
    with pytest.raises(InputError, match=f"^pool.csv: {message}"):
        parse(text)


def test_an_exported_table_comes_back_exactly_and_holds_no_formula():
    own = parse(CLEAN)[0]
    names = ["=1+1", "+a", "-", "@a", "'a", "'=a", 'a;=b, "c"']
    sections = (*(own.replace(name=name) for name in names), *w_shapes().values())
    text = sections_csv(sections)
    assert parse(text) == sections
    assert not [cell for row in csv.reader(text.splitlines()) for cell in row if cell.startswith(tuple("=+-@"))]
