"""Each member's demand over its limit, and the lightest sections that would meet the same demands."""

import math
from typing import Any

from engine.jit import entry, kernel
from engine.seismic.kernels.arrays import (
    AREA,
    BRACE,
    COLUMN,
    COMPRESSION,
    ELONGATION,
    END_MOMENT,
    FY,
    INERTIA,
    IS_MINOR,
    LEANING,
    PLASTIC_MODULUS,
    PLASTIC_ROTATION,
    RADIUS,
    SHORTENING,
    SPAN_MOMENT,
    TENSION,
    E,
    Geometry,
    Limits,
)
from engine.seismic.kernels.strengths import RESISTANCE_FACTOR, critical_stress, interaction, reduced_plastic_moment
from engine.values import Floats

LEVELS = 3


@kernel
def _rotation_limit(p: float, level: int, limits: Limits) -> float:
    if p < 0.2:
        return limits.column_rotation[level]
    return limits.loaded_column_rotation[level] * (1.0 if level == 0 else 1 - 1.7 * p)


@kernel
def _ratio(
    member: Any, demand: Floats, analysed: Floats, section: Floats, stresses: tuple, check: int, limits: Limits
) -> float:
    """For `section` in place of the one `analysed`. `check` is a level, or beyond those a case of gravity."""
    modulus, fy, fcr = stresses
    area, length, mp = section[AREA], member.length, section[PLASTIC_MODULUS] * fy
    compression, tension = demand[COMPRESSION] / (area * fcr), demand[TENSION] / (area * fy)
    euler = math.pi**2 * modulus * section[INERTIA] / length**2
    span = demand[SPAN_MOMENT] / max(1 - demand[COMPRESSION] / euler, 0.1) / mp
    # A column's end moments follow from how far the frame bends it, and a beam's from its load.
    stiffness_ratio = section[INERTIA] / analysed[INERTIA] if member.role == COLUMN else 1.0
    if check >= LEVELS:
        bending = max(stiffness_ratio * demand[END_MOMENT] / mp, span)
        return interaction(max(compression, tension) / RESISTANCE_FACTOR, bending / RESISTANCE_FACTOR)
    strain = demand[ELONGATION] / length * (1.0 if member.role == BRACE else analysed[AREA] / area)
    elongation = strain * modulus / fy / (1 + limits.brace_tension[check])
    if member.role == BRACE:
        return max(elongation, demand[SHORTENING] / length * modulus / fcr / (1 + limits.brace_compression[check]))
    p, squash = compression / limits.lower_bound, demand[COMPRESSION] / (area * fy)
    ratio = max(elongation, max(p, interaction(max(p, tension), span) if span > 0 else 0.0))
    k = 6 * modulus * section[INERTIA] / length
    elastic_moment = stiffness_ratio * demand[END_MOMENT] + k * demand[PLASTIC_ROTATION]
    if p > 0.5:
        return max(ratio, interaction(p, elastic_moment / mp))
    rotation = demand[PLASTIC_ROTATION]
    if section[INERTIA] != analysed[INERTIA] or area != analysed[AREA]:
        rotation = (elastic_moment - mp * reduced_plastic_moment(squash, section[IS_MINOR])) / k
    return max(ratio, rotation / (mp * (1 - squash) / k) / _rotation_limit(p, check, limits))


@entry
def member_ratios(
    geometry: Geometry,
    demands: Floats,
    analysed: Floats,
    choices: Floats,
    steel: Floats,
    limits: Limits,
    cutoff: float,
    out: Floats,
) -> None:
    """`out[member, choice, check]` for `choices[member, choice]`, under `demands[check, member]`.

    A choice is given up at its first ratio above `cutoff`, and its other checks are left as they were.
    """
    for at in range(out.shape[0]):
        member = geometry.members[at]
        if member.role == LEANING or analysed[at, AREA] == 0:
            continue
        modulus, fy = steel[at, E], steel[at, FY]
        for choice in range(out.shape[1]):
            section = choices[at, choice]
            stresses = (modulus, fy, critical_stress(modulus, fy, member.buckling_length / section[RADIUS]))
            for check in range(out.shape[2]):
                out[at, choice, check] = _ratio(
                    member, demands[check, at], analysed[at], section, stresses, check, limits
                )
                if out[at, choice, check] > cutoff:
                    break
