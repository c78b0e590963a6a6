"""The members together: their unbalanced forces and their tangent stiffness.

P-Δ and the hinges' strength use the axial forces of the last step. That gives each step a potential to minimise.
"""

from typing import Any

from numba import uint64

from engine.jit import kernel
from engine.seismic.kernels.arrays import (
    AREA,
    INERTIA,
    IS_MINOR,
    LEANING,
    PLASTIC_MODULUS,
    RADIUS,
    Geometry,
    Laws,
    Work,
)
from engine.seismic.kernels.band import assign, factorise
from engine.seismic.kernels.laws import ELASTIC, bend, bending_tangent, critical_stress, stretch
from engine.values import Floats

EXACT, NO_SOFTENING, NO_SOFTENING_OR_SWAY = range(3)
UNBREAKABLE = 1e30
# Of a brace's elastic stiffness, where the true tangent would not lead downhill.
_STAND_IN_STIFFNESS = 0.01


@kernel
def reset(geometry: Geometry, work: Work, sections: Floats, modulus: float, fy: float, case: int) -> None:
    """An undeformed frame under a case of gravity. With an `UNBREAKABLE` Fy it stays elastic."""
    assign(work.gravity, 1.0, geometry.loads[case])
    for at in range(work.u.shape[0]):
        work.u[at] = work.lateral[at] = 0.0
    for at in range(sections.shape[0]):
        member, element, area = geometry.members[at], work.elements[at], sections[at, AREA]
        element.axial_stiffness = modulus * area / member.length
        element.flexural_stiffness = modulus * sections[at, INERTIA] / member.length
        element.yield_force = element.buckling_force = UNBREAKABLE
        if area > 0 and member.role != LEANING and fy < UNBREAKABLE:
            element.yield_force = area * fy
            element.buckling_force = area * critical_stress(modulus, fy, member.buckling_length / sections[at, RADIUS])
        element.plastic_moment, element.is_minor = fy * sections[at, PLASTIC_MODULUS], sections[at, IS_MINOR]
        element.line_load, element.axial_tangent = geometry.line_loads[case, at], element.axial_stiffness
        element.force = element.force_before = element.elongation = element.moment_i = element.moment_j = 0.0
        element.stretched = element.crushed = element.hinge_i = element.hinge_j = 0.0
        element.axial_flow = element.flow_i = element.flow_j = 0.0
        element.branch, element.yielding = ELASTIC, member.pinned_i + 2 * member.pinned_j


@kernel
def chord_motion(member: Any, u: Floats) -> tuple[float, float]:
    """Elongation and chord rotation."""
    at = member.equations
    dx, dy = u[at[3]] - u[at[0]], u[at[4]] - u[at[1]]
    return member.cos * dx + member.sin * dy, (member.cos * dy - member.sin * dx) / member.length


@kernel
def unbalance(geometry: Geometry, work: Work, laws: Laws) -> bool:
    """Leave gravity less the members' forces in `residual`, and say whether a member changed its branch."""
    u, residual, changed = work.u, work.residual, False
    assign(residual, 1.0, work.gravity)
    for index in range(work.elements.shape[0]):
        member, element = geometry.members[index], work.elements[index]
        if element.axial_stiffness == 0:
            continue
        at, branch, yielding = member.equations, element.branch, element.yielding
        elongation, chord = chord_motion(member, u)
        stretch(element, member.role, elongation, laws)
        shear = element.force_before * chord
        if not (member.pinned_i and member.pinned_j):
            bend(element, member, u[at[2]] - chord, u[at[5]] - chord, laws)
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
def factorise_tangent(geometry: Geometry, work: Work, laws: Laws, kind: int) -> int:
    """Return how many pivots are not positive."""
    band, size = work.band, work.u.shape[0] - 1
    for row in range(band.shape[0]):
        for column in range(band.shape[1]):
            band[row, column] = 0.0
    for index in range(work.elements.shape[0]):
        member, element = geometry.members[index], work.elements[index]
        if element.axial_stiffness == 0:
            continue
        along, across = element.axial_tangent, element.force_before / member.length
        if kind != EXACT:
            along = max(along, _STAND_IN_STIFFNESS * element.axial_stiffness)
        if kind == NO_SOFTENING_OR_SWAY:
            across = 0.0
        bending = (0.0, 0.0, 0.0) if member.pinned_i and member.pinned_j else bending_tangent(element, member, laws)
        _add_member(band, uint64(size), member, along, across, bending)
    return factorise(band, size)
