"""Following the equilibrium path to its first limit point, bifurcation or rotation limit."""

import math

from engine.analysis.mesh import Mesh
from engine.analysis.native.kernels.band import factorise, solve
from engine.analysis.native.kernels.fields import combine, copy, deformation_rates, dot, rotation_reached, weigh
from engine.analysis.native.kernels.layout import (
    CONTROL,
    FIRST_TANGENT,
    HELD,
    LOAD_RESPONSE,
    SCALED,
    SOUND,
    TANGENT,
    TRIAL,
    Record,
    Topology,
    Workspace,
)
from engine.analysis.native.kernels.member import evaluate_members
from engine.analysis.native.kernels.newton import equilibrate
from engine.analysis.native.kernels.section import commit_sections, measure_yield
from engine.analysis.steps import BIFURCATION, CARRIED, LIMIT_POINT, ROTATION_LIMIT, UNRESOLVED, Steps
from engine.jit import kernel

_MAX_ATTEMPTS = 3000
# The control leaves out most of the elastic response, so that it follows a local mechanism in a large frame.
_ELASTIC_SHARE = 0.9
_STEPS_PAST_PEAK = 20


@kernel
def keep(work: Workspace, record: Record, factor: float) -> None:
    """Note the sound state. A full record overwrites its last step."""
    if len(record.factors) == 0:
        return
    step = min(record.counts[0], len(record.factors) - 1)
    record.counts[0], record.factors[step] = step + 1, factor
    source, target = work.fields[SOUND].flat, record.fields[step].flat
    for at in range(len(source)):
        target[at] = source[at]
    measure_yield(work.sections, record.yielded[step])


@kernel
def _accept(work: Workspace, record: Record, factor: float) -> None:
    commit_sections(work.sections)
    copy(work.fields, SOUND, TRIAL)
    copy(work.fields, TANGENT, LOAD_RESPONSE)
    keep(work, record, factor)


@kernel
def _accuracy(steps: Steps) -> float:
    return min(0.1 * steps.tolerance, 1e-4)


@kernel
def _attempt(
    mesh: Mesh, topology: Topology, work: Workspace, steps: Steps, factor: float, step: float, free: bool, patient: bool
) -> tuple[bool, float, int, int, float]:
    """Predict along the tangent and correct. Adds to `equilibrate`'s answer the slope, over the slope at the start."""
    fields = work.fields
    combine(fields, CONTROL, 1.0, TANGENT, -_ELASTIC_SHARE, FIRST_TANGENT)
    weigh(work, CONTROL)
    if dot(fields, CONTROL, TANGENT) < 0.09 * abs(dot(fields, CONTROL, FIRST_TANGENT)):
        copy(fields, CONTROL, TANGENT)
        weigh(work, CONTROL)
    combine(fields, TRIAL, 1.0, SOUND, step, TANGENT)
    # A long step only leads the way: it needs less accuracy, and is cheaper to shorten than to struggle with.
    # The short steps that decide a collapse, and the one that lands on the target, are solved in full.
    leash = math.inf if patient or step <= 2.0 * steps.tolerance * factor else 1.5 * step
    accuracy = _accuracy(steps)
    rough = min(0.02 * step / (factor + step), 30.0 * accuracy) if free else 0.0
    converged, reached, negatives, evaluations = equilibrate(
        mesh, topology, work, factor + step, free, accuracy, rough, 2.0 * steps.rotation, leash
    )
    return (
        converged,
        reached,
        negatives,
        evaluations,
        dot(fields, CONTROL, TANGENT) / dot(fields, CONTROL, LOAD_RESPONSE),
    )


@kernel
def _bracket_peak(step: float, gain: float, slope: float) -> tuple[float, float]:
    """Where the tangents at both ends of a step meet: its share of the step, and the gain that bounds the peak."""
    share = min(max((gain - slope * step) / (step - slope * step), 0.0), 1.0)
    return share, max(share * step, gain)


