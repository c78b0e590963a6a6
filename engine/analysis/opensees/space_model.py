"""One variant of a space frame, in fibres, as the plain data that `program` builds."""

import math
from typing import Any

import numpy as np

from engine.analysis import variants as column
from engine.analysis.opensees.geometry import along_piece, bowed_joints, places_along
from engine.analysis.plates import SHEAR_MODULUS, catalogue_plates, plates
from engine.analysis.skeleton import Skeleton
from engine.analysis.structure import Structure
from engine.analysis.variants import LoadCase, Variants
from engine.frames.sections import fillet_offset
from engine.values import Floats

# A released end hangs on springs: this much stiffer than the member where it is held, and softer where it is free.
_LINK = 1e4


def describe_space(
    structure: Structure, variant: Variants, case: LoadCase, along: Floats, *, elastic: bool
) -> dict[str, Any]:
    skeleton, rows = Skeleton.of(structure), variant.members[0]
    height = skeleton.points[:, 1] - skeleton.points[:, 1].min()
    joints = skeleton.points + np.outer(variant.sway[0] * height, skeleton.leanings(case.side).sum(axis=0))
    waves, signs = skeleton.spans.waves(np.arange(len(rows)), along), skeleton.bow_signs(case.side)
    # A diaphragm ties only nodes that lie exactly in its plane. Its beams have no axial force for a bow to act with.
    signs[skeleton.in_floor & (skeleton.spans.length.max(axis=1) > structure.lengths)] = 0.0
    offsets = np.einsum("ma,mapw,mw,mak->mpk", signs, waves, rows[:, column.BOW1 :], skeleton.axes[:, 1:])
    joints = bowed_joints(joints, structure.ends, offsets)
    for floor in skeleton.floors:
        joints[floor, 1] = joints[floor[0], 1]
    nodes, members, links = joints.tolist(), [], []
    sections: dict[bytes, tuple[int, dict[str, Any]]] = {}
    loads = [list(np.tensordot(stage[0], structure.node_loads * ~structure.held, 1)) for stage in case[1:]]
    line_loads = [np.tensordot(stage[0], structure.line_loads, 1) for stage in case[1:]]
    sizes, in_floor = catalogue_plates(rows, structure.minor), skeleton.in_floor

    def add_node(point: Floats) -> int:
        nodes.append(point.tolist())
        for stage in loads:
            stage.append(np.zeros(6))
        return len(nodes) - 1

    for index, (row, (i, j)) in enumerate(zip(rows, structure.ends.tolist(), strict=True)):
        places, length = places_along(structure, index, along), structure.lengths[index]
        points = along_piece(joints[[i, j]], places, offsets[index, [0, -1]] if len(places) == 2 else offsets[index])
        chain = [i, *map(add_node, points[1:-1]), j]
        for end, joint in ((0, i), (-1, j)):
            slides = bool(in_floor[index] and end)
            if structure.pinned[index, end] or slides:
                chain[end] = add_node(joints[joint])
                axial, bending = row[column.E] * row[[column.AREA, column.INERTIA]] / length
                turning = bending * (_LINK**-2 if structure.pinned[index, end] else _LINK)
                springs = [
                    axial * (_LINK**-2 if slides else _LINK),
                    axial * _LINK,
                    axial * _LINK,
                    bending,
                    turning,
                    turning,
                ]
                link = {"nodes": [joint, chain[end]], "axes": skeleton.axes[index, :2].ravel().tolist()}
                links.append(link | {"stiffnesses": list(map(float, springs))})
        for stage, line in zip(loads, line_loads, strict=True):
            for node, share in zip(chain, np.convolve(np.diff(places), (0.5, 0.5)) * length, strict=True):
                stage[node] = stage[node] + np.pad(share * line[index], (0, 3))
        section = None
        if not elastic and not structure.leaning[index]:
            key = row[: column.BOW1].tobytes()
            if key not in sections:
                sections[key] = len(sections), _section(row)
            section = sections[key][0]
        properties = {"A": sizes.area[index], "I": sizes.inertias[index, 0], "Iy": sizes.inertias[index, 1]}
        properties |= {"J": sizes.torsion[index], "E": row[column.E], "G": SHEAR_MODULUS * row[column.E]}
        properties |= zip(("ay", "az"), sizes.shear_areas[index] / sizes.area[index], strict=True)
        member = {"nodes": chain, "section": section, "flanges": skeleton.axes[index, 2].tolist()}
        members.append(
            member | {"Fy": float(row[column.FY])} | {key: float(value) for key, value in properties.items()}
        )

    fixed, floors = dict(enumerate(skeleton.held.astype(int).tolist())), []
    if skeleton.normal is not None:
        out_of_plane = np.concatenate([skeleton.normal, 1 - skeleton.normal]).astype(int).tolist()
        fixed |= dict.fromkeys(range(len(joints), len(nodes)), out_of_plane)
    for floor in skeleton.floors:
        x, _, z = joints[floor].mean(axis=0)
        floors.append([add_node(np.array([x, joints[floor[0], 1], z])), *floor.tolist()])
        fixed[floors[-1][0]] = [0, 1, 0, 1, 0, 1]
        for node in floor.tolist():
            fixed[node][4] = 0
    held, scaled = ([[node, *force.tolist()] for node, force in enumerate(stage) if force.any()] for stage in loads)
    return {
        "nodes": nodes,
        "supports": [[node, *flags] for node, flags in fixed.items() if any(flags)],
        "pins": [],
        "links": links,
        "floors": floors,
        "sections": [section for _, section in sections.values()],
        "members": members,
        "force_based": True,
        # A band is far too wide here. This solver finds limit points, but passes the bifurcation of a perfect frame.
        "system": "UmfPack",
        "held": held,
        "scaled": scaled,
    }


def _section(row: Floats) -> dict[str, Any]:
    """Fibres are (y, area, ECCS residual stress, z): 12 strips across each flange, 12 down the web, and 4 fillets."""
    strips = (np.arange(12) + 0.5) / 12
    tw, h = row[column.TW], row[column.D] - row[column.TF1] - row[column.TF2]
    flanges = ((1, row[column.BF1], row[column.TF1]), (-1, row[column.BF2], row[column.TF2]))
    listed = [
        (side * (h + t) / 2, b * t / 12, 1 - abs(4 * s - 2), b * (s - 0.5)) for side, b, t in flanges for s in strips
    ]
    listed += [(h * (s - 0.5), h * tw / 12, abs(4 * s - 2) - 1, 0.0) for s in strips]
    offset = fillet_offset(row[column.FILLETS])
    listed += [
        (y * (h / 2 - offset), row[column.FILLETS] / 4, 0.0, z * (tw / 2 + offset)) for y in (1, -1) for z in (1, -1)
    ]
    fibres, stretch = np.array(listed), math.sqrt(row[column.INERTIA_SCALE] / row[column.AREA_SCALE])
    fibres *= (stretch, row[column.AREA_SCALE], row[column.RESIDUAL] * row[column.FY], stretch)
    own, shear = plates(row), SHEAR_MODULUS * row[column.E]
    return {
        "E": float(row[column.E]),
        "Fy": float(row[column.FY]),
        "GJ": float(shear * own.torsion),
        "GAs": (shear * own.shear_areas).tolist(),
        "fibres": fibres.round(12).tolist(),
    }
