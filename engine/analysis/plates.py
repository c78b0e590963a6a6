"""A section's properties about both axes, from the sizes in a variant's rows."""

import numpy as np

from engine.analysis import variants as column
from engine.frames.shapes import FAMILIES
from engine.frames.shapes.family import Properties
from engine.values import Bools, Floats

SHEAR_MODULUS = 1 / 2.6
"""Over E, for a Poisson's ratio of 0.3."""


def plates(rows: Floats) -> Properties:
    """Those of its plates, stretched to a random A and I."""
    own = _by_family(rows)
    on_area, on_inertia = rows[..., column.AREA_SCALE, None], rows[..., column.INERTIA_SCALE, None]
    return own._replace(
        area=own.area * on_area[..., 0],
        inertias=own.inertias * on_inertia,
        moduli=own.moduli * np.sqrt(on_area * on_inertia),
        shear_areas=own.shear_areas * on_area,
    )


def catalogue_plates(rows: Floats, minor: Bools) -> Properties:
    """With the catalogue's A and I, which elastic analyses use. The other axis keeps its ratio to that I."""
    own = plates(rows)
    listed = np.where(minor, own.inertias[..., 1], own.inertias[..., 0])
    return own._replace(
        area=rows[..., column.AREA], inertias=own.inertias * (rows[..., column.INERTIA] / listed)[..., None]
    )


def _by_family(rows: Floats) -> Properties:
    indices, sizes = rows[..., column.FAMILY], rows[..., column.SIZES]
    present = [(family, own) for at, family in enumerate(FAMILIES.values()) if (own := indices == at).any()]
    if len(present) == 1:
        return present[0][0].properties(sizes)
    parts = [family.properties(sizes[own]) for family, own in present]
    whole = Properties._make(np.empty(indices.shape + values.shape[1:]) for values in parts[0])
    for (_, own), part in zip(present, parts, strict=True):
        for field, values in zip(whole, part, strict=True):
            field[own] = values
    return whole
