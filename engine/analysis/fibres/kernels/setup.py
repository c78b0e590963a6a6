"""Putting one variant and its loads into a workspace. The equations are in docs/theory/fibre-elements.md."""

from engine.analysis.fibres.kernels.blocks import add, get_vector, inner, put_vector
from engine.analysis.fibres.kernels.fibres import build_elastic, build_fibres
from engine.analysis.fibres.kernels.fields import clear
from engine.analysis.fibres.kernels.layout import (
    BOW_SWAYING_LEFT,
    BOW_SWAYING_RIGHT,
    CHORD_X,
    HELD_LOAD,
    MINOR_AXIS,
    SCALED_LOAD,
    UX,
    UY,
    FibreModels,
    Topology,
    Workspace,
)
from engine.analysis.lanes import WIDTH, Lanes, get, put, splat, sqrt
from engine.analysis.mesh import Mesh
from engine.analysis.path.vectors import HELD, VECTORS
from engine.analysis.variants import BOW1, BOW2, BOW3, COLUMNS
from engine.jit import inline, kernel
from engine.values import Floats


@inline
def _bow(rows: Floats, waves: Floats, block: int, station: int) -> Lanes:
    return inner((get(rows, (BOW1,)), get(rows, (BOW2,)), get(rows, (BOW3,))), get_vector(waves, block, station, 0))


@kernel
def set_variant(
    mesh: Mesh,
    topology: Topology,
    models: FibreModels,
    workspace: Workspace,
    members: Floats,
    sway: float,
    side: int,
    elastic: bool,
) -> None:
    """Build the sections and the imperfect geometry (Eq. 12), and unload the frame."""
    # Nothing is factorised yet, so that space can hold one block's rows, turned into lanes.
    rows = workspace.elements.ldl[0, 0]
    for block in range(topology.member.shape[0]):
        for lane in range(WIDTH):
            member = max(topology.member[block, lane], 0)
            for column in range(COLUMNS):
                rows[column, lane] = members[member, column]
        if elastic:
            build_elastic(workspace.sections, block, rows)
        else:
            build_fibres(workspace.sections, models, block, rows, topology.flags[block, MINOR_AXIS])
        for point in range(workspace.sections.yielded.shape[1]):
            workspace.sections.yielded[block, point] = False
        xi, yi, height_i = get_vector(topology.points, block, 0, 0)
        xj, yj, height_j = get_vector(topology.points, block, 1, 0)
        x, y = xj - xi + (side * sway) * (height_j - height_i), yj - yi
        sign = get(topology.flags, (block, BOW_SWAYING_RIGHT if side > 0 else BOW_SWAYING_LEFT))
        offset = _bow(rows, topology.waves, block, 0)
        for element in range(len(mesh.stations) - 1):
            along = mesh.stations[element + 1] - mesh.stations[element]
            next_offset = _bow(rows, topology.waves, block, element + 1)
            across, offset = sign * (next_offset - offset), next_offset
            dx, dy = along * x - across * y, along * y + across * x
            put_vector(workspace.elements.state, block, element, CHORD_X, (dx, dy, sqrt(dx * dx + dy * dy)))
    for field in range(VECTORS):
        clear(workspace.fields, field)


@kernel
def set_loads(mesh: Mesh, topology: Topology, workspace: Workspace, field: int, factors: Floats) -> None:
    """Fill the held or the scaled field with the load patterns times their factors (Eq. 11)."""
    loads, state, line_loads = workspace.fields[field], workspace.elements.state, workspace.elements.line_loads
    stage, last = HELD_LOAD if field == HELD else SCALED_LOAD, state.shape[1]
    clear(workspace.fields, field)
    for block in range(state.shape[0]):
        put(line_loads, (block, stage, UX), splat(0.0))
        put(line_loads, (block, stage, UY), splat(0.0))
    for index in range(len(topology.load_values)):
        target = topology.load_targets[index]
        pattern, block, end, component, lane = target[0], target[1], target[2], target[3], target[4]
        value = factors[pattern] * topology.load_values[index]
        if end < 0:
            line_loads[block, stage, component, lane] += value
        else:
            loads[block, end * last, component, lane] += value
    for block in range(state.shape[0]):
        wx, wy = get(line_loads, (block, stage, UX)), get(line_loads, (block, stage, UY))
        for element in range(last):
            x, y, length = get_vector(state, block, element, CHORD_X)
            across = wy * x - wx * y
            mi, mj = across * length * mesh.load_moments[element, 0], across * length * mesh.load_moments[element, 1]
            couple, fx, fy = (mi + mj) / (length * length), 0.5 * wx * length, 0.5 * wy * length
            at_i, at_j = (fx - couple * y, fy + couple * x, mi), (fx + couple * y, fy - couple * x, mj)
            put_vector(loads, block, element, UX, add(get_vector(loads, block, element, UX), at_i))
            put_vector(loads, block, element + 1, UX, add(get_vector(loads, block, element + 1, UX), at_j))
