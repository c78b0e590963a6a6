"""The analysis that Python calls, on a batch of variants."""

import math
from typing import NamedTuple

from engine.analysis.hinges.kernels import layout as at
from engine.analysis.hinges.kernels.assembly import evaluate, measure_motion, refactorise
from engine.analysis.hinges.kernels.laws import force_state
from engine.analysis.hinges.kernels.layout import Elements, Loads, Record, Sparsity, Work
from engine.analysis.hinges.kernels.model import Hinges, copy_table, keep
from engine.analysis.path.descent import descend
from engine.analysis.path.follower import follow
from engine.analysis.path.vectors import HELD, SCALED, SOUND, TANGENT, TRIAL, VECTORS, combine, copy, dot
from engine.analysis.steps import CARRIED, LIMIT_POINT, UNRESOLVED, Steps
from engine.jit import entry, kernel
from engine.values import Floats, Ints


class Batch(NamedTuple):
    properties: Floats
    """[variant, member, property]"""
    sway: Floats
    bow_signs: Floats
    """[member, (along y, along z)]"""
    held: Floats
    scaled: Floats
    """[variant, pattern], or one row for all."""


class Findings(NamedTuple):
    """Per variant, at the last sound state. An array with no rows is not wanted."""

    factors: Floats
    outcomes: Ints
    inner_yield: Floats
    """The largest α at mid-length of the members that are a single element."""
    displacements: Floats
    states: Floats
    forces: Floats
    """[variant, member, (least P, greatest P, largest Mz, largest My)]"""
    motion: Floats
    """[variant, element, rate], for a unit of work by the scaled loads."""


@kernel
def _set_variant(elements: Elements, work: Work, batch: Batch, variant: int) -> None:
    for e in range(len(elements.counts)):
        features, out, member = elements.features[e], work.constants[e], elements.member[e]
        own, length = batch.properties[variant, member], features[at.LENGTH]
        out[at.SPAN], out[at.STRETCH] = length, length / (own[at.EA] * features[at.AXIAL_SHARE])
        out[at.TORSION], out[at.PER_YIELD] = own[at.GJ] / length, 1.0 / own[at.SQUASH]
        out[at.HINGE_WORK] = own[at.MP] ** 2 * length / (4.0 * own[at.EI])
        for axis in range(2):
            rigidity = own[at.EI + axis]
            out[at.BENDING + axis], out[at.SHEARING + axis] = rigidity / length, 2.0 * own[at.SHEAR + axis] / length
            out[at.SLENDERNESS + axis] = features[at.CAN_BUCKLE + axis] * length * length / (4.0 * rigidity)
            out[at.PER_YIELD + 1 + axis] = 1.0 / own[at.MP + axis]
            out[at.PIN + axis] = features[at.PINNED + axis] * at.PIN_FLEXIBILITY * length / own[at.EI + 1]
            offset = 0.0
            for way in range(2):
                offset += batch.sway[variant] * features[at.SWAY_OFFSETS + 2 * way + axis]
            for mode in range(3):
                bow = batch.bow_signs[member, axis] * own[at.BOWS + mode]
                offset += bow * features[at.BOW_OFFSETS + 3 * axis + mode]
            out[at.OFFSET + axis] = offset
        for column in range(at.STATE):
            work.sound[e, column] = work.trial[e, column] = 0.0
        for column in range(4):
            out[at.SAG + column] = 0.0
    for row in range(VECTORS):
        for unknown in range(work.vectors.shape[1]):
            work.vectors[row, unknown] = 0.0


@kernel
def _set_loads(elements: Elements, loads: Loads, work: Work, factors: Floats) -> None:
    """The scaled loads so far become held ones, and these the scaled."""
    vectors = work.vectors
    copy(vectors, HELD, SCALED)
    combine(vectors, SCALED, 0.0, SCALED, 0.0, SCALED)
    for pattern in range(len(factors)):
        for unknown in range(vectors.shape[1] if factors[pattern] else 0):
            vectors[SCALED, unknown] += factors[pattern] * loads.nodal[pattern, unknown]
    for e in range(len(elements.counts)):
        out = work.constants[e]
        for axis in range(2):
            intensity = 0.0
            for pattern in range(len(factors)):
                intensity += factors[pattern] * loads.line[pattern, elements.member[e], axis]
            out[at.SAG + axis] = out[at.SAG + 2 + axis]
            out[at.SAG + 2 + axis] = intensity * out[at.SPAN] ** 2 / (24.0 * out[at.BENDING + axis])


