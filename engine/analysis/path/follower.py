"""Following the equilibrium path to its first limit point, bifurcation or rotation limit.

A step is measured in load factor along the tangent at its start, so on a straight path its gain equals its length.
The equations' numbers are those of docs/theory/path-following.md.
"""

import math
from typing import NamedTuple

from engine.analysis.path.judging import (
    LEAST_SNAP,
    Step,
    hides_a_dip,
    is_level,
    longest_turn,
    passes_a_peak,
    peak_of,
    turns_sharply,
)
from engine.analysis.path.model import (
    Model,
    commit,
    evaluate,
    rotation_of,
    rotation_reached,
    solve_tangent,
    weigh,
    yield_rate,
)
from engine.analysis.path.newton import NewtonLimits, take_step
from engine.analysis.path.vectors import (
    COMMITTED,
    CONTROL,
    CORRECTION,
    FIRST_TANGENT,
    HELD,
    SCALED,
    TANGENT,
    TRIAL,
    TRIAL_TANGENT,
    combine,
    copy,
    dot,
)
from engine.analysis.steps import BIFURCATION, CARRIED, LIMIT_POINT, ROTATION_LIMIT, UNRESOLVED, Steps
from engine.jit import inlined_early, kernel
from engine.values import Floats

_MAX_ATTEMPTS = 3000
# Tolerances are relative to the load factor, or to this share of the first step while the factor is still less.
_LEAST_SCALE = 1e-4
# A step aims this far past the rotation limit, so that the limit is crossed and not crept up to.
_PAST_THE_LIMIT = 1.01

# The control leaves out most of the elastic response, so that it follows a local mechanism in a large frame.
_ELASTIC_SHARE = 0.9
# What is left must still point along the tangent. On a straight path that product is 1 - _ELASTIC_SHARE of the other.
_LEAST_ALIGNMENT = 0.09

# Newton's accuracy is this share of the tolerance on the collapse factor, and never coarser than the second figure.
_ACCURACY_SHARE, _COARSEST_ACCURACY = 0.1, 1e-4
# A long step only leads the way. It is solved to this share of its length, within this many times that accuracy, and
# is given up once Newton moves the load factor by this many times its length.
_ROUGH_SHARE, _ROUGHEST, _LARGEST_LOAD_CHANGE = 0.02, 30.0, 1.5
# Up to this many tolerances a step may decide a collapse, so Newton does not give up on it early.
_SHORT_STEP = 2.0
# Newton may turn an element by this many times the turn of the longest step.
_LARGEST_TURN = 2.0

# A rejected step is tried again at this share of its length.
_AFTER_FAILURE, _AFTER_OVERSHOOT, _AFTER_SHARP_TURN = 0.4, 0.5, 0.6
# Towards a peak it goes to where the tangents meet, within these shares.
_LEAST_TO_PEAK, _MOST_TO_PEAK = 0.2, 0.8
# Each accepted step moves the frame `growth` times as far as the last. Growth itself grows by this, up to the second.
_GROWTH, _GREATEST_GROWTH = 1.5, 2.0
# It is held back near a peak, near other instability, and after a step that took more evaluations than this.
_GROWTH_NEAR_PEAK, _GROWTH_NEAR_INSTABILITY, _GROWTH_AFTER_HARD_STEP, _HARD_STEP = 0.6, 0.5, 0.8, 8

# A fall of the load by this share of the tolerance is more than Newton's error.
_REAL_FALL = 0.1
# A step that gains this share of its length and yet ends on a falling tangent turned at its very end.
_STRAIGHT = 0.9
# The path is lost after this many failures in a row, down to a step of this share of the tolerance.
_MAX_FAILURES, _SHORTEST_STEP = 3, 0.25
# A frame that is lost when this many times as flexible as at first has collapsed.
_SOFT = 5.0


class _Committed(NamedTuple):
    """Where the next step starts."""

    factor: float
    rotation: float
    rate: float
    """Rotation for a unit of load factor, along the tangent."""


@inlined_early
def accept(model: Model, factor: float) -> None:
    copy(model.vectors, COMMITTED, TRIAL)
    copy(model.vectors, TANGENT, TRIAL_TANGENT)
    commit(model, factor)


@kernel
def _accuracy(steps: Steps) -> float:
    return min(_ACCURACY_SHARE * steps.tolerance, _COARSEST_ACCURACY)


