"""Doubly symmetric I-shapes: two flanges, a web and four root fillets, with the ECCS residual stresses."""

import math
from collections.abc import Sequence
from typing import Any, ClassVar, Self

import numpy as np
from pydantic import PositiveFloat, model_validator

from engine.errors import InputError
from engine.frames.shapes.family import (
    BaseSection,
    BaseShape,
    Element,
    Fibre,
    Outline,
    Plate,
    Properties,
    RandomDimension,
)
from engine.values import Floats

# The sizes. Each flange has its own, since they are random. FILLETS is the area of all four.
D, BF1, BF2, TW, TF1, TF2, FILLETS, FILLET_OFFSET = range(8)

# Catalogues round their dimensions, so a listed area may fall slightly short of the three plates.
_AREA_RANGE = (0.95, 1.35)
# `fillet_offset` over the root of the area. The two round differently, and stored sections and results hold each.
_OFFSET_PER_ROOT = (10 - 3 * math.pi) / (12 - 3 * math.pi) / math.sqrt(4 - math.pi)


class Shape(BaseShape):
    """An I-shape by its dimensions, in any one unit. In a frame's `sections` that is the frame's section unit."""

    family = "I-shape"
    dimensions = ("d", "bf", "tw", "tf")
    synonyms: ClassVar[dict[str, str]] = {"d": "depth, h", "bf": "width, b"}

    d: PositiveFloat
    """The overall depth."""
    bf: PositiveFloat
    """The width of the flanges."""
    tw: PositiveFloat
    """The thickness of the web."""
    tf: PositiveFloat
    """The thickness of the flanges."""
    A: PositiveFloat | None = None
    """The area, in the unit squared. What it has beyond the three plates is root fillet; None is the plates alone."""

    @property
    def web_depth(self) -> float:
        """The depth between the flanges, d − 2tf."""
        return self.d - 2 * self.tf

    @property
    def plate_area(self) -> float:
        """The area of the three plates, in the unit squared."""
        return 2 * self.bf * self.tf + self.web_depth * self.tw

    @model_validator(mode="after")
    def _is_an_i_shape(self) -> Self:
        if self.web_depth <= 0:
            raise ValueError(f"the flanges (tf = {self.tf:g}) leave no web in a depth of {self.d:g}")
        if self.tw > self.bf:
            raise ValueError(f"the web (tw = {self.tw:g}) is wider than the flanges (bf = {self.bf:g})")
        low, high = (self.plate_area * bound for bound in _AREA_RANGE)
        if self.A is not None and not low <= self.A <= high:
            raise ValueError(f"A = {self.A:g} does not fit the plates, whose area is {self.plate_area:.4g}")
        return self

    def with_radius(self, radius: float) -> Self:
        if not 0 <= radius <= self.bf / 2:
            raise InputError("the root radius r must be between 0 and half of bf")
        return self if self.A else self.replace(A=self.plate_area + (4 - math.pi) * radius**2)

    def named(self, name: str) -> "Section":
        return Section.from_shape(name, self)

    def scaled(self, factor: float) -> "Shape":
        area = None if self.A is None else self.A * factor**2
        return Shape(d=self.d * factor, bf=self.bf * factor, tw=self.tw * factor, tf=self.tf * factor, A=area)


