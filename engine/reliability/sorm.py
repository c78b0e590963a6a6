"""The second-order reliability method: the failure surface is taken as a paraboloid at the design point."""

import math

import numpy as np
from scipy import linalg, special

from engine.errors import InputError
from engine.reliability.approximation import Approximation
from engine.reliability.design_point import MAX_ITERATIONS, STEP, TOLERANCE, DesignPoint
from engine.reliability.exploration import searcher
from engine.reliability.form import locate
from engine.reliability.problem import Counted, Problem
from engine.values import Floats

_MOST_VARIABLES = 300


class SecondOrder(Approximation):
    """The result of `sorm`. Its `beta` and `pf` are by Hohenbichler and Rackwitz."""

    beta_form: float | None = None
    """FORM's β at the same design point."""
    beta_breitung: float | None = None
    """β by Breitung's formula."""
    curvatures: tuple[float, ...] = ()
    """The principal curvatures in standard space. A positive one makes the failure region smaller."""


def sorm(
    problem: Problem,
    *,
    step: float = STEP,
    tolerance: float = TOLERANCE,
    max_iterations: int = MAX_ITERATIONS,
    verify: bool = True,
    seed: int = 0,
) -> SecondOrder:
    """β by the second-order reliability method: FORM, and then n² evaluations for the curvatures.

    Args:
        problem: The limit state, and at most 300 random variables.
        step: Of the search's finite differences, in standard deviations. The curvatures take its square root.
        tolerance: In units of β: how near the search must come to the design point.
        max_iterations: Of one search.
        verify: Look for further design points and check β by sampling, for some thousands of evaluations.
        seed: Of those checks.
    """
    if problem.dimension > _MOST_VARIABLES:
        raise InputError(
            f"SORM takes at most {_MOST_VARIABLES} random variables, since {problem.dimension:,} would need "
            f"{problem.dimension**2:,} evaluations; use importance sampling"
        )
    g = Counted(problem.evaluate)
    point, checked = locate(problem, g, searcher(g, problem.dimension, step, tolerance, max_iterations), verify, seed)
    result = SecondOrder.at(problem, point)
    if result.converged:
        # Second differences magnify noise far more than first ones, so they take a wider step.
        result = _corrected(result, point.beta, curvatures_at(g, point, math.sqrt(step)))
    return checked.applied_to(result, g.evaluations)


def _corrected(result: SecondOrder, beta_form: float, curvatures: Floats | None) -> SecondOrder:
    result = result.replace(beta_form=beta_form)
    if curvatures is None:
        return result.withheld("the limit state has no curvature that can be measured at the design point.")
    result = result.replace(curvatures=curvatures.tolist())
    if (beta := second_order_beta(beta_form, curvatures)) is None:
        return result.withheld("the failure surface curves too sharply toward the origin for SORM.")
    return result.replace(beta=beta, pf=special.ndtr(-beta), beta_breitung=_beta(beta_form, curvatures, abs(beta_form)))


def second_order_beta(beta_form: float, curvatures: Floats) -> float | None:
    """By Hohenbichler and Rackwitz; None where the surface curves too sharply toward the origin."""
    log_density = -(beta_form**2 + math.log(2 * math.pi)) / 2
    return _beta(beta_form, curvatures, math.exp(log_density - special.log_ndtr(-abs(beta_form))))


def _beta(beta_form: float, curvatures: Floats, psi: float) -> float | None:
    """From Φ(−|β|) Π(1 + ψκ)^−½, the probability of the side that does not hold the origin."""
    side = math.copysign(1.0, beta_form)
    factors = 1 + side * psi * curvatures
    if (factors <= 0).any():
        return None
    log_probability = special.log_ndtr(-abs(beta_form)) - np.log(factors).sum() / 2
    return -side * float(special.ndtri_exp(log_probability)) if log_probability < 0 else None


def curvatures_at(g: Counted, point: DesignPoint, step: float) -> Floats | None:
    """The eigenvalues of the Hessian in the tangent plane, over |∇g|."""
    centre, behind, ahead = g(point.u + step * np.outer([0, -1, 1], point.alpha))
    slope = (behind - ahead) / (2 * step)
    if not (math.isfinite(centre) and 0 < slope < math.inf):
        return None
    tangents = linalg.null_space(point.alpha[None]).T

    def second_derivatives(directions: Floats) -> Floats:
        values = g(point.u + step * np.vstack([directions, -directions]))
        return (values.reshape(2, -1).sum(axis=0) - 2 * centre) / step**2

    hessian = np.zeros((len(tangents), len(tangents)))
    with np.errstate(invalid="ignore"):
        for i, tangent in enumerate(tangents):
            along = second_derivatives(np.vstack([tangents[:i] + tangent, tangent]))
            hessian[i, i] = along[i]
            hessian[i, :i] = hessian[:i, i] = (along[:i] - along[i] - hessian.diagonal()[:i]) / 2
    return np.linalg.eigvalsh(hessian / slope) if np.isfinite(hessian).all() else None
