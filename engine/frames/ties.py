"""Ties that hold nothing: pinned struts that join only members which can all buckle the same way together."""

from collections.abc import Iterator

import numpy as np

from engine.frames.connections import Connections
from engine.frames.lines import LEAST_SINE, Line, direction
from engine.values import Floats


def floating_ties(connections: Connections, lines: list[Line]) -> dict[str, bool]:
    """The pieces of each line that only the bending of pin-ended lines keeps from sliding -> whether a post ends on it.

    Such a post leans with the frame's sway and so pushes the tie, as at any floor.
    """
    frame = connections.frame
    line_of = {piece: at for at, line in enumerate(lines) for piece in line.pieces}
    ways = [direction(frame, line.nodes[0], line.nodes[-1]) for line in lines]
    is_hinged = [not _has_fixity(connections, line, way) for line, way in zip(lines, ways, strict=True)]
    in_floors = {node for floor in connections.floors for node in floor}

    def gives_way(other: int, node: str, tie: int) -> bool:
        """Whether a line that the tie meets lets it slide."""
        is_across = node in lines[other].nodes[1:-1] or abs(float(ways[other] @ ways[tie])) < LEAST_SINE
        return is_hinged[other] and is_across

    def floats(tie: int) -> bool:
        return is_hinged[tie] and all(
            node not in in_floors
            and not any(
                abs(ways[tie]["xyz".index(each[1])]) >= LEAST_SINE for each in frame.held(node) if each[0] == "u"
            )
            and all(gives_way(line_of[name], node, tie) for name in _others(connections, lines[tie], node))
            for node in lines[tie].nodes
        )

    def has_post(line: Line) -> bool:
        return any(
            frame.members[name].role in ("column", "leaning") and node not in lines[line_of[name]].nodes[1:-1]
            for node in line.nodes
            for name in _others(connections, line, node)
        )

    return {piece: has_post(line) for at, line in enumerate(lines) if floats(at) for piece in line.pieces}


def _others(connections: Connections, line: Line, node: str) -> Iterator[str]:
    """The members at a node of the line, but for its own pieces and whatever only hangs there."""
    return (name for name in connections.at[node] if name not in line.pieces and connections.hanging.get(name) != node)


def _has_fixity(connections: Connections, line: Line, way: Floats) -> bool:
    """Whether a support or another member can bend it at any of its nodes."""
    frame = connections.frame

    def is_rigid(name: str, node: str) -> bool:
        return not frame.members[name].is_pinned_at(node)

    # A support against turning about the line, or out of the plane that the frame is held in, does not bend it.
    axes = [2] if frame.is_planar else np.flatnonzero(np.abs(way) < 1 - LEAST_SINE)
    bending = {f"r{'xyz'[axis]}" for axis in axes if connections.plane_normal in (None, axis)}
    return any(
        any(is_rigid(name, node) for name in connections.at[node] if name in line.pieces)
        and (bending & set(frame.held(node)) or any(is_rigid(name, node) for name in _others(connections, line, node)))
        for node in line.nodes
    )
