"""The straight lines that a frame's members form, end to end."""

import itertools
import math
from typing import NamedTuple

import numpy as np

from engine.frames.connections import Connections
from engine.frames.frame import Frame
from engine.values import Floats

# A member or a support holds a line only if it points across it by this sine or more.
LEAST_SINE = 0.05
# Rounded coordinates and a bow drawn by hand stay within these; a ridge or an arch does not.
_LARGEST_KINK = 0.03
_LARGEST_OFFSET = 1 / 200
# Coordinates are taken to be good to a millimetre, which leaves a short piece's direction that much in doubt.
_ROUNDING_INCHES, _MOST_DOUBT = 0.04, 0.3


class Line(NamedTuple):
    pieces: tuple[str, ...]
    nodes: tuple[str, ...]
    """One more than the pieces, in the same order."""

    def part(self, first: int, last: int) -> "Line":
        """Between two of its nodes."""
        return Line(self.pieces[first:last], self.nodes[first : last + 1])


def straight_lines(connections: Connections) -> list[Line]:
    """Every member is in one line. A leaning member is a line of its own."""
    frame = connections.frame
    onward = {(node, name): other for node in frame.nodes for name, other in _continuations(connections, node).items()}
    lines, seen = [], set()
    for name, member in frame.members.items():
        if name in seen:
            continue
        seen.add(name)
        pieces, nodes = [name], [member.j, member.i]
        for _ in range(2):
            while (piece := onward.get((nodes[-1], pieces[-1]))) and piece not in seen:
                seen.add(piece)
                pieces.append(piece)
                nodes.append(connections.at[nodes[-1]][piece])
            pieces.reverse()
            nodes.reverse()
        lines += straight_parts(frame, Line(tuple(pieces), tuple(nodes)), _LARGEST_OFFSET)
    return lines


def direction(frame: Frame, start: str, end: str) -> Floats:
    chord = np.subtract(frame.nodes[end], frame.nodes[start])
    return chord / math.hypot(*chord)


def offsets(frame: Frame, nodes: tuple[str, ...]) -> Floats:
    """How far each node lies from the line through the first and the last, over the distance between those."""
    points = np.array([frame.nodes[node] for node in nodes], dtype=float)
    points -= points[0]
    square = points[-1] @ points[-1]
    if square == 0:
        return np.linalg.norm(points, axis=1) * 1e9
    return np.linalg.norm(points - np.outer(points @ points[-1] / square, points[-1]), axis=1) / math.sqrt(square)


def _continuations(connections: Connections, node: str) -> dict[str, str]:
    """Each member at this node -> the one that goes straight on from it. The straightest pairs choose first."""
    frame, here, ways = connections.frame, connections.frame.nodes[node], {}
    for name, far in connections.at[node].items():
        if frame.members[name].role != "leaning":
            length = math.dist(here, frame.nodes[far])
            doubt = min(_ROUNDING_INCHES / (length * frame.units.inches), _MOST_DOUBT)
            ways[name] = [(b - a) / length for a, b in zip(here, frame.nodes[far], strict=True)], doubt
    pairs = []
    for (first, (out, doubt)), (second, (back, more)) in itertools.combinations(ways.items(), 2):
        kink = math.hypot(*(a + b for a, b in zip(out, back, strict=True)))
        if kink <= _LARGEST_KINK + max(doubt, more):
            pairs.append((kink, first, second))
    found: dict[str, str] = {}
    for _, first, second in sorted(pairs):
        if first not in found and second not in found:
            found |= {first: second, second: first}
    return found


def straight_parts(frame: Frame, line: Line, largest_offset: float) -> list[Line]:
    """Small kinks can add up to a curve, which is parted where it strays most."""
    parts, waiting = [], [line]
    while waiting:
        line = waiting.pop()
        strays = offsets(frame, line.nodes) if len(line.pieces) > 1 else np.zeros(1)
        if strays.max() <= largest_offset:
            parts.append(line)
        else:
            waiting += [line.part(int(strays.argmax()), len(line.pieces)), line.part(0, int(strays.argmax()))]
    return parts
