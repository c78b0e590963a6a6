"""A member's row of a variant as a fibre section, and as elastic constants. It holds for any shape."""

import math

import numpy as np

from engine.analysis import variants as column
from engine.analysis.opensees.i_shape import IShape
from engine.analysis.opensees.program.data import FibreSection
from engine.values import Floats

_POISSONS_RATIO = 0.3
_G_OVER_E = 1 / (2 * (1 + _POISSONS_RATIO))


def planar_section(row: Floats, *, minor: bool, fillets: bool) -> FibreSection:
    y, area, residual = np.array(IShape.of(row).planar_fibres(minor=minor, fillets=fillets)).T
    fibres = np.column_stack([y - np.average(y, weights=area), np.zeros_like(y), area, residual])
    return {"E": float(row[column.E]), "Fy": float(row[column.FY]), "fibres": _scaled(fibres, row).tolist()}


def space_section(row: Floats) -> FibreSection:
    shape, shear_modulus = IShape.of(row), _G_OVER_E * row[column.E]
    constants = shape.constants()
    return {
        "E": float(row[column.E]),
        "Fy": float(row[column.FY]),
        # Rounded, so that fibres which mirror each other share a material.
        "fibres": _scaled(np.array(shape.space_fibres()), row).round(12).tolist(),
        "GJ": float(shear_modulus * constants.torsion),
        "GAs": [float(shear_modulus * (area * row[column.AREA_SCALE])) for area in constants.shear_areas],
    }


def elastic_constants(rows: Floats, dimensions: int) -> list[dict[str, float]]:
    """Of each member. A and I are the catalogue's. In space, the plates give the rest, and the ratio of Iy to I."""
    modulus, area, inertia = rows[:, (column.E, column.AREA, column.INERTIA)].T
    found = {"E": modulus, "Fy": rows[:, column.FY], "A": area, "I": inertia}
    if dimensions == 3:
        constants = IShape.of(rows).constants()
        inertias = np.array(constants.inertias) * rows[:, column.INERTIA_SCALE]
        found["I"], found["Iy"] = inertias * (inertia / inertias[0])
        shares = np.array(constants.shear_areas) * rows[:, column.AREA_SCALE] / area
        # A leaning member has no web. It carries no shear, but with no shear area its stiffness would be singular.
        found["ay"], found["az"] = np.where(shares > 0, shares, 1.0)
        found |= {"G": _G_OVER_E * modulus, "J": constants.torsion}
    return [dict(zip(found, values, strict=True)) for values in np.transpose(list(found.values())).tolist()]


def _scaled(fibres: Floats, row: Floats) -> Floats:
    """Stretched to the variant's A and I, and with its residual stress."""
    stretch = math.sqrt(row[column.INERTIA_SCALE] / row[column.AREA_SCALE])
    return fibres * (stretch, stretch, row[column.AREA_SCALE], row[column.RESIDUAL] * row[column.FY])
