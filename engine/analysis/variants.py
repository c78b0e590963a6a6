"""Variants of one structure, and the loads on them. Solvers take many at once: a search's designs, or samples."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.options import NOMINAL_BOW, NOMINAL_SWAY, Loading
from engine.analysis.structure import Structure
from engine.frames.frame import Side
from engine.frames.loads import Combination
from engine.frames.shapes import AnySection, family_index, i_shape
from engine.values import Floats, Ints

# The columns of a member's row. It starts with its section's sizes, whose meaning is its FAMILY's; DEPTH is the first.
MOST_SIZES = 8
SIZES, DEPTH = slice(0, MOST_SIZES), 0
# The catalogue's properties are about the axis that it bends on. RESIDUAL is the residual stresses' amplitude over Fy.
FAMILY, AREA, INERTIA, PLASTIC_MODULUS, RESIDUAL = range(MOST_SIZES, MOST_SIZES + 5)
SECTION_COLUMNS = slice(0, RESIDUAL + 1)
# The two scales stretch the fibres to a random A and I.
E, FY, AREA_SCALE, INERTIA_SCALE, BOW1, BOW2, BOW3 = range(RESIDUAL + 1, RESIDUAL + 8)
COLUMNS = BOW3 + 1

# A leaning member without a section is stiff enough for its shortening not to matter.
_LEANING_AREA = 1_000.0
_NEVER_YIELDS = 1e12


class Variants(NamedTuple):
    members: Floats
    """[variant, member, column]. Bows are over the length, and positive in the nominal direction."""
    sway: Floats
    """[variant], positive toward the side of the load case."""

    def take(self, rows: Ints | slice) -> "Variants":
        return Variants(self.members[rows], self.sway[rows])

    def perfect(self) -> "Variants":
        members = self.members.copy()
        members[..., BOW1:] = 0.0
        return Variants(members, np.zeros_like(self.sway))


class LoadCase(NamedTuple):
    """Factors [variant, pattern], or one row for all. `held` is applied first; the load factor multiplies `scaled`."""

    side: int
    held: Floats
    scaled: Floats

    def take(self, rows: Ints | slice) -> "LoadCase":
        return self if len(self.scaled) == 1 else LoadCase(self.side, self.held[rows], self.scaled[rows])

    def applied(self, factor: float) -> Floats:
        """The factors on the patterns at a load factor. Below 0, the held loads are not yet whole."""
        return self.held + factor * self.scaled if factor >= 0 else (1 + factor) * self.held

    def at_once(self) -> "LoadCase":
        """An elastic frame does not remember the order of its loads."""
        return LoadCase(self.side, np.zeros_like(self.held), self.held + self.scaled)

    @property
    def direction(self) -> Side:
        return "right" if self.side > 0 else "left"


def section_row(section: AnySection, minor: bool) -> list[float]:
    sizes, bending = section.sizes, (section.Iy, section.Zy) if minor else (section.Ix, section.Zx)
    unused = [0.0] * (MOST_SIZES - len(sizes))
    return [*sizes, *unused, family_index(type(section)), section.A, *bending, section.residual_stress]


def nominal_variant(
    structure: Structure,
    *,
    stiffness: float = 1.0,
    strength: float = 1.0,
    sway: float = NOMINAL_SWAY,
    bow: float = NOMINAL_BOW,
    sections: Sequence[AnySection] | None = None,
) -> Variants:
    """The frame as drawn, with factors on E and Fy. `sections` stands in for those of the members to be sized."""
    frame = structure.frame
    rows = np.zeros((len(frame.members), COLUMNS))
    materials = [frame.material_of(name) for name in frame.members]
    rows[:, E] = [stiffness * material.E for material in materials]
    rows[:, FY] = [strength * material.Fy for material in materials]
    rows[:, (E, FY)] *= frame.units.ksi
    rows[:, (AREA_SCALE, INERTIA_SCALE)] = 1.0
    rows[:, BOW1] = bow
    lengths = structure.lengths
    for index, (name, member) in enumerate(frame.members.items()):
        if member.role == "leaning":
            area = frame.section(name).A if member.section else _LEANING_AREA
            rows[index, SECTION_COLUMNS] = _leaning_row(area, lengths[index])
            rows[index, FY] = _NEVER_YIELDS
        else:
            section = frame.section(name) if sections is None else sections[index]
            rows[index, SECTION_COLUMNS] = section_row(section, member.axis == "minor")
    return Variants(rows[None], np.array([float(sway)]))


def _leaning_row(area: float, length: float) -> list[float]:
    """Two flanges so far apart that the Euler load is about EA, which no load reaches."""
    depth = 0.6 * length
    sizes = i_shape.flange_pair(area, depth)
    return [*sizes, family_index(i_shape.Shape), area, area * depth**2 / 4, area * depth / 2, 0.0]


def load_case(structure: Structure, combination: Combination, side: int, loading: Loading) -> LoadCase:
    return staged(structure, structure.pattern_factors(combination, side)[None], side, loading)


def staged(structure: Structure, factors: Floats, side: int, loading: Loading) -> LoadCase:
    """Nonproportional loading holds gravity and scales the wind; without wind there is nothing to hold."""
    wind = factors * structure.has("W")
    scaled = np.where(wind.any(axis=1, keepdims=True), wind, factors) if loading == "nonproportional" else factors
    return LoadCase(side, factors - scaled, scaled)
