"""One beam-column with a gradual hinge at each end: its forces and tangent for given deformations.

Forces come from total deformations, and hinges flow along the normal of the yield surface, so the tangent is symmetric
and the answer hardly depends on the step.
"""

from engine.analysis.hinges.kernels.laws import (
    CORNER,
    axial_softening,
    branch,
    flexure,
    force_state,
    hinge_law,
    tangent_modulus,
)
from engine.analysis.hinges.kernels.layout import (
    AISC,
    BENDING,
    ELASTIC,
    HINGE_WORK,
    INELASTIC,
    PER_YIELD,
    PIN,
    PLASTIC,
    PROGRESS,
    ROTATIONS,
    SHEARING,
    SLENDERNESS,
    STRETCH,
)
from engine.analysis.hinges.kernels.scratch import scratch
from engine.analysis.path.model import FAILED
from engine.jit import inline, kernel
from engine.values import Floats

_MAX_ITERATIONS = 40
# On the last correction, over the yield forces. It is still applied, so the error is about its square.
_TOLERANCE = 3e-4
_LONGEST_MOVE = 0.45
_ON_SURFACE = 1e-5
_CLAMPED_BUCKLING = 9.8696
# Rows of the scratch table. COUPLING is ∂M/∂P at fixed rotations, and YIELDING is ∂θ/∂P at fixed moments, negated.
_Q, _GAP, _DQ, _DV, _COUPLING, _YIELDING, _STIFFNESS, _FLEXIBILITY = range(8)
# Columns of a hinge's scratch row, after the three of its normal.
_EXCESS, _SLOPE, _RATE, _START, _ACTIVE, _RESTING = range(3, 9)


@inline
def _invert(matrix: Floats) -> int:
    """In place, by sweeps. Returns how many eigenvalues are negative."""
    negatives = 0
    for p in range(5):
        inverse = 1.0 / matrix[p, p]
        negatives += inverse < 0.0
        matrix[p, p] = 1.0
        for b in range(5):
            matrix[p, b] *= inverse
        for a in range(5):
            if a != p:
                share, matrix[a, p] = matrix[a, p], 0.0
                for b in range(5):
                    matrix[a, b] -= share * matrix[p, b]
    return negatives


@inline
def _elastic(constants: Floats, state: Floats, material: int, table: Floats) -> tuple[float, float, int, int]:
    """The elongation and axial flexibility between the hinges, the negative stiffnesses, and the buckled axes."""
    force, per_squash = state[0], constants[PER_YIELD]
    tau, tau1, tau2 = tangent_modulus(0.0 if material == ELASTIC else force * per_squash)
    modulus = tau, tau1 * per_squash, tau2 * per_squash * per_squash
    stretch, flexibility, negatives, buckled = force * constants[STRETCH], constants[STRETCH], 0, 0
    if material == INELASTIC and abs(force * per_squash) > 0.5:
        strain, slope = axial_softening(force * per_squash)
        stretch, flexibility = stretch + strain * constants[STRETCH] / per_squash, flexibility * (1.0 + slope)
    table[_Q, 0], table[_COUPLING, 0] = force, 1.0
    for axis in range(2):
        i, j, slenderness = 1 + 2 * axis, 2 + 2 * axis, constants[SLENDERNESS + axis]
        single, double = flexure(force, constants[BENDING + axis], slenderness, constants[SHEARING + axis], modulus)
        at_i, at_j = state[ROTATIONS + i - 1], state[ROTATIONS + j - 1]
        s, d = 0.5 * (at_i - at_j), 0.5 * (at_i + at_j)
        table[_Q, i], table[_Q, j] = double[0] * d + single[0] * s, double[0] * d - single[0] * s
        table[_COUPLING, i], table[_COUPLING, j] = double[1] * d + single[1] * s, double[1] * d - single[1] * s
        table[_STIFFNESS, i], table[_STIFFNESS, j] = 0.5 * (double[0] + single[0]), 0.5 * (double[0] - single[0])
        stretch -= double[1] * d * d + single[1] * s * s
        flexibility += abs(double[2] * d * d + single[2] * s * s)
        negatives += (single[0] < 0.0) + (double[0] < 0.0)
        buckled += -force * slenderness > _CLAMPED_BUCKLING * tau
    return stretch, flexibility, negatives, buckled


