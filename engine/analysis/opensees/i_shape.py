"""A rolled I-shape as fibres and as elastic constants. Nothing else in this package knows a shape's dimensions."""

import math
from typing import NamedTuple, Self

import numpy as np

from engine.analysis import variants as column
from engine.errors import InputError
from engine.frames.shapes import family_index
from engine.frames.shapes.i_shape import BF1, BF2, FILLETS, TF1, TF2, TW, D, Shape
from engine.values import Floats

Size = float | Floats
PlanarFibre = tuple[Size, Size, Size]
"""(y, area, residual stress over its amplitude)"""
SpaceFibre = tuple[Size, Size, Size, Size]
"""(y, z, area, residual stress over its amplitude), with y along the web."""


class Constants(NamedTuple):
    inertias: tuple[Size, Size]
    """About the strong and the weak axis."""
    shear_areas: tuple[Size, Size]
    """Along y and z."""
    torsion: Size


class IShape(NamedTuple):
    """Its residual stress is that of ECCS: linear, with tension where the web and a flange meet."""

    d: Size
    tw: Size
    flanges: tuple[tuple[int, Size, Size], ...]
    """(+1 for the top or -1 for the bottom, width, thickness)"""
    fillets: Size
    """The area of all four."""

    @classmethod
    def of(cls, rows: Floats) -> Self:
        """From one member's row, or for `constants`, from those of many."""
        if (rows[..., column.FAMILY] != family_index(Shape)).any():
            raise InputError("the OpenSeesPy solver takes I-shapes only")
        d, tw, b1, t1, b2, t2, fillets = (rows[..., each] for each in (D, TW, BF1, TF1, BF2, TF2, FILLETS))
        return cls(d, tw, ((1, b1, t1), (-1, b2, t2)), fillets)

    @property
    def web_depth(self) -> Size:
        return self.d - self.flanges[0][2] - self.flanges[1][2]

    @property
    def fillet_offset(self) -> Size:
        """From a fillet's corner to its centroid, along the web or the flange."""
        radius = np.sqrt(np.maximum(self.fillets, 0.0) / (4 - math.pi))
        return radius * (10 - 3 * math.pi) / (12 - 3 * math.pi)

    def planar_fibres(self, *, minor: bool, fillets: bool) -> list[PlanarFibre]:
        """Fibres that mirror each other across the plane of bending are one."""
        h, tw, offset = self.web_depth, self.tw, self.fillet_offset
        fibres: list[PlanarFibre]
        if minor:
            fibres = [(b * (s - 0.5), b * t / 16, 1 - abs(4 * s - 2)) for _, b, t in self.flanges for s in _strips(16)]
            fibres += [(tw * (y - 0.5), h * tw / 8, 1 - 2 * s) for y in _strips(2) for s in _strips(4)]
        else:
            fibres = [
                (side * (h / 2 + t * y), b * t / 12, 1 - 2 * s)
                for side, b, t in self.flanges
                for y in _strips(2)
                for s in _strips(6)
            ]
            fibres += [(h * (s - 0.5), h * tw / 16, abs(4 * s - 2) - 1) for s in _strips(16)]
        if fillets:
            fibres += [(side * (tw / 2 + offset if minor else h / 2 - offset), self.fillets / 2, 0) for side in (1, -1)]
        return fibres

    def space_fibres(self) -> list[SpaceFibre]:
        h, tw, offset = self.web_depth, self.tw, self.fillet_offset
        fibres: list[SpaceFibre] = [
            (side * (h + t) / 2, b * (s - 0.5), b * t / 12, 1 - abs(4 * s - 2))
            for side, b, t in self.flanges
            for s in _strips(12)
        ]
        fibres += [(h * (s - 0.5), 0, h * tw / 12, abs(4 * s - 2) - 1) for s in _strips(12)]
        fibres += [(y * (h / 2 - offset), z * (tw / 2 + offset), self.fillets / 4, 0) for y in (1, -1) for z in (1, -1)]
        return fibres

    def constants(self) -> Constants:
        """Unequal flanges count as two of their mean."""
        d, tw, ((_, b1, t1), (_, b2, t2)), fillets = self
        b, t, offset = (b1 + b2) / 2, (t1 + t2) / 2, self.fillet_offset
        h = d - 2 * t
        strong = (b * d**3 - (b - tw) * h**3) / 12 + fillets * (h / 2 - offset) ** 2
        weak = (2 * t * b**3 + h * tw**3) / 12 + fillets * (tw / 2 + offset) ** 2
        torsion = (2 * b * t**3 + (d - t) * tw**3) / 3
        return Constants((strong, weak), (d * tw, 5 / 3 * b * t), torsion)


def _strips(count: int) -> list[float]:
    """Their middles, from 0 to 1."""
    return [(strip + 0.5) / count for strip in range(count)]
