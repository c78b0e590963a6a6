"""The model that OpenSeesPy is given, and its replay script's source. Neither needs OpenSeesPy."""

import ast
from collections import Counter

import numpy as np
import pytest

from engine.analysis.opensees.child import ANALYSES
from engine.analysis.opensees.model import describe
from engine.analysis.opensees.script import program_of
from engine.analysis.structure import Structure
from engine.analysis.variants import load_case, nominal_variant
from engine.frames import Combination
from engine.frames.sections import w_shapes
from engine.seismic.opensees.model import PROGRAM as PUSHOVER
from tests.builders import frame_of, member

HEIGHT, SECTION = 200, w_shapes()["W12X65"]


def post(dimensions, **details):
    """Fixed at its base, and loaded along and across its length."""
    frame = frame_of(
        {"base": [0, 0, 0][:dimensions], "top": [0, HEIGHT, 0][:dimensions]},
        {"base": "fixed"},
        {"post": member("base", "top", "column", SECTION.name, **details)},
        {"D": [{"node": "top", "fy": -50}], "W": [{"member": "post", "wx": 0.01}]},
    )
    structure = Structure.of(frame)
    case = load_case(structure, Combination.from_text("1.2D+1.5W"), 1, "nonproportional")
    return describe(structure, "converged" if dimensions == 2 else "hinge", nominal_variant(structure), case)


@pytest.mark.parametrize(
    ("dimensions", "axis", "inertias"),
    [(2, "major", (SECTION.Ix, 0)), (2, "minor", (SECTION.Iy, 0)), (3, "major", (SECTION.Ix, SECTION.Iy))],
)
def test_fibres_have_the_aisc_tables_properties_and_balanced_residual_stresses(dimensions, axis, inertias):
    y, z, area, residual = np.array(post(dimensions, axis=axis)["sections"][0]["fibres"]).T
    assert (area.sum(), area @ y**2, area @ z**2) == pytest.approx((SECTION.A, *inertias), rel=0.015)
    assert (area @ residual, area @ (residual * y), area @ (residual * z)) == pytest.approx((0, 0, 0), abs=1e-9)
    # ECCS gives 0.5 Fy at the flange tips of so wide a shape, and the outermost fibre has at least 5/6 of that.
    assert 0.5 * 50 * 5 / 6 - 1e-9 <= -residual.min() <= 0.5 * 50


@pytest.mark.parametrize("dimensions", [2, 3])
def test_a_column_leans_by_1_in_500_and_bows_back_by_a_half_sine_of_1_in_1000(dimensions):
    model = post(dimensions)
    x, y, *_ = np.array(model["nodes"])[model["members"][0]["nodes"]].T
    assert x == pytest.approx(y / 500 - HEIGHT / 1000 * np.sin(np.pi * y / HEIGHT), abs=1e-5)


@pytest.mark.parametrize("dimensions", [2, 3])
def test_gravity_is_held_and_the_lumped_wind_has_the_line_loads_resultant(dimensions):
    model = post(dimensions)
    assert [load[:3] for load in model["held"]] == [[1, 0, -60]]
    forces, heights = np.array([(fx, model["nodes"][node][1]) for node, fx, *_ in model["scaled"]]).T
    assert (forces.sum(), forces @ heights) == pytest.approx((0.015 * HEIGHT, 0.015 * HEIGHT**2 / 2), rel=1e-5)


@pytest.mark.parametrize("module", [ANALYSES, PUSHOVER])
def test_the_modules_of_a_replay_script_define_no_name_twice(module):
    names = Counter()
    for statement in ast.parse(program_of(module)).body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            names[statement.name] += 1
        elif isinstance(statement, ast.Assign):
            names.update(map(ast.unparse, statement.targets))
    assert "build" in names and max(names.values()) == 1
