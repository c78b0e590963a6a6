"""Structural reliability for any limit state. Nothing here knows of frames."""

from engine.reliability.design_point import DesignPoint, find_design_point
from engine.reliability.estimate import Estimate
from engine.reliability.families import DISTRIBUTIONS
from engine.reliability.mixture import Mixture
from engine.reliability.nataf import Nataf
from engine.reliability.problem import Problem
from engine.reliability.tally import Tally
from engine.reliability.variables import Variable

__all__ = [
    "DISTRIBUTIONS",
    "DesignPoint",
    "Estimate",
    "Mixture",
    "Nataf",
    "Problem",
    "Tally",
    "Variable",
    "find_design_point",
]
