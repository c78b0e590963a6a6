"""Structural reliability for any limit state. Nothing here knows of frames."""

from engine.reliability.approximation import Approximation
from engine.reliability.design_point import DesignPoint, find_design_point
from engine.reliability.estimate import Estimate, Simulation
from engine.reliability.families import DISTRIBUTIONS
from engine.reliability.form import form
from engine.reliability.importance_sampling import importance_sampling
from engine.reliability.mixture import Mixture
from engine.reliability.model_averaging import ModelAverage, model_averaging
from engine.reliability.monte_carlo import monte_carlo
from engine.reliability.nataf import Nataf
from engine.reliability.problem import Problem
from engine.reliability.response_surface import response_surface
from engine.reliability.sorm import SecondOrder, sorm
from engine.reliability.subset_simulation import SubsetState, subset_simulation
from engine.reliability.tally import Tally
from engine.reliability.variables import Variable

__all__ = [
    "DISTRIBUTIONS",
    "Approximation",
    "DesignPoint",
    "Estimate",
    "Mixture",
    "ModelAverage",
    "Nataf",
    "Problem",
    "SecondOrder",
    "Simulation",
    "SubsetState",
    "Tally",
    "Variable",
    "find_design_point",
    "form",
    "importance_sampling",
    "model_averaging",
    "monte_carlo",
    "response_surface",
    "sorm",
    "subset_simulation",
]
