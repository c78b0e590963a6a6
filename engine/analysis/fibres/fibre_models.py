"""Each family's plates and fibres, as the tables from which the kernels lay out a section of any sizes."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from engine.analysis.fibres.kernels.layout import IN_LAYER, STRIPS, FibreModels
from engine.analysis.variants import MOST_SIZES
from engine.frames.shapes import FAMILIES, AnySection
from engine.values import Floats


def fibre_models(*, corners: bool) -> FibreModels:
    return _fibre_models(tuple(FAMILIES.values()), corners)


@cache
def _fibre_models(families: tuple[type[AnySection], ...], corners: bool) -> FibreModels:
    tables = [(family, minor, corners) for family in families for minor in (False, True)]
    return FibreModels(_stacked([_plates(*each) for each in tables]), _stacked([_fibres(*each) for each in tables]))


def _plates(family: type[AnySection], minor: bool, corners: bool) -> Floats:
    """[plate, (y, height, width), term]: the constant, then the coefficient of each size."""

    def at(sizes: Floats) -> Floats:
        plates = family.plates(sizes.tolist(), minor=minor, corners=corners)
        return np.array([(plate.y, plate.height, plate.width) for plate in plates])

    constant = at(np.zeros(MOST_SIZES))
    terms = np.stack([constant, *(at(unit) - constant for unit in np.eye(MOST_SIZES))], axis=-1)
    probe = np.linspace(9.0, 2.0, MOST_SIZES)
    if not np.allclose(at(probe), terms @ np.append(1.0, probe)):
        raise ValueError(f"the plates of a {family.family} are not linear in its sizes")
    return terms


def _fibres(family: type[AnySection], minor: bool, corners: bool) -> Floats:
    """[fibre, column]"""
    plates = family.plates([1.0] * MOST_SIZES, minor=minor, corners=corners)
    fibres = np.array([(at, *fibre, False) for at, plate in enumerate(plates) for fibre in plate.fibres], dtype=float)
    for first in range(0, len(fibres) - STRIPS + 1, STRIPS):
        layer = fibres[first : first + STRIPS]
        if len({(plate, place, share) for plate, place, share, *_ in layer}) > 1:
            break
        layer[:, IN_LAYER] = True
    return fibres


def _stacked(tables: Sequence[Floats]) -> Floats:
    """[family, axis, row, ...]. Rows of zeros, which have no area, fill up the shorter tables."""
    stacked = np.zeros((len(tables), max(map(len, tables)), *tables[0].shape[1:]))
    for rows, table in zip(stacked, tables, strict=True):
        rows[: len(table)] = table
    return stacked.reshape(-1, 2, *stacked.shape[1:])
