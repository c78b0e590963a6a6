"""A frame's loads as patterns, in kips and inches."""

from typing import NamedTuple

import numpy as np

from engine.analysis.wind import opposite_wind
from engine.frames.frame import FREEDOMS, Frame
from engine.frames.load_types import LOAD_TYPE_TABLE, LoadType
from engine.frames.physical import physical_members
from engine.values import Floats

_FLOOR_DIGITS = 1


class Pattern(NamedTuple):
    """Loads that always scale together."""

    kind: LoadType
    floor: float = 0.0
    """Live load is kept apart by its height, since floors may be loaded independently."""
    lateral: bool = False
    """The part of the wind that changes sign when it blows from the other side."""


class Patterns(NamedTuple):
    patterns: tuple[Pattern, ...]
    node_loads: Floats
    """[pattern, node, freedom]"""
    line_loads: Floats
    """[pattern, member, coordinate]"""
    has_opposite_wind: bool
    """False where the wind from the other side is only a guess."""


def load_patterns(frame: Frame) -> Patterns:
    tables, nodes = _tables(frame), len(frame.nodes)
    is_known = True
    if (wind := tables.pop(Pattern("W"), None)) is not None:
        opposite, is_known = opposite_wind(frame, wind)
        tables |= {Pattern("W"): (wind + opposite) / 2, Pattern("W", lateral=True): (wind - opposite) / 2}
    patterns = tuple(sorted(pattern for pattern, table in tables.items() if table.any()))
    loads = np.array([tables[pattern] for pattern in patterns]).reshape(-1, nodes + len(frame.members), 6)
    on_nodes = loads[:, :nodes, [FREEDOMS.index(freedom) for freedom in frame.freedoms]]
    on_members = loads[:, nodes:, : 2 if frame.is_planar else 3]
    return Patterns(patterns, np.ascontiguousarray(on_nodes), np.ascontiguousarray(on_members), is_known)


def _tables(frame: Frame) -> dict[Pattern, Floats]:
    """Each is [the nodes and then the members, six components]."""
    kips, inches, heights = frame.units.kips, frame.units.inches, _heights(frame)
    nodes = {name: row for row, name in enumerate(frame.nodes)}
    members = {name: row for row, name in enumerate(frame.members, start=len(nodes))}
    tables: dict[Pattern, Floats] = {}
    for kind, load_type in LOAD_TYPE_TABLE.items():
        for load in frame.loads.get(kind, ()):
            if load.node is not None:
                row, values = nodes[load.node], np.array([load.fx, load.fy, load.fz, 0, 0, load.mz * inches]) * kips
            else:
                row, values = members[str(load.member)], np.array([load.wx, load.wy, load.wz, 0, 0, 0]) * kips / inches
            pattern = Pattern(kind, round(heights[row], _FLOOR_DIGITS) if load_type.by_floor else 0.0)
            if pattern not in tables:
                tables[pattern] = np.zeros((len(heights), 6))
            tables[pattern][row] += values
    return tables


def _heights(frame: Frame) -> list[float]:
    """Of the floor of each node and then each member. All that is on a sloping beam is on one floor."""
    nodes = {name: point[1] * frame.units.inches for name, point in frame.nodes.items()}
    members: dict[str, float] = {}
    on_beams: dict[str, float] = {}
    for member in physical_members(frame):
        middle = (nodes[member.nodes[0]] + nodes[member.nodes[-1]]) / 2
        members |= dict.fromkeys(member.pieces, middle)
        if frame.members[member.name].role == "beam":
            on_beams |= dict.fromkeys(member.nodes[1:-1], middle)
    return [*(nodes | on_beams).values(), *(members[name] for name in frame.members)]
