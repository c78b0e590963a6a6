"""What the two ends of a step say about the path between them."""

from typing import NamedTuple

from engine.analysis.path.newton import Equilibrium
from engine.analysis.steps import Steps
from engine.jit import kernel

# If a cubic has a dip between two points, its chord has at most a third of the steeper end's slope.
_FLATTEST_CHORD = 0.5
# In radians. No snap-through is this small, and rounding must not pass for one.
LEAST_SNAP = 1e-4

# Yielding flattens the path at once, but a beam mechanism stiffens as a cable only gradually: its steepness grows by
# about this much a radian. So a step that turns less than its last steepness over this was nowhere level.
_CABLE_STIFFENING = 60.0
# On a plateau, steps shrink no further than this share of the longest turn. `Steps.level` covers what that can hide.
_LEAST_TURN = 0.15
# Steps are planned to meet these bounds, and are rejected only if they miss them by this factor.
_LEEWAY = 1.3


class Step(NamedTuple):
    end: Equilibrium
    length: float
    advance: float
    """How far it moved the frame, along the first tangent. That is its length, unless its load was fixed."""
    gain: float
    """In load factor."""
    slope: float
    """Of the path at its end, over that at its start."""
    turn: float
    """The largest rotation in that advance."""
    rate: float
    """Rotation for a unit of load factor, along the tangent at its end."""
    stray: float
    """The largest rotation by which the tangent at either end misses its motion."""


@kernel
def _steepness(step: Step) -> float:
    """At the step's end: the share by which the load rises for a radian of rotation."""
    return 1.0 / abs(step.end.factor * step.rate)


@kernel
def is_level(steps: Steps, step: Step) -> bool:
    return _steepness(step) < steps.level


@kernel
def longest_turn(steps: Steps, step: Step) -> float:
    """Of a step that ends as steeply as this one."""
    return max(_steepness(step) / _CABLE_STIFFENING, _LEAST_TURN * steps.rotation)


@kernel
def passes_a_peak(step: Step) -> bool:
    return step.end.found and step.end.unstable_modes == 1 and step.slope < 0.0


@kernel
def peak_of(step: Step) -> tuple[float, float]:
    """Where the tangents at both ends meet, which bounds the peak: its share of the step, and its height over both."""
    share = min(max((step.gain / step.advance - step.slope) / (1.0 - step.slope), 0.0), 1.0)
    return share, max(share * step.advance, step.gain) - max(step.gain, 0.0)


@kernel
def hides_a_dip(steps: Steps, step: Step, slack: float) -> bool:
    """Whether a stable end may lie beyond a snap-through, or on another branch."""
    if step.stray > max(min(steps.stray, _FLATTEST_CHORD * abs(step.turn)), LEAST_SNAP):
        return True
    if step.advance <= slack:
        return False
    has_turned_back, has_run_on = step.slope < 0.0, step.length < _FLATTEST_CHORD * step.advance
    return has_turned_back or has_run_on or step.gain < _FLATTEST_CHORD * step.advance * step.slope


@kernel
def turns_sharply(steps: Steps, step: Step, slack: float, noise: float) -> bool:
    """Whether a peak could hide in the step's bend, or on the plateau that it reached."""
    shortfall, start = step.length - step.gain - noise, step.end.factor - step.gain
    if step.length > slack and shortfall > steps.bend * max(start, step.length):
        return True
    return step.turn > _LEEWAY * longest_turn(steps, step)