@kernel
def follow(
    mesh: Mesh, topology: Topology, work: Workspace, record: Record, steps: Steps, target: float, verdict_only: bool
) -> tuple[float, int]:
    """Raise the scaled loads from the sound state until `target` or collapse; return the factor and the outcome."""
    fields = work.fields
    copy(fields, TRIAL, SOUND)
    # After a held stage, the last tangent stands: at rest, yielded fibres would all look elastic.
    if dot(fields, SOUND, SOUND) == 0.0:
        evaluate_members(mesh, topology.flags, work)
        factorise(topology.slots, work.joints)
    solve(topology.equations, work, SCALED, TANGENT)
    copy(fields, FIRST_TANGENT, TANGENT)
    rate, strain_rate = deformation_rates(work, TANGENT)
    if rate == 0.0:
        return target, CARRIED
    if not math.isfinite(rate):
        return 0.0, UNRESOLVED
    factor, rotation, step = 0.0, rotation_reached(work), steps.first / strain_rate
    smallest = 1e-4 * min(step, steps.rotation / rate)
    if dot(fields, SOUND, SOUND) > 0.0:
        step *= min(steps.load, 1.0)
    # Held loads are balanced only so well. Their error shows in each gain, and no shorter step removes it.
    noise = 2.0 * _accuracy(steps) * math.sqrt(abs(dot(fields, SOUND, HELD) / dot(fields, SCALED, TANGENT)))
    failures, growth, unstable, overshot = 0, 1.5, False, False
    for _ in range(_MAX_ATTEMPTS):
        step = min(step, min(steps.rotation, steps.rotation_limit * 1.01 - rotation) / rate)
        # A stiffening path can pass the target in a step that aimed short of it, and would do so again.
        free = factor + step < target and not overshot
        step, overshot = step if free else target - factor, False
        # From a factor of zero every step counts as long, and new loads that unload a hinge stray far from the tangent.
        patient = factor == 0.0 and failures >= 2
        converged, reached, negatives, evaluations, slope = _attempt(
            mesh, topology, work, steps, factor, step, free, patient
        )
        record.counts[2] += evaluations
        gain, slack = reached - factor, steps.tolerance * max(factor, smallest)
        unstable = unstable or negatives > 0
        if converged and free and negatives == 1 and slope < 0.0 and rotation_reached(work) <= steps.rotation_limit:
            share, bound = _bracket_peak(step, gain, slope)
            if bound - max(gain, 0.0) <= slack or (verdict_only and factor + step + slack < target):
                if gain > 0.0 and reached <= target:
                    factor = reached
                    _accept(work, record, factor)
                return factor, LIMIT_POINT
            step, growth = step * min(max(share, 0.2), 0.8), 0.6
        elif converged and negatives > 0:
            if step <= slack or (verdict_only and factor + step + slack < target and gain <= step):
                return factor, BIFURCATION if slope > 0.0 and gain > 0.0 else LIMIT_POINT
            step, growth = 0.5 * step, 0.5
        elif converged and gain < -0.1 * slack and step <= slack:
            return factor, LIMIT_POINT
        elif converged and free and reached > target:
            step, overshot = 0.5 * step, failures == 0
        elif not converged or (step > slack and gain < 0.5 * step * min(1.0, slope)):
            # Either no equilibrium was found, or one beyond a dip: the path was flatter between than at both ends.
            failures += 1
            if failures >= 3 and step <= 0.25 * slack:
                soft = dot(fields, SCALED, TANGENT) > 5.0 * dot(fields, SCALED, FIRST_TANGENT)
                return factor, LIMIT_POINT if unstable or soft else UNRESOLVED
            step, growth = 0.4 * step, 1.0
        elif step > slack and step - gain - noise > steps.bend * max(factor, step):
            step, growth = 0.6 * step, 1.0
        else:
            turned = rotation_reached(work)
            if turned > steps.rotation_limit:
                share = (steps.rotation_limit - rotation) / (turned - rotation)
                factor += gain * share
                combine(fields, TRIAL, share, TRIAL, 1.0 - share, SOUND)
                evaluate_members(mesh, topology.flags, work)
                _accept(work, record, factor)
                return factor, ROTATION_LIMIT
            factor, rotation = reached, turned
            _accept(work, record, factor)
            if not free:
                return target, CARRIED
            rate = deformation_rates(work, TANGENT)[0]
            step = min(
                step * abs(slope) * (growth if evaluations <= 8 else min(growth, 0.8)), steps.load * max(factor, step)
            )
            failures, growth, unstable = 0, min(2.0, 1.5 * growth), False
    return factor, UNRESOLVED


@kernel
def descend(mesh: Mesh, topology: Topology, work: Workspace, record: Record, steps: Steps, peak: float) -> None:
    """Go on past a limit point, to show how the frame sheds load."""
    fields, factor, turn = work.fields, peak, 0.25 * steps.rotation
    # The tangent flips at the peak, so the last motion says which way is forward.
    copy(fields, CONTROL, TANGENT)
    weigh(work, CONTROL)
    forward = 1.0 if dot(fields, SCALED, TANGENT) > 0.0 else -1.0
    for _ in range(2 * _STEPS_PAST_PEAK):
        step = forward * min(turn / deformation_rates(work, TANGENT)[0], steps.load * abs(peak))
        combine(fields, TRIAL, 1.0, SOUND, step, TANGENT)
        converged, reached, _, _ = equilibrate(
            mesh, topology, work, factor + step, True, 1e-4, 0.0, 4.0 * steps.rotation, math.inf
        )
        if not converged or reached > peak * (1.0 + 2.0 * steps.tolerance):
            turn *= 0.4
            continue
        factor, turn = min(reached, peak), min(1.5 * turn, 2.0 * steps.rotation)
        forward *= 1.0 if dot(fields, CONTROL, LOAD_RESPONSE) > 0.0 else -1.0
        _accept(work, record, factor)
        if factor < 0.8 * peak or rotation_reached(work) > steps.rotation_limit:
            return
        if record.counts[0] - record.counts[1] > _STEPS_PAST_PEAK:
            return
        copy(fields, CONTROL, TANGENT)
        weigh(work, CONTROL)
