"""The analysis that Python calls, on a batch of variants."""

import math
from typing import NamedTuple

from engine.analysis.hinges.kernels import layout as at
from engine.analysis.hinges.kernels.assembly import evaluate, measure_rates, refactorise
from engine.analysis.hinges.kernels.laws import force_state
from engine.analysis.hinges.kernels.layout import Elements, Loads, PathHistory, Sparsity, Workspace
from engine.analysis.hinges.kernels.model import Hinges, copy_table, record_step
from engine.analysis.path.descent import descend
from engine.analysis.path.follower import follow
from engine.analysis.path.model import PEAK_STEP, STEPS_KEPT
from engine.analysis.path.vectors import COMMITTED, HELD, SCALED, TANGENT, TRIAL, VECTORS, combine, copy, dot
from engine.analysis.steps import CARRIED, LIMIT_POINT, UNRESOLVED, Steps
from engine.jit import entry, kernel
from engine.values import Floats, Ints

# Moments are read at the ends of this many equal parts of an element.
_PARTS = 6


class Batch(NamedTuple):
    properties: Floats
    """[variant, member, property]"""
    sway: Floats
    bow_signs: Floats
    """[member, (along y, along z)]"""
    held: Floats
    scaled: Floats
    """[variant, pattern], or one row for all."""


class Output(NamedTuple):
    """Per variant, at the last committed state. An array with no rows is not wanted."""

    factors: Floats
    outcomes: Ints
    inner_yield: Floats
    """The largest α at mid-length of the members that are a single element."""
    displacements: Floats
    states: Floats
    forces: Floats
    """[variant, member, extreme]"""
    rates: Floats
    """[variant, element, rate], for a unit of work by the scaled loads."""


@kernel
def _set_variant(elements: Elements, workspace: Workspace, batch: Batch, variant: int) -> None:
    for e in range(len(elements.counts)):
        features, out, member = elements.features[e], workspace.constants[e], elements.member[e]
        own, length = batch.properties[variant, member], features[at.LENGTH]
        out[at.SPAN], out[at.AXIAL_FLEXIBILITY] = length, length / (own[at.EA] * features[at.AXIAL_SHARE])
        out[at.TORSION], out[at.PER_SQUASH] = own[at.GJ] / length, 1.0 / own[at.SQUASH]
        out[at.HINGE_WORK] = own[at.MP] ** 2 * length / (4.0 * own[at.EI])
        for axis in range(2):
            rigidity = own[at.EI + axis]
            out[at.BENDING + axis], out[at.SHEARING + axis] = rigidity / length, 2.0 * own[at.SHEAR + axis] / length
            out[at.SLENDERNESS + axis] = features[at.CAN_BUCKLE + axis] * length * length / (4.0 * rigidity)
            out[at.PER_MP + axis] = 1.0 / own[at.MP + axis]
            offset = 0.0
            for way in range(2):
                offset += batch.sway[variant] * features[at.SWAY_OFFSETS + 2 * way + axis]
            for mode in range(3):
                bow = batch.bow_signs[member, axis] * own[at.BOWS + mode]
                offset += bow * features[at.BOW_OFFSETS + 3 * axis + mode]
            out[at.OFFSET + axis] = offset
            out[at.HELD_SAG + axis] = out[at.SCALED_SAG + axis] = 0.0
        for end in range(2):
            out[at.PIN + end] = features[at.PINNED + end] * at.PIN_FLEXIBILITY * length / own[at.EI + 1]
        for column in range(at.STATE):
            workspace.committed[e, column] = workspace.trial[e, column] = 0.0
    for row in range(VECTORS):
        for unknown in range(workspace.vectors.shape[1]):
            workspace.vectors[row, unknown] = 0.0


@kernel
def _set_loads(elements: Elements, loads: Loads, workspace: Workspace, factors: Floats) -> None:
    """The scaled loads so far become held ones, and these the scaled."""
    vectors = workspace.vectors
    copy(vectors, HELD, SCALED)
    combine(vectors, SCALED, 0.0, SCALED, 0.0, SCALED)
    for pattern in range(len(factors)):
        for unknown in range(vectors.shape[1] if factors[pattern] else 0):
            vectors[SCALED, unknown] += factors[pattern] * loads.nodal[pattern, unknown]
    for e in range(len(elements.counts)):
        out = workspace.constants[e]
        for axis in range(2):
            intensity = 0.0
            for pattern in range(len(factors)):
                intensity += factors[pattern] * loads.line[pattern, elements.member[e], axis]
            out[at.HELD_SAG + axis] = out[at.SCALED_SAG + axis]
            out[at.SCALED_SAG + axis] = intensity * out[at.SPAN] ** 2 / (24.0 * out[at.BENDING + axis])


