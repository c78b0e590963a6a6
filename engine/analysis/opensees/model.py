"""One variant as the plain data that `program` builds. It shares no code with the native kernels."""

import math
from typing import Any

import numpy as np

from engine.analysis import variants as column
from engine.analysis.opensees.geometry import along_piece, bowed_joints, places_along
from engine.analysis.opensees.space_model import describe_space
from engine.analysis.options import Fidelity
from engine.analysis.steps import Steps
from engine.analysis.structure import Structure
from engine.analysis.variants import LoadCase, Variants
from engine.frames.sections import fillet_offset
from engine.values import Floats

_SPACE_STATIONS = np.array([0.0, 0.2, 0.4, 0.5, 0.6, 0.8, 1.0])


def stations_of(structure: Structure, fidelity: Fidelity) -> Floats:
    return _SPACE_STATIONS if structure.dimensions == 3 else np.linspace(0, 1, 5 if fidelity == "paper" else 11)


def step_settings(steps: Steps) -> dict[str, float]:
    return {
        "tolerance": steps.tolerance,
        "first": min(0.4 * steps.first, 1.0),
        "load": steps.load,
        "jump": max(2.5 * steps.rotation, 0.02),
        "limit": steps.rotation_limit,
        "stray": steps.stray if steps.stray < math.inf else 0.0,
    }


def describe(
    structure: Structure, fidelity: Fidelity, variant: Variants, case: LoadCase, *, elastic: bool = False
) -> dict[str, Any]:
    rows, stations = variant.members[0], stations_of(structure, fidelity)
    # OpenSees's elastic element has no P-δ terms, so each is divided again.
    divisions = (4 if fidelity == "paper" else 3) if elastic else 1
    along = np.interp(np.arange((len(stations) - 1) * divisions + 1) / divisions, np.arange(len(stations)), stations)
    if structure.dimensions == 3:
        return describe_space(structure, variant, case, along, elastic=elastic)
    kinks = stations if fidelity == "paper" else along
    joints = structure.swayed_points(case.side * float(variant.sway[0]))
    bows = np.einsum("m,mpw,mw->mp", structure.bow_signs(case.side), structure.waves(kinks), rows[:, column.BOW1 :])
    chords = joints[structure.ends[:, 1]] - joints[structure.ends[:, 0]]
    offsets = bows[..., None] * (chords[:, None, ::-1] * (-1, 1))
    bowed = bowed_joints(joints, structure.ends, offsets)
    nodes, pins, members = bowed.tolist(), [], []
    sections: dict[bytes, tuple[int, dict[str, Any]]] = {}
    loads = [list(np.tensordot(stage[0], structure.node_loads * ~structure.held, 1)) for stage in case[1:]]
    line_loads = [np.tensordot(stage[0], structure.line_loads, 1) for stage in case[1:]]

    for index, (row, (i, j)) in enumerate(zip(rows, structure.ends.tolist(), strict=True)):
        places = places_along(structure, index, along)
        bow = np.column_stack([np.interp(places, kinks, each) for each in offsets[index].T])
        points = along_piece(bowed[[i, j]], places, bow)
        chain = []
        for place, point in enumerate(points):
            end = {0: 0, len(points) - 1: 1}.get(place)
            if end is not None and not structure.pinned[index, end]:
                chain.append((i, j)[end])
                continue
            chain.append(len(nodes))
            nodes.append(point.tolist() if end is None else nodes[(i, j)[end]])
            pins += [] if end is None else [[(i, j)[end], chain[-1]]]
            for stage in loads:
                stage.append(np.zeros(3))
        loaded = np.flatnonzero(np.isin(places, kinks))
        shares = np.convolve(np.diff(places[loaded]), (0.5, 0.5)) * math.hypot(*chords[index])
        for stage, line in zip(loads, line_loads, strict=True):
            for place, share in zip(loaded.tolist(), shares, strict=True):
                stage[chain[place]] = stage[chain[place]] + (*(share * line[index]), 0.0)
        section = None
        if not elastic and not structure.leaning[index]:
            key = row[: column.BOW1].tobytes() + structure.minor[index].tobytes()
            if key not in sections:
                sections[key] = len(sections), _section(row, structure.minor[index], fidelity)
            section = sections[key][0]
        properties = {"A": row[column.AREA], "I": row[column.INERTIA], "E": row[column.E], "Fy": row[column.FY]}
        members.append({"nodes": chain, "section": section} | {key: float(value) for key, value in properties.items()})

    fixed = structure.equations < 0
    held, scaled = ([[node, *force.tolist()] for node, force in enumerate(stage) if force.any()] for stage in loads)
    return {
        "nodes": nodes,
        "supports": [[node, *map(int, row)] for node, row in enumerate(fixed) if row.any()],
        "pins": pins,
        "sections": [section for _, section in sections.values()],
        "members": members,
        "force_based": fidelity != "paper",
        "held": held,
        "scaled": scaled,
    }


def _section(row: Floats, minor: bool, fidelity: Fidelity) -> dict[str, Any]:
    fibres = np.array(_fibres(row, minor, fillets=fidelity != "paper"))
    fibres[:, 0] -= np.average(fibres[:, 0], weights=fibres[:, 1])
    stretch = math.sqrt(row[column.INERTIA_SCALE] / row[column.AREA_SCALE])
    fibres *= (stretch, row[column.AREA_SCALE], row[column.RESIDUAL] * row[column.FY])
    return {"E": float(row[column.E]), "Fy": float(row[column.FY]), "fibres": fibres.tolist()}


def _fibres(row: Floats, minor: bool, fillets: bool) -> list[tuple[float, float, float]]:
    """(y, area, ECCS stress over its amplitude): tension where web and flange meet."""

    def strips(count: int) -> list[float]:
        return [(strip + 0.5) / count for strip in range(count)]

    tw, h = row[column.TW], row[column.D] - row[column.TF1] - row[column.TF2]
    flanges = ((1, row[column.BF1], row[column.TF1]), (-1, row[column.BF2], row[column.TF2]))
    if minor:
        fibres = [(b * (s - 0.5), b * t / 16, 1 - abs(4 * s - 2)) for _, b, t in flanges for s in strips(16)]
        fibres += [(tw * (y - 0.5), h * tw / 8, 1 - 2 * s) for y in strips(2) for s in strips(4)]
    else:
        fibres = [
            (side * (h / 2 + t * y), b * t / 12, 1 - 2 * s)
            for side, b, t in flanges
            for y in strips(2)
            for s in strips(6)
        ]
        fibres += [(h * (s - 0.5), h * tw / 16, abs(4 * s - 2) - 1) for s in strips(16)]
    if fillets:
        offset = fillet_offset(row[column.FILLETS])
        fibres += [
            (side * (tw / 2 + offset if minor else h / 2 - offset), row[column.FILLETS] / 2, 0.0) for side in (1, -1)
        ]
    return fibres