@inline
def _stiffness(table: Floats, flexibility: float, matrix: Floats) -> None:
    axial = 1.0 / flexibility
    for a in range(5):
        for b in range(5):
            matrix[a, b] = table[_COUPLING, a] * table[_COUPLING, b] * axial
    for i in range(1, 5, 2):
        for end in range(2):
            matrix[i + end, i + end] += table[_STIFFNESS, i]
            matrix[i + end, i + 1 - end] += table[_STIFFNESS, i + 1]


@inline
def _add_flexibility(table: Floats, flexibility: float, matrix: Floats) -> None:
    matrix[0, 0] += flexibility
    for i in range(1, 5, 2):
        near, far = table[_STIFFNESS, i], table[_STIFFNESS, i + 1]
        inverse = 1.0 / ((near - far) * (near + far))
        table[_FLEXIBILITY, i], table[_FLEXIBILITY, i + 1] = near * inverse, -far * inverse
        for end in range(2):
            a, b = i + end, i + 1 - end
            table[_YIELDING, a] = (near * table[_COUPLING, a] - far * table[_COUPLING, b]) * inverse
            matrix[a, a] += near * inverse
            matrix[a, b] -= far * inverse
            matrix[0, a] -= table[_YIELDING, a]
            matrix[a, 0] -= table[_YIELDING, a]
            matrix[0, 0] += table[_COUPLING, a] * table[_YIELDING, a]


@inline
def _add_hinge(
    constants: Floats, progress: float, surface: int, end: int, table: Floats, hinges: Floats, matrix: Floats
) -> bool:
    """Linearise one end's flow into the gap and the flexibility, if it is flowing."""
    places, per = (0, 1 + end, 3 + end), (constants[PER_YIELD], constants[PER_YIELD + 1], constants[PER_YIELD + 2])
    alpha, normal, h = force_state(
        surface, table[_Q, 0] * per[0], table[_Q, 1 + end] * per[1], table[_Q, 3 + end] * per[2]
    )
    if alpha <= 0.5 and progress == 0.0:
        return False
    held, slope, multiplier, rate = hinge_law(surface, progress)
    if hinges[end, _START] < 0.0:
        hinges[end, _START] = max(multiplier, 0.0)
    if alpha < held - _ON_SURFACE and hinges[end, _RATE] == 0.0:
        return False
    flow = constants[HINGE_WORK] * max(multiplier - hinges[end, _START], 0.0)
    give, curvature = constants[HINGE_WORK] * rate / slope, ((h[0], h[3], h[4]), (h[3], h[1], h[5]), (h[4], h[5], h[2]))
    hinges[end, _EXCESS], hinges[end, _SLOPE] = alpha - held, slope
    for a in range(3):
        hinges[end, a] = normal[a] * per[a]
        table[_GAP, places[a]] -= (flow + give * (alpha - held)) * hinges[end, a]
        for b in range(3):
            matrix[places[a], places[b]] += (flow * curvature[a][b] + give * normal[a] * normal[b]) * per[a] * per[b]
    return True


@kernel
def _until_corner(now: tuple[float, float, float], move: tuple[float, float, float]) -> float:
    """The share of a move that stops in the first corner of AISC's surface; Newton would jump to and fro across it."""
    before, share = branch(now[0], now[1], now[2]), 1.0
    turn = branch(now[0] + move[0], now[1] + move[1], now[2] + move[2]) - before
    for at, by in ((now[0], move[0]), (now[1], move[1]), (now[2], move[2]), (before, turn)):
        if abs(at) > CORNER and at * (at + by) < 0.0:
            share = min(share, -at / by)
    return share


