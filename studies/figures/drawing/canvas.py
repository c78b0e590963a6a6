"""Where a frame's nodes fall on the page."""

import math
import statistics
from dataclasses import dataclass
from functools import cached_property

from engine.frames.frame import Frame
from studies.figures.drawing.svg import Point

_DEPTH = (0.45, 0.3)
_LARGEST_SIDE = 3000


@dataclass(frozen=True)
class Canvas:
    frame: Frame
    origin: Point
    scale: float
    margin: float
    width: float
    height: float

    @cached_property
    def nodes(self) -> dict[str, Point]:
        return {name: self.place(point) for name, point in self.frame.nodes.items()}

    def place(self, point: tuple[float, ...]) -> Point:
        x, y = project(point)
        return self.origin[0] + x * self.scale, self.origin[1] + y * self.scale

    def ends(self, member: str) -> tuple[Point, Point]:
        return self.nodes[self.frame.members[member].i], self.nodes[self.frame.members[member].j]


def fit(frame: Frame, box: Point, margin: float, member_length: float = 0) -> Canvas:
    """Fill the box, or outgrow it until a typical member is `member_length` long and can carry its label."""
    flat = {name: project(point) for name, point in frame.nodes.items()}
    xs, ys = zip(*flat.values(), strict=True)
    left, top = min(xs), min(ys)
    spans = max(xs) - left, max(ys) - top
    scale = min((side - 2 * margin) / span for side, span in zip(box, spans, strict=True) if span)
    typical = statistics.median(math.dist(flat[member.i], flat[member.j]) for member in frame.members.values())
    if typical:
        scale = max(scale, min(member_length / typical, _LARGEST_SIDE / max(spans)))
    origin = margin - left * scale, margin - top * scale
    return Canvas(frame, origin, scale, margin, spans[0] * scale + 2 * margin, spans[1] * scale + 2 * margin)


def project(vector: tuple[float, ...]) -> Point:
    """A frame's y is up and a page's is down. A space frame's z is drawn obliquely."""
    z = vector[2] if len(vector) > 2 else 0.0
    return vector[0] - _DEPTH[0] * z, -vector[1] + _DEPTH[1] * z
