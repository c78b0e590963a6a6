"""Dimension lines: the spans under a drawing, the heights to its right, and a space frame's depths between them."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from engine.frames.connections import Connections
from engine.frames.frame import Frame
from studies.figures.chart import INK, MUTED
from studies.figures.display import significant
from studies.figures.drawing.canvas import Canvas
from studies.figures.drawing.svg import Point, along, element, polyline, text

# In sizes of the letters.
_LETTER_WIDTH = 0.56
_LINE_HEIGHT = 1.8
_TO_BASELINE = 0.35
_TICK = 0.3
# Of the frame's extent: places closer than this are one.
_APART = 2e-3
# Between the frame and its extension lines, on the page.
_CLEAR = 8

# The numbers of its first and last place, and its words.
_Label = tuple[int, int, str]


class Dimensions(NamedTuple):
    markup: str
    corner: Point
    """The farthest that they reach to the right and down."""


class _Chain(NamedTuple):
    places: list[float]
    """Along one of the frame's axes, in its length unit."""
    points: list[Point]
    """Where their extension lines start."""
    outward: Point


class _Row(NamedTuple):
    ticks: Sequence[int]
    labels: list[_Label]
    room: float
    """What the labels need beside the line, in sizes of the letters."""
    is_crosswise: bool
    """Whether they are written across the line, which suits short steps."""


def dimensions(canvas: Canvas, size: float) -> Dimensions:
    """They stand beyond the canvas's margin, clear of loads and supports. `size` is that of their letters."""
    lines, extensions, labels, reached = [], [], [], [(canvas.width, canvas.height)]
    for chain in _chains(canvas):
        (x0, y0), (x1, y1) = sorted((chain.points[0], chain.points[-1]), key=lambda point: (point[0], -point[1]))
        angle = math.atan2(y1 - y0, x1 - x0)
        normal = -math.sin(angle), math.cos(angle)
        slant = normal[0] * chain.outward[0] + normal[1] * chain.outward[1]
        offset = canvas.margin
        for row in _rows(chain, size, canvas.frame.units.length):
            ends = [_moved(point, chain.outward, offset) for point in chain.points]
            ticks = [ends[at] for at in row.ticks]
            lines += [polyline(ends[0], ends[-1]), *(_tick(point, normal, size) for point in ticks)]
            extensions += [polyline(_moved(end, chain.outward, _CLEAR - offset), end) for end in ticks]
            reached += [_moved(point, normal, row.room * size) for point in ticks]
            for first, last, words in row.labels:
                x, y = _moved(along(ends[first], ends[last], 0.5), normal, row.room * size / 2)
                turned = f"translate({x:.1f} {y:.1f}) rotate({math.degrees(angle) + 90 * row.is_crosswise:.0f})"
                labels.append(text(words, (0, _TO_BASELINE * size), transform=turned))
            offset += row.room * size / slant
    markup = (
        element("path", d="".join(extensions), fill="none", stroke=MUTED, stroke_opacity=0.2)
        + element("path", d="".join(lines), fill="none", stroke=MUTED, stroke_width=size / 13)
        + element("g", *labels, fill=INK, font_size=size, text_anchor="middle")
    )
    return Dimensions(markup, (max(x for x, _ in reached), max(y for _, y in reached)))


def _chains(canvas: Canvas) -> Iterator[_Chain]:
    """Each runs along an edge of the box around the frame that nothing is drawn beyond."""
    frame = canvas.frame
    marked = [frame.nodes[node] for node in _marked_nodes(frame)]
    by_axis = list(zip(*frame.nodes.values(), strict=True))
    low, high = [min(each) for each in by_axis], [max(each) for each in by_axis]
    least = _APART * math.dist(low, high)
    front, back = [high[0], low[1], *high[2:]], [high[0], low[1], *low[2:]]
    for axis, (edge, outward) in enumerate([(front, (0, 1)), (back, (1, 0)), (front, (1, 0))][: len(low)]):
        places = [low[axis]]
        for place in sorted(point[axis] for point in marked):
            if places[-1] + least < place < high[axis] - least:
                places.append(place)
        if high[axis] - low[axis] > least:
            places.append(high[axis])
            yield _Chain(places, [canvas.place((*edge[:axis], at, *edge[axis + 1 :])) for at in places], outward)


def _marked_nodes(frame: Frame) -> Iterator[str]:
    """Supports, free ends, ridges, and where a column meets another kind. Not a splice, a purlin or an apex."""
    for node, members in Connections(frame).at.items():
        roles = {frame.members[name].role for name in members}
        is_ridge = all(frame.nodes[other][1] < frame.nodes[node][1] for other in members.values())
        is_joint = "leaning" in roles or roles > {"column"}
        if node in frame.supports or len(members) == 1 or is_ridge or is_joint:
            yield node


def _rows(chain: _Chain, size: float, unit: str) -> Iterator[_Row]:
    """The steps if there are several, and then the whole."""
    steps = [significant(end - start) for start, end in pairwise(chain.places)]
    if len(steps) > 1:
        gaps = [math.dist(*pair) / size for pair in pairwise(chain.points)]
        rows = [_steps(steps, gaps, unit, is_crosswise=way) for way in (False, True)]
        yield max(rows, key=lambda row: sum(last - first for first, last, _ in row.labels))
    whole = f"{significant(chain.places[-1] - chain.places[0])} {unit}"
    yield _Row([0, len(steps)], [(0, len(steps), whole)], _LINE_HEIGHT, is_crosswise=False)


def _steps(steps: list[str], gaps: list[float], unit: str, *, is_crosswise: bool) -> _Row:
    """Each run of equal steps has the fullest wording that fits. The whole, beside them, always gives the unit."""
    labels: list[_Label] = []
    for step, equal in groupby(range(len(steps)), steps.__getitem__):
        run = list(equal)
        for words in (step,) if is_crosswise else (f"{step} {unit}", step):
            apart, together = [(at, at + 1, words) for at in run], [(run[0], run[-1] + 1, f"{len(run)} × {words}")]
            fitting = [
                wording
                for wording in (apart, together)
                for first, last, shown in wording[:1]
                if (1 if is_crosswise else _length(shown)) <= sum(gaps[first:last])
            ]
            if fitting:
                labels += fitting[0]
                break
    room = max([_LINE_HEIGHT, *(_length(words) + 2 * _TICK for *_, words in labels if is_crosswise)])
    return _Row(range(len(steps) + 1), labels, room, is_crosswise)


def _length(words: str) -> float:
    return (len(words) + 0.7) * _LETTER_WIDTH


def _moved(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + distance * direction[0], point[1] + distance * direction[1]


def _tick(point: Point, normal: Point, size: float) -> str:
    oblique = normal[0] - normal[1], normal[1] + normal[0]
    return polyline(_moved(point, oblique, -_TICK * size), _moved(point, oblique, _TICK * size))
