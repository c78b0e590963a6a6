"""From the unknowns to the elements and back. The equations' numbers are those of docs/theory/plastic-hinges.md."""

from engine.analysis.hinges.kernels.element import respond
from engine.analysis.hinges.kernels.layout import (
    ACROSS,
    ALONG,
    AXIAL,
    BASIC,
    DEFORMATION_RATES,
    END_ROTATIONS,
    FORCE_RATES,
    HELD_SAG,
    MATERIAL,
    MEASURES,
    MY,
    MZ,
    OFFSET,
    PADDED_UNKNOWNS,
    PER_MP,
    PER_SQUASH,
    SCALED_SAG,
    SLOPES,
    SPAN,
    SURFACE,
    TILE,
    TORQUE,
    TORSION,
    TWIST,
    UNKNOWNS,
    Elements,
    Sparsity,
    Workspace,
)
from engine.analysis.hinges.kernels.rows import get, splat
from engine.analysis.hinges.kernels.scratch import new_matrix, new_vector
from engine.analysis.hinges.kernels.tiles import factorise, substitute
from engine.analysis.lanes import put
from engine.analysis.path.model import FAILED
from engine.analysis.path.vectors import RESISTED, SCALED, TRIAL
from engine.jit import inline, kernel
from engine.values import Floats

# A bar that only stretches, or a joint that only spins, counts at a third of a chord's rotation.
_THIRD_SQUARED = 9


@inline
def _measure_of(a: int) -> int:
    """The measure on which a basic force does work."""
    return ALONG if a == AXIAL else END_ROTATIONS + a - MZ


@inline
def _measure(elements: Elements, e: int, vector: Floats, w: Floats) -> None:
    """w = Gu"""
    sums = splat(0.0)
    for a in range(elements.counts[e]):
        sums += get(elements.measures, (e, a)) * vector[elements.equations[e, a]]
    put(w, (0,), sums)


@inline
def _spread(elements: Elements, e: int, forces: Floats, vector: Floats) -> None:
    """Add Gᵀ times the forces that do work on the measures."""
    nodal = new_vector(PADDED_UNKNOWNS)
    for half in range(0, PADDED_UNKNOWNS, TILE):
        sums = splat(0.0)
        for row in range(MEASURES):
            sums += get(elements.gradients, (e, row, half)) * forces[row]
        put(nodal, (half,), sums)
    for a in range(elements.counts[e]):
        vector[elements.equations[e, a]] += nodal[a]


@kernel
def evaluate(elements: Elements, workspace: Workspace, factor: float) -> int:
    """Eq. 1 and 2: the forces that the trial displacements meet. Returns the elements' unstable modes, or FAILED."""
    w, v, forces = new_vector(MEASURES), new_vector(BASIC), new_vector(MEASURES)
    resisted, unstable = workspace.vectors[RESISTED], 0
    for at in range(len(resisted)):
        resisted[at] = 0.0
    for e in range(len(elements.counts)):
        constants, state = workspace.constants[e], workspace.trial[e]
        _measure(elements, e, workspace.vectors[TRIAL], w)
        v[AXIAL], per_length = w[ALONG], 1.0 / constants[SPAN]
        for axis in range(2):
            across, sag = w[ACROSS + axis], constants[HELD_SAG + axis] + factor * constants[SCALED_SAG + axis]
            state[SLOPES + axis] = (across + constants[OFFSET + axis]) * per_length
            v[AXIAL] += across * (0.5 * across + constants[OFFSET + axis]) * per_length
            v[MZ + 2 * axis] = w[END_ROTATIONS + 2 * axis] - sag
            v[MZ + 2 * axis + 1] = w[END_ROTATIONS + 2 * axis + 1] + sag
        material, surface = workspace.settings[MATERIAL], workspace.settings[SURFACE]
        modes = respond(constants, v, workspace.committed[e], state, workspace.tangents[e], material, surface)
        if modes == FAILED:
            return FAILED
        unstable += modes
        state[TORQUE] = forces[TWIST] = constants[TORSION] * w[TWIST]
        for a in range(BASIC):
            forces[_measure_of(a)] = state[a]
        for axis in range(2):
            forces[ACROSS + axis] = state[AXIAL] * state[SLOPES + axis]
        _spread(elements, e, forces, resisted)
    return unstable


