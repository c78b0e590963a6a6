"""Member forces and shapes of the trial state, taken out of their lanes."""

from engine.analysis.fibres.kernels.blocks import get_vector
from engine.analysis.fibres.kernels.layout import (
    CHORD_X,
    DEFORMATIONS,
    FORCES,
    GREATEST_AXIAL,
    HELD_LOAD,
    LARGEST_MOMENT,
    LEAST_AXIAL,
    SCALED_LOAD,
    UX,
    UY,
    Topology,
    Workspace,
)
from engine.analysis.lanes import WIDTH, Lanes, get, if_less, maximum, minimum, put, splat
from engine.analysis.mesh import Mesh
from engine.analysis.path.vectors import CORRECTION, HELD, RESISTED, SCALED, TRIAL
from engine.jit import inline, kernel
from engine.values import Floats

_HUGE = 1e300
# In kip-inches. A parabola that rises by less is a straight line.
_LEAST_RISE = 1e-12


@inline
def _line_load(line_loads: Floats, block: int, direction: int, factor: float) -> Lanes:
    return get(line_loads, (block, HELD_LOAD, direction)) + factor * get(line_loads, (block, SCALED_LOAD, direction))


@inline
def _largest_moment(start: Lanes, end: Lanes, rise: Lanes) -> Lanes:
    """Of the parabola with these end values and this rise over its chord at mid-length."""
    at = minimum(maximum(0.5 + if_less(abs(rise), _LEAST_RISE, 0.0, (end - start) / (8.0 * rise)), 0.0), 1.0)
    return maximum(maximum(abs(start), abs(end)), abs(start + (end - start) * at + 4.0 * rise * at * (1.0 - at)))


@kernel
def member_forces(mesh: Mesh, topology: Topology, workspace: Workspace, factor: float, forces: Floats) -> None:
    """Eq. 14 of docs/theory/fibre-elements.md, into [member, extreme]."""
    state, line_loads, spare = workspace.elements.state, workspace.elements.line_loads, workspace.fields[CORRECTION]
    for block in range(state.shape[0]):
        wx = mesh.distributed * _line_load(line_loads, block, UX, factor)
        wy = mesh.distributed * _line_load(line_loads, block, UY, factor)
        least, greatest, moment = splat(_HUGE), splat(-_HUGE), splat(0.0)
        for element in range(state.shape[1]):
            x, y, length = get_vector(state, block, element, CHORD_X)
            axial, m1, m2 = get_vector(state, block, element, FORCES)
            _, theta1, theta2 = get_vector(state, block, element, DEFORMATIONS)
            along, across = 0.5 * abs(wx * x + wy * y), (wy * x - wx * y) * length
            least, greatest = minimum(least, axial - along), maximum(greatest, axial + along)
            start, end = across * mesh.load_moments[element, 0] - m1, m2 - across * mesh.load_moments[element, 1]
            rise = 0.125 * (mesh.distributed * axial * length * (theta1 - theta2) - across)
            moment = maximum(moment, _largest_moment(start, end, rise))
        put(spare, (block, 0, LEAST_AXIAL), least)
        put(spare, (block, 0, GREATEST_AXIAL), greatest)
        put(spare, (block, 0, LARGEST_MOMENT), moment)
        for lane in range(WIDTH):
            if topology.member[block, lane] >= 0:
                for row in range(3):
                    forces[topology.member[block, lane], row] = spare[block, 0, row, lane]


@kernel
def unpack(topology: Topology, workspace: Workspace, factor: float, shapes: Floats, unbalanced: Floats) -> None:
    """Displacements along the members, and what their ends resist beyond the loads given to them."""
    fields, last = workspace.fields, shapes.shape[1] - 1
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
