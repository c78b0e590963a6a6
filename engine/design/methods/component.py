"""The methods that check each member: DAM and AEAM."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.analysis.options import NOMINAL_BOW
from engine.codes.aisc360 import column_curve
from engine.values import Floats

STIFFNESS_REDUCTION = 0.8


class ComponentMethod(NamedTuple):
    """Checks each member's forces from a second-order elastic analysis."""

    stiffness: float
    bow: float
    critical_stress: Callable[[Floats], Floats]
    """Fcr/Fy from Fy/Fe."""


def dam() -> ComponentMethod:
    """The Direct Analysis Method (AISC 360-22, chapter C): sway in the analysis, bow in the column curve."""
    return ComponentMethod(stiffness=STIFFNESS_REDUCTION, bow=0.0, critical_stress=column_curve)


def aeam() -> ComponentMethod:
    """The Advanced Elastic Analysis Method (AISC 360-22, appendix 1.2): bow in the analysis, so Pn = Fy·A."""
    return ComponentMethod(stiffness=STIFFNESS_REDUCTION, bow=NOMINAL_BOW, critical_stress=np.ones_like)
