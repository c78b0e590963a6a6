"""The analysis that Python calls, on a batch of variants."""

from typing import NamedTuple

from engine.analysis.fibres.kernels.band import factorise
from engine.analysis.fibres.kernels.fields import deformation_rates
from engine.analysis.fibres.kernels.forces import member_forces, unpack
from engine.analysis.fibres.kernels.lanes import WIDTH
from engine.analysis.fibres.kernels.layout import (
    DEFORMATIONS,
    EI,
    FORCES,
    Record,
    Topology,
    Workspace,
)
from engine.analysis.fibres.kernels.member import evaluate_members
from engine.analysis.fibres.kernels.model import Fibres, keep
from engine.analysis.fibres.kernels.setup import set_loads, set_variant
from engine.analysis.mesh import Mesh
from engine.analysis.path.descent import descend
from engine.analysis.path.follower import follow
from engine.analysis.path.vectors import HELD, SCALED, SOUND, TANGENT, TRIAL, VECTORS, combine, copy, dot
from engine.analysis.steps import CARRIED, LIMIT_POINT, Steps
from engine.analysis.variants import AREA, FY, INERTIA, E, LoadCase, Variants
from engine.jit import entry, inlined_early, kernel
from engine.values import Floats, Ints

INELASTIC, ELASTIC, ELASTIC_WITH_TAU_B = range(3)
_TAU_B_ROUNDS = 30
_TAU_B_TOLERANCE = 1e-3
_LEAST_TAU_B = 0.05


class Output(NamedTuple):
    """Per variant, as in `Elastic`. An array with no rows is not wanted."""

    factors: Floats
    outcomes: Ints
    forces: Floats
    shapes: Floats
    end_forces: Floats
    motion: Floats
    """[block, element, (forces, their rates, deformation rates), lane] of the last variant."""


@inlined_early
def _load(
    model: Fibres, steps: Steps, held: Floats, scaled: Floats, target: float, verdict_only: bool
) -> tuple[float, float, int]:
    """Returns the factor to report, the factor on the scaled field as it is left, and the outcome."""
    vectors, mesh, topology, work, record = model
    # Only at rest: after a held stage the last tangent stands, since yielded fibres would all look elastic.
    copy(vectors, TRIAL, SOUND)
    evaluate_members(mesh, topology.flags, work)
    factorise(topology.slots, work.joints)
    set_loads(mesh, topology, work, SCALED, held)
    if dot(vectors, SCALED, SCALED) > 0.0:
        kept = record.counts[0]
        reached, outcome = follow(model, steps, 1.0, verdict_only)
        if outcome != CARRIED:
            return reached - 1.0, reached, outcome
        record.counts[0] = kept
    set_loads(mesh, topology, work, HELD, held)
    set_loads(mesh, topology, work, SCALED, scaled)
    keep(work, record, 0.0)
    reached, outcome = follow(model, steps, target, verdict_only)
    return reached, reached, outcome


@kernel
def _soften(topology: Topology, work: Workspace, members: Floats, forces: Floats) -> bool:
    """Apply τb = 4p(1 - p) of AISC 360, Eq. C2-2b; say whether any stiffness changed."""
    changed = False
    for block in range(topology.member.shape[0]):
        for lane in range(WIDTH):
            member = topology.member[block, lane]
            if member >= 0:
                p = -forces[member, 0] / (members[member, AREA] * members[member, FY])
                full = members[member, E] * members[member, INERTIA]
                softened = full * max(4.0 * p * (1.0 - p), _LEAST_TAU_B) if p > 0.5 else full
                changed = changed or abs(softened - work.sections.properties[block, EI, lane]) > _TAU_B_TOLERANCE * full
                work.sections.properties[block, EI, lane] = softened
    return changed


@inlined_early
def _measure_motion(model: Fibres, motion: Floats) -> None:
    """Nudge the sound state forward along its tangent, which does unit work with the scaled loads once divided."""
    vectors, mesh, topology, work, _ = model
    state = work.elements.state
    compliance = dot(vectors, SCALED, TANGENT)
    nudge = 1e-6 / deformation_rates(work, TANGENT)[0] * (1.0 if compliance > 0.0 else -1.0)
    for second in (False, True):
        combine(vectors, TRIAL, 1.0, SOUND, 2.0 * nudge if second else nudge, TANGENT)
        evaluate_members(mesh, topology.flags, work)
        for block in range(state.shape[0]):
            for element in range(state.shape[1]):
                for row in range(3):
                    for lane in range(WIDTH):
                        q, v = (
                            state[block, element, FORCES + row, lane],
                            state[block, element, DEFORMATIONS + row, lane],
                        )
                        if second:
                            q = (q - motion[block, element, row, lane]) / (nudge * compliance)
                            v = (v - motion[block, element, 6 + row, lane]) / (nudge * compliance)
                        motion[block, element, 3 * second + row, lane] = q
                        motion[block, element, 6 + row, lane] = v


@entry
def analyse(
    mesh: Mesh,
    topology: Topology,
    work: Workspace,
    record: Record,
    variants: Variants,
    case: LoadCase,
    steps: Steps,
    material: int,
    target: float,
    output: Output,
) -> None:
    model = Fibres(work.fields.reshape(VECTORS, -1), mesh, topology, work, record)
    verdict_only = len(output.forces) == 0 and len(output.motion) == 0 and target < 1e300
    for index in range(len(variants.sway)):
        members, row = variants.members[index], min(index, len(case.scaled) - 1)
        set_variant(mesh, topology, work, members, variants.sway[index], case.side, material != INELASTIC)
        factor, applied, outcome = 0.0, 0.0, CARRIED
        for _ in range(_TAU_B_ROUNDS):
            factor, applied, outcome = _load(model, steps, case.held[row], case.scaled[row], target, verdict_only)
            if len(output.forces) == 0:
                break
            copy(model.vectors, TRIAL, SOUND)
            if outcome != CARRIED:
                evaluate_members(mesh, topology.flags, work)
            member_forces(mesh, topology, work, applied, output.forces[index])
            if material != ELASTIC_WITH_TAU_B or outcome != CARRIED:
                break
            if not _soften(topology, work, members, output.forces[index]):
                break
            combine(model.vectors, SOUND, 0.0, SOUND, 0.0, SOUND)
        output.factors[index], output.outcomes[index] = factor, outcome
        if len(output.shapes) > 0:
            unpack(topology, work, applied, output.shapes[index], output.end_forces[index])
        if len(output.motion) > 0 and outcome != CARRIED:
            _measure_motion(model, output.motion)
        record.counts[1] = record.counts[0] - 1
        if len(record.factors) > 0 and outcome == LIMIT_POINT:
            descend(model, steps, applied)
