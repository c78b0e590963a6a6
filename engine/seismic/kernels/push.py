"""The pushover: gravity, then floor forces, until the target is passed or the frame collapses."""

from engine.jit import entry, kernel
from engine.seismic.kernels.arrays import (
    BEAM,
    BRACE,
    COLLAPSE_RATIO,
    COMPRESSION,
    ELONGATION,
    END_MOMENT,
    PLASTIC_ROTATION,
    ROOF,
    SHEAR,
    SHORTENING,
    SPAN_MOMENT,
    TENSION,
    WORK,
    Dynamics,
    Geometry,
    History,
    Laws,
    SpectralDemand,
    Workspace,
)
from engine.seismic.kernels.band import add, assign, dot
from engine.seismic.kernels.equilibrium import apply_gravity, equilibrate, factorise_stable_tangent
from engine.seismic.kernels.frame import chord_motion, reset
from engine.seismic.kernels.laws import (
    ELASTIC,
    SOFTENING,
    commit,
    compression_capacity,
    span_moment,
    tension_capacity,
)
from engine.seismic.kernels.target import LINEAR_SHARE, demand
from engine.values import Floats

# Of the longest step: how far a step goes past a brace's change of branch, and how fast one storey may drift.
_PAST_EVENT = 0.02
_STOREY_STEP = 3.0
_RETRIES = 6


@kernel
def _update_demands(geometry: Geometry, workspace: Workspace, before: Floats, out: Floats, kept: float) -> float:
    """Add to the demands `before` (none if `kept` is 0); return how near a beam or column is to buckling."""
    nearest = 0.0
    for at in range(out.shape[0]):
        member, element = geometry.members[at], workspace.elements[at]
        for field in range(out.shape[1]):
            out[at, field] = before[at, field] if kept else 0.0
        out[at, COMPRESSION] = max(out[at, COMPRESSION], -element.force)
        out[at, TENSION] = max(out[at, TENSION], element.force)
        out[at, SHORTENING] = max(out[at, SHORTENING], -element.elongation)
        out[at, ELONGATION] = max(out[at, ELONGATION], element.elongation)
        out[at, SPAN_MOMENT] = max(out[at, SPAN_MOMENT], span_moment(element, member.length))
        if member.role <= BEAM:
            rotation_i, rotation_j = (
                abs(element.hinge_i) * (not member.pinned_i),
                abs(element.hinge_j) * (not member.pinned_j),
            )
            out[at, END_MOMENT] = max(out[at, END_MOMENT], max(abs(element.moment_i), abs(element.moment_j)))
            out[at, PLASTIC_ROTATION] = max(out[at, PLASTIC_ROTATION], max(rotation_i, rotation_j))
            nearest = max(nearest, -element.force / element.buckling_force)
    return nearest


@kernel
def _storey_drifts(geometry: Geometry, u: Floats, out: Floats) -> float:
    largest = 0.0
    for storey in range(out.shape[0]):
        out[storey] = 0.0
    for column in range(geometry.storey_columns.shape[0]):
        foot, head, storey = geometry.storey_columns[column]
        drift = abs(u[head] - u[foot]) / geometry.column_heights[column]
        out[storey], largest = max(out[storey], drift), max(largest, drift)
    return largest


@kernel
def _record(geometry: Geometry, workspace: Workspace, laws: Laws, history: History, point: int) -> float:
    """Commit the step, fill this point's drifts and demands, and return how near they are to collapse."""
    for at in range(workspace.elements.shape[0]):
        commit(workspace.elements[at])
    member_buckling = _update_demands(
        geometry, workspace, history.demands[max(point - 1, 0)], history.demands[point], float(point)
    )
    return max(member_buckling, _storey_drifts(geometry, workspace.u, history.drifts[point]) / laws.collapse_drift)


@kernel
def _next_step(geometry: Geometry, workspace: Workspace, laws: Laws, longest: float, scratch: Floats) -> float:
    """Just past the next brace to buckle, yield or reach its residual, so that the curve has its corners."""
    per_unit = 1 / dot(workspace.lateral, workspace.response)
    step = min(
        longest, _STOREY_STEP * laws.step / abs(per_unit * _storey_drifts(geometry, workspace.response, scratch))
    )
    for at in range(workspace.elements.shape[0]):
        member, element = geometry.members[at], workspace.elements[at]
        if member.role != BRACE or element.axial_stiffness == 0 or element.branch not in (ELASTIC, SOFTENING):
            continue
        rate = element.axial_tangent * chord_motion(member, workspace.response)[0] * per_unit
        residual = laws.residual_strength * element.buckling_force
        if element.branch == SOFTENING:
            corner = -residual
        elif rate > 0:
            corner = tension_capacity(element, laws)[0]
        else:
            corner = -max(compression_capacity(element, laws)[0], residual)
        if (corner - element.force) * rate > 0:
            step = min(step, (corner - element.force) / rate + _PAST_EVENT * longest)
    return step


