"""The Direct Analysis Method (AISC 360-22, chapter C): sway in the analysis, bow in the column curve."""

import numpy as np

from engine.design.methods.kinds import ComponentMethod
from engine.values import Floats

STIFFNESS_REDUCTION = 0.8


def column_curve(slenderness: Floats) -> Floats:
    """Fcr/Fy from Fy/Fe, by Eq. E3-2 and E3-3."""
    return np.where(slenderness <= 2.25, 0.658**slenderness, 0.877 / slenderness)


def dam() -> ComponentMethod:
    return ComponentMethod(stiffness=STIFFNESS_REDUCTION, bow=0.0, critical_stress=column_curve)
