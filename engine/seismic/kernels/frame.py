"""The members together: their unbalanced forces and their tangent stiffness.

P-Δ and the hinges' strength use the axial forces of the last step. That gives each step a potential to minimise.
"""

from typing import Any

from numba import uint64

from engine.jit import kernel
from engine.seismic.kernels.arrays import (
    AREA,
    FY,
    INERTIA,
    IS_MINOR,
    LEANING,
    PLASTIC_MODULUS,
    RADIUS,
    E,
    Geometry,
    Laws,
    Workspace,
)
from engine.seismic.kernels.band import assign, factorise
from engine.seismic.kernels.laws import ELASTIC, axial_response, bending_response, bending_tangent
from engine.seismic.kernels.strengths import critical_stress
from engine.values import Floats

EXACT, NO_SOFTENING, NO_SOFTENING_OR_SWAY = range(3)
INFINITE_STRENGTH = 1e30
# Of a brace's elastic stiffness, where the true tangent would not lead downhill.
_LEAST_TANGENT = 0.01


@kernel
def reset(
    geometry: Geometry, workspace: Workspace, sections: Floats, steel: Floats, case: int, is_elastic: bool
) -> None:
    """An undeformed frame under a case of gravity."""
    assign(workspace.gravity, 1.0, geometry.loads[case])
    for at in range(workspace.u.shape[0]):
        workspace.u[at] = workspace.lateral[at] = 0.0
    for at in range(sections.shape[0]):
        member, element, area = geometry.members[at], workspace.elements[at], sections[at, AREA]
        modulus, fy = steel[at, E], INFINITE_STRENGTH if is_elastic else steel[at, FY]
        element.axial_stiffness = modulus * area / member.length
        element.flexural_stiffness = modulus * sections[at, INERTIA] / member.length
        element.yield_force = element.buckling_force = INFINITE_STRENGTH
        if area > 0 and member.role != LEANING and not is_elastic:
            element.yield_force = area * fy
            element.buckling_force = area * critical_stress(modulus, fy, member.buckling_length / sections[at, RADIUS])
        element.plastic_moment, element.is_minor = fy * sections[at, PLASTIC_MODULUS], sections[at, IS_MINOR]
        element.line_load, element.axial_tangent = geometry.line_loads[case, at], element.axial_stiffness
        element.force = element.force_before = element.elongation = element.moment_i = element.moment_j = 0.0
        element.plastic_elongation = element.plastic_shortening = element.hinge_i = element.hinge_j = 0.0
        element.axial_flow = element.flow_i = element.flow_j = 0.0
        element.branch, element.yielding = ELASTIC, member.pinned_i + 2 * member.pinned_j


@kernel
def chord_motion(member: Any, u: Floats) -> tuple[float, float]:
    """Elongation and chord rotation."""
    at = member.equations
    dx, dy = u[at[3]] - u[at[0]], u[at[4]] - u[at[1]]
    return member.cos * dx + member.sin * dy, (member.cos * dy - member.sin * dx) / member.length


@kernel
def unbalance(geometry: Geometry, workspace: Workspace, laws: Laws) -> bool:
    """Leave gravity less the members' forces in `residual`, and say whether a member changed its branch."""
    u, residual, changed = workspace.u, workspace.residual, False
    assign(residual, 1.0, workspace.gravity)
    for index in range(workspace.elements.shape[0]):
        member, element = geometry.members[index], workspace.elements[index]
        if element.axial_stiffness == 0:
            continue
        at, branch, yielding = member.equations, element.branch, element.yielding
        elongation, chord = chord_motion(member, u)
        axial_response(element, member.role, elongation, laws)
        shear = element.force_before * chord
        if not (member.pinned_i and member.pinned_j):
            bending_response(element, member, u[at[2]] - chord, u[at[5]] - chord, laws)
            shear -= (element.moment_i + element.moment_j) / member.length
            residual[at[2]] -= element.moment_i
            residual[at[5]] -= element.moment_j
        fx, fy = element.force * member.cos - shear * member.sin, element.force * member.sin + shear * member.cos
        residual[at[0]] += fx
        residual[at[1]] += fy
        residual[at[3]] -= fx
        residual[at[4]] -= fy
        changed |= branch != element.branch or yielding != element.yielding
    residual[residual.shape[0] - 1] = 0.0
    return changed


@kernel
def _add(band: Floats, held: int, first: int, second: int, value: float) -> None:
    if first != held and second != held:
        band[min(first, second), max(first, second) - min(first, second)] += value


@kernel
def _add_member(band: Floats, held: int, member: Any, along: float, across: float, bending: tuple) -> None:
    ii, ij, jj = bending
    c, s, length, at = member.cos, member.sin, member.length, member.equations
    across += (ii + 2 * ij + jj) / length**2
    xx, xy, yy = along * c * c + across * s * s, (along - across) * c * s, along * s * s + across * c * c
    for end in range(2):
        x, y, sign = at[3 * end], at[3 * end + 1], 1.0 - 2.0 * end
        _add(band, held, x, x, xx)
        _add(band, held, x, y, xy)
        _add(band, held, y, y, yy)
        for turn, moment in ((at[2], ii + ij), (at[5], ij + jj)):
            if moment != 0:
                _add(band, held, x, turn, -sign * s * moment / length)
                _add(band, held, y, turn, sign * c * moment / length)
    _add(band, held, at[0], at[3], -xx)
    _add(band, held, at[0], at[4], -xy)
    _add(band, held, at[1], at[3], -xy)
    _add(band, held, at[1], at[4], -yy)
    _add(band, held, at[2], at[2], ii)
    _add(band, held, at[2], at[5], ij)
    _add(band, held, at[5], at[5], jj)


@kernel
def factorise_tangent(geometry: Geometry, workspace: Workspace, laws: Laws, kind: int) -> int:
    """Return how many pivots are not positive."""
    band, size = workspace.band, workspace.u.shape[0] - 1
    for row in range(band.shape[0]):
        for column in range(band.shape[1]):
            band[row, column] = 0.0
    for index in range(workspace.elements.shape[0]):
        member, element = geometry.members[index], workspace.elements[index]
        if element.axial_stiffness == 0:
            continue
        along, across = element.axial_tangent, element.force_before / member.length
        if kind != EXACT:
            along = max(along, _LEAST_TANGENT * element.axial_stiffness)
        if kind == NO_SOFTENING_OR_SWAY:
            across = 0.0
        bending = (0.0, 0.0, 0.0) if member.pinned_i and member.pinned_j else bending_tangent(element, member, laws)
        _add_member(band, uint64(size), member, along, across, bending)
    return factorise(band, size)
