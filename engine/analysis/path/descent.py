"""Going on past a limit point, to show how the frame sheds load."""

import math

from engine.analysis.path.follower import accept
from engine.analysis.path.model import Model, rotation_of, rotation_reached, weigh
from engine.analysis.path.newton import NewtonLimits, take_step
from engine.analysis.path.vectors import CONTROL, SCALED, TANGENT, TRIAL_TANGENT, copy, dot
from engine.analysis.steps import Steps
from engine.jit import inlined_early

# Enough for a drawing: no result depends on these.
_STEPS, _LOWEST_SHARE_OF_PEAK, _ACCURACY = 20, 0.8, 1e-4
# Turns, over that of a step on the way up.
_FIRST_TURN, _LONGEST_TURN, _LARGEST_CORRECTED_TURN = 0.25, 2.0, 4.0
_GROWTH, _AFTER_FAILURE = 1.5, 0.4


@inlined_early
def descend(model: Model, steps: Steps, peak: float) -> None:
    """The tangent flips where the load turns round, so the last motion says which way is forward."""
    vectors, factor, turn, taken = model.vectors, peak, _FIRST_TURN * steps.rotation, 0
    forward = math.copysign(1.0, dot(vectors, SCALED, TANGENT))
    limits = NewtonLimits(True, _ACCURACY, 0.0, _LARGEST_CORRECTED_TURN * steps.rotation, math.inf)
    for _ in range(2 * _STEPS):
        copy(vectors, CONTROL, TANGENT)
        weigh(model, CONTROL)
        step = forward * min(turn / rotation_of(model, TANGENT), steps.load * abs(peak))
        end = take_step(model, factor, step, limits)
        if not end.found or end.factor > peak * (1.0 + 2.0 * steps.tolerance):
            turn *= _AFTER_FAILURE
            continue
        factor, turn, taken = min(end.factor, peak), min(_GROWTH * turn, _LONGEST_TURN * steps.rotation), taken + 1
        forward *= math.copysign(1.0, dot(vectors, CONTROL, TRIAL_TANGENT))
        accept(model, factor)
        if taken == _STEPS or factor < _LOWEST_SHARE_OF_PEAK * peak or rotation_reached(model) > steps.rotation_limit:
            break
