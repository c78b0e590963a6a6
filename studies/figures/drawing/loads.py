"""The loads of one type, as arrows with their sizes."""

import math
from collections import defaultdict

from engine.frames.load_types import LoadType
from engine.frames.loads import MEMBER_COMPONENTS, NODE_COMPONENTS
from studies.figures.display import significant
from studies.figures.drawing.canvas import Canvas, project
from studies.figures.drawing.structure import HALO
from studies.figures.drawing.svg import Point, along, element, polyline, text

_COLOUR = "#a3261c"
_NODE_ARROW = 34
_LINE_ARROW = 15
_ARROW_SPACING = 22
_AXES = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}


def loads(canvas: Canvas, kind: LoadType) -> str:
    totals: dict[tuple[str, str], float] = defaultdict(float)
    for load in canvas.frame.loads.get(kind, ()):
        for component in (*NODE_COMPONENTS, *MEMBER_COMPONENTS):
            totals[load.node or load.member or "", component] += getattr(load, component)
    drawn = [_load(canvas, target, component, size) for (target, component), size in totals.items() if size]
    arrows = element("path", d="".join(path for path, _ in drawn), fill="none", stroke=_COLOUR, stroke_width=1.3)
    return arrows + element("g", *(words for _, words in drawn), fill=_COLOUR, text_anchor="middle", **HALO)


def _load(canvas: Canvas, target: str, component: str, size: float) -> tuple[str, str]:
    units, amount = canvas.frame.units, significant(abs(size), 3)
    if component == "mz":
        x, y = canvas.nodes[target]
        return _moment((x, y), size), text(f"{amount} {units.force}·{units.length}", (x, y - 22))
    dx, dy = project(_AXES[component[1]])
    scale = math.copysign(1 / math.hypot(dx, dy), size)
    direction = dx * scale, dy * scale
    if component in NODE_COMPONENTS:
        path, tail = _arrow(canvas.nodes[target], direction, _NODE_ARROW)
        if component != "fy":
            return path, text(f"{amount} {units.force}", _beyond(tail, direction))
        # Beside the arrow, which often lies on a column.
        shift, anchor = (-6, "end") if tail[0] < canvas.width / 2 else (6, "start")
        return path, text(f"{amount} {units.force}", (tail[0] + shift, tail[1] + 8), text_anchor=anchor)
    i, j = canvas.ends(target)
    count = max(2, round(math.dist(i, j) / _ARROW_SPACING))
    arrows = [_arrow(along(i, j, (step + 0.5) / count), direction, _LINE_ARROW) for step in range(count)]
    first, last = arrows[0][1], arrows[-1][1]
    words = text(f"{amount} {units.force}/{units.length}", _beyond(along(first, last, 0.5), direction))
    return "".join(path for path, _ in arrows) + polyline(first, last), words


def _arrow(at: Point, direction: Point, length: float) -> tuple[str, Point]:
    """The path of an arrow that stops just short of `at`, and its tail."""
    dx, dy = direction

    def back(distance: float, aside: float = 0) -> Point:
        return at[0] - distance * dx + aside * dy, at[1] - distance * dy - aside * dx

    tail = back(length + 3)
    return polyline(tail, back(3)) + polyline(back(9, 3), back(3), back(9, -3)), tail


def _beyond(tail: Point, direction: Point) -> Point:
    return tail[0] - 6 * direction[0], tail[1] + (13 if direction[1] < -0.5 else -5)


def _moment(at: Point, size: float) -> str:
    side = 1 if size > 0 else -1
    arc = f"M{at[0] + 15 * side:.1f} {at[1]:.1f}a15 15 0 0 {int(size < 0)} {-30 * side} 0"
    return f"{arc}m-4-6l4 6l4-6"
