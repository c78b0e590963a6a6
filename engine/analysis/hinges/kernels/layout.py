"""The arrays that the hinge kernels work on.

An element has five basic forces q = (P, Mzi, Mzj, Myi, Myj), as in Dang et al., Eq. 1, with z the strong axis, and a
torque. Its eight `measures` are linear in the unknowns: the relative motion of its ends along x, y and z, the four end
rotations from the chord, and the twist.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.values import Floats, Ints

Indices = NDArray[np.uint32]

INELASTIC, ELASTIC, ELASTIC_WITH_TAU_B = range(3)
ORBISON, MCGUIRE, AISC = range(3)
# A pin is a spring this many times as flexible as its member.
PIN_FLEXIBILITY = 1e10

# A member's properties. Each pair is (strong, weak); SHEAR is 1/GAs, and BOWS has three modes.
EA, GJ, SQUASH, EI, SHEAR, MP, BOWS = 0, 1, 2, 3, 5, 7, 9

# What the mesh knows of an element. The offsets between its ends, along y and z, are for a unit of sway each way, and
# of each mode of bow.
LENGTH, AXIAL_SHARE, PINNED, CAN_BUCKLE, IS_WHOLE, SWAY_OFFSETS, BOW_OFFSETS = 0, 1, 2, 4, 6, 7, 11

# An element's constants in one variant. SAG is the end rotation under its held, then its scaled, line load.
SPAN, STRETCH, TORSION, HINGE_WORK, BENDING, SHEARING, SLENDERNESS, PIN, PER_YIELD = 0, 1, 2, 3, 4, 6, 8, 10, 12
OFFSET, SAG = 15, 17
CONSTANTS = 21

# An element's state: q, the elastic end rotations, each hinge's progress, plastic deformations, torque, chord slopes.
FORCES, ROTATIONS, PROGRESS, PLASTIC, TORQUE, SLOPES = 0, 5, 9, 11, 16, 17
STATE = 19


class Sparsity(NamedTuple):
    """The upper triangle as 8 × 8 tiles, row after row, with room for the fill."""

    starts: Ints
    """The first tile of each row, which is on the diagonal."""
    columns: Ints
    updates: Indices
    """The tile that each pair of a row's tiles changes, in the order of elimination."""
    padding: Indices
    """The diagonal entries that belong to no unknown."""


class Elements(NamedTuple):
    member: Ints
    features: Floats
    counts: Ints
    """How many unknowns each one touches."""
    equations: Indices
    """[element, unknown], ascending."""
    targets: Indices
    """[element, entry of its upper triangle]: the place among the tiles."""
    measures: Floats
    """[element, unknown, measure]"""
    gradients: Floats
    """The same as [element, measure, unknown]."""


class Loads(NamedTuple):
    nodal: Floats
    """[pattern, unknown]"""
    line: Floats
    """[pattern, member, (along y, along z)]"""
    weights: Floats
    """[unknown]: a length for each rotation and 1 for each translation, so that they can be compared."""


class Work(NamedTuple):
    vectors: Floats
    tiles: Floats
    constants: Floats
    sound: Floats
    """[element, state] at the last accepted step."""
    trial: Floats
    tangents: Floats
    """[element, 5, 5]"""
    motion: Floats
    """[element, (five deformation rates, five force rates)]"""
    settings: Ints
    """(material, yield surface)"""


class Record(NamedTuple):
    """The steps of one trace. With no rows, nothing is kept."""

    factors: Floats
    displacements: Floats
    states: Floats
    counts: Ints
    """(steps kept, the step of the peak)"""