@kernel
def refactorise(elements: Elements, sparsity: Sparsity, workspace: Workspace) -> int:
    """Eq. 18: assemble and factorise the trial state's tangent. Returns how many pivots are negative."""
    # G with the chord's slopes in its first row, the forces for each of its columns, and the product of the two.
    rows, forces = new_matrix(MEASURES, PADDED_UNKNOWNS), new_matrix(MEASURES, PADDED_UNKNOWNS)
    stiffness, entries = new_matrix(UNKNOWNS, PADDED_UNKNOWNS), workspace.tiles.flat
    for tile in range(len(workspace.tiles)):
        for row in range(TILE):
            put(workspace.tiles, (tile, row), splat(0.0))
    for place in sparsity.padding:
        entries[place] = 1.0
    for e in range(len(elements.counts)):
        state, k, count = workspace.trial[e], workspace.tangents[e], elements.counts[e]
        for half in range(0, count, TILE):
            for row in range(ACROSS, MEASURES):
                put(rows, (row, half), get(elements.gradients, (e, row, half)))
            y, z = get(rows, (ACROSS, half)), get(rows, (ACROSS + 1, half))
            geometric = state[AXIAL] / workspace.constants[e, SPAN]
            along = get(elements.gradients, (e, ALONG, half)) + y * state[SLOPES] + z * state[SLOPES + 1]
            put(rows, (ALONG, half), along)
            for a in range(BASIC):
                sums = along * k[a, AXIAL]
                for b in range(MZ, BASIC):
                    sums += get(rows, (_measure_of(b), half)) * k[a, b]
                put(forces, (_measure_of(a), half), sums)
            put(forces, (ACROSS, half), y * geometric)
            put(forces, (ACROSS + 1, half), z * geometric)
            put(forces, (TWIST, half), get(rows, (TWIST, half)) * workspace.constants[e, TORSION])
            for a in range(min(half + TILE, count)):
                sums = splat(0.0)
                for row in range(MEASURES):
                    sums += get(forces, (row, half)) * rows[row, a]
                put(stiffness, (a, half), sums)
        targets, entry = elements.targets[e], 0
        for b in range(count):
            for a in range(b + 1):
                entries[targets[entry + a]] += stiffness[a, b]
            entry += b + 1
    return factorise(sparsity, workspace.tiles)


@kernel
def load_response(elements: Elements, sparsity: Sparsity, workspace: Workspace, result: int) -> None:
    """The motion for a unit of load factor. A line load's end moments depend on how soft the hinges are."""
    vector, forces = workspace.vectors[result], new_vector(MEASURES)
    for at in range(len(vector)):
        vector[at] = workspace.vectors[SCALED, at]
    for e in range(len(elements.counts)):
        strong, weak = workspace.constants[e, SCALED_SAG], workspace.constants[e, SCALED_SAG + 1]
        if strong != 0.0 or weak != 0.0:
            k = workspace.tangents[e]
            for a in range(BASIC):
                forces[_measure_of(a)] = (k[a, MZ] - k[a, MZ + 1]) * strong + (k[a, MY] - k[a, MY + 1]) * weak
            for axis in range(2):
                forces[ACROSS + axis] = forces[ALONG] * workspace.trial[e, SLOPES + axis]
            forces[TWIST] = 0.0
            _spread(elements, e, forces, vector)
    substitute(sparsity, workspace.tiles, vector)


@kernel
def largest_rotation(elements: Elements, workspace: Workspace, row: int) -> float:
    """Of any chord, in the motion of this row."""
    w, square = new_vector(MEASURES), 0.0
    for e in range(len(elements.counts)):
        _measure(elements, e, workspace.vectors[row], w)
        chord = max(w[ACROSS] ** 2 + w[ACROSS + 1] ** 2, w[ALONG] ** 2 / _THIRD_SQUARED)
        at_i = w[END_ROTATIONS] ** 2 + w[END_ROTATIONS + 2] ** 2
        at_j = w[END_ROTATIONS + 1] ** 2 + w[END_ROTATIONS + 3] ** 2
        square = max(square, chord / workspace.constants[e, SPAN] ** 2, max(at_i, at_j) / _THIRD_SQUARED)
    return square**0.5


@kernel
def measure_rates(elements: Elements, workspace: Workspace, row: int) -> float:
    """Each element's rates along a load response. Returns the fastest that any end nears its yield forces."""
    w, fastest = new_vector(MEASURES), 0.0
    for e in range(len(elements.counts)):
        state, constants = workspace.committed[e], workspace.constants[e]
        dv, dq = workspace.rates[e, DEFORMATION_RATES:], workspace.rates[e, FORCE_RATES:]
        _measure(elements, e, workspace.vectors[row], w)
        dv[AXIAL] = w[ALONG] + w[ACROSS] * state[SLOPES] + w[ACROSS + 1] * state[SLOPES + 1]
        for axis in range(2):
            dv[MZ + 2 * axis] = w[END_ROTATIONS + 2 * axis] - constants[SCALED_SAG + axis]
            dv[MZ + 2 * axis + 1] = w[END_ROTATIONS + 2 * axis + 1] + constants[SCALED_SAG + axis]
        for a in range(BASIC):
            dq[a] = 0.0
            for b in range(BASIC):
                dq[a] += workspace.tangents[e, a, b] * dv[b]
        for end in range(2):
            moments = abs(dq[MZ + end]) * constants[PER_MP] + abs(dq[MY + end]) * constants[PER_MP + 1]
            fastest = max(fastest, abs(dq[AXIAL]) * constants[PER_SQUASH] + moments)
    return fastest
