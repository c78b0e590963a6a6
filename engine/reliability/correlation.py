"""From the correlation of physical variables to that of the normal variables behind them."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.polynomial import hermite_e, polynomial
from scipy import linalg, optimize, special

from engine.errors import InputError
from engine.reliability.families import FAMILIES
from engine.reliability.variables import Variable
from engine.values import Floats

ROUNDING = 1e-9
_NODES, _TERMS = 120, 60
_NAMES_SHOWN = 8

Shape = tuple[str, float]


def shape_of(variable: Variable) -> Shape:
    """All that the Nataf step needs of a variable; rounded, so that std / mean finds its like in a cache."""
    return variable.distribution, float(f"{variable.marginal.shape:.11g}")


def named(variables: Sequence[Variable]) -> str:
    names = [f"'{variable.name}'" for variable in variables[:_NAMES_SHOWN]]
    if len(variables) > _NAMES_SHOWN:
        names.append(f"{len(variables) - _NAMES_SHOWN} more")
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


def factorise(variables: Sequence[Variable], matrix: Floats) -> tuple[Floats, Floats]:
    """L with z = L u for one block of correlated variables, and the matrix that takes z back to u.

    Variables with correlation 1 all follow the first of them, and their own columns of L are zero.
    """
    leader_of = np.argmax(matrix >= 1 - ROUNDING, axis=1)
    unlike = np.abs(matrix - matrix[leader_of]).max(axis=1) > ROUNDING
    if unlike.any():
        follower = int(np.argmax(unlike))
        other = int(np.argmax(np.abs(matrix[follower] - matrix[leader_of[follower]])))
        raise InputError(
            f"{named([variables[leader_of[follower]], variables[follower]])} have correlation 1, so they are one "
            f"variable and must have the same correlation with '{variables[other].name}'"
        )
    leaders, position = np.unique(leader_of, return_inverse=True)
    distinct, physical = [variables[i] for i in leaders], matrix[np.ix_(leaders, leaders)]
    _cholesky(distinct, physical, "")
    lower = _cholesky(distinct, _normal_matrix(distinct, physical), " after the Nataf step")
    factor, inverse = np.zeros_like(matrix), np.zeros_like(matrix)
    factor[:, leaders] = lower[position]
    inverse[np.ix_(leaders, leaders)] = linalg.solve_triangular(lower, np.eye(len(leaders)), lower=True)
    return factor, inverse


def _cholesky(variables: Sequence[Variable], matrix: Floats, stage: str) -> Floats:
    lower, failed_at = linalg.lapack.dpotrf(matrix, lower=True, clean=True)
    if failed_at == 0 and lower.diagonal().min() ** 2 > ROUNDING / 10:
        return lower
    # The variables at fault are those that take part in the combination of least variance.
    size = failed_at or len(matrix)
    part = np.abs(linalg.eigh(matrix[:size, :size], subset_by_index=[0, 0])[1][:, 0])
    culprits = [variables[i] for i in np.flatnonzero(part > 0.01 * part.max()).tolist()]
    raise InputError(
        f"The correlations of {named(culprits)} cannot all hold: their matrix is not positive definite{stage}"
    )


def _normal_matrix(variables: Sequence[Variable], physical: Floats) -> Floats:
    shapes, normal = [shape_of(variable) for variable in variables], np.eye(len(variables))
    for i, j in np.argwhere(np.triu(physical, 1)).tolist():
        rho = _normal_correlation(shapes[i], shapes[j], physical[i, j])
        if rho is None:
            low, high = polynomial.polyval([-1.0, 1.0], _series(shapes[i], shapes[j]))
            raise InputError(
                f"{named([variables[i], variables[j]])} cannot have correlation {physical[i, j]:g}: "
                f"their distributions allow {low:.4f} to {high:.4f}"
            )
        normal[i, j] = normal[j, i] = rho
    return normal


@lru_cache(maxsize=4096)
def _normal_correlation(first: Shape, second: Shape, physical: float) -> float | None:
    if first[0] == second[0] == "normal":
        return physical
    excess = _series(first, second)
    excess[0] = -physical
    if polynomial.polyval(-1.0, excess) > 0 or polynomial.polyval(1.0, excess) < 0:
        return None
    return optimize.brentq(polynomial.polyval, -1.0, 1.0, args=(excess,))


def _series(first: Shape, second: Shape) -> Floats:
    """Mehler's formula: the physical correlation is Σ aₖ bₖ ρᵏ in the normal correlation ρ."""
    return _hermite_coefficients(first) * _hermite_coefficients(second)


@lru_cache(maxsize=1024)
def _hermite_coefficients(shape: Shape) -> Floats:
    """The variable, scaled to mean 0 and variance 1, in orthonormal Hermite polynomials of u."""
    nodes, weights = special.roots_hermitenorm(_NODES)
    basis = hermite_e.hermevander(nodes, _TERMS) / np.sqrt([float(math.factorial(k)) for k in range(_TERMS + 1)])
    coefficients = (weights * FAMILIES[shape[0]].from_standard(nodes, shape[1])) @ basis
    coefficients[0] = 0.0
    return coefficients / np.linalg.norm(coefficients)
