"""Tables of sections: a user's own pool, as names from the catalogue or as dimensions."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from engine.errors import InputError
from engine.frames.checks import check_count
from engine.frames.formats.grid import Grid, Record, RowError, Rows, check_extent, find_header, heading, read_grid
from engine.frames.formats.numbers import Exact, Numbers
from engine.frames.formats.text import quoted
from engine.frames.formats.words import UNIT_SYNONYMS, Words, unit_words
from engine.frames.names import Name, fold
from engine.frames.sections import w_name, w_shapes
from engine.frames.shapes import DIMENSIONS, FAMILIES, SECTION_POWERS, SHAPE_POWERS, AnySection, family_with
from engine.frames.units import INCHES
from engine.values import Value, suggestion
from engine.wording import listed

# Columns of the AISC table that follow from the others.
_UNUSED = "weight k k1 Sx rx Sy ry Wno Sw1 Qf Qw rts ho PA PB PC PD T WGi WGo"
_COLUMNS = Words(
    ("name", *SECTION_POWERS, "r", "units", *_UNUSED.split()),
    {
        "name": "section, shape, designation, profile, label, size, AISC_Manual_Label",
        **{key: words for family in FAMILIES for key, words in family.synonyms.items()},
        "A": "area",
        "units": "unit",
        "weight": "mass, W",
    },
)
_INCHES = INCHES | {"cm": 10 * INCHES["mm"]}
_LENGTHS = Words(_INCHES, UNIT_SYNONYMS)
_LOOKS_LIKE_A_SECTION = re.compile(r"[a-z]{0,3}[\s-]*\d", re.IGNORECASE)
_FORMULA_START = tuple("=+-@'")
_NO_VALUE = ("-", "–", "—")
_ROUNDING = 0.005
_PROPERTY_TOLERANCE = 0.05


class _Named(Value):
    name: Name


def sections_csv(sections: Iterable[AnySection]) -> str:
    """In inches. An apostrophe keeps a spreadsheet from taking a name for a formula."""
    lines = [["name", *(f"{key} (in{power if power > 1 else ''})" for key, power in SECTION_POWERS.items())]]
    for section in sections:
        name = f"'{section.name}" if section.name.startswith(_FORMULA_START) else section.name
        if re.search(r'[,;|"]', name):  # The csv module would leave a semicolon bare, and spreadsheets split there.
            name = '"{}"'.format(name.replace('"', '""'))
        numbers = dict(section)
        lines.append([name, *(Exact.of(numbers[key]) if key in numbers else "" for key in SECTION_POWERS)])
    return "".join(f"{','.join(line)}\n" for line in lines)


def sections_from_rows(rows: Rows, *, saved_at_once: bool = True) -> tuple[AnySection, ...]:
    check_extent(rows)
    grid = _grid(rows)
    check_count("sections", len(grid.records))
    cells = (cell for record in grid.records for column, cell in record.cells.items() if column != "name")
    numbers = Numbers(cells, saved_at_once=saved_at_once)
    sections: list[AnySection] = []
    seen: dict[str, int] = {}
    for row, record in grid.records:
        try:
            section = _section(record, grid, numbers)
        except InputError as error:
            raise RowError(str(error), row) from None
        if fold(section.name) in seen:
            raise RowError(f"{section.name} is already in row {seen[fold(section.name)]}", row)
        seen[fold(section.name)] = row
        sections.append(section)
    if not sections:
        raise InputError("the table has no sections")
    return tuple(sections)


def _grid(rows: Rows) -> Grid:
    header = find_header(rows, _COLUMNS)
    if header is None:
        return _bare_list(rows)
    for number, row in enumerate(rows[:header], 1):
        if any(w_name(cell) in w_shapes() for cell in row):
            raise RowError(f"this looks like data, but it is above the header in row {header + 1}", number)
    grid = read_grid(rows, _COLUMNS, header)
    if "name" not in grid.units:
        raise RowError("the header has no column 'name'", grid.header_row)
    return grid


def _bare_list(rows: Rows) -> Grid:
    """Names alone, down or across, after any title or heading."""
    records: list[Record] = []
    for number, row in enumerate(rows, 1):
        names = [cell for cell in row if cell]
        if records or any(_LOOKS_LIKE_A_SECTION.match(name) for name in names):
            records += [Record(number, {"name": name}) for name in names if heading(name, _COLUMNS)[0] != "name"]
            check_count("sections", len(records))
    return Grid(0, {"name": ""}, records)


def _section(cells: dict[str, str], grid: Grid, numbers: Numbers) -> AnySection:
    if "name" not in cells:
        raise InputError("name is empty")
    typed = cells["name"]
    name = w_name(typed[1:] if typed.startswith("'") and typed[1:].startswith(_FORMULA_START) else typed)
    _Named.parse({"name": name})
    catalogued = w_shapes().get(name)
    given: dict[str, float] = {}
    for key in (key for key in (*SECTION_POWERS, "r") if cells.get(key, "-") not in _NO_VALUE):
        scale = _INCHES[_unit(key, cells, grid, "in" if catalogued else None)] ** SECTION_POWERS.get(key, 1)
        try:
            given[key] = numbers.read(cells[key]) * scale
        except InputError as error:
            raise InputError(f"{key}: {error}") from None
        if catalogued and key != "r" and not _rounds_to(getattr(catalogued, key) / scale, numbers.plain(cells[key])):
            raise InputError(
                f"{name} has {key} = {getattr(catalogued, key) / scale:g} in the AISC table, not {cells[key]}; "
                "give the row another name to use your numbers, or leave them out to use the table's"
            )
    if catalogued:
        return catalogued
    if not given:
        needed = ", or ".join(listed(["name", *family.dimensions]) for family in FAMILIES)
        raise InputError(
            f"{quoted(name)} is not in the AISC table{suggestion(name, w_shapes())}; "
            f"a section of your own needs the columns {needed}"
        )
    return _own_section(name, given, _INCHES[_unit(next(iter(given)), cells, grid, None)])


def _unit(key: str, cells: dict[str, str], grid: Grid, default: str | None) -> str:
    """The unit in a column's heading, else in the row, else the one that the dimensions' headings share."""
    shared = {_length(grid.units[other], other) for other in DIMENSIONS if grid.units.get(other)}
    in_row = _LENGTHS.choose(cells["units"], "length unit") if "units" in cells else None
    if in_row and shared - {in_row}:
        raise InputError(f"the row is in {in_row}, but the header says {min(shared - {in_row})}")
    if grid.units[key]:
        return _length(grid.units[key], key)
    unit = in_row or (shared.pop() if len(shared) == 1 else None if shared else default)
    if unit is None:
        raise InputError(f"{key} has no unit; head the column '{key} (mm)' or '{key} (in)', or add a column 'units'")
    return unit


def _length(stated: str, key: str) -> str:
    words, power = unit_words(stated), SECTION_POWERS.get(key, 1)
    digits = re.sub(r"\D", "", unicodedata.normalize("NFKC", stated))
    if len(words) != 1 or words[0] not in _INCHES or digits not in ("", str(power)):
        example = f"mm{power}" if power > 1 else "mm"
        raise InputError(f"{key} cannot be in {quoted(stated)}; use a unit such as {example}, with no multiplier")
    return words[0]


def _rounds_to(value: float, typed: str) -> bool:
    """Whether the typed number is this value to the digits shown, as in a table converted to other units."""
    miss = abs(float(typed) - value)
    if miss > _ROUNDING * value:
        return False
    digits = Decimal(typed) if "." in typed else Decimal(typed).normalize()  # The zeros of 12900 may be rounding.
    return miss <= 0.5 * 10.0 ** int(digits.as_tuple().exponent) + 1e-12 * value


def _own_section(name: str, given: dict[str, float], unit_inches: float) -> AnySection:
    """`given` is in inches. The shape is checked in the table's unit, so that messages quote the user's numbers."""
    typed = {key: value / unit_inches ** SECTION_POWERS.get(key, 1) for key, value in given.items()}
    shape = family_with(typed).parse({key: typed[key] for key in SHAPE_POWERS if key in typed})
    shape.check_size(unit_inches)
    if "r" in typed:
        shape = shape.with_radius(typed["r"])
    section = shape.scaled(unit_inches).named(name)
    # A frame stores only the dimensions, so listed properties can confirm them but not replace them.
    for key in ("Ix", "Zx", "Iy", "Zy"):
        ratio = given.get(key, getattr(section, key)) / getattr(section, key)
        if abs(ratio - 1) > _PROPERTY_TOLERANCE:
            raise InputError(
                f"{key} is {ratio:.3g} times what the dimensions give; check its unit, and that x is the strong axis"
            )
    return section
