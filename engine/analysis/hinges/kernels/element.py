"""One beam-column with a gradual hinge at each end: its forces and tangent for given deformations.

Forces come from total deformations, and hinges flow along the normal of the yield surface, so the tangent is symmetric
and the answer hardly depends on the step. The equations' numbers are those of docs/theory/plastic-hinges.md.
"""

from typing import NamedTuple

from engine.analysis.hinges.kernels.laws import (
    CORNER,
    FIRST_YIELD,
    Triple,
    axial_softening,
    branch,
    flexure,
    force_state,
    hinge_law,
    tangent_modulus,
)
from engine.analysis.hinges.kernels.layout import (
    AISC,
    AXIAL,
    AXIAL_FLEXIBILITY,
    BASIC,
    BENDING,
    ELASTIC,
    HINGE_WORK,
    INELASTIC,
    MY,
    MZ,
    PER_MP,
    PER_SQUASH,
    PIN,
    PLASTIC,
    PROGRESS,
    ROTATIONS,
    SHEARING,
    SLENDERNESS,
)
from engine.analysis.hinges.kernels.scratch import new_matrix, new_vector
from engine.analysis.path.model import FAILED
from engine.jit import inline, kernel
from engine.values import Floats

_MAX_ITERATIONS = 40
# On the last correction, over the yield forces. It is still applied, so the error is about its square.
_TOLERANCE = 3e-4
# The rounded corners of AISC's surface are narrow, and need this share of that.
_SHARE_FOR_CORNERS = 0.1
# A correction of ζ counts at this weight, and less as ζ grows, since a full hinge's forces hardly depend on it.
_PROGRESS_WEIGHT, _PROGRESS_FADING = 0.02, 0.1
# Of any force in one iteration, over its yield force: the surface's normal holds only nearby.
_LONGEST_MOVE = 0.45
_DIVERGED = 1e30
# Rounding in α and in ζ, which must not pass for unloading.
_ON_SURFACE, _LEAST_UNLOADING = 1e-5, 1e-7
# π²: the x at which an element buckles with both ends clamped.
_CLAMPED_BUCKLING = 9.8696
_NOT_STARTED = -1.0


class _Beam(NamedTuple):
    """The elastic part between the hinges, linearised."""

    forces: Floats
    """q"""
    coupling: Floats
    """g = ∂q/∂P at fixed rotations."""
    relaxation: Floats
    """h = -∂θ/∂P at fixed moments, in the places of the moments."""
    near_stiffness: Floats
    far_stiffness: Floats
    near_flexibility: Floats
    far_flexibility: Floats
    """These four are [axis]."""


class _Hinges(NamedTuple):
    """The two hinges within one iteration. Each is [end], and a flag is 0 or 1."""

    normal: Floats
    """[end, (P, Mz, My)]: ∂α/∂q"""
    excess: Floats
    """α - a(ζ)"""
    slope: Floats
    """a'(ζ)"""
    dzeta: Floats
    start: Floats
    """μ₀, the multiplier from which this step's flow is counted."""
    flows: Floats
    unloads: Floats


@inline
def _invert(matrix: Floats) -> int:
    """In place, by sweeps. Returns how many eigenvalues are negative."""
    negatives = 0
    for p in range(BASIC):
        inverse = 1.0 / matrix[p, p]
        negatives += inverse < 0.0
        matrix[p, p] = 1.0
        for b in range(BASIC):
            matrix[p, b] *= inverse
        for a in range(BASIC):
            if a != p:
                share, matrix[a, p] = matrix[a, p], 0.0
                for b in range(BASIC):
                    matrix[a, b] -= share * matrix[p, b]
    return negatives


@inline
def _over_yield(q: Floats, end: int, constants: Floats) -> Triple:
    """(p, mz, my) of one end."""
    return q[AXIAL] * constants[PER_SQUASH], q[MZ + end] * constants[PER_MP], q[MY + end] * constants[PER_MP + 1]


