"""What the kernels need of each member, with the buckling limits of Dang et al., Eq. 10 and 11."""

import numpy as np

from engine.analysis import variants as column
from engine.analysis.plates import SHEAR_MODULUS, Plates, catalogue_plates, plates
from engine.analysis.structure import Structure
from engine.frames.physical import count_segments, physical_members
from engine.values import Floats

_HELD_ALL_ALONG = 1_000  # Segments.


def member_properties(structure: Structure, rows: Floats, *, elastic: bool, buckling_limits: bool) -> Floats:
    """[variant, member, (EA, GJ, squash load, EI × 2, 1/GAs × 2, Mp × 2, three bows)]"""
    section = catalogue_plates(rows, structure.minor) if elastic else plates(rows)
    modulus, fy, leaning = rows[..., column.E, None], rows[..., column.FY, None], structure.leaning[:, None]
    moments = fy * section.moduli
    if buckling_limits:
        limited = buckling_moment(section, modulus[..., 0], fy[..., 0], _unbraced_lengths(structure))
        moments[..., 0] = np.where(structure.leaning, moments[..., 0], limited)
    parts = [
        modulus * section.area[..., None],
        SHEAR_MODULUS * modulus * section.torsion[..., None] * ~leaning,
        fy * section.area[..., None],
        modulus * section.inertias,
        ~leaning / (SHEAR_MODULUS * modulus * np.maximum(section.shear_areas, 1e-9)),
        moments,
        rows[..., column.BOW1 :],
    ]
    return np.ascontiguousarray(np.concatenate(parts, axis=-1))


def _unbraced_lengths(structure: Structure) -> Floats:
    frame, lengths = structure.frame, {}
    for member in physical_members(frame):
        for piece in member.pieces:
            given = frame.unbraced_length(piece)
            segments = 1 if given is None else count_segments(member.length, given) if given else _HELD_ALL_ALONG
            lengths[piece] = member.length * frame.units.inches / segments
    return np.array([lengths[name] for name in frame.members])


def buckling_moment(section: Plates, modulus: Floats, fy: Floats, unbraced: Floats) -> Floats:
    """By AISC 360, F2 and F3: the lesser of flange and lateral-torsional buckling, Cb = 1."""
    (ix, iy), root = np.moveaxis(section.inertias, -1, 0), np.sqrt(modulus / fy)
    sx, between = 2 * ix / section.depth, section.depth - section.thickness
    plastic, limiting = fy * section.moduli[..., 0], 0.7 * fy * sx

    def in_ranges(value: Floats, compact: Floats, slender: Floats, elastic: Floats) -> Floats:
        inelastic = plastic - (plastic - limiting) * np.maximum(value - compact, 0.0) / (slender - compact)
        return np.where(value <= slender, inelastic, elastic)

    flange = section.width / (2 * section.thickness)
    # kc is at its least, 0.35, which is safe for any web.
    local = in_ranges(flange, 0.38 * root, root, 0.9 * modulus * 0.35 * sx / flange**2)
    rts, twist = np.sqrt(iy * between / (2 * sx)), section.torsion / (sx * between)
    lr = 1.95 * rts * root**2 / 0.7 * np.sqrt(twist + np.sqrt(twist**2 + 6.76 * (0.7 / root**2) ** 2))
    critical = np.pi**2 * modulus * (rts / unbraced) ** 2 * np.sqrt(1 + 0.078 * twist * (unbraced / rts) ** 2)
    return np.minimum(local, in_ranges(unbraced, 1.76 * np.sqrt(iy / section.area) * root, lr, critical * sx))
