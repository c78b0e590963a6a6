"""A simple beam is statically determinate, so its linearised constraints hold for any other section too."""

import numpy as np
import pytest

from engine.analysis.choice import make_solver
from engine.analysis.structure import Structure
from engine.design.checks import checks_for
from engine.design.options import DesignOptions
from engine.design.space import DesignSpace
from engine.frames.sections import w_shapes
from tests.builders import beam

SPAN, LOAD = 300, 0.2
ANALYSED, OTHER = w_shapes()["W12X45"], w_shapes()["W12X58"]


def predicted_excess(**options):
    """Of the other section, by the last check linearised about the analysed one."""
    structure = Structure.of(beam(SPAN, None, LOAD, {"left": "pinned", "right": "roller"}))
    space = DesignSpace(structure, [ANALYSED, OTHER])
    rules = DesignOptions(combinations=["1.4D"], directions="given", **options)
    constraints, _ = checks_for(space, make_solver(structure, "converged"), rules)[-1].linearise(np.array([0]))
    return constraints.excess(space, np.array([[1]])).item()


def test_a_collapse_predicts_the_plastic_load_of_another_section():
    collapse_factor = 8 * 50 * OTHER.Zx / (1.4 * LOAD * SPAN**2)
    assert 1 - predicted_excess(method="DDM100") == pytest.approx(collapse_factor, rel=0.03)


def test_a_deflection_predicts_that_of_another_section():
    deflection = 5 * LOAD * SPAN**4 / (384 * 29_000 * OTHER.Ix)
    excess = predicted_excess(deflection_limit=360, deflection_combination="D")
    assert 1 + excess == pytest.approx(deflection / (SPAN / 360), rel=0.01)
