"""From the unknowns to the elements and back. Chords turn to second order, which gives P-Δ (Dang et al., Eq. 12)."""

from engine.analysis.fibres.kernels.lanes import put
from engine.analysis.hinges.kernels.element import respond
from engine.analysis.hinges.kernels.layout import (
    OFFSET,
    PER_YIELD,
    SAG,
    SLOPES,
    SPAN,
    TORQUE,
    TORSION,
    Elements,
    Sparsity,
    Work,
)
from engine.analysis.hinges.kernels.rows import get, splat
from engine.analysis.hinges.kernels.scratch import scratch
from engine.analysis.hinges.kernels.tiles import factorise, substitute
from engine.analysis.path.model import FAILED
from engine.analysis.path.vectors import RESISTED, SCALED, TRIAL
from engine.jit import inline, kernel
from engine.values import Floats


@inline
def _measure(elements: Elements, e: int, vector: Floats, out: Floats) -> None:
    sums = splat(0.0)
    for a in range(elements.counts[e]):
        sums += get(elements.measures, (e, a)) * vector[elements.equations[e, a]]
    put(out, (0,), sums)


@inline
def _spread(elements: Elements, e: int, forces: Floats, vector: Floats) -> None:
    """Add the forces that do work on the eight measures."""
    nodal = scratch(1, 16)
    for half in range(0, 16, 8):
        sums = splat(0.0)
        for row in range(8):
            sums += get(elements.gradients, (e, row, half)) * forces[0, row]
        put(nodal, (0, half), sums)
    for a in range(elements.counts[e]):
        vector[elements.equations[e, a]] += nodal[0, a]


@kernel
def evaluate(elements: Elements, work: Work, factor: float) -> int:
    """The forces that the trial displacements meet. Returns the elements' own unstable modes, or FAILED."""
    g, v, resisted, unstable = scratch(1, 8), scratch(1, 5), work.vectors[RESISTED], 0
    for at in range(len(resisted)):
        resisted[at] = 0.0
    for e in range(len(elements.counts)):
        constants, state = work.constants[e], work.trial[e]
        _measure(elements, e, work.vectors[TRIAL], g)
        v[0, 0], per_length = g[0, 0], 1.0 / constants[SPAN]
        for axis in range(2):
            across, sag = g[0, 1 + axis], constants[SAG + axis] + factor * constants[SAG + 2 + axis]
            state[SLOPES + axis] = (across + constants[OFFSET + axis]) * per_length
            v[0, 0] += across * (0.5 * across + constants[OFFSET + axis]) * per_length
            v[0, 1 + 2 * axis], v[0, 2 + 2 * axis] = g[0, 3 + 2 * axis] - sag, g[0, 4 + 2 * axis] + sag
        modes = respond(constants, v[0], work.sound[e], state, work.tangents[e], work.settings[0], work.settings[1])
        if modes == FAILED:
            return FAILED
        unstable += modes
        state[TORQUE] = g[0, 7] = constants[TORSION] * g[0, 7]
        g[0, 0], g[0, 1], g[0, 2] = state[0], state[0] * state[SLOPES], state[0] * state[SLOPES + 1]
        for a in range(1, 5):
            g[0, 2 + a] = state[a]
        _spread(elements, e, g, resisted)
    return unstable


