"""AISC 360-22 for doubly symmetric I-shapes, as a `DesignCode`. docs/theory/member-strengths.md gives the equations."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from engine.codes.code import SlendernessLimits, either, euler_load
from engine.errors import InputError
from engine.frames.materials import Steel
from engine.frames.shapes import AnySection, i_shape
from engine.frames.shapes.family import Element, ElementKind
from engine.values import Floats

NAME = "AISC 360"
RESISTANCE_FACTOR = 0.9
# Of Eq. E3-2.
INELASTIC_BUCKLING_BASE = 0.658
# The range of kc (Table B4.1b, note a).
LEAST_KC, GREATEST_KC = 0.35, 0.76

# Table B4.1 for rolled shapes, as multiples of √(E/Fy).
_LIMITS: dict[ElementKind, SlendernessLimits] = {
    "flange": SlendernessLimits(compact=0.38, slender=1.0, slender_in_compression=0.56),
    "web": SlendernessLimits(compact=3.76, slender=5.70, slender_in_compression=1.49),
}
# Table E7.1: c1 and c2.
_EFFECTIVE_WIDTH: dict[ElementKind, tuple[float, float]] = {"flange": (0.22, 1.49), "web": (0.18, 1.31)}
# Residual stress starts the yielding at this share of Fy.
_FIRST_YIELD = 0.7


def slenderness_limits(element: Element, steel: Steel) -> SlendernessLimits:
    if element.kind not in _LIMITS:
        raise InputError(f"frel's {NAME} has no limit on the slenderness of a {element.kind}")
    return SlendernessLimits._make(limit * steel.root for limit in _LIMITS[element.kind])


def plastic_web_limit(steel: Steel, axial: float) -> float:
    """Appendix 1.3.2."""
    web = _LIMITS["web"]
    if axial <= 0.125:
        return web.compact * steel.root * (1 - 2.75 * max(axial, 0.0))
    return max(1.12 * (2.33 - axial), web.slender_in_compression) * steel.root


def elastic_web_limit(steel: Steel, stress: float) -> float:
    """E7: a web that is slender in compression is wholly effective up to a stress that falls as it gets thinner."""
    web = _LIMITS["web"]
    return min(web.slender, web.slender_in_compression / math.sqrt(min(max(stress, 1e-9), 1.0))) * steel.root


def column_curve(slenderness: Any) -> Any:
    """Eq. E3-2 and E3-3. The pushover compiles this."""
    return either(slenderness <= 2.25, INELASTIC_BUCKLING_BASE**slenderness, 0.877 / np.maximum(slenderness, 2.25))


def compression_strength(section: AnySection, steel: Steel, strong_length: float, weak_length: float) -> float:
    """Flexural buckling, on the area that slender elements leave (E3 and E7)."""
    euler = min(euler_load(steel, section.Ix, strong_length), euler_load(steel, section.Iy, weak_length))
    stress = steel.Fy * float(column_curve(steel.Fy * section.A / euler))
    return stress * (section.A - sum(_lost_area(element, steel, stress) for element in section.elements()))


def _lost_area(element: Element, steel: Steel, stress: float) -> float:
    limit = slenderness_limits(element, steel).slender_in_compression * math.sqrt(steel.Fy / stress)
    if element.slenderness <= limit:
        return 0.0
    c1, c2 = _EFFECTIVE_WIDTH[element.kind]
    q = c2 * limit / element.slenderness
    return element.area * max(1 - (1 - c1 * q) * q, 0.0)


def moment_gradient(largest: ArrayLike, quarter: ArrayLike, middle: ArrayLike, three_quarters: ArrayLike) -> Floats:
    """Cb (F1); 1 where there is no moment."""
    peak = np.abs(largest)
    spread = 2.5 * peak + 3 * np.abs(quarter) + 4 * np.abs(middle) + 3 * np.abs(three_quarters)
    return np.where(peak > 0, 12.5 * peak / np.where(peak > 0, spread, 1.0), 1.0)


class Flexure(NamedTuple):
    """An I-shape with a compact web, bent about its strong axis (F2 and F3). Each field is a number or an array."""

    E: Any
    Fy: Any
    Zx: Any
    Sx: Any
    ry: Any
    rts: Any
    j: Any
    """J/(Sx·ho)"""
    flange: Any
    """Its slenderness."""
    kc: Any

    @classmethod
    def of(cls, section: AnySection, steel: Steel) -> "Flexure":
        (flange, web), sx = _flange_and_web(section), 2 * section.Ix / section.outline.depth
        return cls(
            *steel,
            Zx=section.Zx,
            Sx=sx,
            ry=math.sqrt(section.Iy / section.A),
            rts=math.sqrt(math.sqrt(section.Iy * section.Cw) / sx),
            j=section.J / (sx * section.flange_distance),
            flange=flange,
            kc=min(max(4 / math.sqrt(max(web, 1.0)), LEAST_KC), GREATEST_KC),
        )

    @property
    def limiting_lengths(self) -> tuple[Any, Any]:
        """Lp, up to which Mp is reached, and Lr, beyond which buckling is elastic."""
        root, j = np.sqrt(self.E / self.Fy), self.j
        twisting = np.sqrt(j + np.sqrt(j**2 + 6.76 * (_FIRST_YIELD / root**2) ** 2))
        return 1.76 * self.ry * root, 1.95 * self.rts * root**2 / _FIRST_YIELD * twisting

    def critical_moment(self, unbraced: Any) -> Any:
        warping = np.pi**2 * self.E * (self.rts / unbraced) ** 2
        return warping * np.sqrt(1 + 0.078 * self.j * (unbraced / self.rts) ** 2) * self.Sx

    def lateral_torsional_buckling(self, unbraced: Any) -> Any:
        """Mn under uniform moment."""
        moments = self.Fy * self.Zx, _FIRST_YIELD * self.Fy * self.Sx, self.critical_moment(unbraced)
        return _in_three_ranges(unbraced, *self.limiting_lengths, *moments)

    def flange_buckling(self) -> Any:
        elastic = 0.9 * self.E * self.kc * self.Sx / self.flange**2
        return _flange_buckling(self.flange, self.E, self.Fy, self.Fy * self.Zx, self.Sx, elastic)


def critical_moment(section: AnySection, steel: Steel, unbraced: float) -> float:
    return float(Flexure.of(section, steel).critical_moment(unbraced))


def major_moment_strength(section: AnySection, steel: Steel, unbraced: float = 0.0, cb: ArrayLike = 1.0) -> Floats:
    """The least of yielding, lateral-torsional buckling and flange buckling."""
    flexure = Flexure.of(section, steel)
    uniform = flexure.lateral_torsional_buckling(unbraced) if unbraced else math.inf
    return np.minimum(np.multiply(cb, uniform), flexure.flange_buckling())


def minor_moment_strength(section: AnySection, steel: Steel) -> float:
    """F6."""
    (flange, _), sy = _flange_and_web(section), 2 * section.Iy / section.outline.width
    plastic, elastic = steel.Fy * min(section.Zy, 1.6 * sy), 0.7 * steel.E * sy / flange**2
    return float(_flange_buckling(flange, steel.E, steel.Fy, plastic, sy, elastic))


def interaction(axial: Any, bending: Any) -> Any:
    """Eq. H1-1. The pushover compiles this."""
    return either(axial >= 0.2, axial + 8 / 9 * bending, axial / 2 + bending)


def _flange_and_web(section: AnySection) -> tuple[float, float]:
    """The slenderness of each."""
    if section.family != i_shape.Shape.family:
        raise InputError(f"frel's {NAME} has no bending strength for {section.name}, which is a {section.family}")
    flange, web = section.elements()
    return flange.slenderness, web.slenderness


def _flange_buckling(slenderness: Any, modulus: Any, fy: Any, plastic: Any, section_modulus: Any, elastic: Any) -> Any:
    root, limits = np.sqrt(modulus / fy), _LIMITS["flange"]
    first_yield = _FIRST_YIELD * fy * section_modulus
    return _in_three_ranges(slenderness, limits.compact * root, limits.slender * root, plastic, first_yield, elastic)


def _in_three_ranges(value: Any, compact: Any, slender: Any, plastic: Any, first_yield: Any, elastic: Any) -> Any:
    """`plastic` up to `compact`, a line from there to `first_yield` at `slender`, and `elastic` beyond."""
    inelastic = plastic - (plastic - first_yield) * np.maximum(value - compact, 0.0) / (slender - compact)
    return np.where(value <= slender, inelastic, elastic)
