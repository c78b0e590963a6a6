"""FORM on a sequence of quadratic surfaces without cross terms (Bucher and Bourgund), each fitted to 2n + 1 points."""

import math
from typing import NamedTuple

import numpy as np
from numpy.linalg import norm

from engine.reliability.approximation import Approximation
from engine.reliability.checks import require_positive, require_whole
from engine.reliability.design_point import DesignPoint, Iteration, find_design_point
from engine.reliability.exploration import Exploration, rough_searcher
from engine.reliability.gradient import along_axes
from engine.reliability.problem import BATCH, Counted, Problem
from engine.reliability.verification import CrossCheck, cross_check
from engine.values import Floats

_H = 3.0


class _Surface(NamedTuple):
    problem: Problem
    centre: Floats
    value: float
    linear: Floats
    quadratic: Floats

    def evaluate(self, u: Floats) -> Floats:
        batches = (self.problem.to_physical(u[i : i + BATCH]) - self.centre for i in range(0, len(u), BATCH))
        return np.concatenate([self.value + dx @ self.linear + dx**2 @ self.quadratic for dx in batches])


def response_surface(
    problem: Problem,
    *,
    h: float = _H,
    tolerance: float = 1e-3,
    max_iterations: int = 30,
    verify: bool = True,
    seed: int = 0,
) -> Approximation:
    """β by FORM on quadratic surfaces, fitted about the means and then about each design point in turn.

    Args:
        problem: The limit state and its variables.
        h: How far the fitted points lie from the centre, in standard deviations.
        tolerance: It stops when β changes by less than this.
        max_iterations: The greatest number of surfaces.
        verify: Check β by sampling.
        seed: Of that check.

    Returns:
        A result whose `history` has one entry a surface: its β, and the true g at its centre.
    """
    require_positive(h=h, tolerance=tolerance)
    require_whole(1, max_iterations=max_iterations)
    physical_g = Counted(problem.limit_state)
    point = iterate_surfaces(problem, physical_g, h, tolerance, max_iterations)
    result, g = Approximation.at(problem, point), Counted(problem.evaluate)
    checked = CrossCheck()
    if verify and result.converged:
        exploration = Exploration(g, problem.dimension, seed, rough_searcher(g, problem.dimension))
        checked = cross_check(problem, exploration, point)
    return checked.applied_to(result, physical_g.evaluations + g.evaluations)


def iterate_surfaces(
    problem: Problem, g: Counted, h: float = _H, tolerance: float = 1e-3, max_iterations: int = 30
) -> DesignPoint:
    """`g` is the problem's limit state, in physical space."""
    centre = np.array([variable.mean for variable in problem.variables], dtype=float)
    ends = np.array([variable.quantile([0, 1]) for variable in problem.variables]).T
    history: list[Iteration] = []
    u, last_move, damping, settled = np.zeros(problem.dimension), np.zeros(problem.dimension), 1.0, False
    while not settled and len(history) < max_iterations:
        surface = _fit(problem, g, centre, h, ends)
        point = find_design_point(surface.evaluate, problem.dimension, start=u)
        if math.isfinite(surface.value):
            history.append(Iteration(beta=point.beta, g=surface.value))
        # A surface that never reaches zero, or only touches it, still shows by its slope where to fit the next.
        if not point.converged:
            plane = surface._replace(quadratic=0 * surface.quadratic)
            point = find_design_point(plane.evaluate, problem.dimension, start=u).replace(converged=False)
        move = point.u - u
        if not point.converged and not move.any():
            break
        # A surface is only true at its centre, so a steady β is not enough: the point must stay there too.
        steady = point.converged and len(history) > 1 and abs(point.beta - history[-2].beta) < tolerance
        settled = steady and bool(norm(move) < math.sqrt(tolerance) and abs(norm(point.u) - norm(u)) < tolerance)
        # Without cross terms the centres can swing about the answer for ever.
        if move @ last_move < -0.5 * (last_move @ last_move):
            damping /= 2
        u, last_move = u + damping * move, move
        centre = problem.to_physical(u)
    return point.replace(converged=settled, history=history)


def _fit(problem: Problem, g: Counted, centre: Floats, h: float, ends: Floats) -> _Surface:
    """A parabola along each variable. A point that would leave the variable's range goes halfway to its end."""
    reach = h * np.array([variable.std for variable in problem.variables])
    axes, room = np.flatnonzero(reach), np.abs(ends - centre)
    down, up = (np.where(reach < room, reach, room / 2) * [[-1], [1]])[:, axes]
    value = g.at(centre.copy())

    def values_at(offsets: Floats) -> Floats:
        batches = (slice(first, first + BATCH) for first in range(0, len(axes), BATCH))
        return np.concatenate([g(along_axes(centre, axes[batch], offsets[batch])) for batch in batches])

    below, above = values_at(down), values_at(up)
    linear, quadratic = np.zeros((2, len(centre)))
    with np.errstate(divide="ignore", invalid="ignore"):
        slope_down, slope_up = (below - value) / down, (above - value) / up
        quadratic[axes] = (slope_up - slope_down) / (up - down)
        linear[axes] = slope_up - quadratic[axes] * up
    # One point without a finite value spoils the surface; NaN says so without floating-point warnings.
    linear, quadratic = (np.where(np.isfinite(terms), terms, np.nan) for terms in (linear, quadratic))
    return _Surface(problem, centre, value, linear, quadratic)
