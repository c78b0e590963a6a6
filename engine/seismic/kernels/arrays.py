"""The arrays that kernels work on. Importing this does not load numba.

A vector has one entry more than there are equations. Held freedoms point to that last entry, which stays 0.
"""

from typing import NamedTuple

import numpy as np

from engine.codes.registry import CODES
from engine.values import Floats, Ints

# FEMA 356 takes its strengths from AISC. Kernels compile two of its formulas, so engine/kernel_cache.py lists its file.
DESIGN_CODE = CODES["aisc360"]
GRAVITY = 9.80665 / 0.0254
MOST_POINTS = 1_500

COLUMN, BEAM, BRACE, LEANING = range(4)
# Columns of `Geometry.members`.
MEMBER = np.dtype(
    [
        ("equations", np.uint64, 6),
        ("role", np.int64),
        ("pinned_i", np.bool_),
        ("pinned_j", np.bool_),
        ("cos", float),
        ("sin", float),
        ("length", float),
        ("buckling_length", float),
    ],
    align=True,
)
# A section: r is the radius of gyration that the member buckles about. A member of no area is not there.
AREA, INERTIA, PLASTIC_MODULUS, RADIUS, IS_MINOR = range(5)
# A member's steel.
E, FY = range(2)
# What a member has been through, each the largest so far.
COMPRESSION, TENSION, SHORTENING, ELONGATION, END_MOMENT, SPAN_MOMENT, PLASTIC_ROTATION = range(7)
DEMANDS = 7
# A point of the capacity curve: WORK is the area under it, and collapse is where COLLAPSE_RATIO reaches 1.
ROOF, SHEAR, WORK, COLLAPSE_RATIO = range(4)
# The target of one level. POSITION is a fractional index into the curve.
OUTCOME, POSITION, DISPLACEMENT, PERIOD, ACCELERATION, YIELD_SHEAR, STIFFNESS, ALPHA, RATIO, C1, C3 = range(11)
TARGET_FIELDS = 11
REACHED, COLLAPSED, UNRESOLVED = range(3)

ELEMENT = np.dtype(
    [(name, float) for name in ("axial_stiffness", "flexural_stiffness", "yield_force", "buckling_force")]
    + [(name, float) for name in ("plastic_moment", "is_minor", "line_load", "force_before")]
    + [(name, float) for name in ("elongation", "force", "moment_i", "moment_j", "axial_tangent")]
    # Plastic deformation: what is committed, and what the present trial adds.
    + [(name, float) for name in ("plastic_elongation", "plastic_shortening", "hinge_i", "hinge_j")]
    + [(name, float) for name in ("axial_flow", "flow_i", "flow_j")]
    + [("branch", np.int64), ("yielding", np.int64)],
    align=True,
)


class Geometry(NamedTuple):
    members: np.ndarray
    loads: Floats
    """[case, equation]. Case 0 is the gravity that acts during the push; the rest are for strength."""
    line_loads: Floats
    """[case, member], across it."""
    weights: Floats
    """[equation]: the seismic weight that moves with each horizontal freedom."""
    heights: Floats
    roof: Floats
    """[equation]: the shares that give the roof's centre of mass."""
    storey_columns: Ints
    """[column of a storey, (equation at its foot, at its head, storey)]"""
    column_heights: Floats
    storeys: int
    half_bandwidth: int


class Laws(NamedTuple):
    axial_hardening: float
    hinge_hardening: float
    residual_strength: float
    residual_shortening: float
    collapse_drift: float
    step: float
    """The longest step, over the frame's height."""


class SpectralDemand(NamedTuple):
    periods: Floats
    accelerations: Floats
    corner: float
    c2: float
    cm: float
    c3_exponent: float


class Dynamics(NamedTuple):
    period: float
    c0: float
    weight: float


class Limits(NamedTuple):
    """Each array is by level."""

    brace_compression: Floats
    brace_tension: Floats
    column_rotation: Floats
    loaded_column_rotation: Floats
    lower_bound: float


class History(NamedTuple):
    """One row for each point of a push."""

    curve: Floats
    drifts: Floats
    """[point, storey]"""
    demands: Floats
    """[point, member, demand]"""


class Workspace(NamedTuple):
    elements: np.ndarray
    band: Floats
    u: Floats
    gravity: Floats
    lateral: Floats
    """The floor forces, adding up to ±1."""
    response: Floats
    """To `lateral`, by the factorised tangent."""
    residual: Floats
    correction: Floats
    before: Floats


def new_workspace(geometry: Geometry) -> Workspace:
    size = len(geometry.weights)
    band = np.zeros((size + geometry.half_bandwidth, geometry.half_bandwidth + 1))
    return Workspace(np.zeros(len(geometry.members), ELEMENT), band, *np.zeros((7, size)))


def new_history(geometry: Geometry, points: int = MOST_POINTS) -> History:
    return History(
        np.empty((points, 4)), np.empty((points, geometry.storeys)), np.empty((points, len(geometry.members), DEMANDS))
    )
