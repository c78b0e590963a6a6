"""One factor from the curves of many frames. Importing this loads no solver."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

from engine.assessment.questions.calibration.findings import CalibrationCurve, CalibrationFindings, CalibrationPoint
from engine.errors import InputError
from engine.values import Value

_SPECIFIED_FACTOR = 0.9


class PooledPoint(Value):
    factor: float
    beta: float
    beta_low: float
    beta_high: float
    """The mean over the curves, the lowest and the highest."""
    weight_ratio: float
    """Steel for each unit of load, over that at `reference_factor`; the mean over the curves."""


class PooledCurve(Value):
    live_to_dead: float | None
    points: tuple[PooledPoint, ...]
    """At the factors where every curve has a β that converged."""
    reference_factor: float | None
    """The point nearest AISC 360's 0.9."""
    factor: float | None
    """Where the mean β first falls to the target; None if it does not do so between the points."""
    factor_for_all: float | None
    """The same for the lowest β."""
    checked_factor: float | None
    """The computed point just below `factor`. After redesigning, β jumps between points."""
    weight_ratio: float | None
    """At `factor`."""


class Pooled(Value):
    target: float
    overall: PooledCurve
    """Over all frames and ratios."""
    by_ratio: tuple[PooledCurve, ...]

    @property
    def factor(self) -> float | None:
        return self.overall.factor


def why_no_factor(curve: PooledCurve, target: float) -> str:
    points = curve.points
    if len(points) < 2:
        return "Fewer than two factors gave a feasible design and a converged β on every curve."
    end, advice = (points[0], "smaller") if points[0].beta < target else (points[-1], "larger")
    return f"β does not cross {target:g}: it is {end.beta:.2f} at a factor of {end.factor:g}. Try {advice} factors."


def pool(frames: Sequence[CalibrationFindings], target: float | None = None) -> Pooled:
    """Another `target` than that of the runs needs no new analysis."""
    if len({(each.family, each.approach) for each in frames}) != 1:
        raise InputError("pooling needs calibrations of one design method, all made in the same way")
    target = frames[0].target if target is None else target
    curves = [curve for frame in frames for curve in frame.curves]
    ratios = dict.fromkeys(curve.live_to_dead for curve in curves)
    by_ratio = [pool_curves([each for each in curves if each.live_to_dead == ratio], target) for ratio in ratios]
    return Pooled(target=target, overall=pool_curves(curves, target), by_ratio=by_ratio)


def pool_curves(curves: Sequence[CalibrationCurve], target: float) -> PooledCurve:
    tables = [{point.factor: point for point in curve.points if point.converged} for curve in curves]
    # A mean over different frames at different factors would have steps that no frame has.
    factors = sorted(set(tables[0]).intersection(*tables))
    reference = min(factors, key=lambda factor: abs(factor - _SPECIFIED_FACTOR), default=_SPECIFIED_FACTOR)
    points = []
    for at in factors:
        betas = [table[at].beta or 0.0 for table in tables]
        weight = fmean(_steel(table[at]) / _steel(table[reference]) for table in tables)
        points.append(
            PooledPoint(factor=at, beta=fmean(betas), beta_low=min(betas), beta_high=max(betas), weight_ratio=weight)
        )
    factor = _crossing([(point.factor, point.beta) for point in points], target)
    ratios = {curve.live_to_dead for curve in curves}
    return PooledCurve(
        live_to_dead=ratios.pop() if len(ratios) == 1 else None,
        points=points,
        reference_factor=reference if points else None,
        factor=factor,
        factor_for_all=_crossing([(point.factor, point.beta_low) for point in points], target),
        checked_factor=factor and max(at for at in factors if at <= factor),
        weight_ratio=factor and _weight_at(points, factor),
    )


def _steel(point: CalibrationPoint) -> float:
    return (point.weight_kg or math.nan) / point.load_scale


def _crossing(betas: list[tuple[float, float]], target: float) -> float | None:
    """β is nearly linear in the logarithm of the factor."""
    for (low, safe), (high, unsafe) in pairwise(betas):
        if safe < target:
            return None
        if unsafe < target:
            return low * (high / low) ** ((safe - target) / (safe - unsafe))
    return None


def _weight_at(points: list[PooledPoint], factor: float) -> float:
    low, high = next(pair for pair in pairwise(points) if factor <= pair[1].factor)
    along = math.log(factor / low.factor) / math.log(high.factor / low.factor)
    return low.weight_ratio * (high.weight_ratio / low.weight_ratio) ** along
