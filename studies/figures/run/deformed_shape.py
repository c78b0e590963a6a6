"""The frame at each snapshot of its curve, with the zones that have yielded and the hinges that have formed."""

import numpy as np

from engine.analysis.results import Curve, Snapshot
from engine.frames.frame import Frame
from engine.values import Floats
from studies.figures.answer import Listing
from studies.figures.chart import INK, Chart, Spec, hover, label
from studies.figures.display import significant
from studies.figures.paths import CANVAS, bare_layout, coordinates, lines, member_ends

_LARGEST_MOVE = 0.08
_ZONES = (("Partly yielded", 0.0, 0.5, "#E69F00"), ("Over half yielded", 0.5, 1.01, "#a3261c"))
_HINGES_LISTED = 200


def deformed_shape(frame: Frame, curve: Curve) -> Chart:
    if not curve.snapshots:
        return Chart("shape", "Deformed shape", why_empty="This trace kept no shapes.")
    names, (ends, scale) = list(frame.members), member_ends(frame)
    rest = ends[:, :1] + np.array(curve.stations)[None, :, None] * (ends[:, 1:] - ends[:, :1])
    moves = scale * np.array([[shot.shape[name] for name in names] for shot in curve.snapshots])
    magnified = max(1.0, float(f"{_LARGEST_MOVE * CANVAS / (np.abs(moves).max() or 1):.1g}"))
    shapes, undeformed = rest + magnified * moves, lines(ends, "Unloaded", "#c5ccd5", 1.5) | {"showlegend": False}
    width = 2 if frame.is_planar else 1.2
    steps: list[Spec] = [
        {
            "point": shot.point,
            "text": f"λ = {curve.factors[shot.point]:.3f}{_phase(shot.point, curve.peak)}",
            "data": [
                undeformed,
                lines(shape, "Elastic", INK, width),
                *_yielded(shape, names, shot, 3 * width),
                *_hinges(shape, names, curve, shot.point),
            ],
        }
        for shot, shape in zip(curve.snapshots, shapes, strict=True)
    ]
    at_collapse = min(steps, key=lambda step: abs(step["point"] - curve.peak))
    at_collapse["first"] = True
    caption = f"Displacements are drawn {significant(magnified)} times their size." if magnified > 1 else "To scale."
    title = f"Deformed shape and {'plastic hinges' if curve.hinges else 'yielded zones'}"
    return Chart("shape", title, caption, at_collapse["data"], bare_layout(shapes), steps=steps)


def hinge_listing(curve: Curve) -> list[Listing]:
    ends = {0.0: "end i", 1.0: "end j"}
    rows = [
        (str(order), hinge.member, ends.get(hinge.place, f"{hinge.place:.2f} of its length"), f"{hinge.factor:.3f}")
        for order, hinge in enumerate(curve.hinges[:_HINGES_LISTED], start=1)
    ]
    note = f"The first {len(rows)} of {len(curve.hinges)}." if len(curve.hinges) > len(rows) else ""
    return [Listing("Plastic hinges", ("Order", "Member", "At", "Load factor"), rows, note)] if rows else []


def _phase(point: int, peak: int) -> str:
    return "" if point < peak else ", collapse" if point == peak else ", past collapse"


def _yielded(shape: Floats, names: list[str], shot: Snapshot, width: float) -> list[Spec]:
    elastic = [0.0] * (shape.shape[1] - 1)
    shares = np.array([shot.yielded.get(name, elastic) for name in names])
    pieces = np.stack([shape[:, :-1], shape[:, 1:]], axis=2)
    return [lines(pieces[(shares > low) & (shares <= high)], name, colour, width) for name, low, high, colour in _ZONES]


def _hinges(shape: Floats, names: list[str], curve: Curve, point: int) -> list[Spec]:
    if not curve.hinges:
        return []
    reached, index = max(curve.factors[: point + 1]), {name: at for at, name in enumerate(names)}
    formed = [hinge for hinge in curve.hinges if hinge.factor <= reached or point >= curve.peak]
    # A little inside the member, so that hinges at one joint can be told apart.
    places = [
        [np.interp(np.clip(hinge.place, 0.06, 0.94), curve.stations, along) for along in shape[index[hinge.member]].T]
        for hinge in formed
    ]
    notes = [label(f"{order}: {each.member}, at λ = {each.factor:.3f}") for order, each in enumerate(formed, start=1)]
    marker = {"size": 8, "color": "white", "line": {"color": "#a3261c", "width": 2}}
    style = {"name": "Hinge", "mode": "markers", "marker": marker}
    return [coordinates(np.reshape(places, (1, -1, shape.shape[-1]))) | style | hover(notes)]
