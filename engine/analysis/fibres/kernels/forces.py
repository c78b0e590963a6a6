"""Member forces and shapes of the trial state, taken out of their lanes."""

from engine.analysis.fibres.kernels.blocks import get_vector
from engine.analysis.fibres.kernels.lanes import WIDTH, Lanes, get, if_less, maximum, minimum, put, splat
from engine.analysis.fibres.kernels.layout import (
    CHORD_X,
    DEFORMATIONS,
    FORCES,
    Topology,
    Workspace,
)
from engine.analysis.mesh import Mesh
from engine.analysis.path.vectors import CORRECTION, HELD, RESISTED, SCALED, TRIAL
from engine.jit import inline, kernel
from engine.values import Floats


@inline
def _largest_moment(start: Lanes, end: Lanes, rise: Lanes) -> Lanes:
    """Of the parabola with these end values and this rise over its chord at mid-length."""
    at = minimum(maximum(0.5 + if_less(abs(rise), 1e-12, 0.0, (end - start) / (8.0 * rise)), 0.0), 1.0)
    return maximum(maximum(abs(start), abs(end)), abs(start + (end - start) * at + 4.0 * rise * at * (1.0 - at)))


@kernel
def member_forces(mesh: Mesh, topology: Topology, work: Workspace, factor: float, forces: Floats) -> None:
    state, line_loads, spare = work.elements.state, work.elements.line_loads, work.fields[CORRECTION]
    for block in range(state.shape[0]):
        wx = mesh.distributed * (get(line_loads, (block, 0, 0)) + factor * get(line_loads, (block, 1, 0)))
        wy = mesh.distributed * (get(line_loads, (block, 0, 1)) + factor * get(line_loads, (block, 1, 1)))
        least, greatest, moment = splat(1e300), splat(-1e300), splat(0.0)
        for element in range(state.shape[1]):
            x, y, length = get_vector(state, block, element, CHORD_X)
            q, v = get_vector(state, block, element, FORCES), get_vector(state, block, element, DEFORMATIONS)
            along, across = 0.5 * abs(wx * x + wy * y), (wy * x - wx * y) * length
            least, greatest = minimum(least, q[0] - along), maximum(greatest, q[0] + along)
            start, end = across * mesh.load_moments[element, 0] - q[1], q[2] - across * mesh.load_moments[element, 1]
            rise = 0.125 * (mesh.distributed * q[0] * length * (v[1] - v[2]) - across)
            moment = maximum(moment, _largest_moment(start, end, rise))
        put(spare, (block, 0, 0), least)
        put(spare, (block, 0, 1), greatest)
        put(spare, (block, 0, 2), moment)
        for lane in range(WIDTH):
            if topology.member[block, lane] >= 0:
                for row in range(3):
                    forces[topology.member[block, lane], row] = spare[block, 0, row, lane]


@kernel
def unpack(topology: Topology, work: Workspace, factor: float, shapes: Floats, unbalanced: Floats) -> None:
    """Displacements along the members, and what their ends resist beyond the loads given to them."""
    fields, last = work.fields, shapes.shape[1] - 1
    for block in range(topology.member.shape[0]):
        for lane in range(WIDTH):
            member = topology.member[block, lane]
            if member < 0:
                continue
            for row in range(3):
                for station in range(last + 1):
                    shapes[member, station, row] = fields[TRIAL, block, station, row, lane]
                for end in range(2):
                    at = (block, end * last, row, lane)
                    applied = fields[HELD][at] + factor * fields[SCALED][at]
                    unbalanced[member, end, row] = fields[RESISTED][at] - applied
