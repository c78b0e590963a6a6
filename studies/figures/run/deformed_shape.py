"""The frame at each snapshot of its curve, with the zones that have yielded."""

import numpy as np

from engine.analysis.results import Curve, Snapshot
from engine.frames.frame import Frame
from engine.values import Floats
from studies.figures.chart import INK, Chart, Spec
from studies.figures.display import significant

_LARGEST_MOVE = 0.08
_ZONES = (("Partly yielded", 0.0, 0.5, "#E69F00"), ("Over half yielded", 0.5, 1.01, "#a3261c"))
_CANVAS = 10_000


def deformed_shape(frame: Frame, curve: Curve) -> Chart:
    if not curve.snapshots:
        return Chart("shape", "Deformed shape", why_empty="This trace kept no shapes.")
    names = list(curve.snapshots[0].shape)
    ends = np.array([[frame.nodes[frame.members[name].i], frame.nodes[frame.members[name].j]] for name in names])
    ends = ends[..., :2] - ends[..., :2].min(axis=(0, 1))
    rest = ends[:, :1] + np.array(curve.stations)[None, :, None] * (ends[:, 1:] - ends[:, :1])
    moves = np.array([[shot.shape[name] for name in names] for shot in curve.snapshots])
    size = ends.max()
    magnified = max(1.0, float(f"{_LARGEST_MOVE * size / (np.abs(moves).max() or 1):.1g}"))
    # Whole numbers on a fine grid are a third as long in the page as floats.
    shapes = np.rint((rest + magnified * moves) * _CANVAS / size)
    undeformed = _lines(np.rint(ends * _CANVAS / size), "Unloaded", "#c5ccd5", 1.5) | {"showlegend": False}
    steps: list[Spec] = [
        {
            "point": shot.point,
            "text": f"λ = {curve.factors[shot.point]:.3f}{_phase(shot.point, curve.peak)}",
            "data": [undeformed, _lines(shape, "Elastic", INK, 2), *_yielded(shape, names, shot)],
        }
        for shot, shape in zip(curve.snapshots, shapes, strict=True)
    ]
    low, high = shapes.min(axis=(0, 1, 2)) - _CANVAS / 25, shapes.max(axis=(0, 1, 2)) + _CANVAS / 25
    layout = {
        "margin": {"l": 8, "r": 8, "t": 36, "b": 8},
        "xaxis": {"visible": False, "range": [low[0], high[0]]},
        "yaxis": {"visible": False, "range": [low[1], high[1]], "scaleanchor": "x"},
        "showlegend": True,
    }
    at_collapse = min(steps, key=lambda step: abs(step["point"] - curve.peak))
    at_collapse["first"] = True
    caption = f"Displacements are drawn {significant(magnified)} times their size." if magnified > 1 else "To scale."
    return Chart("shape", "Deformed shape and yielded zones", caption, at_collapse["data"], layout, steps=steps)


def _phase(point: int, peak: int) -> str:
    return "" if point < peak else ", collapse" if point == peak else ", past collapse"


def _yielded(shape: Floats, names: list[str], shot: Snapshot) -> list[Spec]:
    elastic = [0.0] * (shape.shape[1] - 1)
    shares = np.array([shot.yielded.get(name, elastic) for name in names])
    pieces = np.stack([shape[:, :-1], shape[:, 1:]], axis=2)
    return [_lines(pieces[(shares > low) & (shares <= high)], name, colour, 6) for name, low, high, colour in _ZONES]


def _lines(paths: Floats, name: str, colour: str, width: float) -> Spec:
    """Many paths as one trace, with a gap after each."""
    x, y = ([value for path in paths[..., k].astype(int).tolist() for value in (*path, None)] or [None] for k in (0, 1))
    return {
        "x": x,
        "y": y,
        "name": name,
        "mode": "lines",
        "line": {"color": colour, "width": width},
        "hoverinfo": "skip",
    }
