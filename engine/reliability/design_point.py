"""The improved Hasofer-Lind-Rackwitz-Fiessler search (Zhang and Der Kiureghian) for the nearest point of g = 0."""

import math

import numpy as np
from numpy.linalg import norm
from numpy.typing import ArrayLike

from engine.errors import InputError
from engine.reliability.checks import require_positive, require_whole
from engine.reliability.gradient import gradient
from engine.reliability.problem import Counted, LimitState
from engine.reliability.variables import FARTHEST
from engine.values import Floats, Packed, Value

STEP, TOLERANCE, MAX_ITERATIONS = 1e-4, 1e-5, 100

_LONGEST_MOVE = 8.0
_HALVINGS = 12
_SUFFICIENT_DECREASE = 0.2
# (multiple of the step, central?). A search that stalls has met noise or a kink, and takes the next, smoother one.
_DIFFERENCES = ((1, False), (1, True), (2, True), (4, True))


class Iteration(Value):
    """One step of a search for the design point."""

    beta: float
    """The point's signed distance from the origin of standard space."""
    g: float
    """The limit state's value there."""


class DesignPoint(Value):
    """The point of g = 0 that is nearest the origin of standard space."""

    u: Packed
    """Its coordinates."""
    beta: float
    """Its distance from the origin; negative when the origin fails."""
    alpha: Packed
    """The unit normal there, toward failure."""
    converged: bool
    """If false, this is only the best point that the search met."""
    history: tuple[Iteration, ...]
    """One entry an iteration."""
    evaluations: int
    """The number of points at which g was evaluated."""


def find_design_point(
    g: LimitState,
    dimension: int,
    *,
    start: ArrayLike | None = None,
    step: float = STEP,
    tolerance: float = TOLERANCE,
    max_iterations: int = MAX_ITERATIONS,
) -> DesignPoint:
    """Search standard space for a design point, by the iHLRF method and with no further checks.

    Args:
        g: Takes one point of standard space a row, as `Problem.evaluate` does. Failure is g ≤ 0.
        dimension: That of standard space.
        start: The first point. None is the origin.
        step: Of the finite differences, in standard deviations.
        tolerance: In units of β. It bounds the distance to the surface, and what a move along it could still gain.
        max_iterations: The search gives up after so many.
    """
    require_whole(1, dimension=dimension, max_iterations=max_iterations)
    require_positive(step=step, tolerance=tolerance)
    counted = Counted(g)
    u, value = _first_point(counted, _checked_start(start, dimension), step)
    side = np.sign(value if start is None else counted.at(np.zeros(dimension)))
    best, best_alpha, best_score = u, np.zeros(dimension), math.inf
    history: list[Iteration] = []
    converged, smoothing, farthest = False, 0, norm(u) + FARTHEST

    while math.isfinite(value) and len(history) < max_iterations and norm(u) < farthest:
        multiple, central = _DIFFERENCES[smoothing]
        slopes = gradient(counted, u, value, multiple * step, central)
        slope = float(norm(np.nan_to_num(slopes)))
        alpha = -np.nan_to_num(slopes) / (slope or 1.0)
        history.append(Iteration(beta=_signed_distance(u, alpha, side), g=value))
        moved = None
        if slope > 0:
            gap = abs(value) / slope
            # On the far side of a failure region α points back at the origin, and this is 2|β|.
            misalignment = abs(history[-1].beta - alpha @ u)
            converged = bool(gap <= tolerance and misalignment <= tolerance and np.isfinite(slopes).all())
            if converged or norm(u) + 2 * gap < best_score:
                best, best_alpha, best_score = u, alpha, float(norm(u)) + 2 * gap
            if converged:
                break
            moved = _line_search(counted, u, value, alpha, slope, tolerance)
        if moved is None and smoothing == len(_DIFFERENCES) - 1:
            break
        if moved is None or (gap <= tolerance and abs(norm(moved[0]) - norm(u)) <= tolerance):
            smoothing = min(smoothing + 1, len(_DIFFERENCES) - 1)
        u, value = moved or (u, value)

    return DesignPoint(
        u=best,
        beta=_signed_distance(best, best_alpha, side),
        alpha=best_alpha,
        converged=converged,
        history=tuple(history),
        evaluations=counted.evaluations,
    )


def _checked_start(start: ArrayLike | None, dimension: int) -> Floats:
    u = np.zeros(dimension) if start is None else np.array(start, dtype=float)
    if u.shape != (dimension,) or not np.isfinite(u).all():
        raise InputError(f"start must be {dimension} finite numbers")
    return u


def _first_point(g: Counted, start: Floats, step: float) -> tuple[Floats, float]:
    """The start, or a point beside it if g has no value there."""
    for nudge in (0.0, step, -step, 0.3, -0.3):
        u = start + nudge / math.sqrt(len(start))
        if math.isfinite(value := g.at(u)):
            return u, value
    return start, math.nan


def _signed_distance(u: Floats, alpha: Floats, side: float) -> float:
    """The sign is that of g at the origin, or failing that, of the tangent plane there."""
    return math.copysign(norm(u), side if abs(side) == 1 else alpha @ u) + 0.0


def _line_search(
    g: Counted, u: Floats, value: float, alpha: Floats, slope: float, tolerance: float
) -> tuple[Floats, float] | None:
    """Armijo's rule on the merit |u|²/2 + c|g|, toward the nearest point of the tangent plane."""
    target = (alpha @ u + value / slope) * alpha
    direction = target - u
    penalty = 2 * max(float(norm(u)), float(norm(target))) / slope
    merit = u @ u / 2 + penalty * abs(value)
    descent = u @ direction - penalty * abs(value)
    longest = _LONGEST_MOVE + float(norm(u))
    length = longest / max(float(norm(direction)), longest)
    for _ in range(_HALVINGS):
        trial = u + length * direction
        trial_value = g.at(trial)
        if trial @ trial / 2 + penalty * abs(trial_value) < merit + _SUFFICIENT_DECREASE * length * descent:
            return trial, trial_value
        length /= 2
        if length * norm(direction) < tolerance / 2:
            break
    return None
