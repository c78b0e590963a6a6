"""Newton's method for one step of a path. docs/theory/path-following.md has its equations."""

import math
from typing import NamedTuple

from engine.analysis.path.model import (
    FAILED,
    Model,
    evaluate,
    factorise,
    revert,
    rotation_of,
    solve,
    solve_tangent,
)
from engine.analysis.path.vectors import (
    COMMITTED,
    CONTROL,
    CORRECTION,
    RESIDUAL,
    RESISTED,
    SCALED,
    TANGENT,
    TRIAL,
    TRIAL_TANGENT,
    combine,
    dot,
    unbalance,
)
from engine.jit import inlined_early, kernel

# A step that needs more than this is cheaper to shorten.
_MAX_ITERATIONS = 16
_MAX_EVALUATIONS_OF_A_LONG_STEP = 8
# A soft hinge can be far from rest with little energy, so a rough answer may turn by only this share of the limit.
_SETTLED_TURN = 0.01

_MAX_SEARCHES = 5
# The slopes, over the first, between which a search ends. Beyond a kink is the better side: the next tangent has it.
_STILL_FALLING, _RISING_AGAIN = 0.6, -3.0
# The least and greatest share of its bracket that a search moves. The slope is flat up to a kink and steep beyond it,
# so the secant alone would creep up from below.
_LEAST_FROM_ABOVE, _LEAST_FROM_BELOW, _GREATEST_SHARE = 0.02, 0.3, 0.9


class NewtonLimits(NamedTuple):
    """What is asked of one step's equilibrium."""

    load_is_free: bool
    """Corrections stay normal to the control vector and change the load factor (Riks), or else leave it fixed."""
    accuracy: float
    """Relative, on the displacements in the energy norm and on the load factor."""
    rough_accuracy: float
    """Enough for a stable state."""
    largest_turn: float
    """Of any element from the committed state."""
    largest_load_change: float
    """From the prediction. If it is finite, slow progress ends the iteration too."""


class Equilibrium(NamedTuple):
    found: bool
    factor: float
    unstable_modes: int
    evaluations: int


@inlined_early
def _line_search(model: Model, factor: float, descent: float, reach: float) -> tuple[int, int]:
    """Move along the correction to near the least energy: a hinge that unloads makes a full step overshoot far.

    Returns the unstable modes inside members, and the evaluations spent.
    """
    vectors = model.vectors
    low, low_slope, high, high_slope = 0.0, descent, math.inf, 0.0
    at, goal, modes, evaluations = 0.0, reach, 0, 0
    while evaluations <= _MAX_SEARCHES:
        combine(vectors, TRIAL, 1.0, TRIAL, goal - at, CORRECTION)
        at, modes, evaluations = goal, evaluate(model, factor), evaluations + 1
        if modes == FAILED:
            revert(model)
            goal = low + _LEAST_FROM_BELOW * (at - low)
            continue
        unbalance(vectors, factor)
        slope = dot(vectors, CORRECTION, RESIDUAL)
        if slope < 0.0:
            high, high_slope = at, slope
        else:
            low, low_slope = at, slope
        if descent <= 0.0 or high == math.inf or _RISING_AGAIN * descent < slope < _STILL_FALLING * descent:
            break
        least = _LEAST_FROM_ABOVE if slope < 0.0 else _LEAST_FROM_BELOW
        goal = low + (high - low) * min(max(low_slope / (low_slope - high_slope), least), _GREATEST_SHARE)
    return modes, evaluations


@inlined_early
def _find_correction(model: Model, load_is_free: bool) -> float:
    """From the residual and the factorised tangent. Returns the change of the load factor that goes with it."""
    vectors, change = model.vectors, 0.0
    solve(model, RESIDUAL, CORRECTION)
    if load_is_free:
        solve_tangent(model, TRIAL_TANGENT)
        change = -dot(vectors, CONTROL, CORRECTION) / dot(vectors, CONTROL, TRIAL_TANGENT)
        combine(vectors, CORRECTION, 1.0, CORRECTION, change, TRIAL_TANGENT)
    return change


@kernel
def take_step(model: Model, start: float, step: float, limits: NewtonLimits) -> Equilibrium:
    """From the committed state at load factor `start`, go `step` along its tangent, and then back to the path."""
    vectors, factor, evaluations = model.vectors, start + step, 1
    revert(model)
    combine(vectors, TRIAL, 1.0, COMMITTED, step, TANGENT)
    modes = evaluate(model, factor)
    unbalance(vectors, factor)
    for _ in range(_MAX_ITERATIONS):
        if modes == FAILED:
            return Equilibrium(False, factor, 0, evaluations)
        modes += factorise(model)
        change = _find_correction(model, limits.load_is_free)
        descent = dot(vectors, CORRECTION, RESIDUAL) + change * dot(vectors, CORRECTION, SCALED)
        if not math.isfinite(descent):
            break
        error = math.sqrt(abs(descent / dot(vectors, TRIAL, RESISTED))) if descent else 0.0
        error = max(error, abs(change / factor))
        if error <= limits.accuracy:
            if not limits.load_is_free:
                solve_tangent(model, TRIAL_TANGENT)
            return Equilibrium(True, factor, modes, evaluations)
        if descent < 0.0 and modes > 0:
            # Uphill lies an unstable equilibrium. Where one of two hinges must unload, the stable one is the other way.
            combine(vectors, CORRECTION, -1.0, CORRECTION, 0.0, CORRECTION)
            descent = -descent
        factor, turn = factor + change, rotation_of(model, CORRECTION)
        if error <= limits.rough_accuracy and modes == 0 and turn < _SETTLED_TURN * limits.largest_turn:
            # This correction is taken on trust, which keeps the step's error out of the next one's gain.
            combine(vectors, TRIAL, 1.0, TRIAL, 1.0, CORRECTION)
            return Equilibrium(True, factor, modes, evaluations)
        is_slow = limits.largest_load_change < math.inf and evaluations > _MAX_EVALUATIONS_OF_A_LONG_STEP
        if is_slow or abs(factor - start - step) > limits.largest_load_change:
            break
        modes, spent = _line_search(model, factor, descent, min(1.0, limits.largest_turn / turn))
        evaluations += spent
        combine(vectors, CORRECTION, 1.0, TRIAL, -1.0, COMMITTED)
        if not rotation_of(model, CORRECTION) <= limits.largest_turn:
            break
    return Equilibrium(False, factor, max(modes, 0), evaluations)