@kernel
def _newton_limits(steps: Steps, factor: float, length: float, load_is_free: bool, must_persist: bool) -> NewtonLimits:
    accuracy = _accuracy(steps)
    rough = min(_ROUGH_SHARE * length / (factor + length), _ROUGHEST * accuracy) if load_is_free else 0.0
    persists = must_persist or length <= _SHORT_STEP * steps.tolerance * factor
    largest_change = math.inf if persists else _LARGEST_LOAD_CHANGE * length
    return NewtonLimits(load_is_free, accuracy, rough, _LARGEST_TURN * steps.rotation, largest_change)


@inlined_early
def _set_control(model: Model) -> None:
    """Eq. 4"""
    vectors = model.vectors
    combine(vectors, CONTROL, 1.0, TANGENT, -_ELASTIC_SHARE, FIRST_TANGENT)
    weigh(model, CONTROL)
    if dot(vectors, CONTROL, TANGENT) < _LEAST_ALIGNMENT * abs(dot(vectors, CONTROL, FIRST_TANGENT)):
        copy(vectors, CONTROL, TANGENT)
        weigh(model, CONTROL)


@inlined_early
def _stray(model: Model, gain: float, tangent: int) -> float:
    """The largest rotation by which a tangent misses the motion from the committed state to the trial one."""
    combine(model.vectors, CORRECTION, 1.0, TRIAL, -1.0, COMMITTED)
    combine(model.vectors, CORRECTION, 1.0, CORRECTION, -gain, tangent)
    return rotation_of(model, CORRECTION)


@inlined_early
def _has_moved(model: Model) -> bool:
    """A step that loses load on the spot has only put right the error of the step before."""
    return _stray(model, 0.0, TANGENT) > LEAST_SNAP


@inlined_early
def _attempt(model: Model, steps: Steps, start: _Committed, length: float, limits: NewtonLimits) -> Step:
    vectors = model.vectors
    _set_control(model)
    end = take_step(model, start.factor, length, limits)
    gain, along = end.factor - start.factor, dot(vectors, CONTROL, TANGENT)
    advance, slope, rate, stray = length, math.nan, math.nan, 0.0
    if end.found:
        slope, rate = along / dot(vectors, CONTROL, TRIAL_TANGENT), rotation_of(model, TRIAL_TANGENT)
        if not limits.load_is_free:
            advance = (dot(vectors, CONTROL, TRIAL) - dot(vectors, CONTROL, COMMITTED)) / along
        if steps.stray < math.inf:
            stray = max(_stray(model, gain, TANGENT), _stray(model, gain, TRIAL_TANGENT))
    return Step(end, length, advance, gain, slope, advance * start.rate, rate, stray)


@kernel
def _is_soft(vectors: Floats) -> bool:
    """Under the loads, or in a sway on which gravity loads do little work."""
    under_loads = dot(vectors, SCALED, TANGENT) > _SOFT * dot(vectors, SCALED, FIRST_TANGENT)
    return under_loads or dot(vectors, TANGENT, TANGENT) > _SOFT**2 * dot(vectors, FIRST_TANGENT, FIRST_TANGENT)


@kernel
def _error_of_held_loads(vectors: Floats, steps: Steps) -> float:
    """As a load factor. They are balanced only so well: that shows in each gain, and no shorter step removes it."""
    return 2.0 * _accuracy(steps) * math.sqrt(abs(dot(vectors, COMMITTED, HELD) / dot(vectors, SCALED, TANGENT)))


@inlined_early
def _stop_at_rotation_limit(model: Model, steps: Steps, start: _Committed, gain: float, rotation: float) -> float:
    """Go back along a step that passed the limit. Returns the load factor there."""
    share = (steps.rotation_limit - start.rotation) / (rotation - start.rotation)
    factor = start.factor + share * gain
    combine(model.vectors, TRIAL, share, TRIAL, 1.0 - share, COMMITTED)
    evaluate(model, factor)
    accept(model, factor)
    return factor


@kernel
def _next_length(steps: Steps, step: Step, growth: float) -> float:
    if step.end.evaluations > _HARD_STEP:
        growth = min(growth, _GROWTH_AFTER_HARD_STEP)
    longest = min(steps.load * max(step.end.factor, step.length), longest_turn(steps, step) / step.rate)
    return min(step.length * abs(step.slope) * growth, longest)


