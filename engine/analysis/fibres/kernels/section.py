"""The response of an elastic-perfectly plastic fibre section, by Eq. 4 to 7 of docs/theory/sections.md."""

from engine.analysis.fibres.kernels.layout import (
    CURVATURE,
    EA,
    EI,
    ELASTIC_MARGIN,
    EXTREME_FIBRE,
    FIBRE_AREA,
    FIBRE_RESIDUAL,
    FIBRE_Y,
    STRAIN,
    STRIPS,
    YIELD_STRAIN,
    YIELD_STRESS,
    Sections,
)
from engine.analysis.lanes import Lanes, get, if_less, largest, maximum, minimum, put, splat
from engine.jit import inline, kernel
from engine.values import Floats

# Keeps the tangent of a fully plastic section invertible. At a strain of 0.1 it adds 0.06 % to the stress.
HARDENING = 1e-5

# N, M and the tangent (∂N/∂ε, ∂N/∂κ, ∂M/∂κ).
Resultants = tuple[Lanes, Lanes, Lanes, Lanes, Lanes]


@inline
def _is_elastic(sections: Sections, block: int, point: int, strain: Lanes, curvature: Lanes) -> bool:
    properties = sections.properties
    reach = abs(strain) + abs(curvature) * get(properties, (block, EXTREME_FIBRE))
    room = get(properties, (block, ELASTIC_MARGIN)) * get(properties, (block, YIELD_STRAIN))
    return not sections.yielded[block, point] and largest(reach - room) <= 0.0


@inline
def _offset(sections: Sections, block: int, point: int, fibre: int, yielded: bool) -> Lanes:
    if yielded:
        return get(sections.offsets, (block, point, fibre))
    return get(sections.fibres, (block, fibre, FIBRE_RESIDUAL))


@inline
def _with_fibre(sums: Resultants, y: Lanes, force: Lanes, elastic_area: Lanes) -> Resultants:
    (n, m, a0, a1, a2), moment = sums, elastic_area * y
    return n + force, m - force * y, a0 + elastic_area, a1 - moment, a2 + moment * y


@inline
def _integrate(sections: Sections, block: int, point: int, mean: Lanes, slope: Lanes, yielded: bool) -> Resultants:
    """In units of Fy and of the yield strain."""
    fibres, layered, zero = sections.fibres, sections.layered[block], splat(0.0)
    sums = zero, zero, zero, zero, zero
    for first in range(0, layered, STRIPS):
        y, area = get(fibres, (block, first, FIBRE_Y)), get(fibres, (block, first, FIBRE_AREA))
        strain, stress, elastic = mean - y * slope, zero, zero
        for strip in range(STRIPS):
            trial = _offset(sections, block, point, first + strip, yielded) + strain
            stress += minimum(maximum(trial, -1.0), 1.0)
            elastic += if_less(abs(trial), 1.0, area, 0.0)
        sums = _with_fibre(sums, y, stress * area, elastic)
    for fibre in range(layered, fibres.shape[1]):
        y, area = get(fibres, (block, fibre, FIBRE_Y)), get(fibres, (block, fibre, FIBRE_AREA))
        trial = _offset(sections, block, point, fibre, yielded) + (mean - y * slope)
        sums = _with_fibre(sums, y, minimum(maximum(trial, -1.0), 1.0) * area, if_less(abs(trial), 1.0, area, 0.0))
    return sums


@inline
def section_response(sections: Sections, block: int, point: int, strain: Lanes, curvature: Lanes) -> Resultants:
    """For a fibre strain of ε - yκ."""
    properties = sections.properties
    put(sections.strains, (block, point, STRAIN), strain)
    put(sections.strains, (block, point, CURVATURE), curvature)
    ea, ei = get(properties, (block, EA)), get(properties, (block, EI))
    if _is_elastic(sections, block, point, strain, curvature):
        return ea * strain, ei * curvature, ea, splat(0.0), ei
    per_strain = 1.0 / get(properties, (block, YIELD_STRAIN))
    mean, slope = strain * per_strain, curvature * per_strain
    # Two copies of the loop, so that neither asks at each fibre where its offset is kept.
    if sections.yielded[block, point]:
        n, m, a0, a1, a2 = _integrate(sections, block, point, mean, slope, True)
    else:
        n, m, a0, a1, a2 = _integrate(sections, block, point, mean, slope, False)
    fy = (1.0 - HARDENING) * get(properties, (block, YIELD_STRESS))
    modulus, ea, ei = fy * per_strain, HARDENING * ea, HARDENING * ei
    return fy * n + ea * strain, fy * m + ei * curvature, modulus * a0 + ea, modulus * a1, modulus * a2 + ei


@kernel
def commit_sections(sections: Sections) -> None:
    """Make the trial state's plastic strains permanent."""
    for block in range(sections.strains.shape[0]):
        per_strain = 1.0 / get(sections.properties, (block, YIELD_STRAIN))
        for point in range(sections.strains.shape[1]):
            strain = get(sections.strains, (block, point, STRAIN))
            curvature = get(sections.strains, (block, point, CURVATURE))
            if _is_elastic(sections, block, point, strain, curvature):
                continue
            mean, slope, yielded = strain * per_strain, curvature * per_strain, sections.yielded[block, point]
            peak = splat(0.0)
            for fibre in range(sections.fibres.shape[1]):
                offset = _offset(sections, block, point, fibre, yielded)
                trial = offset + (mean - get(sections.fibres, (block, fibre, FIBRE_Y)) * slope)
                excess = trial - minimum(maximum(trial, -1.0), 1.0)
                put(sections.offsets, (block, point, fibre), offset - excess)
                peak = maximum(peak, abs(excess))
            sections.yielded[block, point] = yielded or largest(peak) > 0.0


@kernel
def measure_yield(sections: Sections, shares: Floats) -> None:
    """Into [block, element, lane]: the largest share of a section's area that has plastic strain."""
    fibres, points = sections.fibres, sections.strains.shape[1] // shares.shape[1]
    for block in range(shares.shape[0]):
        for point in range(sections.strains.shape[1]):
            whole = plastic = splat(0.0)
            for fibre in range(fibres.shape[1]):
                area = get(fibres, (block, fibre, FIBRE_AREA))
                offset = _offset(sections, block, point, fibre, sections.yielded[block, point])
                whole += area
                plastic += if_less(0.0, abs(offset - get(fibres, (block, fibre, FIBRE_RESIDUAL))), area, 0.0)
            before = get(shares, (block, point // points)) if point % points else splat(0.0)
            put(shares, (block, point // points), maximum(before, plastic / whole))
