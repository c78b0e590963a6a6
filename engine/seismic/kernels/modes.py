"""Periods and modes of the elastic frame, by inverse iteration."""

import math

from engine.jit import entry, kernel
from engine.seismic.kernels.arrays import GRAVITY, Dynamics, Geometry, Laws, Workspace
from engine.seismic.kernels.band import add, assign, dot, solve
from engine.seismic.kernels.frame import EXACT, factorise_tangent, reset
from engine.values import Floats

_ITERATIONS = 2_000
_TOLERANCE = 1e-11


@kernel
def _inertia_forces(geometry: Geometry, shape: Floats, forces: Floats) -> None:
    for at in range(shape.shape[0]):
        forces[at] = geometry.weights[at] * shape[at]


@entry
def find_modes(
    geometry: Geometry,
    workspace: Workspace,
    laws: Laws,
    sections: Floats,
    steel: Floats,
    shapes: Floats,
    periods: Floats,
) -> Dynamics:
    """Fill the longest periods and their shapes, which have φᵀWφ = 1."""
    reset(geometry, workspace, sections, steel, 0, True)
    factorise_tangent(geometry, workspace, laws, EXACT)
    forces = workspace.residual
    for mode in range(periods.shape[0]):
        shape, flexibility = shapes[mode], 0.0
        for at in range(shape.shape[0]):
            # The ripple keeps a symmetric frame's start from missing a whole family of modes.
            shape[at] = geometry.heights[at] * (1 + 0.01 * math.sin(at * (mode + 1.0)))
        _inertia_forces(geometry, shape, forces)
        for _ in range(_ITERATIONS):
            solve(workspace.band, forces, shape)
            _inertia_forces(geometry, shape, forces)
            for lower in range(mode):
                add(shape, -dot(forces, shapes[lower]), shapes[lower])
            _inertia_forces(geometry, shape, forces)
            last, flexibility = flexibility, math.sqrt(dot(forces, shape))
            assign(shape, 1 / flexibility, shape)
            assign(forces, 1 / flexibility, forces)
            if abs(flexibility - last) <= _TOLERANCE * flexibility:
                break
        periods[mode] = 2 * math.pi * math.sqrt(flexibility / GRAVITY)
    weight = 0.0
    for at in range(geometry.weights.shape[0]):
        weight += geometry.weights[at]
    return Dynamics(periods[0], dot(geometry.weights, shapes[0]) * dot(geometry.roof, shapes[0]), weight)
