"""Finite differences that survive points where the solver gives up."""

import numpy as np

from engine.reliability.problem import Counted
from engine.values import Floats, Ints

# Multiples of the step at which a missing difference is tried again.
_RETRIES = (-1.0, 1.5, -1.5)


def along_axes(u: Floats, axes: Ints, offsets: Floats | float) -> Floats:
    """Copies of u, each moved along one axis."""
    rows = np.tile(u, (len(axes), 1))
    rows[np.arange(len(axes)), axes] += offsets
    return rows


def gradient(g: Counted, u: Floats, value: float, step: float, central: bool) -> Floats:
    """∇g from one call, and further calls only for points without a value. What stays unknown is NaN."""
    offsets = np.repeat([step, -step] if central else [step], len(u))
    values = g(along_axes(u, np.arange(len(offsets)) % len(u), offsets))
    with np.errstate(invalid="ignore"):
        slopes = ((values - value) / offsets).reshape(-1, len(u)).mean(axis=0)
    for multiple in _RETRIES:
        missing = np.flatnonzero(~np.isfinite(slopes))
        if len(missing):
            slopes[missing] = (g(along_axes(u, missing, multiple * step)) - value) / (multiple * step)
    return np.where(np.isfinite(slopes), slopes, np.nan)
