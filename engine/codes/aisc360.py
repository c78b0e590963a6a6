"""Nominal strengths of doubly symmetric I-shapes by AISC 360-22, in kips and inches.

docs/theory/member-buckling.md gives the equations. A moment gradient `cb` may be an array.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from engine.frames.frame import Frame
from engine.frames.sections import Section
from engine.values import Floats

RESISTANCE_FACTOR = 0.9
# Table B4.1, as multiples of √(E/Fy).
COMPACT_FLANGE, SLENDER_FLANGE, SLENDER_FLANGE_IN_COMPRESSION = 0.38, 1.0, 0.56
COMPACT_WEB, SLENDER_WEB, SLENDER_WEB_IN_COMPRESSION = 3.76, 5.70, 1.49
# Residual stress starts the yielding at this share of Fy.
_FIRST_YIELD = 0.7


class Steel(NamedTuple):
    """In ksi."""

    E: float
    Fy: float

    @classmethod
    def of(cls, frame: Frame) -> "Steel":
        return cls(frame.material.E * frame.units.ksi, frame.material.Fy * frame.units.ksi)

    @property
    def root(self) -> float:
        """√(E/Fy), of which every limit on slenderness is a multiple."""
        return math.sqrt(self.E / self.Fy)


def flange_slenderness(section: Section) -> float:
    return section.bf / (2 * section.tf)


def web_slenderness(section: Section) -> float:
    """h/tw, with h clear of the root fillets, whose radius follows from their area."""
    radius = math.sqrt(max(section.A - section.plate_area, 0.0) / (4 - math.pi))
    return max(section.web_depth - 2 * radius, 0.0) / section.tw


def plastic_web_limit(steel: Steel, axial: float) -> float:
    """The h/tw up to which a web can take part in a plastic hinge, under `axial` = P/φPy (appendix 1.3.2)."""
    if axial <= 0.125:
        return COMPACT_WEB * steel.root * (1 - 2.75 * max(axial, 0.0))
    return max(1.12 * (2.33 - axial), SLENDER_WEB_IN_COMPRESSION) * steel.root


def column_curve(slenderness: ArrayLike) -> Floats:
    """Fn/Fy from Fy/Fe (E3)."""
    ratio = np.asarray(slenderness, dtype=float)
    return np.where(ratio <= 2.25, 0.658**ratio, 0.877 / np.maximum(ratio, 2.25))


def euler_load(steel: Steel, inertia: float, length: float) -> float:
    return math.pi**2 * steel.E * inertia / length**2 if length else math.inf


def compression_strength(section: Section, steel: Steel, strong_length: float, weak_length: float) -> float:
    """Pn from the effective length about each axis, less what slender plates lose (E3 and E7)."""
    euler = min(euler_load(steel, section.Ix, strong_length), euler_load(steel, section.Iy, weak_length))
    stress = steel.Fy * float(column_curve(steel.Fy * section.A / euler))

    def lost_share(slenderness: float, limit: float, c1: float, c2: float) -> float:
        if slenderness <= limit * steel.root * math.sqrt(steel.Fy / stress):
            return 0.0
        q = c2 * limit * steel.root / slenderness * math.sqrt(steel.Fy / stress)
        return max(1 - (1 - c1 * q) * q, 0.0)

    web, flange = web_slenderness(section), flange_slenderness(section)
    lost = web * section.tw**2 * lost_share(web, SLENDER_WEB_IN_COMPRESSION, 0.18, 1.31)
    lost += 2 * section.bf * section.tf * lost_share(flange, SLENDER_FLANGE_IN_COMPRESSION, 0.22, 1.49)
    return stress * (section.A - lost)


def moment_gradient(largest: ArrayLike, quarter: ArrayLike, middle: ArrayLike, three_quarters: ArrayLike) -> Floats:
    """Cb from the sizes of an unbraced segment's moments (F1); 1 where it has none."""
    peak = np.abs(largest)
    spread = 2.5 * peak + 3 * np.abs(quarter) + 4 * np.abs(middle) + 3 * np.abs(three_quarters)
    return np.where(peak > 0, 12.5 * peak / np.where(peak > 0, spread, 1.0), 1.0)


def _elastic_modulus(section: Section) -> float:
    return 2 * section.Ix / section.d


def _twisting(section: Section) -> tuple[float, float]:
    """rts, and J/(Sx·ho)."""
    sx = _elastic_modulus(section)
    return math.sqrt(math.sqrt(section.Iy * section.Cw) / sx), section.J / (sx * (section.d - section.tf))


def limiting_lengths(section: Section, steel: Steel) -> tuple[float, float]:
    """Lp, up to which Mp is reached, and Lr, beyond which buckling is elastic (F2)."""
    (rts, j), strain = _twisting(section), _FIRST_YIELD * steel.Fy / steel.E
    plastic = 1.76 * math.sqrt(section.Iy / section.A) * steel.root
    return plastic, 1.95 * rts / strain * math.sqrt(j + math.sqrt(j**2 + 6.76 * strain**2))


def critical_moment(section: Section, steel: Steel, unbraced: float) -> float:
    """Of elastic lateral-torsional buckling under uniform moment (F2)."""
    rts, j = _twisting(section)
    slenderness = unbraced / rts
    return _elastic_modulus(section) * math.pi**2 * steel.E * math.sqrt(1 + 0.078 * j * slenderness**2) / slenderness**2


def major_moment_strength(section: Section, steel: Steel, unbraced: float = 0.0, cb: ArrayLike = 1.0) -> Floats:
    """Mn: the least of yielding, lateral-torsional buckling and flange buckling (F2 and F3), for a compact web."""
    sx, (lp, lr) = _elastic_modulus(section), limiting_lengths(section, steel)
    plastic, first_yield = steel.Fy * section.Zx, _FIRST_YIELD * steel.Fy * sx
    kc = min(max(4 / math.sqrt(max(web_slenderness(section), 1.0)), 0.35), 0.76)
    local = _flange_buckling(section, steel, plastic, first_yield, 0.9 * kc * sx)
    if unbraced <= lp:
        return np.full(np.shape(cb), local)
    if unbraced <= lr:
        uniform = plastic - (plastic - first_yield) * (unbraced - lp) / (lr - lp)
    else:
        uniform = critical_moment(section, steel, unbraced)
    return np.minimum(np.multiply(cb, uniform), local)


def minor_moment_strength(section: Section, steel: Steel) -> float:
    """Mn about the weak axis (F6)."""
    sy = 2 * section.Iy / section.bf
    plastic = steel.Fy * min(section.Zy, 1.6 * sy)
    return _flange_buckling(section, steel, plastic, _FIRST_YIELD * steel.Fy * sy, 0.7 * sy)


def _flange_buckling(section: Section, steel: Steel, plastic: float, first_yield: float, modulus: float) -> float:
    """A slender flange's strength is E·`modulus`/λ²."""
    slenderness = flange_slenderness(section)
    share = (slenderness / steel.root - COMPACT_FLANGE) / (SLENDER_FLANGE - COMPACT_FLANGE)
    return plastic - (plastic - first_yield) * max(share, 0.0) if share <= 1 else steel.E * modulus / slenderness**2


def interaction(axial: Floats, bending: Floats) -> Floats:
    """Eq. H1-1, from Pr/Pc and the sum of Mr/Mc."""
    return np.where(axial >= 0.2, axial + 8 / 9 * bending, axial / 2 + bending)
