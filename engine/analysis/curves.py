"""A traced path as a curve to plot, with a few deformed shapes along it."""

import numpy as np

from engine.analysis.results import Curve, PlasticHinge, Snapshot
from engine.analysis.solver import Path
from engine.analysis.structure import Structure
from engine.values import Floats

_SNAPSHOTS_TO_PEAK = 7
_DIGITS = 4


def curve_of(structure: Structure, stations: Floats, path: Path) -> Curve:
    moved = path.shapes[..., : structure.dimensions] / structure.frame.units.inches
    last_step = moved[path.peak] - moved[max(path.peak - 1, 0)]
    # Joints have names, so one is preferred unless a span clearly moves more.
    preference = np.where((stations == 0) | (stations == 1), 1.5, 1.0)[:, None]
    member, station, axis = np.unravel_index((np.abs(last_step) * preference).argmax(), last_step.shape)
    displacements = moved[:, member, station, axis]
    names = list(structure.frame.members)
    return Curve(
        label=f"u{'xyz'[axis]} of {_place(structure, int(member), float(stations[station]))}",
        displacements=displacements.tolist(),
        factors=path.factors.tolist(),
        peak=path.peak,
        stations=stations.round(6).tolist(),
        snapshots=[_snapshot(structure, moved, path, point) for point in _snapshot_points(path, displacements)],
        hinges=[PlasticHinge(member=names[at], place=place, factor=factor) for at, place, factor in path.hinges],
    )


def _place(structure: Structure, member: int, station: float) -> str:
    name, details = list(structure.frame.members.items())[member]
    return {0.0: details.i, 1.0: details.j}.get(station, f"{name} at {station:.2g} of its length")


def _snapshot_points(path: Path, displacements: Floats) -> list[int]:
    """Evenly spaced along the drawn curve up to the peak, and its end."""
    rising = np.column_stack([displacements, path.factors])[: path.peak + 1]
    rising = rising / np.maximum(np.abs(rising).max(axis=0), 1e-300)
    arc = np.concatenate([[0.0], np.cumsum(np.linalg.norm(np.diff(rising, axis=0), axis=1))])
    points = np.searchsorted(arc, np.linspace(0, arc[-1], _SNAPSHOTS_TO_PEAK + 1)[1:-1])
    return sorted({*points.tolist(), path.peak, len(path.factors) - 1})


def _snapshot(structure: Structure, moved: Floats, path: Path, point: int) -> Snapshot:
    decimals = _DIGITS - int(np.ceil(np.log10(np.abs(moved[point]).max() or 1.0)))
    names = list(structure.frame.members)
    return Snapshot(
        point=point,
        shape=dict(zip(names, moved[point].round(decimals).tolist(), strict=True)),
        yielded={
            name: row.round(2).tolist() for name, row in zip(names, path.yielded[point], strict=True) if row.any()
        },
    )
