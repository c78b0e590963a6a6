"""The methods that check each member: DAM and AEAM."""

from typing import NamedTuple

from engine.analysis.options import NOMINAL_BOW

STIFFNESS_REDUCTION = 0.8


class ComponentMethod(NamedTuple):
    """Checks each member's forces from a second-order elastic analysis."""

    stiffness: float
    bow: float
    uses_column_curve: bool
    """Otherwise a member in compression may reach Fy·A."""


def dam() -> ComponentMethod:
    """The Direct Analysis Method (AISC 360-22, chapter C): sway in the analysis, bow in the column curve."""
    return ComponentMethod(stiffness=STIFFNESS_REDUCTION, bow=0.0, uses_column_curve=True)


def aeam() -> ComponentMethod:
    """The Advanced Elastic Analysis Method (AISC 360-22, appendix 1.2): bow in the analysis, so Pn = Fy·A."""
    return ComponentMethod(stiffness=STIFFNESS_REDUCTION, bow=NOMINAL_BOW, uses_column_curve=False)