@kernel
def refactorise(elements: Elements, sparsity: Sparsity, work: Work) -> int:
    """Assemble and factorise the trial state's tangent. Returns how many pivots are negative."""
    rows, mixed, out, entries = scratch(8, 16), scratch(8, 16), scratch(12, 16), work.tiles.flat
    for tile in range(len(work.tiles)):
        for row in range(8):
            put(work.tiles, (tile, row), splat(0.0))
    for place in sparsity.padding:
        entries[place] = 1.0
    for e in range(len(elements.counts)):
        state, k, count = work.trial[e], work.tangents[e], elements.counts[e]
        for half in range(0, count, 8):
            for row in range(1, 8):
                put(rows, (row, half), get(elements.gradients, (e, row, half)))
            y, z, geometric = get(rows, (1, half)), get(rows, (2, half)), state[0] / work.constants[e, SPAN]
            along = get(elements.gradients, (e, 0, half)) + y * state[SLOPES] + z * state[SLOPES + 1]
            put(rows, (0, half), along)
            for a in range(5):
                sums = along * k[a, 0]
                for b in range(1, 5):
                    sums += get(rows, (2 + b, half)) * k[a, b]
                put(mixed, (2 + a if a else 0, half), sums)
            put(mixed, (1, half), y * geometric)
            put(mixed, (2, half), z * geometric)
            put(mixed, (7, half), get(rows, (7, half)) * work.constants[e, TORSION])
            for a in range(min(half + 8, count)):
                sums = splat(0.0)
                for row in range(8):
                    sums += get(mixed, (row, half)) * rows[row, a]
                put(out, (a, half), sums)
        targets, entry = elements.targets[e], 0
        for b in range(count):
            for a in range(b + 1):
                entries[targets[entry + a]] += out[a, b]
            entry += b + 1
    return factorise(sparsity, work.tiles)


@kernel
def load_response(elements: Elements, sparsity: Sparsity, work: Work, result: int) -> None:
    """The motion for a unit of load factor. A line load's end moments depend on how soft the hinges are."""
    vector, forces = work.vectors[result], scratch(1, 8)
    for at in range(len(vector)):
        vector[at] = work.vectors[SCALED, at]
    for e in range(len(elements.counts)):
        strong, weak, k = work.constants[e, SAG + 2], work.constants[e, SAG + 3], work.tangents[e]
        if strong != 0.0 or weak != 0.0:
            for a in range(5):
                forces[0, 2 + a if a else 0] = (k[a, 1] - k[a, 2]) * strong + (k[a, 3] - k[a, 4]) * weak
            for axis in range(2):
                forces[0, 1 + axis] = forces[0, 0] * work.trial[e, SLOPES + axis]
            forces[0, 7] = 0.0
            _spread(elements, e, forces, vector)
    substitute(sparsity, work.tiles, vector)


@kernel
def largest_rotation(elements: Elements, work: Work, which: int) -> float:
    """Of any chord. A bar that only stretches, or a joint that only spins, counts at a third."""
    g, square = scratch(1, 8), 0.0
    for e in range(len(elements.counts)):
        _measure(elements, e, work.vectors[which], g)
        chord = max(g[0, 1] ** 2 + g[0, 2] ** 2, g[0, 0] ** 2 / 9) / work.constants[e, SPAN] ** 2
        square = max(square, chord, max(g[0, 3] ** 2 + g[0, 5] ** 2, g[0, 4] ** 2 + g[0, 6] ** 2) / 9)
    return square**0.5


@kernel
def measure_motion(elements: Elements, work: Work, which: int) -> float:
    """Each element's rates along a load response. Returns the fastest that any end nears its yield forces."""
    g, fastest = scratch(1, 8), 0.0
    for e in range(len(elements.counts)):
        motion, constants = work.motion[e], work.constants[e]
        _measure(elements, e, work.vectors[which], g)
        motion[0] = g[0, 0] + g[0, 1] * work.sound[e, SLOPES] + g[0, 2] * work.sound[e, SLOPES + 1]
        for a in range(1, 5):
            motion[a] = g[0, 2 + a] + constants[SAG + 2 + (a - 1) // 2] * (-1.0 if a % 2 else 1.0)
        for a in range(5):
            motion[5 + a] = 0.0
            for b in range(5):
                motion[5 + a] += work.tangents[e, a, b] * motion[b]
        for end in range(2):
            moments = abs(motion[6 + end]) * constants[PER_YIELD + 1] + abs(motion[8 + end]) * constants[PER_YIELD + 2]
            fastest = max(fastest, abs(motion[5]) * constants[PER_YIELD] + moments)
    return fastest
