import io
import zipfile

import pytest
from openpyxl import Workbook

from engine.frames import Frame
from engine.frames.formats.tables import COLUMNS, frame_to_tables


@pytest.fixture
def data():
    """A portal in metres with one of everything, as the content of its file."""
    return {
        "format": "frel-frame/1",
        "name": "Träger portal",
        "units": {"length": "m", "force": "kN", "stress": "MPa", "section": "mm"},
        "material": {"E": 200000, "Fy": 345},
        "sections": {"HEB220": {"d": 220, "bf": 220, "tw": 9.5, "tf": 16, "A": 9104}},
        "nodes": {"A": [0, 0], "B": [0, 3.75], "C": [7.315, 3.75], "D": [7.315, 0]},
        "supports": {"A": "fixed", "D": ["ux", "uy"]},
        "members": {
            "left": {"i": "A", "j": "B", "role": "column", "section": "HEB220", "group": "columns"},
            "beam": {"i": "B", "j": "C", "role": "beam", "section": "W14X68", "pinned": ["j"]},
            "right": {"i": "D", "j": "C", "role": "column", "section": "HEB220", "group": "columns", "axis": "minor"},
        },
        "loads": {"D": [{"member": "beam", "wy": -12.5}], "W": [{"node": "B", "fx": 20, "mz": 4}]},
    }


@pytest.fixture
def portal(data):
    return Frame.parse(data)


@pytest.fixture
def space_frame(data):
    data["nodes"] = {name: [*point, 0] for name, point in data["nodes"].items()} | {"E": [0, 3.75, 5]}
    data["members"]["arm"] = {"i": "B", "j": "E", "role": "beam", "web": [0.5, 1, 0]}
    data["loads"]["L"] = [{"node": "E", "fz": 3}, {"member": "arm", "wz": 0.1}]
    return Frame.parse(data)


@pytest.fixture
def tables(portal):
    """The portal as an editor posts it: plain text."""
    return {table: [[str(cell) for cell in row] for row in rows] for table, rows in frame_to_tables(portal).items()}


@pytest.fixture
def sheets(tables):
    return {table.capitalize(): [list(COLUMNS[table]), *rows] for table, rows in tables.items()}


@pytest.fixture(scope="session")
def save():
    """Saves sheets as a workbook; `edit` may change the book first."""

    def save(sheets, edit=lambda book: None):
        book, stream = Workbook(), io.BytesIO()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append([None if cell == "" else cell for cell in row])
        edit(book)
        book.save(stream)
        return stream.getvalue()

    return save


@pytest.fixture(scope="session")
def rezip():
    """Passes each part of a workbook through `edit`, for what other programs write and openpyxl does not."""

    def rezip(workbook, edit):
        stream = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new:
            for name in old.namelist():
                new.writestr(name, edit(name, old.read(name)), compresslevel=1)
        return stream.getvalue()

    return rezip
