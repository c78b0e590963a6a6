"""The two kinds of design method."""

from collections.abc import Callable
from typing import NamedTuple

from engine.values import Floats


class ComponentMethod(NamedTuple):
    """Checks each member's forces from a second-order elastic analysis."""

    stiffness: float
    bow: float
    critical_stress: Callable[[Floats], Floats]
    """Fcr/Fy from Fy/Fe."""


class SystemMethod(NamedTuple):
    """Checks the collapse factor of a second-order inelastic analysis."""

    reduction: float
    """On E and Fy."""
    required: float


Method = ComponentMethod | SystemMethod