@kernel
def respond(
    constants: Floats, deformations: Floats, sound: Floats, state: Floats, tangent: Floats, material: int, surface: int
) -> int:
    """Move `state` to these deformations by Newton's method. Returns the element's own unstable modes, or FAILED."""
    table, hinges, matrix = scratch(8, 5), scratch(2, 9), scratch(5, 5)
    per = constants[PER_YIELD], constants[PER_YIELD + 1], constants[PER_YIELD + 2]
    tolerance = _TOLERANCE * (0.1 if surface == AISC else 1.0)
    for end in range(2):
        moved = state[PROGRESS + end] > sound[PROGRESS + end]
        hinges[end, _START], hinges[end, _RESTING] = (
            hinge_law(surface, sound[PROGRESS + end])[2] if moved else -1.0,
            0.0,
        )
    for _ in range(_MAX_ITERATIONS):
        stretch, flexibility, negatives, buckled = _elastic(constants, state, material, table)
        for a in range(5):
            table[_GAP, a] = deformations[a] - sound[PLASTIC + a] - (state[ROTATIONS + a - 1] if a else stretch)
            for b in range(5):
                matrix[a, b] = 0.0
        plain = True
        for end in range(2):
            hinges[end, _RATE] = state[PROGRESS + end] - sound[PROGRESS + end]
            may_flow = material == INELASTIC and hinges[end, _RESTING] == 0.0
            flows = may_flow and _add_hinge(constants, state[PROGRESS + end], surface, end, table, hinges, matrix)
            hinges[end, _ACTIVE], plain = flows, plain and not flows and constants[PIN + end] == 0.0
            for a in (1 + end, 3 + end):
                matrix[a, a] += constants[PIN + end]
                table[_GAP, a] -= constants[PIN + end] * table[_Q, a]
        if plain:
            _stiffness(table, flexibility, matrix)
        else:
            _add_flexibility(table, flexibility, matrix)
            buckled += max(negatives - _invert(matrix), 0)
        size = 0.0
        for a in range(5):
            change = 0.0
            for b in range(5):
                change += matrix[a, b] * table[_GAP, b]
            table[_DQ, a], size = change, max(size, abs(change) * per[(a + 1) // 2])
        if not size < 1e30:
            return FAILED
        share, unloads = min(1.0, _LONGEST_MOVE / size) if material == INELASTIC else 1.0, False
        for end in range(2):
            hinges[end, _RATE] = 0.0
            if hinges[end, _ACTIVE]:
                dq = table[_DQ, 0], table[_DQ, 1 + end], table[_DQ, 3 + end]
                rise = hinges[end, _EXCESS] + hinges[end, 0] * dq[0] + hinges[end, 1] * dq[1] + hinges[end, 2] * dq[2]
                hinges[end, _RATE] = rate = rise / hinges[end, _SLOPE]
                size = max(size, 0.02 * abs(rate) / (1.0 + 0.1 * state[PROGRESS + end]))
                if state[PROGRESS + end] + rate < sound[PROGRESS + end] - 1e-7:
                    state[PROGRESS + end], hinges[end, _RESTING], unloads = sound[PROGRESS + end], 1.0, True
                elif surface == AISC:
                    now = table[_Q, 0] * per[0], table[_Q, 1 + end] * per[1], table[_Q, 3 + end] * per[2]
                    share = min(share, _until_corner(now, (dq[0] * per[0], dq[1] * per[1], dq[2] * per[2])))
        if unloads:
            continue
        state[0] += share * table[_DQ, 0]
        stretch += flexibility * table[_DQ, 0]
        for a in range(1, 5):
            i, turn = a - (a + 1) % 2, table[_GAP, a]
            if not plain:
                turn = table[_FLEXIBILITY, i] * table[_DQ, a] + table[_FLEXIBILITY, i + 1] * table[_DQ, 2 * i + 1 - a]
                turn -= table[_YIELDING, a] * table[_DQ, 0]
            state[ROTATIONS + a - 1] += share * turn
            state[a], stretch = table[_Q, a] + table[_DQ, a], stretch - table[_COUPLING, a] * turn
        for end in range(2):
            state[PROGRESS + end] = max(state[PROGRESS + end] + share * hinges[end, _RATE], sound[PROGRESS + end])
            hinges[end, _RESTING] = 0.0
        if size < tolerance and share == 1.0:
            for a in range(5):
                flowed = hinges[0, _ACTIVE] + hinges[1, _ACTIVE] > 0.0 and (
                    a == 0 or constants[PIN + (a + 1) % 2] == 0.0
                )
                elastic = state[ROTATIONS + a - 1] if a else stretch
                state[PLASTIC + a] = deformations[a] - elastic if flowed else sound[PLASTIC + a]
                for b in range(5):
                    tangent[a, b] = matrix[a, b]
            return buckled
    return FAILED