@inline
def _linearise_beam(constants: Floats, state: Floats, material: int, beam: _Beam) -> tuple[float, float, int, int]:
    """Eq. 7 to 9. Returns e and f, how many bending stiffnesses are negative, and how many axes have buckled."""
    force, per_squash, compliance = state[AXIAL], constants[PER_SQUASH], constants[AXIAL_FLEXIBILITY]
    tau, tau1, tau2 = tangent_modulus(0.0 if material == ELASTIC else force * per_squash)
    modulus = tau, tau1 * per_squash, tau2 * per_squash * per_squash
    elongation, flexibility, negatives, buckled = force * compliance, compliance, 0, 0
    if material == INELASTIC and abs(force * per_squash) > FIRST_YIELD:
        strain, slope = axial_softening(force * per_squash)
        elongation, flexibility = elongation + strain * compliance / per_squash, flexibility * (1.0 + slope)
    beam.forces[AXIAL], beam.coupling[AXIAL] = force, 1.0
    for axis in range(2):
        i, j, slenderness = MZ + 2 * axis, MZ + 2 * axis + 1, constants[SLENDERNESS + axis]
        single, double = flexure(force, constants[BENDING + axis], slenderness, constants[SHEARING + axis], modulus)
        (ks, ks1, ks2), (kd, kd1, kd2) = single, double
        at_i, at_j = state[ROTATIONS + 2 * axis], state[ROTATIONS + 2 * axis + 1]
        s, d = 0.5 * (at_i - at_j), 0.5 * (at_i + at_j)
        beam.forces[i], beam.forces[j] = kd * d + ks * s, kd * d - ks * s
        beam.coupling[i], beam.coupling[j] = kd1 * d + ks1 * s, kd1 * d - ks1 * s
        beam.near_stiffness[axis], beam.far_stiffness[axis] = 0.5 * (kd + ks), 0.5 * (kd - ks)
        elongation -= kd1 * d * d + ks1 * s * s
        flexibility += abs(kd2 * d * d + ks2 * s * s)
        negatives += (ks < 0.0) + (kd < 0.0)
        buckled += -force * slenderness > _CLAMPED_BUCKLING * tau
    return elongation, flexibility, negatives, buckled


@inline
def _set_beam_stiffness(beam: _Beam, flexibility: float, matrix: Floats) -> None:
    """Eq. 9"""
    axial = 1.0 / flexibility
    for a in range(BASIC):
        for b in range(BASIC):
            matrix[a, b] = beam.coupling[a] * beam.coupling[b] * axial
    for axis in range(2):
        for end in range(2):
            a, b = MZ + 2 * axis + end, MZ + 2 * axis + 1 - end
            matrix[a, a] += beam.near_stiffness[axis]
            matrix[a, b] += beam.far_stiffness[axis]


@inline
def _add_beam_flexibility(beam: _Beam, flexibility: float, matrix: Floats) -> None:
    """The inverse of Eq. 9."""
    matrix[AXIAL, AXIAL] += flexibility
    for axis in range(2):
        near, far = beam.near_stiffness[axis], beam.far_stiffness[axis]
        inverse = 1.0 / ((near - far) * (near + far))
        beam.near_flexibility[axis], beam.far_flexibility[axis] = near * inverse, -far * inverse
        for end in range(2):
            a, b = MZ + 2 * axis + end, MZ + 2 * axis + 1 - end
            beam.relaxation[a] = (near * beam.coupling[a] - far * beam.coupling[b]) * inverse
            matrix[a, a] += near * inverse
            matrix[a, b] -= far * inverse
            matrix[AXIAL, a] -= beam.relaxation[a]
            matrix[a, AXIAL] -= beam.relaxation[a]
            matrix[AXIAL, AXIAL] += beam.coupling[a] * beam.relaxation[a]


@inline
def _add_hinge(
    constants: Floats, surface: int, end: int, zeta: float, q: Floats, hinges: _Hinges, gap: Floats, matrix: Floats
) -> bool:
    """Add one end's terms of Eq. 16, if it is flowing. `hinges.dzeta` is how far it has come in this step."""
    p, mz, my = _over_yield(q, end, constants)
    alpha, normal, (pp, zz, yy, pz, py, zy) = force_state(surface, p, mz, my)
    if alpha <= FIRST_YIELD and zeta == 0.0:
        return False
    held, slope, multiplier, rate = hinge_law(surface, zeta)
    if hinges.start[end] < 0.0:
        hinges.start[end] = max(multiplier, 0.0)
    if alpha < held - _ON_SURFACE and hinges.dzeta[end] == 0.0:
        return False
    flow, give = constants[HINGE_WORK] * max(multiplier - hinges.start[end], 0.0), constants[HINGE_WORK] * rate / slope
    places, per = (AXIAL, MZ + end, MY + end), (constants[PER_SQUASH], constants[PER_MP], constants[PER_MP + 1])
    curvature = (pp, pz, py), (pz, zz, zy), (py, zy, yy)
    hinges.excess[end], hinges.slope[end] = alpha - held, slope
    for a in range(3):
        hinges.normal[end, a] = normal[a] * per[a]
        gap[places[a]] -= (flow + give * (alpha - held)) * hinges.normal[end, a]
        for b in range(3):
            matrix[places[a], places[b]] += (flow * curvature[a][b] + give * normal[a] * normal[b]) * per[a] * per[b]
    return True


