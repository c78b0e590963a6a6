"""A reliability problem, and its limit state as the methods see it."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from engine.errors import InputError
from engine.reliability.nataf import Nataf
from engine.reliability.variables import Variable
from engine.values import Floats

BATCH = 250

LimitState = Callable[[Floats], ArrayLike]


class Problem:
    """A limit state and its random variables, in any consistent units.

    The methods work in a standard space with one dimension for each variable that is random in its own right.

    Args:
        variables: Each with a name of its own.
        limit_state: g. It takes an array with up to 250 rows, one a sample, and a column for each variable. It returns
            one number a row: failure is g ≤ 0, and NaN means that the solver gave up on that sample.
        correlation: The matrix of correlations between the physical variables, dense or `scipy.sparse`. None makes them
            independent.

    Raises:
        InputError: Every variable is a constant, two share a name, or the correlations are impossible.
    """

    def __init__(self, variables: Sequence[Variable], limit_state: LimitState, correlation: Any = None) -> None:
        if not callable(limit_state):
            raise InputError("The limit state must be a function of an array with one row a sample")
        self.nataf = Nataf(variables, correlation)
        """The transformation between standard and physical values."""
        self.variables = self.nataf.variables
        """The variables, as a tuple."""
        self.limit_state = limit_state
        """g, as given."""
        self.correlation = correlation
        """The correlations, as given."""
        self.dimension = len(self.nataf.active)
        """That of standard space. It leaves out constants, and variables that have correlation 1 with an earlier one.
        """
        if self.dimension == 0:
            raise InputError("Every variable is a constant, so there is no probability to compute")

    def widen(self, u: Floats) -> Floats:
        """Internal: from standard space to one column a variable."""
        wide = np.zeros((*u.shape[:-1], len(self.variables)))
        wide[..., self.nataf.active] = u
        return wide

    def to_physical(self, u: Floats) -> Floats:
        """The variables' values, one column each.

        Args:
            u: A point of standard space, or one in each row.
        """
        return self.nataf.to_physical(u if self.dimension == len(self.variables) else self.widen(u))

    def evaluate(self, u: Floats) -> Floats:
        """g at each row, computed a batch at a time.

        Args:
            u: A point of standard space in each row.
        """
        values = np.empty(len(u))
        for first in range(0, len(u), BATCH):
            values[first : first + BATCH] = call(self.limit_state, self.to_physical(u[first : first + BATCH]))
        return values


class Counted:
    """A limit state that counts its evaluations."""

    def __init__(self, g: LimitState) -> None:
        self._g = g
        self.evaluations = 0

    def __call__(self, rows: Floats) -> Floats:
        self.evaluations += len(rows)
        return call(self._g, rows)

    def at(self, point: Floats) -> float:
        return float(self(point[None])[0])


def call(g: LimitState, rows: Floats) -> Floats:
    values = np.asarray(g(rows))
    # True and False would pass as 1 and 0, and so swap failure and safety.
    if values.dtype.kind not in "fiu" or values.shape not in ((len(rows),), (len(rows), 1)):
        raise InputError(
            f"The limit state must return one number for each of its {len(rows)} rows, "
            f"not {values.dtype} of shape {values.shape}"
        )
    return values.astype(float).reshape(-1)
