"""Doubly symmetric I-sections: the AISC W-shapes and a user's own."""

import csv
import math
import re
from functools import cache
from importlib.resources import files
from typing import Self

from pydantic import PositiveFloat, model_validator

from engine.errors import InputError
from engine.values import Value

# Catalogues round their dimensions, so a listed area may fall slightly short of the three plates.
_AREA_RANGE = (0.95, 1.35)
_DEPTH_INCHES = (0.1, 1000.0)
_THINNEST_INCHES = 1e-4
_W_NAME = re.compile(r"w\s*(\d+)\s*[x×*]\s*(\d+(?:[.,_]\d+)?)", re.IGNORECASE)


class Shape(Value):
    """An I-shape by its dimensions, in any one unit. What `A` has beyond the three plates is root fillet."""

    d: PositiveFloat
    bf: PositiveFloat
    tw: PositiveFloat
    tf: PositiveFloat
    A: PositiveFloat | None = None

    @property
    def web_depth(self) -> float:
        return self.d - 2 * self.tf

    @property
    def plate_area(self) -> float:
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

    def check_size(self, unit_inches: float) -> None:
        """Refuse dimensions that no steel member has, which usually means a wrong unit."""
        for key in ("d", "bf", "tw", "tf"):
            inches = getattr(self, key) * unit_inches
            if not (_DEPTH_INCHES[0] if key == "d" else _THINNEST_INCHES) <= inches <= _DEPTH_INCHES[1]:
                size = "large" if inches > _DEPTH_INCHES[1] else "small"
                raise InputError(f"{key} = {getattr(self, key):g} is impossibly {size}; check the unit of sections")

    def scaled(self, factor: float) -> "Shape":
        area = None if self.A is None else self.A * factor**2
        return Shape(d=self.d * factor, bf=self.bf * factor, tw=self.tw * factor, tf=self.tf * factor, A=area)


class Section(Shape):
    """A named shape with its properties, always in inches."""

    name: str
    A: PositiveFloat
    Ix: PositiveFloat
    Zx: PositiveFloat
    Iy: PositiveFloat
    Zy: PositiveFloat
    J: PositiveFloat
    Cw: PositiveFloat

    @classmethod
    def from_shape(cls, name: str, shape: Shape) -> Self:
        """The properties of a shape given in inches."""
        d, bf, tw, tf, h = shape.d, shape.bf, shape.tw, shape.tf, shape.web_depth
        area = shape.A or shape.plate_area
        fillets = area - shape.plate_area
        y, z = h / 2 - fillet_offset(fillets), tw / 2 + fillet_offset(fillets)
        inertia_y = (2 * tf * bf**3 + h * tw**3) / 12 + fillets * z**2
        return cls(
            name=name,
            **dict(shape) | {"A": area},
            Ix=(bf * d**3 - (bf - tw) * h**3) / 12 + fillets * y**2,
            Zx=bf * tf * (d - tf) + tw * h**2 / 4 + fillets * y,
            Iy=inertia_y,
            Zy=tf * bf**2 / 2 + h * tw**2 / 4 + fillets * z,
            J=(2 * bf * tf**3 + (d - tf) * tw**3) / 3,
            Cw=inertia_y * (d - tf) ** 2 / 4,
        )


def fillet_offset(area: float) -> float:
    """Distance from its corner to the centroid of each of four circular fillets with this total area."""
    radius = math.sqrt(max(area, 0.0) / (4 - math.pi))
    return radius * (10 - 3 * math.pi) / (12 - 3 * math.pi)


@cache
def w_shapes() -> dict[str, Section]:
    """The AISC table by name."""
    table = files("engine.frames").joinpath("data/w-shapes.csv").read_text(encoding="utf-8")
    return {row["name"]: Section.parse(row) for row in csv.DictReader(table.splitlines())}


def w_name(text: str) -> str:
    """The catalogue's spelling of `w14 x 68` or `W14×68`; any other text comes back unchanged."""
    match = _W_NAME.fullmatch(text.strip())
    return f"W{match[1]}X{re.sub('[,_]', '.', match[2])}" if match else text