class Section(BaseSection, Shape):
    """A named I-shape with its properties, always in inches."""

    random_dimensions: ClassVar[dict[str, RandomDimension]] = {
        "depth": RandomDimension("Section depth", D),
        "flange_width_1": RandomDimension("Width of one flange", BF1),
        "flange_width_2": RandomDimension("Width of the other flange", BF2),
        "web_thickness": RandomDimension("Web thickness", TW),
        "flange_thickness_1": RandomDimension("Thickness of one flange", TF1),
        "flange_thickness_2": RandomDimension("Thickness of the other flange", TF2),
    }

    @classmethod
    def from_shape(cls, name: str, shape: Shape) -> Self:
        """A section with its properties computed from its dimensions.

        Args:
            name: The section's name.
            shape: In inches.
        """
        area = shape.A or shape.plate_area
        fillets = area - shape.plate_area
        found = _bending_and_torsion(shape.d, shape.bf, shape.tw, shape.tf, fillets, fillet_offset(fillets))
        return cls(name=name, **dict(shape) | {"A": area} | found, Cw=found["Iy"] * (shape.d - shape.tf) ** 2 / 4)

    @property
    def outline(self) -> Outline:
        # Rounded, so that a flange as wide as the clear depth fits.
        return Outline(self.bf, self.d, round(self.web_depth, 9))

    @property
    def flange_distance(self) -> float:
        return self.d - self.tf

    def elements(self, *, clear_of_corners: bool = True) -> tuple[Element, ...]:
        radius = _fillet_radius(self.A - self.plate_area) if clear_of_corners else 0.0
        h = max(self.web_depth - 2 * radius, 0.0)
        return (
            Element("flange", "bf/2tf", self.bf / (2 * self.tf), 2 * self.bf * self.tf),
            Element("web", "h/tw", h / self.tw, h * self.tw),
        )

    @property
    def residual_stress(self) -> float:
        return 0.5 if self.d / self.bf <= 1.2 else 0.3

    @property
    def sizes(self) -> tuple[float, ...]:
        fillets = self.A - self.plate_area
        offset = _OFFSET_PER_ROOT * math.sqrt(max(fillets, 0.0))
        return self.d, self.bf, self.bf, self.tw, self.tf, self.tf, fillets, offset

    @staticmethod
    def plates(sizes: Sequence[float], *, minor: bool, corners: bool) -> list[Plate]:
        """Internal: y is from the middle of the web. Each side's fillets are one fibre, free of residual stress."""
        d, bf1, bf2, tw, tf1, tf2, fillets, offset = sizes
        h, sides = d - tf1 - tf2, (1, -1)
        if minor:
            flange = [Fibre(side * at / 2, 1 / 16, stress) for side in sides for at, stress in _strips(8)]
            web = [Fibre(side / 4, 1 / 8, stress) for side in sides for _, stress in _strips(4)]
            plates = [Plate(0.0, bf1, tf1, flange), Plate(0.0, bf2, tf2, flange), Plate(0.0, tw, h, web)]
        else:
            upper = [Fibre(layer, 1 / 12, stress) for layer in (0.25, 0.75) for _, stress in _strips(6)]
            lower = [fibre._replace(place=-fibre.place) for fibre in upper]
            web = [Fibre(side * (1 - at) / 2, 1 / 16, stress) for side in sides for at, stress in _strips(8)]
            plates = [Plate(h / 2, tf1, bf1, upper), Plate(-h / 2, tf2, bf2, lower), Plate(0.0, h, tw, web)]
        if corners:
            y = tw / 2 + offset if minor else h / 2 - offset
            plates += [Plate(side * y, 1.0, fillets, [Fibre(0.0, 0.5, 0.0)]) for side in sides]
        return plates

    @staticmethod
    def properties(sizes: Floats) -> Properties:
        """Internal: unequal flanges count as two of their mean."""
        d, tw, fillets = sizes[..., D], sizes[..., TW], sizes[..., FILLETS]
        bf, tf = (sizes[..., BF1] + sizes[..., BF2]) / 2, (sizes[..., TF1] + sizes[..., TF2]) / 2
        found = _bending_and_torsion(d, bf, tw, tf, fillets, sizes[..., FILLET_OFFSET])
        return Properties(
            area=2 * bf * tf + (d - 2 * tf) * tw + fillets,
            inertias=np.stack([found["Ix"], found["Iy"]], axis=-1),
            moduli=np.stack([found["Zx"], found["Zy"]], axis=-1),
            shear_areas=np.stack([d * tw, 5 / 3 * bf * tf], axis=-1),
            torsion=found["J"],
            depth=d,
            width=bf,
            thickness=tf,
        )


def flange_pair(area: float, distance: float) -> tuple[float, ...]:
    """The sizes of two flanges of unit thickness, with this distance between their centroids and no web."""
    return distance + 1, area / 2, area / 2, 0.0, 1.0, 1.0, 0.0, 0.0


def fillet_offset(area: float) -> float:
    """Distance from its corner to the centroid of each of four circular fillets with this total area."""
    return _fillet_radius(area) * (10 - 3 * math.pi) / (12 - 3 * math.pi)


def _fillet_radius(area: float) -> float:
    return math.sqrt(max(area, 0.0) / (4 - math.pi))


def _strips(count: int) -> list[tuple[float, float]]:
    """Each strip's middle, from 0 where web and flange meet to 1 at a tip or mid-web, and its ECCS stress."""
    middles = [(strip + 0.5) / count for strip in range(count)]
    return [(at, 1.0 - 2.0 * at) for at in middles]


def _bending_and_torsion(d: Any, bf: Any, tw: Any, tf: Any, fillets: Any, offset: Any) -> dict[str, Any]:
    """For numbers or arrays. J is that of thin plates, without the fillets."""
    h = d - 2 * tf
    y, z = h / 2 - offset, tw / 2 + offset
    return {
        "Ix": (bf * d**3 - (bf - tw) * h**3) / 12 + fillets * y**2,
        "Zx": bf * tf * (d - tf) + tw * h**2 / 4 + fillets * y,
        "Iy": (2 * tf * bf**3 + h * tw**3) / 12 + fillets * z**2,
        "Zy": tf * bf**2 / 2 + h * tw**2 / 4 + fillets * z,
        "J": (2 * bf * tf**3 + (d - tf) * tw**3) / 3,
    }