@kernel
def _inner_yield(elements: Elements, work: Work) -> float:
    """By the secant formula, which is exact for end moments."""
    most = 0.0
    for e in range(len(elements.counts)):
        state, constants = work.sound[e], work.constants[e]
        if elements.features[e, at.IS_WHOLE] and state[0] < 0.0:
            mz, my = 0.5 * (state[1] - state[2]), 0.5 * (state[3] - state[4])
            mz /= math.cos(math.sqrt(-state[0] * constants[at.SLENDERNESS])) / constants[at.PER_YIELD + 1]
            my /= math.cos(math.sqrt(-state[0] * constants[at.SLENDERNESS + 1])) / constants[at.PER_YIELD + 2]
            most = max(most, force_state(work.settings[1], state[0] * constants[at.PER_YIELD], mz, my)[0])
    return most


@kernel
def _envelope(elements: Elements, work: Work, factor: float, forces: Floats) -> None:
    """Moments between an element's ends come from its line load and P-δ."""
    for member in range(len(forces)):
        forces[member, 0], forces[member, 1], forces[member, 2], forces[member, 3] = math.inf, -math.inf, 0.0, 0.0
    for e in range(len(elements.counts)):
        state, constants, out = work.sound[e], work.constants[e], forces[elements.member[e]]
        out[0], out[1] = min(out[0], state[0]), max(out[1], state[0])
        for axis in range(2):
            sag = constants[at.SAG + axis] + factor * constants[at.SAG + 2 + axis]
            first, second = state[at.ROTATIONS + 2 * axis] + sag, state[at.ROTATIONS + 2 * axis + 1] - sag
            for point in range(7):
                x = point / 6
                bulge = state[0] * constants[at.SPAN] * (first * (1.0 - x) - second * x)
                bulge -= 12.0 * sag * constants[at.BENDING + axis]
                moment = state[2 + 2 * axis] * x - state[1 + 2 * axis] * (1.0 - x) + bulge * x * (1.0 - x)
                out[2 + axis] = max(out[2 + axis], abs(moment))


@entry
def analyse(
    elements: Elements,
    sparsity: Sparsity,
    loads: Loads,
    work: Work,
    record: Record,
    batch: Batch,
    steps: Steps,
    target: float,
    findings: Findings,
) -> None:
    vectors, model = work.vectors, Hinges(work.vectors, elements, sparsity, loads.weights, work, record)
    verdict_only = len(findings.states) == 0 and target < math.inf
    for variant in range(len(batch.sway)):
        row = min(variant, len(batch.scaled) - 1)
        _set_variant(elements, work, batch, variant)
        evaluate(elements, work, 0.0)
        copy_table(work.sound, work.trial)
        factor, reached, outcome = 0.0, 0.0, CARRIED if refactorise(elements, sparsity, work) == 0 else UNRESOLVED
        for stage in range(2):
            factors = batch.scaled[row] if stage else batch.held[row]
            if outcome == CARRIED and (stage or factors.any()):
                _set_loads(elements, loads, work, factors)
                record.counts[0] = 0
                keep(work, record, 0.0)
                reached, outcome = follow(model, steps, target if stage else 1.0, verdict_only)
                factor = reached if stage else reached - 1.0
        findings.factors[variant], findings.outcomes[variant] = factor, outcome
        findings.inner_yield[variant] = _inner_yield(elements, work)
        if len(findings.states):
            copy(vectors, TRIAL, SOUND)
            copy_table(work.trial, work.sound)
            if math.isfinite(reached) and evaluate(elements, work, reached) >= 0:
                copy_table(work.sound, work.trial)
            copy_table(findings.states[variant], work.sound)
            for unknown in range(vectors.shape[1]):
                findings.displacements[variant, unknown] = vectors[SOUND, unknown]
            _envelope(elements, work, reached, findings.forces[variant])
        if len(findings.motion):
            measure_motion(elements, work, TANGENT)
            compliance = dot(vectors, SCALED, TANGENT)
            for e in range(len(elements.counts)):
                for column in range(10):
                    findings.motion[variant, e, column] = work.motion[e, column] / compliance
        record.counts[1] = record.counts[0] - 1
        if len(record.factors) and outcome == LIMIT_POINT:
            descend(model, steps, reached)
