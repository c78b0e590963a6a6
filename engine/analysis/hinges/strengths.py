"""What the kernels need of each member, with the buckling limits of Dang et al., Eq. 10 and 11."""

import numpy as np

from engine.analysis import variants as column
from engine.analysis.plates import SHEAR_MODULUS, catalogue_plates, plates
from engine.analysis.structure import Structure
from engine.codes.aisc360 import LEAST_KC, Flexure
from engine.errors import InputError
from engine.frames.physical import count_segments, physical_members
from engine.frames.shapes import family_index, i_shape
from engine.frames.shapes.family import Properties
from engine.values import Floats

_HELD_ALL_ALONG = 1_000  # Segments.


def member_properties(structure: Structure, rows: Floats, *, elastic: bool, buckling_limits: bool) -> Floats:
    """[variant, member, (EA, GJ, squash load, EI × 2, 1/GAs × 2, Mp × 2, three bows)]"""
    section = catalogue_plates(rows, structure.minor) if elastic else plates(rows)
    modulus, fy, leaning = rows[..., column.E, None], rows[..., column.FY, None], structure.leaning[:, None]
    parts = [
        modulus * section.area[..., None],
        SHEAR_MODULUS * modulus * section.torsion[..., None] * ~leaning,
        fy * section.area[..., None],
        modulus * section.inertias,
        ~leaning / (SHEAR_MODULUS * modulus * np.maximum(section.shear_areas, 1e-9)),
        moment_strengths(structure, rows, section, buckling_limits=buckling_limits),
        rows[..., column.BOW1 :],
    ]
    return np.ascontiguousarray(np.concatenate(parts, axis=-1))


def moment_strengths(structure: Structure, rows: Floats, section: Properties, *, buckling_limits: bool) -> Floats:
    """[..., member, (strong axis, weak axis)]"""
    moments = rows[..., column.FY, None] * section.moduli
    if buckling_limits:
        if (rows[..., column.FAMILY] != family_index(i_shape.Shape)).any():
            raise InputError("the hinges' buckling limits are for I-shapes only")
        limited = buckling_moment(section, rows[..., column.E], rows[..., column.FY], _unbraced_lengths(structure))
        moments[..., 0] = np.where(structure.leaning, moments[..., 0], limited)
    return moments


def _unbraced_lengths(structure: Structure) -> Floats:
    frame, lengths = structure.frame, {}
    for member in physical_members(frame):
        for piece in member.pieces:
            given = frame.unbraced_length(piece)
            segments = 1 if given is None else count_segments(member.length, given) if given else _HELD_ALL_ALONG
            lengths[piece] = member.length * frame.units.inches / segments
    return np.array([lengths[name] for name in frame.members])


def buckling_moment(section: Properties, modulus: Floats, fy: Floats, unbraced: Floats) -> Floats:
    """By AISC 360, F2 and F3, as the paper asks: the lesser of flange and lateral-torsional buckling.

    It differs from `major_moment_strength` in what it puts in. Cb is 1, and kc at its least, which is safe for any web.
    The properties are those of the random plates, not the catalogue's: J has no fillets, and Cw is Iy·ho²/4.
    """
    ix, iy = np.moveaxis(section.inertias, -1, 0)
    sx, ho = 2 * ix / section.depth, section.depth - section.thickness
    flexure = Flexure(
        E=modulus,
        Fy=fy,
        Zx=section.moduli[..., 0],
        Sx=sx,
        ry=np.sqrt(iy / section.area),
        rts=np.sqrt(iy * ho / (2 * sx)),
        j=section.torsion / (sx * ho),
        flange=section.width / (2 * section.thickness),
        kc=LEAST_KC,
    )
    return np.minimum(flexure.flange_buckling(), flexure.lateral_torsional_buckling(unbraced))
