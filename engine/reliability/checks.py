"""Checks on the options of the methods."""

import math
from numbers import Integral, Real

from engine.errors import InputError


def require_whole(least: int, **options: object) -> None:
    for name, value in options.items():
        if not isinstance(value, Integral) or int(value) < least:
            raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}")


def require_positive(**options: object) -> None:
    for name, value in options.items():
        if not isinstance(value, Real) or not 0 < float(value) < math.inf:
            raise InputError(f"{name} must be a positive number, not {value!r}")
