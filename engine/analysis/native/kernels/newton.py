"""Newton's method for one step of a path."""

import math

from engine.analysis.mesh import Mesh
from engine.analysis.native.kernels.band import factorise, solve
from engine.analysis.native.kernels.fields import combine, deformation_rates, dot
from engine.analysis.native.kernels.layout import (
    CONTROL,
    CORRECTION,
    HELD,
    LOAD_RESPONSE,
    RESIDUAL,
    RESISTED,
    SCALED,
    SOUND,
    TRIAL,
    Topology,
    Workspace,
)
from engine.analysis.native.kernels.member import evaluate_members
from engine.jit import kernel
from engine.values import Floats

MAX_ITERATIONS = 16
_MAX_SEARCHES = 5
_LEASHED_EVALUATIONS = 8
# The slopes, over the first, at which a search may end. Beyond a kink is the better side: the next tangent has it.
_FALLING, _RISING = 0.6, -3.0


@kernel
def _unbalance(fields: Floats, factor: float) -> None:
    combine(fields, RESIDUAL, factor, SCALED, -1.0, RESISTED)
    combine(fields, RESIDUAL, 1.0, RESIDUAL, 1.0, HELD)


@kernel
def _line_search(
    mesh: Mesh, topology: Topology, work: Workspace, factor: float, descent: float, reach: float
) -> tuple[int, float, int]:
    """Move along the correction to near the least energy. A hinge that unloads makes a full step overshoot far."""
    fields = work.fields
    low, low_slope, high, high_slope = 0.0, descent, math.inf, 0.0
    at, goal, negatives, evaluations = 0.0, reach, 0, 0
    while True:
        combine(fields, TRIAL, 1.0, TRIAL, goal - at, CORRECTION)
        at, negatives, evaluations = goal, evaluate_members(mesh, topology.flags, work), evaluations + 1
        _unbalance(fields, factor)
        slope = dot(fields, CORRECTION, RESIDUAL)
        if slope < 0.0:
            high, high_slope = at, slope
        else:
            low, low_slope = at, slope
        is_level = _RISING * descent < slope < _FALLING * descent
        if descent <= 0.0 or high == math.inf or is_level or evaluations > _MAX_SEARCHES:
            return negatives, at, evaluations
        # The slope is flat up to a kink and steep beyond it, so the secant alone would creep.
        least = 0.02 if slope < 0.0 else 0.3
        goal = low + (high - low) * min(max(low_slope / (low_slope - high_slope), least), 0.9)


@kernel
def equilibrate(
    mesh: Mesh,
    topology: Topology,
    work: Workspace,
    factor: float,
    free: bool,
    accuracy: float,
    rough: float,
    rotation: float,
    leash: float,
) -> tuple[bool, float, int, int]:
    """Bring the trial state to equilibrium, turning no element by more than `rotation` from the sound state.

    If the load factor is `free`, corrections stay normal to the control field (Riks). A stable state need only be
    within the `rough` accuracy. On a finite `leash`, it gives up early: when the load factor strays further than that,
    or progress is slow. Returns whether it converged, the load factor, the tangent's negative pivots, and the
    evaluations spent.
    """
    fields, evaluations, predicted = work.fields, 1, factor
    negatives = evaluate_members(mesh, topology.flags, work)
    _unbalance(fields, factor)
    for _ in range(MAX_ITERATIONS):
        negatives += factorise(topology.slots, work.joints)
        solve(topology.equations, work, RESIDUAL, CORRECTION)
        change = 0.0
        if free:
            solve(topology.equations, work, SCALED, LOAD_RESPONSE)
            change = -dot(fields, CONTROL, CORRECTION) / dot(fields, CONTROL, LOAD_RESPONSE)
            combine(fields, CORRECTION, 1.0, CORRECTION, change, LOAD_RESPONSE)
        descent = dot(fields, CORRECTION, RESIDUAL) + change * dot(fields, CORRECTION, SCALED)
        if not math.isfinite(descent):
            break
        energy = abs(dot(fields, TRIAL, RESISTED))
        if abs(descent) <= accuracy**2 * energy and abs(change) <= accuracy * abs(factor):
            if not free:
                solve(topology.equations, work, SCALED, LOAD_RESPONSE)
            return True, factor, negatives, evaluations
        turn = deformation_rates(work, CORRECTION)[0]
        # A soft hinge can be far from rest with little energy, so its turn must be small too.
        is_settled = negatives == 0 and turn < 0.01 * rotation
        if is_settled and abs(descent) <= rough**2 * energy and abs(change) <= rough * abs(factor):
            # This correction is taken on trust, which keeps the step's error out of the next one's gain.
            combine(fields, TRIAL, 1.0, TRIAL, 1.0, CORRECTION)
            return True, factor + change, negatives, evaluations
        factor += change
        if leash < math.inf and (evaluations > _LEASHED_EVALUATIONS or abs(factor - predicted) > leash):
            break
        negatives, _, spent = _line_search(mesh, topology, work, factor, descent, min(1.0, rotation / turn))
        evaluations += spent
        combine(fields, CORRECTION, 1.0, TRIAL, -1.0, SOUND)
        if not deformation_rates(work, CORRECTION)[0] <= rotation:
            break
    return False, factor, negatives, evaluations
