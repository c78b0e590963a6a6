"""Laying out a section's fibres from its sizes and its family's fibre model. Nothing here knows a shape."""

import math

from engine.analysis.fibres.kernels.layout import (
    EA,
    EI,
    ELASTIC_MARGIN,
    EXTREME_FIBRE,
    FIBRE_AREA,
    FIBRE_RESIDUAL,
    FIBRE_Y,
    IN_LAYER,
    PLACE,
    PLATE,
    PLATE_HEIGHT,
    PLATE_WIDTH,
    PLATE_Y,
    SHARE,
    UNIT_RESIDUAL,
    YIELD_STRAIN,
    YIELD_STRESS,
    FibreModels,
    Sections,
)
from engine.analysis.lanes import WIDTH, Lanes, get, maximum, put, splat, sqrt
from engine.analysis.variants import AREA, AREA_SCALE, DEPTH, FAMILY, FY, INERTIA, INERTIA_SCALE, RESIDUAL, E
from engine.jit import inline, kernel
from engine.values import Floats


@inline
def _linear(terms: Floats, rows: Floats, lane: int) -> float:
    value = terms[0]
    for size in range(len(terms) - 1):
        value += terms[1 + size] * rows[size, lane]
    return value


@kernel
def _place_fibres(plates: Floats, model: Floats, rows: Floats, lane: int, fibres: Floats) -> int:
    """One lane's fibres, unscaled and with residual stresses of unit amplitude. Return how many lie in layers."""
    plate, y, height, area, layered = -1, 0.0, 0.0, 0.0, 0
    for index in range(len(fibres)):
        if model[index, PLATE] != plate:
            plate = int(model[index, PLATE])
            y, height = _linear(plates[plate, PLATE_Y], rows, lane), _linear(plates[plate, PLATE_HEIGHT], rows, lane)
            area = height * _linear(plates[plate, PLATE_WIDTH], rows, lane)
        fibres[index, FIBRE_Y, lane] = y + height * model[index, PLACE]
        fibres[index, FIBRE_AREA, lane] = area * model[index, SHARE]
        fibres[index, FIBRE_RESIDUAL, lane] = model[index, UNIT_RESIDUAL]
        layered += int(model[index, IN_LAYER])
    return layered


@kernel
def build_fibres(sections: Sections, models: FibreModels, block: int, rows: Floats, minor: Floats) -> None:
    """Lay out one block's fibres about their centroid. `rows` is [variant column, lane], and `minor` [lane]."""
    fibres, properties = sections.fibres, sections.properties
    layered = fibres.shape[1]
    for lane in range(WIDTH):
        kind = int(rows[FAMILY, lane]), int(minor[lane])
        layered = min(layered, _place_fibres(models.plates[kind], models.fibres[kind], rows, lane, fibres[block]))
    sections.layered[block] = layered
    area_scale, amplitude = get(rows, (AREA_SCALE,)), get(rows, (RESIDUAL,))
    total_area = first_moment = peak_residual = splat(0.0)
    for index in range(fibres.shape[1]):
        area, residual = get(fibres, (block, index, FIBRE_AREA)), get(fibres, (block, index, FIBRE_RESIDUAL))
        put(fibres, (block, index, FIBRE_AREA), area * area_scale)
        put(fibres, (block, index, FIBRE_RESIDUAL), residual * amplitude)
        total_area += area
        first_moment += area * get(fibres, (block, index, FIBRE_Y))
        peak_residual = maximum(peak_residual, abs(residual))
    centroid, stretch = first_moment / total_area, sqrt(get(rows, (INERTIA_SCALE,)) / area_scale)
    inertia = extreme = splat(0.0)
    for index in range(fibres.shape[1]):
        y = (get(fibres, (block, index, FIBRE_Y)) - centroid) * stretch
        put(fibres, (block, index, FIBRE_Y), y)
        inertia += get(fibres, (block, index, FIBRE_AREA)) * y * y
        extreme = maximum(extreme, abs(y))
    _set_stiffness(properties, block, rows, total_area * area_scale, inertia)
    put(properties, (block, EXTREME_FIBRE), extreme)
    put(properties, (block, ELASTIC_MARGIN), 1.0 - peak_residual * abs(amplitude))


@kernel
def build_elastic(sections: Sections, block: int, rows: Floats) -> None:
    """The catalogue's A and I, and no yielding."""
    _set_stiffness(sections.properties, block, rows, get(rows, (AREA,)), get(rows, (INERTIA,)))
    put(sections.properties, (block, EXTREME_FIBRE), 0.5 * get(rows, (DEPTH,)))
    put(sections.properties, (block, ELASTIC_MARGIN), splat(math.inf))


@inline
def _set_stiffness(properties: Floats, block: int, rows: Floats, area: Lanes, inertia: Lanes) -> None:
    modulus, fy = get(rows, (E,)), get(rows, (FY,))
    put(properties, (block, EA), modulus * area)
    put(properties, (block, EI), modulus * inertia)
    put(properties, (block, YIELD_STRESS), fy)
    put(properties, (block, YIELD_STRAIN), fy / modulus)
