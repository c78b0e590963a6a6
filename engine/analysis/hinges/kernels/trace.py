"""Following the path to its first limit point, bifurcation or rotation limit, and a little beyond."""

import math

from engine.analysis.hinges.kernels.assembly import evaluate, largest_rotation, load_response, measure_motion
from engine.analysis.hinges.kernels.corrector import blend, copy_table, inner, take_step
from engine.analysis.hinges.kernels.layout import (
    CONTROL,
    FIRST_TANGENT,
    RESPONSE,
    SCALED,
    SOUND,
    TANGENT,
    TRIAL,
    Elements,
    Record,
    Sparsity,
    Work,
)
from engine.analysis.steps import BIFURCATION, CARRIED, LIMIT_POINT, ROTATION_LIMIT, UNRESOLVED, Steps
from engine.jit import kernel
from engine.values import Floats

_MAX_STEPS = 2000
_STEPS_PAST_PEAK = 20


@kernel
def note(work: Work, record: Record, factor: float) -> None:
    """Keep the sound state. A full record overwrites its last step."""
    if len(record.factors):
        step = min(record.counts[0], len(record.factors) - 1)
        record.counts[0], record.factors[step] = step + 1, factor
        copy_table(record.states[step], work.sound)
        for at in range(work.vectors.shape[1]):
            record.displacements[step, at] = work.vectors[SOUND, at]


@kernel
def _commit(work: Work, record: Record, factor: float) -> None:
    copy_table(work.sound, work.trial)
    blend(work.vectors, SOUND, 1.0, TRIAL, 0.0, TRIAL)
    blend(work.vectors, TANGENT, 1.0, RESPONSE, 0.0, RESPONSE)
    note(work, record, factor)


@kernel
def _aim(vectors: Floats, weights: Floats, elastic_share: float) -> None:
    """Control the tangent motion less most of the elastic one, so that one beam's mechanism counts in a tower."""
    for at in range(vectors.shape[1]):
        vectors[CONTROL, at] = (vectors[TANGENT, at] - elastic_share * vectors[FIRST_TANGENT, at]) * weights[at] ** 2
    if elastic_share > 0.0 and inner(vectors, CONTROL, TANGENT) < 0.09 * abs(inner(vectors, CONTROL, FIRST_TANGENT)):
        for at in range(vectors.shape[1]):
            vectors[CONTROL, at] = vectors[TANGENT, at] * weights[at] ** 2


@kernel
def _is_soft(vectors: Floats) -> bool:
    """Five times as flexible as at first: under the loads, or in a sway on which gravity loads do little work."""
    under_loads = inner(vectors, SCALED, TANGENT) > 5.0 * inner(vectors, SCALED, FIRST_TANGENT)
    return under_loads or inner(vectors, TANGENT, TANGENT) > 25.0 * inner(vectors, FIRST_TANGENT, FIRST_TANGENT)


