"""The Advanced Elastic Analysis Method (AISC 360-22, appendix 1.2): bow in the analysis, so Pn = Fy·A."""

import numpy as np

from engine.analysis.options import NOMINAL_BOW
from engine.design.methods.dam import STIFFNESS_REDUCTION
from engine.design.methods.kinds import ComponentMethod


def aeam() -> ComponentMethod:
    return ComponentMethod(stiffness=STIFFNESS_REDUCTION, bow=NOMINAL_BOW, critical_stress=np.ones_like)
