"""Putting one variant and its loads into a workspace."""

from engine.analysis.fibres.kernels.blocks import add, get_vector, inner, put_vector
from engine.analysis.fibres.kernels.fibres import build_elastic, build_fibres
from engine.analysis.fibres.kernels.fields import clear
from engine.analysis.fibres.kernels.lanes import WIDTH, Lanes, get, put, splat, sqrt
from engine.analysis.fibres.kernels.layout import CHORD_X, Topology, Workspace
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
    mesh: Mesh, topology: Topology, work: Workspace, members: Floats, sway: float, side: int, elastic: bool
) -> None:
    """Build the sections and the imperfect geometry, and unload the frame."""
    # Nothing is factorised yet, so that space can hold one block's rows, turned into lanes.
    rows = work.elements.factors[0, 0]
    for block in range(topology.member.shape[0]):
        for lane in range(WIDTH):
            member = max(topology.member[block, lane], 0)
            for column in range(COLUMNS):
                rows[column, lane] = members[member, column]
        if elastic:
            build_elastic(work.sections, block, rows)
        else:
            build_fibres(work.sections, block, rows, get(topology.flags, (block, 2)))
        for point in range(work.sections.yielded.shape[1]):
            work.sections.yielded[block, point] = False
        i, j = get_vector(topology.points, block, 0, 0), get_vector(topology.points, block, 1, 0)
        x, y = j[0] - i[0] + (side * sway) * (j[2] - i[2]), j[1] - i[1]
        sign, offset = get(topology.flags, (block, 4 if side > 0 else 3)), _bow(rows, topology.waves, block, 0)
        for element in range(len(mesh.stations) - 1):
            along = mesh.stations[element + 1] - mesh.stations[element]
            next_offset = _bow(rows, topology.waves, block, element + 1)
            across, offset = sign * (next_offset - offset), next_offset
            dx, dy = along * x - across * y, along * y + across * x
            put_vector(work.elements.state, block, element, CHORD_X, (dx, dy, sqrt(dx * dx + dy * dy)))
    for field in range(VECTORS):
        clear(work.fields, field)


@kernel
def set_loads(mesh: Mesh, topology: Topology, work: Workspace, field: int, factors: Floats) -> None:
    """Fill the held or the scaled field with the load patterns times their factors."""
    loads, state, line_loads = work.fields[field], work.elements.state, work.elements.line_loads
    stage, last = 0 if field == HELD else 1, state.shape[1]
    clear(work.fields, field)
    for block in range(state.shape[0]):
        put(line_loads, (block, stage, 0), splat(0.0))
        put(line_loads, (block, stage, 1), splat(0.0))
    for index in range(len(topology.load_values)):
        target = topology.load_targets[index]
        value = factors[target[0]] * topology.load_values[index]
        if target[2] < 0:
            line_loads[target[1], stage, target[3], target[4]] += value
        else:
            loads[target[1], target[2] * last, target[3], target[4]] += value
    for block in range(state.shape[0]):
        wx, wy = get(line_loads, (block, stage, 0)), get(line_loads, (block, stage, 1))
        for element in range(last):
            x, y, length = get_vector(state, block, element, CHORD_X)
            across = wy * x - wx * y
            mi, mj = across * length * mesh.load_moments[element, 0], across * length * mesh.load_moments[element, 1]
            couple, fx, fy = (mi + mj) / (length * length), 0.5 * wx * length, 0.5 * wy * length
            at_i, at_j = (fx - couple * y, fy + couple * x, mi), (fx + couple * y, fy - couple * x, mj)
            put_vector(loads, block, element, 0, add(get_vector(loads, block, element, 0), at_i))
            put_vector(loads, block, element + 1, 0, add(get_vector(loads, block, element + 1, 0), at_j))
