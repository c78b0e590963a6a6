"""A section's properties about both axes, from the dimensions in a variant's rows."""

import math
from typing import NamedTuple

import numpy as np

from engine.analysis import variants as column
from engine.values import Bools, Floats

SHEAR_MODULUS = 1 / 2.6
"""Over E, for a Poisson's ratio of 0.3."""
_FILLET_CENTROID = (10 - 3 * math.pi) / (12 - 3 * math.pi) / math.sqrt(4 - math.pi)


class Plates(NamedTuple):
    """A pair is (strong axis, weak axis). Unequal flanges count as two of their mean."""

    area: Floats
    inertias: Floats
    moduli: Floats
    shear_areas: Floats
    torsion: Floats
    depth: Floats
    width: Floats
    thickness: Floats


def plates(rows: Floats) -> Plates:
    d, tw, fillets = rows[..., column.D], rows[..., column.TW], rows[..., column.FILLETS]
    bf, tf = (rows[..., column.BF1] + rows[..., column.BF2]) / 2, (rows[..., column.TF1] + rows[..., column.TF2]) / 2
    h, offset = d - 2 * tf, _FILLET_CENTROID * np.sqrt(np.maximum(fillets, 0.0))
    y, z = h / 2 - offset, tw / 2 + offset
    inertias = [
        (bf * d**3 - (bf - tw) * h**3) / 12 + fillets * y**2,
        (2 * tf * bf**3 + h * tw**3) / 12 + fillets * z**2,
    ]
    moduli = [bf * tf * (d - tf) + tw * h**2 / 4 + fillets * y, tf * bf**2 / 2 + h * tw**2 / 4 + fillets * z]
    on_area, on_inertia = rows[..., column.AREA_SCALE, None], rows[..., column.INERTIA_SCALE, None]
    return Plates(
        area=(2 * bf * tf + h * tw + fillets) * on_area[..., 0],
        inertias=np.stack(inertias, axis=-1) * on_inertia,
        moduli=np.stack(moduli, axis=-1) * np.sqrt(on_area * on_inertia),
        shear_areas=np.stack([d * tw, 5 / 3 * bf * tf], axis=-1) * on_area,
        torsion=(2 * bf * tf**3 + (d - tf) * tw**3) / 3,
        depth=d,
        width=bf,
        thickness=tf,
    )


def catalogue_plates(rows: Floats, minor: Bools) -> Plates:
    """With the catalogue's A and I, which elastic analyses use. The other axis keeps its ratio to that I."""
    own = plates(rows)
    listed = np.where(minor, own.inertias[..., 1], own.inertias[..., 0])
    return own._replace(
        area=rows[..., column.AREA], inertias=own.inertias * (rows[..., column.INERTIA] / listed)[..., None]
    )
