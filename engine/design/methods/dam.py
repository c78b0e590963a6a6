"""The Direct Analysis Method (AISC 360-22, chapter C): sway in the analysis, bow in the column curve."""

from engine.codes.aisc360 import column_curve as column_curve
from engine.design.methods.kinds import ComponentMethod

STIFFNESS_REDUCTION = 0.8


def dam() -> ComponentMethod:
    return ComponentMethod(stiffness=STIFFNESS_REDUCTION, bow=0.0, critical_stress=column_curve)
