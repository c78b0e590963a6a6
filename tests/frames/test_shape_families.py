"""A second family of shapes, a solid bar, against its closed forms: the solvers must know no I-shape."""

from typing import ClassVar

import numpy as np
import pytest

from engine.analysis.choice import make_solver
from engine.analysis.fibres.fibre_models import fibre_models
from engine.analysis.structure import Structure
from engine.analysis.variants import load_case, nominal_variant
from engine.codes.registry import DEFAULT_CODE
from engine.errors import InputError
from engine.frames import Combination
from engine.frames.materials import Steel
from engine.frames.sections import w_shapes
from engine.frames.shapes import FAMILIES
from engine.frames.shapes.family import BaseSection, BaseShape, Element, Fibre, Outline, Plate, Properties
from tests.builders import frame_of, member


class BarShape(BaseShape):
    family = "bar"
    dimensions = ("d", "b")

    d: float
    b: float

    def no_file_holds_a_bar(self, _):
        raise NotImplementedError

    with_radius = named = scaled = no_file_holds_a_bar


class Bar(BaseSection, BarShape):
    random_dimensions: ClassVar = {}
    residual_stress: ClassVar = 0.0
    flange_distance: ClassVar = 0.0

    @property
    def outline(self):
        return Outline(self.b, self.d, self.d)

    @property
    def sizes(self):
        return self.d, self.b

    def elements(self, *, clear_of_corners=True):
        return (Element("solid", "d/b", self.d / self.b, self.A),)

    @staticmethod
    def plates(sizes, *, minor, corners):
        height, width = sizes[1::-1] if minor else sizes[:2]
        return [Plate(0.0, height, width, [Fibre((strip - 9.5) / 20, 1 / 20, 0.0) for strip in range(20)])]

    @staticmethod
    def properties(sizes):
        d, b, both = sizes[..., 0], sizes[..., 1], sizes[..., :2]
        area = (d * b)[..., None]
        return Properties(d * b, area * both**2 / 12, area * both / 4, area * [5 / 6, 5 / 6], d * b**3 / 4, d, b, b)


BAR = Bar(name="8 × 4", d=8, b=4, A=32, Ix=512 / 3, Zx=64, Iy=128 / 3, Zy=32, J=117, Cw=1)
W8X31 = w_shapes()["W8X31"]


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setitem(FAMILIES, BarShape, Bar)


def collapse_factor(loaded, axis, fidelity, solver="native"):
    """Two cantilevers of 100 in, a bar and a W8X31, with a unit force across the tip of one."""
    nodes = {"a": [0, 0], "bar": [0, 100], "b": [100, 0], "shape": [100, 100]}
    members = {"first": member("a", "bar", "column", None, axis=axis), "second": member("b", "shape", "column", None)}
    structure = Structure.of(frame_of(nodes, dict.fromkeys("ab", "fixed"), members, {"D": [{"node": loaded, "fx": 1}]}))
    variant = nominal_variant(structure, sway=0, bow=0, sections=[BAR, W8X31])
    case = load_case(structure, Combination(D=1), 1, "proportional")
    return make_solver(structure, fidelity, solver).collapse(variant, case).factors[0]


@pytest.mark.parametrize("fidelity", ["converged", "hinge"])
@pytest.mark.parametrize(
    ("loaded", "axis", "modulus"),
    [("bar", "major", 4 * 8**2 / 4), ("bar", "minor", 8 * 4**2 / 4), ("shape", "major", 30.4)],
)
def test_each_family_in_one_frame_reaches_its_own_plastic_moment(loaded, axis, modulus, fidelity):
    assert collapse_factor(loaded, axis, fidelity) == pytest.approx(50 * modulus / 100, rel=0.02)


@pytest.mark.opensees
def test_the_independent_solver_refuses_a_family_that_it_does_not_describe():
    with pytest.raises(InputError, match="I-shapes only"):
        collapse_factor("bar", "major", "converged", "opensees")


def test_a_code_refuses_a_family_that_it_has_no_rule_for():
    with pytest.raises(InputError, match="no limit on the slenderness of a solid"):
        DEFAULT_CODE.compression_strength(BAR, Steel(29_000, 50), 100, 100)
    with pytest.raises(InputError, match="no bending strength for 8 × 4, which is a bar"):
        DEFAULT_CODE.major_moment_strength(BAR, Steel(29_000, 50))


def test_plates_that_are_not_linear_in_the_sizes_are_refused(monkeypatch):
    class Curved(Bar):
        @staticmethod
        def plates(sizes, *, minor, corners):
            return [Plate(0.0, np.hypot(*sizes[:2]), 1.0, [Fibre(0.0, 1.0, 0.0)])]

    monkeypatch.setitem(FAMILIES, BarShape, Curved)
    with pytest.raises(ValueError, match="not linear"):
        fibre_models(corners=True)
