"""The analysis that Python calls, on a batch of variants."""

from typing import NamedTuple

from engine.analysis.fibres.kernels.band import factorise
from engine.analysis.fibres.kernels.fields import deformation_rates
from engine.analysis.fibres.kernels.forces import member_forces, unpack
from engine.analysis.fibres.kernels.layout import (
    BASE_FORCES,
    DEFORMATION_RATES,
    DEFORMATIONS,
    EI,
    FORCE_RATES,
    FORCES,
    LEAST_AXIAL,
    FibreModels,
    PathHistory,
    Topology,
    Workspace,
)
from engine.analysis.fibres.kernels.member import evaluate_members
from engine.analysis.fibres.kernels.model import Fibres, record_step
from engine.analysis.fibres.kernels.setup import set_loads, set_variant
from engine.analysis.lanes import WIDTH
from engine.analysis.mesh import Mesh
from engine.analysis.path.descent import descend
from engine.analysis.path.follower import follow
from engine.analysis.path.model import PEAK_STEP, STEPS_KEPT
from engine.analysis.path.vectors import COMMITTED, HELD, SCALED, TANGENT, TRIAL, VECTORS, combine, copy, dot
from engine.analysis.steps import CARRIED, LIMIT_POINT, Steps
from engine.analysis.variants import AREA, FY, INERTIA, E, LoadCase, Variants
from engine.jit import entry, inlined_early, kernel
from engine.values import Floats, Ints

INELASTIC, ELASTIC, ELASTIC_WITH_TAU_B = range(3)
# An analysis is repeated until no τb changes by more than this.
_TAU_B_ROUNDS, _TAU_B_TOLERANCE = 30, 1e-3
# τb would reach zero at the squash load, where the member fails its check in any case.
_LEAST_TAU_B = 0.05
# In radians: the step of a finite difference along the tangent.
_NUDGE = 1e-6


class Output(NamedTuple):
    """Per variant, as in `Elastic`. An array with no rows is not wanted."""

    factors: Floats
    outcomes: Ints
    forces: Floats
    shapes: Floats
    end_forces: Floats
    rates: Floats
    """[block, element, rate, lane] of the last variant."""


@inlined_early
def _load_in_stages(
    model: Fibres, steps: Steps, held: Floats, scaled: Floats, target: float, verdict_only: bool
) -> tuple[float, float, int]:
    """Returns the factor to report, the factor on the scaled field as it is left, and the outcome."""
    vectors, mesh, topology, workspace, history = model
    # Only at rest: after a held stage the last tangent stands, since yielded fibres would all look elastic.
    copy(vectors, TRIAL, COMMITTED)
    evaluate_members(mesh, topology.flags, workspace)
    factorise(topology.slots, workspace.joints)
    set_loads(mesh, topology, workspace, SCALED, held)
    if dot(vectors, SCALED, SCALED) > 0.0:
        kept = history.counts[STEPS_KEPT]
        reached, outcome = follow(model, steps, 1.0, verdict_only)
        if outcome != CARRIED:
            return reached - 1.0, reached, outcome
        history.counts[STEPS_KEPT] = kept
    set_loads(mesh, topology, workspace, HELD, held)
    set_loads(mesh, topology, workspace, SCALED, scaled)
    record_step(workspace, history, 0.0)
    reached, outcome = follow(model, steps, target, verdict_only)
    return reached, reached, outcome


@kernel
def _apply_tau_b(topology: Topology, workspace: Workspace, members: Floats, forces: Floats) -> bool:
    """Apply τb = 4p(1 - p) of AISC 360, Eq. C2-2b; say whether any stiffness changed."""
    changed = False
    for block in range(topology.member.shape[0]):
        for lane in range(WIDTH):
            member = topology.member[block, lane]
            if member >= 0:
                p = -forces[member, LEAST_AXIAL] / (members[member, AREA] * members[member, FY])
                full = members[member, E] * members[member, INERTIA]
                softened = full * max(4.0 * p * (1.0 - p), _LEAST_TAU_B) if p > 0.5 else full
                changed = (
                    changed or abs(softened - workspace.sections.properties[block, EI, lane]) > _TAU_B_TOLERANCE * full
                )
                workspace.sections.properties[block, EI, lane] = softened
    return changed


@inlined_early
def _measure_rates(model: Fibres, rates: Floats) -> None:
    """Nudge the committed state forward along its tangent, which does unit work with the scaled loads once divided."""
    vectors, mesh, topology, workspace, _ = model
    state = workspace.elements.state
    compliance = dot(vectors, SCALED, TANGENT)
    rotation, _ = deformation_rates(workspace, TANGENT)
    nudge = _NUDGE / rotation * (1.0 if compliance > 0.0 else -1.0)
    for second in (False, True):
        combine(vectors, TRIAL, 1.0, COMMITTED, 2.0 * nudge if second else nudge, TANGENT)
        evaluate_members(mesh, topology.flags, workspace)
        for block in range(state.shape[0]):
            for element in range(state.shape[1]):
                for row in range(3):
                    for lane in range(WIDTH):
                        q = state[block, element, FORCES + row, lane]
                        v = state[block, element, DEFORMATIONS + row, lane]
                        if second:
                            q = (q - rates[block, element, BASE_FORCES + row, lane]) / (nudge * compliance)
                            v = (v - rates[block, element, DEFORMATION_RATES + row, lane]) / (nudge * compliance)
                        rates[block, element, (FORCE_RATES if second else BASE_FORCES) + row, lane] = q
                        rates[block, element, DEFORMATION_RATES + row, lane] = v


@entry
def analyse(
    mesh: Mesh,
    topology: Topology,
    models: FibreModels,
    workspace: Workspace,
    history: PathHistory,
    variants: Variants,
    case: LoadCase,
    steps: Steps,
    material: int,
    target: float,
    output: Output,
) -> None:
    model = Fibres(workspace.fields.reshape(VECTORS, -1), mesh, topology, workspace, history)
    verdict_only = len(output.forces) == 0 and len(output.rates) == 0 and target < 1e300
    for index in range(len(variants.sway)):
        members, row = variants.members[index], min(index, len(case.scaled) - 1)
        set_variant(mesh, topology, models, workspace, members, variants.sway[index], case.side, material != INELASTIC)
        factor, applied, outcome = 0.0, 0.0, CARRIED
        for _ in range(_TAU_B_ROUNDS):
            factor, applied, outcome = _load_in_stages(
                model, steps, case.held[row], case.scaled[row], target, verdict_only
            )
            if len(output.forces) == 0:
                break
            copy(model.vectors, TRIAL, COMMITTED)
            if outcome != CARRIED:
                evaluate_members(mesh, topology.flags, workspace)
            member_forces(mesh, topology, workspace, applied, output.forces[index])
            if material != ELASTIC_WITH_TAU_B or outcome != CARRIED:
                break
            if not _apply_tau_b(topology, workspace, members, output.forces[index]):
                break
            combine(model.vectors, COMMITTED, 0.0, COMMITTED, 0.0, COMMITTED)
        output.factors[index], output.outcomes[index] = factor, outcome
        if len(output.shapes) > 0:
            unpack(topology, workspace, applied, output.shapes[index], output.end_forces[index])
        if len(output.rates) > 0 and outcome != CARRIED:
            _measure_rates(model, output.rates)
        history.counts[PEAK_STEP] = history.counts[STEPS_KEPT] - 1
        if len(history.factors) > 0 and outcome == LIMIT_POINT:
            descend(model, steps, applied)
