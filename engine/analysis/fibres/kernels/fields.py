"""Measures of whole fields, which are named by their row in the workspace."""

from engine.analysis.fibres.kernels.blocks import get_vector
from engine.analysis.fibres.kernels.layout import (
    AXIAL_MODE,
    CHORD_X,
    DEFORMATIONS,
    EXTREME_FIBRE,
    LENGTH,
    ROTATION,
    RZ,
    UX,
    UY,
    YIELD_STRAIN,
    Workspace,
)
from engine.analysis.lanes import WIDTH, get, largest, maximum, put, splat
from engine.jit import kernel
from engine.values import Floats

# A bar that only stretches, or a joint that only spins, has no chord rotation, and must still come to an end.
# Stretch is taken over the whole member, since that of one element depends on the mesh.
_OTHER_DEFORMATIONS = 1 / 3


@kernel
def clear(fields: Floats, result: int) -> None:
    for at in range(0, fields[result].size, WIDTH):
        put(fields, (result, 0, 0, 0, at), splat(0.0))


@kernel
def weigh(workspace: Workspace, field: int) -> None:
    """Scale a displacement field so that its product with another is in inches² throughout."""
    values, last = workspace.fields[field], workspace.elements.state.shape[1]
    for block in range(values.shape[0]):
        arm = get(workspace.elements.state, (block, 0, LENGTH))
        for station in range(last + 1):
            put(values, (block, station, RZ), get(values, (block, station, RZ)) * arm * arm)
            put(values, (block, station, AXIAL_MODE), splat(0.0))


@kernel
def rotation_reached(workspace: Workspace) -> float:
    """The largest chord rotation of the trial state."""
    state, peak = workspace.elements.state, splat(0.0)
    for block in range(state.shape[0]):
        elongation = span = splat(0.0)
        for element in range(state.shape[1]):
            stretch, theta1, theta2 = get_vector(state, block, element, DEFORMATIONS)
            elongation, span = elongation + stretch, span + get(state, (block, element, LENGTH))
            other = maximum(abs(theta1), abs(theta2))
            peak = maximum(peak, maximum(abs(get(state, (block, element, ROTATION))), _OTHER_DEFORMATIONS * other))
        peak = maximum(peak, _OTHER_DEFORMATIONS * abs(elongation) / span)
    return largest(peak)


@kernel
def deformation_rates(workspace: Workspace, field: int) -> tuple[float, float]:
    """For a small motion: the largest chord rotation, and the largest fibre strain over the yield strain."""
    state, u, properties = workspace.elements.state, workspace.fields[field], workspace.sections.properties
    rotation = strain = splat(0.0)
    for block in range(state.shape[0]):
        extreme, per_strain = get(properties, (block, EXTREME_FIBRE)), 1.0 / get(properties, (block, YIELD_STRAIN))
        elongation = span = splat(0.0)
        for element in range(state.shape[1]):
            x, y, length = get_vector(state, block, element, CHORD_X)
            ui, uj, per_length = get_vector(u, block, element, UX), get_vector(u, block, element + 1, UX), 1.0 / length
            du, dv = (uj[UX] - ui[UX]) * per_length * per_length, (uj[UY] - ui[UY]) * per_length * per_length
            beta, stretch = x * dv - y * du, x * du + y * dv
            elongation, span = elongation + stretch * length, span + length
            theta1, theta2 = ui[RZ] - beta, uj[RZ] - beta
            other = maximum(abs(theta1), abs(theta2))
            rotation = maximum(rotation, maximum(abs(beta), _OTHER_DEFORMATIONS * other))
            curvature = maximum(abs(4.0 * theta1 + 2.0 * theta2), abs(2.0 * theta1 + 4.0 * theta2)) * per_length
            strain = maximum(strain, (abs(stretch) + curvature * extreme) * per_strain)
        rotation = maximum(rotation, _OTHER_DEFORMATIONS * abs(elongation) / span)
    return largest(rotation), largest(strain)