@kernel
def _set_floor_forces(geometry: Geometry, workspace: Workspace, period: float, side: float) -> float:
    """In proportion to w·h^k. Return the frame's height."""
    k, total, height = min(2.0, max(1.0, 1 + (period - 0.5) / 2)), 0.0, 0.0
    for at in range(workspace.lateral.shape[0]):
        workspace.lateral[at] = geometry.weights[at] * geometry.heights[at] ** k if geometry.weights[at] else 0.0
        total, height = total + workspace.lateral[at], max(height, geometry.heights[at])
    assign(workspace.lateral, side / total, workspace.lateral)
    return height


@entry
def push(
    geometry: Geometry,
    workspace: Workspace,
    laws: Laws,
    sections: Floats,
    steel: Floats,
    side: float,
    dynamics: Dynamics,
    spectral: SpectralDemand,
    scale: float,
    beyond: float,
    history: History,
    target: Floats,
) -> int:
    """Go on to `beyond` times the target for this scale on the spectrum. Return how many points there are."""
    reset(geometry, workspace, sections, steel, 0, False)
    is_stable, curve = apply_gravity(geometry, workspace, laws), history.curve
    collapse_ratio = _record(geometry, workspace, laws, history, 0)
    curve[0, ROOF] = curve[0, SHEAR] = curve[0, WORK] = 0.0
    curve[0, COLLAPSE_RATIO] = collapse_ratio if is_stable else 1.0
    if not curve[0, COLLAPSE_RATIO] < 1:
        curve[0, COLLAPSE_RATIO] = 1.0
        return 1
    longest = laws.step * _set_floor_forces(geometry, workspace, dynamics.period, side)
    start, kind = dot(geometry.roof, workspace.u), factorise_stable_tangent(geometry, workspace, laws, True)
    point, peak, travel = 1, 0.0, 0.0
    for _ in range(4 * curve.shape[0]):
        step = _next_step(geometry, workspace, laws, longest, history.drifts[point])
        # The first step is short, since it gives Ki.
        step, converged, shear = min(step, _PAST_EVENT * longest) if travel == 0 else step, False, 0.0
        assign(workspace.before, 1.0, workspace.u)
        for _ in range(_RETRIES):
            add(workspace.u, step / dot(workspace.lateral, workspace.response), workspace.response)
            energy = max(peak * travel, step * step / abs(dot(workspace.lateral, workspace.response)))
            converged, shear, kind = equilibrate(geometry, workspace, laws, True, kind, energy)
            if converged:
                break
            assign(workspace.u, 1.0, workspace.before)
            step, kind = step / 4, equilibrate(geometry, workspace, laws, True, -1, energy)[2]
        if not converged:
            break
        travel, peak = travel + step, max(peak, shear)
        collapse_ratio = max(_record(geometry, workspace, laws, history, point), 1 - shear / peak if peak > 0 else 1.0)
        roof = side * (dot(geometry.roof, workspace.u) - start)
        # After a snap the roof may be behind where it was. The curve then drops straight down.
        if roof <= curve[point - 1, ROOF] and collapse_ratio < 1:
            continue
        roof = max(roof, curve[point - 1, ROOF] + 1e-9)
        curve[point, ROOF], curve[point, SHEAR], curve[point, COLLAPSE_RATIO] = roof, shear, collapse_ratio
        gained = (roof - curve[point - 1, ROOF]) * (shear + curve[point - 1, SHEAR]) / 2
        curve[point, WORK] = curve[point - 1, WORK] + gained
        point += 1
        if collapse_ratio >= 1 or point == curve.shape[0]:
            break
        has_bent = shear < LINEAR_SHARE * curve[1, SHEAR] / curve[1, ROOF] * roof
        if has_bent and beyond * demand(curve[:point], point - 1.0, dynamics, spectral, scale, target) <= roof:
            break
    return point


@entry
def gravity_demands(
    geometry: Geometry, workspace: Workspace, laws: Laws, sections: Floats, steel: Floats, case: int, demands: Floats
) -> bool:
    """Second-order elastic forces under a case of gravity; false if the frame is unstable under it."""
    reset(geometry, workspace, sections, steel, case, True)
    is_stable = apply_gravity(geometry, workspace, laws)
    _update_demands(geometry, workspace, demands, demands, 0.0)
    return is_stable
