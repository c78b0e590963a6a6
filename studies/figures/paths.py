"""Members drawn as Plotly lines. With three coordinates, the browser turns and projects them."""

import numpy as np

from engine.frames.frame import Frame
from engine.values import Floats
from studies.figures.chart import Spec

# Whole numbers on a fine grid are a third as long in the page as floats.
CANVAS = 10_000
_MARGIN = CANVAS / 25


def member_ends(frame: Frame) -> tuple[Floats, float]:
    """[member, end, axis] on the canvas, about the frame's middle, and what a length is multiplied by to get there."""
    ends = np.array([[frame.nodes[member.i], frame.nodes[member.j]] for member in frame.members.values()])
    low, high = ends.min(axis=(0, 1)), ends.max(axis=(0, 1))
    scale = CANVAS / float((high - low).max())
    return (ends - (low + high) / 2) * scale, scale


def coordinates(paths: Floats) -> Spec:
    """[path, point, axis] as one trace's coordinates, with a gap after each path."""
    whole = np.moveaxis(np.rint(paths).astype(int), -1, 0).tolist()
    return {
        axis: [value for path in along for value in (*path, None)] or [None]
        for axis, along in zip("xyz", whole, strict=False)
    }


def lines(paths: Floats, name: str, colour: str, width: float) -> Spec:
    style = {"name": name, "mode": "lines", "line": {"color": colour, "width": width}, "hoverinfo": "skip"}
    return coordinates(paths) | style


def bare_layout(points: Floats) -> Spec:
    """Without axes, and with room for the points from whichever side they are seen."""
    points = points.reshape(-1, points.shape[-1])
    low, high, more = points.min(axis=0), points.max(axis=0), {}
    if points.shape[1] == 3:
        high = np.array([np.hypot(points[:, 0], points[:, 2]).max(), np.linalg.norm(points, axis=1).max()])
        low, more = -high, {"height": 560, "dragmode": False}
    # Not a `range`: Plotly widens that to keep the scale, for good, so each resize would shrink the frame.
    bounds = ({"minallowed": low[axis] - _MARGIN, "maxallowed": high[axis] + _MARGIN} for axis in (0, 1))
    x, y = ({"visible": False, "autorange": True, "autorangeoptions": each} for each in bounds)
    frame = {"margin": {"l": 8, "r": 8, "t": 36, "b": 8}, "xaxis": x, "yaxis": y | {"scaleanchor": "x"}}
    return frame | {"showlegend": True} | more