@kernel
def rise(
    elements: Elements, sparsity: Sparsity, weights: Floats, work: Work, record: Record, steps: Steps, target: float
) -> tuple[float, int]:
    """Raise the scaled loads from the sound state, whose tangent is factorised, until `target` or collapse."""
    vectors, accuracy = work.vectors, min(steps.tolerance, 1e-3)
    load_response(elements, sparsity, work, TANGENT)
    blend(vectors, FIRST_TANGENT, 1.0, TANGENT, 0.0, TANGENT)
    speed, turned = largest_rotation(elements, work, TANGENT), largest_rotation(elements, work, SOUND)
    if not speed > 0.0:
        return (target, CARRIED) if speed == 0.0 else (0.0, UNRESOLVED)
    step = steps.first / measure_motion(elements, work, TANGENT) * (min(steps.load, 1.0) if turned > 0.0 else 1.0)
    least = 1e-4 * min(step, steps.rotation / speed)
    factor, growth, misses, seen_unstable, overshot = 0.0, 1.5, 0, False, False
    for _ in range(_MAX_STEPS):
        step = min(step, min(steps.rotation, 1.01 * steps.rotation_limit - turned) / speed, target - factor)
        # A stiffening path can pass the target in a step that aimed short of it, and would do so again.
        step, overshot = target - factor if overshot else step, False
        last, margin = step == target - factor, steps.tolerance * max(factor, least)
        _aim(vectors, weights, 0.9)
        reached, modes, iterations = take_step(
            elements, sparsity, weights, work, factor, step, last, accuracy, 2.0 * steps.rotation
        )
        # The generalised stiffness parameter of this step: the path's slope at its end over that at its start.
        gain, softening = reached - factor, inner(vectors, CONTROL, TANGENT) / inner(vectors, CONTROL, RESPONSE)
        seen_unstable = seen_unstable or modes > 0
        if math.isnan(reached) or (modes == 0 and step > margin and gain < 0.5 * step * min(softening, 1.0)):
            # No equilibrium, or one on the far side of a dip.
            misses += 1
            if misses > 2 and step <= 0.25 * margin:
                return factor, LIMIT_POINT if seen_unstable or _is_soft(vectors) else UNRESOLVED
            step, growth = 0.4 * step, 1.0
            continue
        now = largest_rotation(elements, work, TRIAL)
        if modes == 1 and softening < 0.0 and not last and now <= steps.rotation_limit:
            # The peak lies below the point where the tangents at both ends meet.
            meeting = min(max((gain / step - softening) / (1.0 - softening), 0.0), 1.0)
            if meeting * step - max(gain, 0.0) <= margin:
                if 0.0 < gain < target - factor:
                    factor = reached
                    _commit(work, record, factor)
                return factor, LIMIT_POINT
            step, growth = step * min(max(meeting, 0.2), 0.8), 0.6
        elif modes > 0 or gain < -0.1 * margin:
            if step <= margin:
                return factor, BIFURCATION if softening > 0.0 and gain > 0.0 else LIMIT_POINT
            step, growth = 0.5 * step, 0.5
        elif reached > target and not last:
            step, overshot = 0.5 * step, misses == 0
        elif now > steps.rotation_limit:
            share = (steps.rotation_limit - turned) / (now - turned)
            blend(vectors, TRIAL, share, TRIAL, 1.0 - share, SOUND)
            evaluate(elements, work, factor + share * gain)
            _commit(work, record, factor + share * gain)
            return factor + share * gain, ROTATION_LIMIT
        else:
            factor, turned = reached, now
            _commit(work, record, factor)
            if last:
                return target, CARRIED
            speed = largest_rotation(elements, work, TANGENT)
            step = min(step * abs(softening) * (growth if iterations < 7 else 0.7), steps.load * max(factor, step))
            growth, misses, seen_unstable = min(1.5 * growth, 2.0), 0, False
    return factor, UNRESOLVED


@kernel
def fall(
    elements: Elements, sparsity: Sparsity, weights: Floats, work: Work, record: Record, steps: Steps, peak: float
) -> None:
    """Past a limit point. The load turns round where two tangents in a row point apart."""
    vectors, factor, turn = work.vectors, peak, 0.25 * steps.rotation
    way = math.copysign(1.0, inner(vectors, SCALED, TANGENT))
    for _ in range(2 * _STEPS_PAST_PEAK):
        _aim(vectors, weights, 0.0)
        step = way * min(turn / largest_rotation(elements, work, TANGENT), steps.load * abs(peak))
        reached = take_step(elements, sparsity, weights, work, factor, step, peak < -1.0, 1e-4, 4.0 * steps.rotation)[0]
        if reached <= peak * (1.0 + 2.0 * steps.tolerance):
            way, turn = way * math.copysign(1.0, inner(vectors, CONTROL, RESPONSE)), min(1.5 * turn, steps.rotation)
            factor = min(reached, peak)
            _commit(work, record, factor)
        else:
            turn *= 0.4
        is_far = factor < 0.8 * peak or largest_rotation(elements, work, SOUND) > steps.rotation_limit
        if is_far or record.counts[0] - record.counts[1] > _STEPS_PAST_PEAK:
            return
