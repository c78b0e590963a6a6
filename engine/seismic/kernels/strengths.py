"""A member's strengths: the design code's own formulas, compiled, and the plastic moment under axial force."""

import math
from typing import Any

from numba.extending import overload

from engine.codes.code import either
from engine.jit import kernel
from engine.seismic.kernels.arrays import DESIGN_CODE

RESISTANCE_FACTOR = DESIGN_CODE.RESISTANCE_FACTOR
# A member in full tension or compression keeps this much of its plastic moment, so that its hinge stays defined.
_LEAST_MOMENT = 0.02


@overload(either, inline="always")
def _either_number(condition: Any, if_true: Any, if_false: Any) -> Any:
    def choose(condition: Any, if_true: Any, if_false: Any) -> Any:
        return if_true if condition else if_false

    return choose


interaction = kernel(DESIGN_CODE.interaction)
_column_curve = kernel(DESIGN_CODE.column_curve)


@kernel
def critical_stress(modulus: float, fy: float, slenderness: float) -> float:
    """From KL/r."""
    euler = math.pi**2 * modulus / slenderness**2
    return _column_curve(fy / euler) * fy


@kernel
def reduced_plastic_moment(p: float, is_minor: float) -> float:
    """Mpc/Mp at p = P/Py. These are the lines of an I-shape, so `BracedModel` takes no other as a beam or column."""
    return max(_LEAST_MOMENT, min(1.0, 1.19 * (1 - p * p) if is_minor else 1.18 * (1 - p)))
