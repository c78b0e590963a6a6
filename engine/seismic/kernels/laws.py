"""What one member does: a phenomenological axial law, and a plastic hinge at each rigid end."""

from typing import Any

from engine.jit import kernel
from engine.seismic.kernels.arrays import BRACE, Laws
from engine.seismic.kernels.strengths import reduced_plastic_moment

ELASTIC, YIELDING, SOFTENING, RESIDUAL = range(4)


@kernel
def tension_capacity(element: Any, laws: Laws) -> tuple[float, float]:
    """The present yield force, and its slope against plastic elongation."""
    slope = element.axial_stiffness * laws.axial_hardening / (1 - laws.axial_hardening)
    return element.yield_force + slope * element.plastic_elongation, slope


@kernel
def compression_capacity(element: Any, laws: Laws) -> tuple[float, float]:
    """The same for a brace in compression, as if its softening never ended."""
    slope = element.axial_stiffness * (1 - laws.residual_strength) / (laws.residual_shortening - laws.residual_strength)
    return element.buckling_force - slope * element.plastic_shortening, slope


@kernel
def axial_response(element: Any, role: int, elongation: float, laws: Laws) -> None:
    """Elastic to the yield force or the buckling load. A buckled brace loses force linearly, down to a residual."""
    k = element.axial_stiffness
    force = k * (elongation - element.plastic_elongation + element.plastic_shortening)
    flow, tangent, branch = 0.0, k, ELASTIC
    if force > element.yield_force:
        capacity, slope = tension_capacity(element, laws)
        if force > capacity:
            flow, tangent, branch = (force - capacity) / (k + slope), k * laws.axial_hardening, YIELDING
    elif role == BRACE and force < 0:
        capacity, slope = compression_capacity(element, laws)
        residual = laws.residual_strength * element.buckling_force
        if -force > max(capacity, residual):
            flow, tangent, branch = (force + capacity) / (k - slope), -k * slope / (k - slope), SOFTENING
            if k * flow - force < residual:
                flow, tangent, branch = (force + residual) / k, 0.0, RESIDUAL
    element.elongation, element.force, element.axial_flow = elongation, force - k * flow, flow
    element.axial_tangent, element.branch = tangent, branch


@kernel
def hinge_stiffness(element: Any, pinned: bool, laws: Laws) -> float:
    return 0.0 if pinned else 6 * laws.hinge_hardening * element.flexural_stiffness


@kernel
def _excess(moment: float, capacity: float) -> float:
    return moment - max(-capacity, min(capacity, moment))


@kernel
def bending_response(element: Any, member: Any, rotation_i: float, rotation_j: float, laws: Laws) -> None:
    """End moments from end rotations. Hinges harden kinematically, and a pin is a hinge of no strength."""
    k, fixed_end = element.flexural_stiffness, element.line_load * member.length**2 / 12
    elastic_i, elastic_j = rotation_i - element.hinge_i, rotation_j - element.hinge_j
    moment_i = k * (4 * elastic_i + 2 * elastic_j) - fixed_end
    moment_j = k * (2 * elastic_i + 4 * elastic_j) + fixed_end
    p = abs(element.force_before) / element.yield_force
    capacity = element.plastic_moment * reduced_plastic_moment(p, element.is_minor)
    capacity_i, capacity_j = 0.0 if member.pinned_i else capacity, 0.0 if member.pinned_j else capacity
    h_i, h_j = hinge_stiffness(element, member.pinned_i, laws), hinge_stiffness(element, member.pinned_j, laws)
    relative_i, relative_j = moment_i - h_i * element.hinge_i, moment_j - h_j * element.hinge_j
    flow_i = flow_j = 0.0
    if abs(relative_i) > capacity_i or abs(relative_j) > capacity_j:
        # Each sweep over the two ends cuts the error to a quarter or less.
        for _ in range(25):
            flow_i, last = _excess(relative_i - 2 * k * flow_j, capacity_i) / (4 * k + h_i), flow_j
            flow_j = _excess(relative_j - 2 * k * flow_i, capacity_j) / (4 * k + h_j)
            if flow_j == last:
                break
    element.flow_i, element.flow_j = flow_i, flow_j
    element.moment_i = moment_i - k * (4 * flow_i + 2 * flow_j)
    element.moment_j = moment_j - k * (2 * flow_i + 4 * flow_j)
    element.yielding = (member.pinned_i or flow_i != 0) + 2 * (member.pinned_j or flow_j != 0)


@kernel
def bending_tangent(element: Any, member: Any, laws: Laws) -> tuple[float, float, float]:
    """k_ii, k_ij and k_jj, with each turning hinge condensed out."""
    k = element.flexural_stiffness
    ii, ij, jj = 4 * k, 2 * k, 4 * k
    if element.yielding & 1:
        pivot = ii + hinge_stiffness(element, member.pinned_i, laws)
        ii, ij, jj = ii - ii * ii / pivot, ij - ii * ij / pivot, jj - ij * ij / pivot
    if element.yielding & 2:
        pivot = jj + hinge_stiffness(element, member.pinned_j, laws)
        ii, ij, jj = ii - ij * ij / pivot, ij - ij * jj / pivot, jj - jj * jj / pivot
    return ii, ij, jj


@kernel
def commit(element: Any) -> None:
    element.plastic_elongation += max(element.axial_flow, 0.0)
    element.plastic_shortening -= min(element.axial_flow, 0.0)
    element.hinge_i += element.flow_i
    element.hinge_j += element.flow_j
    element.axial_flow = element.flow_i = element.flow_j = 0.0
    element.force_before = element.force


@kernel
def span_moment(element: Any, length: float) -> float:
    """The moment where the shear vanishes, if that is inside the member."""
    w = element.line_load
    if w == 0:
        return 0.0
    x = length / 2 - (element.moment_i + element.moment_j) / (w * length)
    return abs(element.moment_i + w * x * x / 2) if 0 < x < length else 0.0
