"""Laying a structure out in lanes, and allocating what the kernels work in."""

import math

import numpy as np

from engine.analysis.fibres.fibre_models import fibre_models
from engine.analysis.fibres.kernels import layout
from engine.analysis.fibres.kernels.layout import Elements, Joints, PathHistory, Sections, Topology, Workspace
from engine.analysis.lanes import WIDTH
from engine.analysis.mesh import Mesh
from engine.analysis.path.vectors import VECTORS
from engine.analysis.structure import Structure, half_bandwidth
from engine.values import Floats, Ints


def _aligned(*shape: int) -> Floats:
    """Zeros that start on a cache line, so that no set of lanes straddles two."""
    raw = np.zeros(math.prod(shape) + 8)
    skip = -raw.ctypes.data % 64 // 8
    return raw[skip : skip + math.prod(shape)].reshape(shape)


def _member_equations(structure: Structure) -> Ints:
    equations = structure.equations[structure.ends]
    equations[structure.pinned, layout.RZ] = -1
    return equations.reshape(-1, 6)


def _band_shape(structure: Structure) -> tuple[int, int, int, int]:
    rows = -(-int(structure.equations.max() + 1) // WIDTH)
    return rows + 1, 1 + -(-half_bandwidth(_member_equations(structure)) // WIDTH), WIDTH, WIDTH


def _band_slots(structure: Structure) -> tuple[Ints, int]:
    """[member, stiffness] as places in the flattened band, and the place of the sink."""
    shape, pairs = _band_shape(structure), _member_equations(structure)[:, layout.STIFFNESSES]
    row, column, sink = pairs.min(axis=-1), pairs.max(axis=-1), math.prod(shape) - 1
    place = (row // WIDTH, column // WIDTH - row // WIDTH, row % WIDTH, column % WIDTH)
    return np.where(row < 0, sink, np.ravel_multi_index(place, shape, mode="clip")), sink


def build_topology(structure: Structure, stations: Floats) -> Topology:
    # Members of one role and height tend to yield together, and a block skips its fibres only if none does.
    order = np.lexsort((structure.points[structure.ends, 1].mean(axis=1), structure.roles))
    member = np.concatenate([order, np.full(-len(order) % WIDTH, -1)]).reshape(-1, WIDTH)

    def in_lanes(values: np.ndarray, filler: float | None = None) -> np.ndarray:
        laid = values[np.maximum(member, 0)]
        if filler is not None:
            laid[member < 0] = filler
        return np.ascontiguousarray(np.moveaxis(laid, 1, -1))

    points = np.column_stack([structure.points, structure.points[:, 1] - structure.points[:, 1].min()])
    equations, sink = _member_equations(structure), structure.equations.max() + 1
    flags = np.column_stack([structure.pinned, structure.minor, structure.bow_signs(-1), structure.bow_signs(1)])
    return Topology(
        member,
        in_lanes(points[structure.ends]),
        in_lanes(np.where(equations < 0, sink, equations), sink),
        in_lanes(*_band_slots(structure)),
        in_lanes(flags),
        in_lanes(structure.waves(stations)),
        *_list_loads(structure, np.argsort(order)),
    )


def _list_loads(structure: Structure, slots: Ints) -> tuple[Ints, Floats]:
    """A joint's load goes to one member's copy of that joint: a rigidly joined one, if there is any."""
    carriers = {}
    for member, end in sorted(np.ndindex(structure.ends.shape), key=lambda at: not structure.pinned[at]):
        carriers[structure.ends[member, end]] = (slots[member], end)
    targets, values = [], []
    for pattern, node, component in np.argwhere(structure.node_loads * ~structure.held):
        slot, end = carriers[node]
        targets.append((pattern, slot // WIDTH, end, component, slot % WIDTH))
        values.append(structure.node_loads[pattern, node, component])
    for pattern, member, component in np.argwhere(structure.line_loads):
        targets.append((pattern, slots[member] // WIDTH, -1, component, slots[member] % WIDTH))
        values.append(structure.line_loads[pattern, member, component])
    return np.array(targets, dtype=np.int64).reshape(-1, 5), np.array(values, dtype=float)


def build_workspace(structure: Structure, mesh: Mesh) -> Workspace:
    blocks, elements, points = -(-len(structure.ends) // WIDTH), len(mesh.xi), mesh.xi.size
    fibres = fibre_models(corners=bool(mesh.fillets)).fibres.shape[2]
    band = _band_shape(structure)
    return Workspace(
        fields=_aligned(VECTORS, blocks, elements + 1, 4, WIDTH),
        sections=Sections(
            properties=_aligned(blocks, layout.PROPERTIES, WIDTH),
            fibres=_aligned(blocks, fibres, 3, WIDTH),
            strains=_aligned(blocks, points, 2, WIDTH),
            offsets=_aligned(blocks, points, fibres, WIDTH),
            yielded=np.zeros((blocks, points), dtype=bool),
            layered=np.zeros(blocks, dtype=np.int64),
        ),
        elements=Elements(
            state=_aligned(blocks, elements, layout.STATE, WIDTH),
            ldl=_aligned(blocks, elements, layout.LDL, WIDTH),
            line_loads=_aligned(blocks, 2, 2, WIDTH),
        ),
        joints=Joints(
            blocks=_aligned(blocks, 1, len(layout.STIFFNESSES), WIDTH),
            band=_aligned(*band),
            vector=_aligned(band[0] * WIDTH),
            size=int(structure.equations.max()) + 1,
        ),
    )


def build_history(workspace: Workspace, steps: int) -> PathHistory:
    blocks, elements = workspace.elements.state.shape[:2]
    return PathHistory(
        counts=np.zeros(2, dtype=np.int64),
        factors=np.zeros(steps),
        fields=np.zeros((steps, *workspace.fields.shape[1:])),
        yielded=np.zeros((steps, blocks, elements, WIDTH)),
    )


def by_member(topology: Topology, values: Floats) -> Floats:
    """[block, ..., lane] as [member, ...]."""
    members = topology.member.ravel()
    rows = np.moveaxis(values, -1, 1).reshape(len(members), *values.shape[1:-1])
    return rows[np.argsort(members)[np.count_nonzero(members < 0) :]]
