"""A frame as tables of text, which the editor and the workbook share."""

from typing import Any

from engine.frames.formats.clipboard import split_pasted
from engine.frames.formats.columns import COLUMNS, NUMBER_COLUMNS, SETTINGS
from engine.frames.formats.numbers import Exact
from engine.frames.formats.table_reader import TableError, arrange, frame_from_tables
from engine.frames.frame import Frame, Member
from engine.frames.loads import COMPONENTS, Load
from engine.frames.units import Units

__all__ = [
    "COLUMNS",
    "NUMBER_COLUMNS",
    "SETTINGS",
    "TableError",
    "arrange_pasted",
    "frame_from_tables",
    "frame_to_tables",
    "split_pasted",
]


def arrange_pasted(table: str, text: str, units: Units | None = None) -> tuple[list[list[str]], bool]:
    """Pasted rows, and whether they had a header. If so, they are put in the order of `COLUMNS`, without it."""
    rows = split_pasted(text)
    arranged = arrange(table, rows, units)
    return (rows, False) if arranged is None else (arranged, True)


def frame_to_tables(frame: Frame) -> dict[str, list[list[str]]]:
    """The rows of each table, in the order of `COLUMNS` and without a header."""
    data = frame.model_dump()
    rows: dict[str, list[list[Any]]] = {
        "frame": [[key, data[path[0]][path[1]] if path[1:] else data.get(path[0])] for key, path in SETTINGS.items()],
        "nodes": [[name, *point, None][:4] for name, point in frame.nodes.items()],
        "supports": [[node, support] for node, support in frame.supports.items()],
        "members": [[name, *_member_cells(member)] for name, member in frame.members.items()],
        "sections": [[name, *map(shape.get, COLUMNS["sections"][1:])] for name, shape in data["sections"].items()],
        "loads": [[kind, *_load_cells(load)] for kind, loads in frame.loads.items() for load in loads],
    }
    return {table: [[_cell(value) for value in row] for row in rows[table]] for table in COLUMNS}


def _member_cells(member: Member) -> list[Any]:
    cells = dict(member) | {"axis": "minor" if member.axis == "minor" else None}
    return [cells[column] for column in COLUMNS["members"][1:]]


def _load_cells(load: Load) -> list[Any]:
    values = {key: getattr(load, key) for key in COMPONENTS if getattr(load, key)}
    values = values or {"wy" if load.member else "fy": 0.0}
    return [load.node, load.member, *map(values.get, COMPONENTS)]


def _cell(value: Any) -> str:
    if value is True:
        return "yes"
    if isinstance(value, tuple):
        return " ".join(map(_cell, value))
    return Exact.of(value) if isinstance(value, float) else value or ""