@inline
def _add_end(
    constants: Floats,
    material: int,
    surface: int,
    end: int,
    committed: Floats,
    state: Floats,
    q: Floats,
    hinges: _Hinges,
    gap: Floats,
    matrix: Floats,
) -> bool:
    """Add one end's hinge and pin. Returns whether the end is rigid."""
    zeta = state[PROGRESS + end]
    hinges.dzeta[end] = zeta - committed[PROGRESS + end]
    may_flow = material == INELASTIC and not hinges.unloads[end]
    hinges.flows[end] = flows = may_flow and _add_hinge(constants, surface, end, zeta, q, hinges, gap, matrix)
    for a in (MZ + end, MY + end):
        matrix[a, a] += constants[PIN + end]
        gap[a] -= constants[PIN + end] * q[a]
    return not flows and constants[PIN + end] == 0.0


@inline
def _correct_forces(constants: Floats, stiffness: Floats, gap: Floats, dq: Floats) -> float:
    """Returns the largest correction, over its yield force."""
    size = 0.0
    for a in range(BASIC):
        change, per_yield = 0.0, constants[PER_SQUASH if a == AXIAL else PER_MP + (a - MZ) // 2]
        for b in range(BASIC):
            change += stiffness[a, b] * gap[b]
        dq[a], size = change, max(size, abs(change) * per_yield)
    return size


@kernel
def _until_corner(now: Triple, move: Triple) -> float:
    """The share of a move that stops in the first corner of AISC's surface; Newton would jump to and fro across it."""
    before, share = branch(now[0], now[1], now[2]), 1.0
    turn = branch(now[0] + move[0], now[1] + move[1], now[2] + move[2]) - before
    for at, by in ((now[0], move[0]), (now[1], move[1]), (now[2], move[2]), (before, turn)):
        if abs(at) > CORNER and at * (at + by) < 0.0:
            share = min(share, -at / by)
    return share


@inline
def _correct_hinge(
    constants: Floats, surface: int, end: int, committed: Floats, state: Floats, q: Floats, dq: Floats, hinges: _Hinges
) -> tuple[float, float, bool]:
    """Eq. 17. Returns the correction's size, the share of it that may be taken, and whether the hinge unloads."""
    zeta, hinges.dzeta[end] = state[PROGRESS + end], 0.0
    if not hinges.flows[end]:
        return 0.0, 1.0, False
    by_p, by_mz, by_my = hinges.normal[end, 0], hinges.normal[end, 1], hinges.normal[end, 2]
    rise = hinges.excess[end] + by_p * dq[AXIAL] + by_mz * dq[MZ + end] + by_my * dq[MY + end]
    hinges.dzeta[end] = dzeta = rise / hinges.slope[end]
    size = _PROGRESS_WEIGHT * abs(dzeta) / (1.0 + _PROGRESS_FADING * zeta)
    if zeta + dzeta < committed[PROGRESS + end] - _LEAST_UNLOADING:
        state[PROGRESS + end], hinges.unloads[end] = committed[PROGRESS + end], 1.0
        return size, 1.0, True
    if surface == AISC:
        return size, _until_corner(_over_yield(q, end, constants), _over_yield(dq, end, constants)), False
    return size, 1.0, False


@inline
def _move_beam(beam: _Beam, gap: Floats, dq: Floats, rigid: bool, share: float, e: float, state: Floats) -> float:
    """Apply a share of the correction to P and the elastic rotations. Returns the elongation `e`, less new bowing."""
    state[AXIAL] += share * dq[AXIAL]
    for axis in range(2):
        for end in range(2):
            a, b = MZ + 2 * axis + end, MZ + 2 * axis + 1 - end
            turn = gap[a]
            if not rigid:
                turn = beam.near_flexibility[axis] * dq[a] + beam.far_flexibility[axis] * dq[b]
                turn -= beam.relaxation[a] * dq[AXIAL]
            state[ROTATIONS + 2 * axis + end] += share * turn
            state[a], e = beam.forces[a] + dq[a], e - beam.coupling[a] * turn
    return e


@inline
def _elastic_part(state: Floats, elongation: float, a: int) -> float:
    return elongation if a == AXIAL else state[ROTATIONS + a - MZ]


@kernel
def respond(
    constants: Floats, v: Floats, committed: Floats, state: Floats, tangent: Floats, material: int, surface: int
) -> int:
    """Move `state` to the deformations v by Newton's method. Returns the element's own unstable modes, or FAILED."""
    forces, coupling, relaxation = new_vector(BASIC), new_vector(BASIC), new_vector(BASIC)
    beam = _Beam(forces, coupling, relaxation, new_vector(2), new_vector(2), new_vector(2), new_vector(2))
    hinges = _Hinges(
        new_matrix(2, 3), new_vector(2), new_vector(2), new_vector(2), new_vector(2), new_vector(2), new_vector(2)
    )
    gap, dq, matrix = new_vector(BASIC), new_vector(BASIC), new_matrix(BASIC, BASIC)
    tolerance = _TOLERANCE * (_SHARE_FOR_CORNERS if surface == AISC else 1.0)
    for end in range(2):
        hinges.start[end], hinges.unloads[end] = _NOT_STARTED, 0.0
        if state[PROGRESS + end] > committed[PROGRESS + end]:
            _, _, hinges.start[end], _ = hinge_law(surface, committed[PROGRESS + end])

    for _iteration in range(_MAX_ITERATIONS):
        # Eq. 16: the gap in compatibility, and the flexibility of beam, hinges and pins in series.
        elongation, flexibility, negatives, buckled = _linearise_beam(constants, state, material, beam)
        for a in range(BASIC):
            gap[a] = v[a] - committed[PLASTIC + a] - _elastic_part(state, elongation, a)
            for b in range(BASIC):
                matrix[a, b] = 0.0
        # Here and below the two ends are written out: the compiler keeps arrays in registers only without the loop.
        rigid_i = _add_end(constants, material, surface, 0, committed, state, forces, hinges, gap, matrix)
        rigid_j = _add_end(constants, material, surface, 1, committed, state, forces, hinges, gap, matrix)
        rigid = rigid_i and rigid_j
        if rigid:
            _set_beam_stiffness(beam, flexibility, matrix)
        else:
            _add_beam_flexibility(beam, flexibility, matrix)
            buckled += max(negatives - _invert(matrix), 0)

        size = _correct_forces(constants, matrix, gap, dq)
        if not size < _DIVERGED:
            return FAILED
        share = min(1.0, _LONGEST_MOVE / size) if material == INELASTIC else 1.0
        size_i, share_i, unloads_i = _correct_hinge(constants, surface, 0, committed, state, forces, dq, hinges)
        size_j, share_j, unloads_j = _correct_hinge(constants, surface, 1, committed, state, forces, dq, hinges)
        size, share = max(size, size_i, size_j), min(share, share_i, share_j)
        if unloads_i or unloads_j:
            continue

        elongation = _move_beam(beam, gap, dq, rigid, share, elongation + flexibility * dq[AXIAL], state)
        for end in range(2):
            zeta = state[PROGRESS + end] + share * hinges.dzeta[end]
            state[PROGRESS + end], hinges.unloads[end] = max(zeta, committed[PROGRESS + end]), 0.0
        if size < tolerance and share == 1.0:
            for a in range(BASIC):
                is_pinned = a != AXIAL and constants[PIN + (a - MZ) % 2] != 0.0
                flowed = hinges.flows[0] + hinges.flows[1] > 0.0 and not is_pinned
                state[PLASTIC + a] = v[a] - _elastic_part(state, elongation, a) if flowed else committed[PLASTIC + a]
                for b in range(BASIC):
                    tangent[a, b] = matrix[a, b]
            return buckled
    return FAILED
