"""The arrays that the fibre kernels work on. docs/theory/fibre-elements.md and sections.md have their symbols.

Members are grouped in blocks of four lanes, and every array's last axis is the lane. A *field* is
[block, station, (ux, uy, rz, axial mode), lane]: each member holds its own copy of its end joints, so a
force field times a displacement field is the work done, with no assembly.
"""

from typing import NamedTuple

import numpy as np

from engine.values import Floats, Ints

# Rows of a field at a station. The axial mode is that of the element which starts there.
UX, UY, RZ, AXIAL_MODE = range(4)
# Rows of `Topology.flags`. The last two are the signs of the bow as the frame sways left and right.
PINNED_I, PINNED_J, MINOR_AXIS, BOW_SWAYING_LEFT, BOW_SWAYING_RIGHT = range(5)
# The stages of `Elements.line_loads`.
HELD_LOAD, SCALED_LOAD = range(2)
# A member's extreme forces.
LEAST_AXIAL, GREATEST_AXIAL, LARGEST_MOMENT = range(3)

# Rows of `Sections.strains`.
STRAIN, CURVATURE = range(2)
# Rows of `Sections.properties`. Stresses are over Fy, so every fibre yields at ±1.
EA, EI, YIELD_STRESS, YIELD_STRAIN, EXTREME_FIBRE, ELASTIC_MARGIN = range(6)
PROPERTIES = 6
# Rows of `Sections.fibres`.
FIBRE_Y, FIBRE_AREA, FIBRE_RESIDUAL = range(3)
# A layer is this many fibres with one y and one area, such as the strips of a flange. Layers come first.
STRIPS = 6
# Rows of `FibreModels.plates`, and columns of `FibreModels.fibres`: a fibre's plate, its `Fibre`, and 1 in a layer.
PLATE_Y, PLATE_HEIGHT, PLATE_WIDTH = range(3)
PLATE, PLACE, SHARE, UNIT_RESIDUAL, IN_LAYER = range(5)

# Rows of `Elements.state`: the unloaded chord, basic deformations and forces, and the chord's rotation.
CHORD_X, CHORD_Y, LENGTH, DEFORMATIONS, FORCES, ROTATION = 0, 1, 2, 3, 6, 9
STATE = 10
# Rows of `Elements.ldl`, the factors of a member's inner unknowns: an inner node's inverse stiffness, its coupling to
# the next node and to end i, and the same for the element's axial mode.
INVERSE, TO_NEXT, TO_START, MODE_INVERSE, MODE_TO_I, MODE_TO_J = 0, 9, 18, 27, 28, 31
LDL = 34
# Element 0 has no inner node, and keeps there the two released ends and their rotations under their own moments.
RELEASE_I, RELEASE_J, PIN_ROTATION_I, PIN_ROTATION_J = 0, 7, 14, 15
# A release is its inverse stiffness, and from these rows on its coupling to the near and the far end.
TO_NEAR, TO_FAR = 1, 4

# Rows of an element's rates along a motion: the forces q, then dq and dv.
BASE_FORCES, FORCE_RATES, DEFORMATION_RATES = 0, 3, 6
RATES = 9

# Rows of `Joints.blocks`, as (row, column) of a member's 6 × 6 stiffness: the upper halves of Kii and Kjj, and Kij.
_UPPER = [(row, column) for row in range(3) for column in range(row, 3)]
STIFFNESSES = (
    *_UPPER,
    *((3 + row, 3 + column) for row, column in _UPPER),
    *((row, 3 + column) for row in range(3) for column in range(3)),
)
AT_I, AT_J, ACROSS = 0, 6, 12


class Topology(NamedTuple):
    """What every variant shares. The members that fill the last block are held at both ends and unloaded."""

    member: Ints
    """[block, lane] -> the member's index, or -1 for a filler."""
    points: Floats
    """[block, end, (x, y, height above the base), lane]"""
    equations: Ints
    """[block, (ux, uy, rz of i, then of j), lane]; the last equation is a sink for held freedoms."""
    slots: Ints
    """[block, entry, lane]: where each of a member's `STIFFNESSES` goes in the flattened band."""
    flags: Floats
    """[block, flag, lane]"""
    waves: Floats
    """[block, station, mode, lane]: the offset for a unit of each mode of bow, over the member's length."""
    load_targets: Ints
    """[load, (pattern, block, end or -1 for a line load, component, lane)]"""
    load_values: Floats


class FibreModels(NamedTuple):
    """Of each family of shapes, about its major and its minor axis. In `Workspace` it would slow every call."""

    plates: Floats
    """[family, axis, plate, row, term]: a constant, and the coefficient of each of the section's sizes."""
    fibres: Floats
    """[family, axis, fibre, column]"""


class Sections(NamedTuple):
    properties: Floats
    """[block, property, lane]"""
    fibres: Floats
    """[block, fibre, (y, area, residual stress), lane]"""
    strains: Floats
    """[block, point, (ε, κ), lane] of the trial state."""
    offsets: Floats
    """[block, point, fibre, lane]: residual stress less plastic strain, at points that have yielded."""
    yielded: np.ndarray
    """[block, point]"""
    layered: Ints
    """[block]: how many of its fibres lie in layers, in every lane."""


class Elements(NamedTuple):
    state: Floats
    ldl: Floats
    """Both [block, element, row, lane]."""
    line_loads: Floats
    """[block, (held, scaled), (wx, wy), lane]"""


class Joints(NamedTuple):
    blocks: Floats
    """[block, 0, entry, lane]: the `STIFFNESSES` of members with their inner nodes condensed."""
    band: Floats
    """[row of tiles, tile from the diagonal on, 4, 4]. The last row is scratch, and a sink for held freedoms."""
    vector: Floats
    size: int
    """The number of equations."""


class Workspace(NamedTuple):
    """What one thread changes as it analyses a variant."""

    fields: Floats
    """One for each of the path follower's vectors."""
    sections: Sections
    elements: Elements
    joints: Joints


class PathHistory(NamedTuple):
    """Where a trace keeps its steps; empty when they are not wanted."""

    counts: Ints
    """At `STEPS_KEPT` and `PEAK_STEP`."""
    factors: Floats
    fields: Floats
    yielded: Floats
    """[step, block, element, lane]"""
