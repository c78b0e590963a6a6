"""The fibre model of an I-section, with the ECCS residual stresses."""

import math

from engine.analysis.fibres.kernels.lanes import Lanes, get, if_less, largest, maximum, put, splat, sqrt
from engine.analysis.fibres.kernels.layout import (
    EA,
    EI,
    ELASTIC_MARGIN,
    EXTREME_FIBRE,
    FIBRE_AREA,
    FIBRE_RESIDUAL,
    FIBRE_Y,
    FIBRES,
    FLANGE_FIBRES,
    STRIPS,
    YIELD_STRAIN,
    YIELD_STRESS,
    Sections,
)
from engine.analysis.variants import (
    AREA,
    AREA_SCALE,
    BF1,
    BF2,
    FILLETS,
    FY,
    INERTIA,
    INERTIA_SCALE,
    RESIDUAL,
    TF1,
    TF2,
    TW,
    D,
    E,
)
from engine.jit import inline, kernel
from engine.values import Floats

_FILLET_CENTROID = (10 - 3 * math.pi) / (12 - 3 * math.pi) / math.sqrt(4 - math.pi)

Fibre = tuple[Lanes, Lanes, Lanes]


@inline
def _flange(rows: Floats, second: bool) -> tuple[Lanes, Lanes]:
    return get(rows, (BF2 if second else BF1,)), get(rows, (TF2 if second else TF1,))


@inline
def _web_depth(rows: Floats) -> Lanes:
    return get(rows, (D,)) - get(rows, (TF1,)) - get(rows, (TF2,))


@inline
def _ramp(strip: int, strips: int) -> float:
    """From 1 at the junction of web and flange to -1 at a flange's tip or mid-web."""
    return 1.0 - 2.0 * (strip + 0.5) / strips


@kernel
def _major_fibre(rows: Floats, index: int) -> Fibre:
    """Each flange has 2 layers of 6 strips over its half-width, and the web 16; y is from mid-web."""
    h = _web_depth(rows)
    if index < FLANGE_FIBRES:
        second, layer, strip = index >= 2 * STRIPS, index // STRIPS % 2, index % STRIPS
        width, thickness = _flange(rows, second)
        y = (0.5 * h + thickness * (0.25 + 0.5 * layer)) * (-1.0 if second else 1.0)
        return y, width * thickness * (1 / 12), splat(_ramp(strip, STRIPS))
    side, strip = (index - FLANGE_FIBRES) // 8, index % 8
    return h * ((0.5 - (strip + 0.5) / 16) * (1 - 2 * side)), h * get(rows, (TW,)) * (1 / 16), splat(_ramp(strip, 8))


@kernel
def _minor_fibre(rows: Floats, index: int) -> Fibre:
    """Each flange has 16 strips over its width, and the web 2 layers of 4 strips over its half-depth."""
    if index < 32:
        width, thickness = _flange(rows, index >= 16)
        side, strip = index % 16 // 8, index % 8
        return width * ((strip + 0.5) / 16 * (1 - 2 * side)), width * thickness * (1 / 16), splat(_ramp(strip, 8))
    side, strip = (index - 32) // 4, index % 4
    tw = get(rows, (TW,))
    return tw * (0.25 - 0.5 * side), _web_depth(rows) * tw * (1 / 8), splat(_ramp(strip, 4))


@inline
def _fibre(rows: Floats, minor: Lanes, index: int) -> Fibre:
    if index >= FIBRES:
        area = get(rows, (FILLETS,))
        offset = _FILLET_CENTROID * sqrt(maximum(area, 0.0))
        y = if_less(minor, 0.5, 0.5 * _web_depth(rows) - offset, 0.5 * get(rows, (TW,)) + offset)
        return y * (1 - 2 * (index - FIBRES)), 0.5 * area, splat(0.0)
    y, area, ramp = _major_fibre(rows, index)
    if largest(minor) > 0.0:
        z, minor_area, minor_ramp = _minor_fibre(rows, index)
        return if_less(minor, 0.5, y, z), if_less(minor, 0.5, area, minor_area), if_less(minor, 0.5, ramp, minor_ramp)
    return y, area, ramp


@kernel
def build_fibres(sections: Sections, block: int, rows: Floats, minor: Lanes) -> None:
    """Lay out one block's fibres about their centroid. `rows` is [variant column, lane]."""
    fibres, properties = sections.fibres, sections.properties
    area_scale, amplitude = get(rows, (AREA_SCALE,)), get(rows, (RESIDUAL,))
    sections.layered[block] = 0 if largest(minor) > 0.0 else FLANGE_FIBRES
    total_area = first_moment = splat(0.0)
    for index in range(fibres.shape[1]):
        y, area, ramp = _fibre(rows, minor, index)
        put(fibres, (block, index, FIBRE_Y), y)
        put(fibres, (block, index, FIBRE_AREA), area * area_scale)
        put(fibres, (block, index, FIBRE_RESIDUAL), ramp * amplitude)
        total_area += area
        first_moment += area * y
    centroid, stretch = first_moment / total_area, sqrt(get(rows, (INERTIA_SCALE,)) / area_scale)
    inertia = extreme = splat(0.0)
    for index in range(fibres.shape[1]):
        y = (get(fibres, (block, index, FIBRE_Y)) - centroid) * stretch
        put(fibres, (block, index, FIBRE_Y), y)
        inertia += get(fibres, (block, index, FIBRE_AREA)) * y * y
        extreme = maximum(extreme, abs(y))
    _set_stiffness(properties, block, rows, total_area * area_scale, inertia)
    put(properties, (block, EXTREME_FIBRE), extreme)
    put(properties, (block, ELASTIC_MARGIN), 1.0 - 0.875 * abs(amplitude))


@kernel
def build_elastic(sections: Sections, block: int, rows: Floats) -> None:
    """The catalogue's A and I, and no yielding."""
    _set_stiffness(sections.properties, block, rows, get(rows, (AREA,)), get(rows, (INERTIA,)))
    put(sections.properties, (block, EXTREME_FIBRE), 0.5 * get(rows, (D,)))
    put(sections.properties, (block, ELASTIC_MARGIN), splat(math.inf))


@inline
def _set_stiffness(properties: Floats, block: int, rows: Floats, area: Lanes, inertia: Lanes) -> None:
    modulus, fy = get(rows, (E,)), get(rows, (FY,))
    put(properties, (block, EA), modulus * area)
    put(properties, (block, EI), modulus * inertia)
    put(properties, (block, YIELD_STRESS), fy)
    put(properties, (block, YIELD_STRAIN), fy / modulus)