@kernel
def _inner_yield(elements: Elements, workspace: Workspace) -> float:
    """Eq. 19, the secant formula, which is exact for end moments."""
    most = 0.0
    for e in range(len(elements.counts)):
        q, constants = workspace.committed[e], workspace.constants[e]
        if elements.features[e, at.IS_WHOLE] and q[at.AXIAL] < 0.0:
            mz, my = 0.5 * (q[at.MZ] - q[at.MZ + 1]), 0.5 * (q[at.MY] - q[at.MY + 1])
            mz /= math.cos(math.sqrt(-q[at.AXIAL] * constants[at.SLENDERNESS])) / constants[at.PER_MP]
            my /= math.cos(math.sqrt(-q[at.AXIAL] * constants[at.SLENDERNESS + 1])) / constants[at.PER_MP + 1]
            alpha, _, _ = force_state(workspace.settings[at.SURFACE], q[at.AXIAL] * constants[at.PER_SQUASH], mz, my)
            most = max(most, alpha)
    return most


@kernel
def _envelope(elements: Elements, workspace: Workspace, factor: float, forces: Floats) -> None:
    """Eq. 20: moments between an element's ends come from its line load and P-δ."""
    for member in range(len(forces)):
        forces[member, at.LEAST_AXIAL], forces[member, at.GREATEST_AXIAL] = math.inf, -math.inf
        forces[member, at.LARGEST_MOMENT] = forces[member, at.LARGEST_MOMENT + 1] = 0.0
    for e in range(len(elements.counts)):
        state, constants, out = workspace.committed[e], workspace.constants[e], forces[elements.member[e]]
        out[at.LEAST_AXIAL] = min(out[at.LEAST_AXIAL], state[at.AXIAL])
        out[at.GREATEST_AXIAL] = max(out[at.GREATEST_AXIAL], state[at.AXIAL])
        for axis in range(2):
            sag = constants[at.HELD_SAG + axis] + factor * constants[at.SCALED_SAG + axis]
            turn_i, turn_j = state[at.ROTATIONS + 2 * axis] + sag, state[at.ROTATIONS + 2 * axis + 1] - sag
            moment_i, moment_j = state[at.MZ + 2 * axis], state[at.MZ + 2 * axis + 1]
            for point in range(_PARTS + 1):
                xi = point / _PARTS
                bulge = state[at.AXIAL] * constants[at.SPAN] * (turn_i * (1.0 - xi) - turn_j * xi)
                bulge -= 12.0 * sag * constants[at.BENDING + axis]
                moment = moment_j * xi - moment_i * (1.0 - xi) + bulge * xi * (1.0 - xi)
                out[at.LARGEST_MOMENT + axis] = max(out[at.LARGEST_MOMENT + axis], abs(moment))


@entry
def analyse(
    elements: Elements,
    sparsity: Sparsity,
    loads: Loads,
    workspace: Workspace,
    history: PathHistory,
    batch: Batch,
    steps: Steps,
    target: float,
    output: Output,
) -> None:
    vectors, model = workspace.vectors, Hinges(workspace.vectors, elements, sparsity, loads.weights, workspace, history)
    verdict_only = len(output.states) == 0 and target < math.inf
    for variant in range(len(batch.sway)):
        row = min(variant, len(batch.scaled) - 1)
        _set_variant(elements, workspace, batch, variant)
        evaluate(elements, workspace, 0.0)
        copy_table(workspace.committed, workspace.trial)
        factor, reached, outcome = 0.0, 0.0, CARRIED if refactorise(elements, sparsity, workspace) == 0 else UNRESOLVED
        for stage in range(2):
            factors = batch.scaled[row] if stage else batch.held[row]
            if outcome == CARRIED and (stage or factors.any()):
                _set_loads(elements, loads, workspace, factors)
                history.counts[STEPS_KEPT] = 0
                record_step(workspace, history, 0.0)
                reached, outcome = follow(model, steps, target if stage else 1.0, verdict_only)
                factor = reached if stage else reached - 1.0
        output.factors[variant], output.outcomes[variant] = factor, outcome
        output.inner_yield[variant] = _inner_yield(elements, workspace)
        if len(output.states):
            copy(vectors, TRIAL, COMMITTED)
            copy_table(workspace.trial, workspace.committed)
            if math.isfinite(reached) and evaluate(elements, workspace, reached) >= 0:
                copy_table(workspace.committed, workspace.trial)
            copy_table(output.states[variant], workspace.committed)
            for unknown in range(vectors.shape[1]):
                output.displacements[variant, unknown] = vectors[COMMITTED, unknown]
            _envelope(elements, workspace, reached, output.forces[variant])
        if len(output.rates):
            measure_rates(elements, workspace, TANGENT)
            compliance = dot(vectors, SCALED, TANGENT)
            for e in range(len(elements.counts)):
                for column in range(at.RATES):
                    output.rates[variant, e, column] = workspace.rates[e, column] / compliance
        history.counts[PEAK_STEP] = history.counts[STEPS_KEPT] - 1
        if len(history.factors) and outcome == LIMIT_POINT:
            descend(model, steps, reached)
