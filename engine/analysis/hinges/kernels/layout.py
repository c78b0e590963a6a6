"""The arrays that the hinge kernels work on. docs/theory/plastic-hinges.md has their symbols.

A name that stands for a pair is the place of the first: the strong axis z before the weak axis y, or end i before j.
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

# An element's basic forces q = (P, Mzi, Mzj, Myi, Myj), and its deformations v in the same order.
AXIAL, MZ, MY = 0, 1, 3
BASIC = 5
# Its measures w are linear in the unknowns: the relative motion of its ends along x, and across in y and z; the four
# end rotations from the chord; and the twist.
ALONG, ACROSS, END_ROTATIONS, TWIST = 0, 1, 3, 7
MEASURES = 8
# It touches at most this many unknowns, which are padded to whole sets of lanes.
UNKNOWNS, PADDED_UNKNOWNS = 12, 16
# The side of a tile of the frame's stiffness, and the width of the lanes.
TILE = 8

# A member's properties. EI, SHEAR (1/GAs) and MP are pairs, and BOWS has three modes.
EA, GJ, SQUASH, EI, SHEAR, MP, BOWS = 0, 1, 2, 3, 5, 7, 9

# What the mesh knows of an element. The offsets between its ends, along y and z, are for a unit of sway each way, and
# of each mode of bow.
LENGTH, AXIAL_SHARE, PINNED, CAN_BUCKLE, IS_WHOLE, SWAY_OFFSETS, BOW_OFFSETS = 0, 1, 2, 4, 6, 7, 11

# An element's constants in one variant. From BENDING on they are pairs, except PER_SQUASH.
SPAN = 0  # L
AXIAL_FLEXIBILITY = 1  # L/EA
TORSION = 2  # GJ/L
HINGE_WORK = 3  # W = Mpz² L/4EIz
BENDING = 4  # EI/L
SHEARING = 6  # 2/(GAs L)
SLENDERNESS = 8  # L²/4EI, or 0 where the element cannot buckle
PIN = 10  # The flexibility of each end's pin, or 0
PER_SQUASH = 12  # 1/Py
PER_MP = 13  # 1/Mp
OFFSET = 15  # Of end j from end i, by sway and bow
HELD_SAG, SCALED_SAG = 17, 19  # The end rotation of a simple span under each line load
CONSTANTS = 21

# An element's state: q, the elastic end rotations θ, each hinge's progress ζ, the plastic deformations, the torque, and
# the chord's slopes.
FORCES, ROTATIONS, PROGRESS, PLASTIC, TORQUE, SLOPES = 0, 5, 9, 11, 16, 17
STATE = 19

# An element's rates along a motion: dv, then dq.
DEFORMATION_RATES, FORCE_RATES = 0, 5
RATES = 10

# A member's extreme forces. The moments are a pair.
LEAST_AXIAL, GREATEST_AXIAL, LARGEST_MOMENT = 0, 1, 2
EXTREMES = 4

# The places in `Workspace.settings`.
MATERIAL, SURFACE = range(2)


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


class Workspace(NamedTuple):
    """What one thread changes as it analyses a variant."""

    vectors: Floats
    tiles: Floats
    constants: Floats
    committed: Floats
    """[element, state] at the last accepted step."""
    trial: Floats
    tangents: Floats
    """[element, 5, 5]"""
    rates: Floats
    """[element, rate]"""
    settings: Ints


class PathHistory(NamedTuple):
    """The steps of one trace. With no rows, nothing is kept."""

    factors: Floats
    displacements: Floats
    states: Floats
    counts: Ints
    """At `STEPS_KEPT` and `PEAK_STEP`."""