@kernel
def follow(model: Model, steps: Steps, target: float, verdict_only: bool) -> tuple[float, int]:
    """Raise the scaled loads from the committed state, whose tangent is factorised, until `target` or collapse.

    Returns the load factor and the outcome. For a verdict only, a collapse well short of the target is not located.
    """
    vectors = model.vectors
    copy(vectors, TRIAL, COMMITTED)
    solve_tangent(model, TANGENT)
    copy(vectors, FIRST_TANGENT, TANGENT)
    start = _Committed(0.0, rotation_reached(model), rotation_of(model, TANGENT))
    if start.rate == 0.0:
        return target, CARRIED
    if not math.isfinite(start.rate):
        return 0.0, UNRESOLVED
    length, noise = steps.first / yield_rate(model, TANGENT), _error_of_held_loads(vectors, steps)
    least_scale = _LEAST_SCALE * min(length, steps.rotation / start.rate)
    if start.rotation > 0.0:
        length *= min(steps.load, 1.0)
    failures, growth, met_instability, passed_target, doubted_a_peak = 0, _GROWTH, False, False, False
    for _ in range(_MAX_ATTEMPTS):
        factor, slack = start.factor, steps.tolerance * max(start.factor, least_scale)
        length = min(length, min(steps.rotation, _PAST_THE_LIMIT * steps.rotation_limit - start.rotation) / start.rate)
        # A stiffening path can pass the target in a step that aimed short of it, and would do so again.
        load_is_free = factor + length < target and not passed_target
        length, passed_target = length if load_is_free else target - factor, False
        # From a factor of zero every step counts as long, and new loads that unload a hinge stray far from the tangent.
        limits = _newton_limits(steps, factor, length, load_is_free, factor == 0.0 and failures >= _MAX_FAILURES - 1)
        step = _attempt(model, steps, start, length, limits)
        end, rotation = step.end, rotation_reached(model)
        met_instability = met_instability or end.unstable_modes > 0

        if load_is_free and passes_a_peak(step) and rotation <= steps.rotation_limit:
            share, height = peak_of(step)
            if step.gain > _STRAIGHT * length and not doubted_a_peak:
                # Just as a section's last fibre yields, and before the next unloads, the tangent falls for an instant.
                length, doubted_a_peak = _AFTER_SHARP_TURN * length, True
            elif height <= slack or (verdict_only and factor + length + slack < target):
                if step.gain > 0.0 and end.factor <= target:
                    accept(model, end.factor)
                    return end.factor, LIMIT_POINT
                return factor, LIMIT_POINT
            else:
                length, growth = length * min(max(share, _LEAST_TO_PEAK), _MOST_TO_PEAK), _GROWTH_NEAR_PEAK
        elif end.found and end.unstable_modes > 0:
            # A long step can end on an unstable branch beside a stable path, so not even a verdict may rest on it.
            if length <= slack:
                return factor, BIFURCATION if step.slope > 0.0 and step.gain > 0.0 else LIMIT_POINT
            length, growth = _AFTER_OVERSHOOT * length, _GROWTH_NEAR_INSTABILITY
        elif end.found and step.gain < -_REAL_FALL * slack and length <= slack and _has_moved(model):
            return factor, LIMIT_POINT
        elif end.found and load_is_free and end.factor > target:
            length, passed_target = _AFTER_OVERSHOOT * length, failures == 0
        elif not end.found or hides_a_dip(steps, step, slack):
            failures += 1
            is_lost = failures >= _MAX_FAILURES and length <= _SHORTEST_STEP * slack
            # Within Newton's error of the target, shorter steps would only creep up to it.
            if not end.found and (is_lost or (not load_is_free and length <= limits.accuracy * factor)):
                return factor, LIMIT_POINT if met_instability or _is_soft(vectors) else UNRESOLVED
            length, growth = _AFTER_FAILURE * length, 1.0
        elif turns_sharply(steps, step, slack, noise):
            length, growth = _AFTER_SHARP_TURN * length, 1.0
        elif rotation > steps.rotation_limit:
            return _stop_at_rotation_limit(model, steps, start, step.gain, rotation), ROTATION_LIMIT
        else:
            accept(model, end.factor)
            if not load_is_free:
                return target, CARRIED
            if is_level(steps, step):
                return end.factor, LIMIT_POINT
            start, length = _Committed(end.factor, rotation, step.rate), _next_length(steps, step, growth)
            failures, growth, met_instability = 0, min(_GROWTH * growth, _GREATEST_GROWTH), False
    return start.factor, UNRESOLVED
