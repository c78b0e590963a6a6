"""The pushover: gravity, then floor forces, until the target is passed or the frame collapses."""

from engine.jit import entry, kernel
from engine.seismic.kernels.arrays import (
    BEAM,
    BRACE,
    COMPRESSION,
    ELONGATION,
    END_MOMENT,
    PLASTIC_ROTATION,
    ROOF,
    SEVERITY,
    SHEAR,
    SHORTENING,
    SPAN_MOMENT,
    TENSION,
    WORK,
    Dynamics,
    Geometry,
    History,
    Laws,
    Shaking,
    Work,
)
from engine.seismic.kernels.band import add, assign, dot
from engine.seismic.kernels.equilibrium import carry_gravity, equilibrate, prepare
from engine.seismic.kernels.frame import UNBREAKABLE, chord_motion, reset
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
def _note_demands(geometry: Geometry, work: Work, before: Floats, out: Floats, kept: float) -> float:
    """Add to the demands `before` (none if `kept` is 0); return how near a beam or column is to buckling."""
    nearest = 0.0
    for at in range(out.shape[0]):
        member, element = geometry.members[at], work.elements[at]
        for field in range(out.shape[1]):
            out[at, field] = before[at, field] if kept else 0.0
        out[at, COMPRESSION] = max(out[at, COMPRESSION], -element.force)
        out[at, TENSION] = max(out[at, TENSION], element.force)
        out[at, SHORTENING] = max(out[at, SHORTENING], -element.elongation)
        out[at, ELONGATION] = max(out[at, ELONGATION], element.elongation)
        out[at, SPAN_MOMENT] = max(out[at, SPAN_MOMENT], span_moment(element, member.length))
        if member.role <= BEAM:
            turned_i, turned_j = (
                abs(element.hinge_i) * (not member.pinned_i),
                abs(element.hinge_j) * (not member.pinned_j),
            )
            out[at, END_MOMENT] = max(out[at, END_MOMENT], max(abs(element.moment_i), abs(element.moment_j)))
            out[at, PLASTIC_ROTATION] = max(out[at, PLASTIC_ROTATION], max(turned_i, turned_j))
            nearest = max(nearest, -element.force / element.buckling_force)
    return nearest


@kernel
def _storey_drifts(geometry: Geometry, u: Floats, out: Floats) -> float:
    largest = 0.0
    for storey in range(out.shape[0]):
        out[storey] = 0.0
    for post in range(geometry.posts.shape[0]):
        storey = geometry.posts[post, 2]
        drift = abs(u[geometry.posts[post, 1]] - u[geometry.posts[post, 0]]) / geometry.post_heights[post]
        out[storey], largest = max(out[storey], drift), max(largest, drift)
    return largest


@kernel
def _record(geometry: Geometry, work: Work, laws: Laws, history: History, point: int) -> float:
    """Commit the step, fill this point's drifts and demands, and return how near they are to collapse."""
    for at in range(work.elements.shape[0]):
        commit(work.elements[at])
    crushing = _note_demands(geometry, work, history.demands[max(point - 1, 0)], history.demands[point], float(point))
    return max(laws.crushing * crushing, _storey_drifts(geometry, work.u, history.drifts[point]) / laws.collapse_drift)


@kernel
def _next_step(geometry: Geometry, work: Work, laws: Laws, longest: float, scratch: Floats) -> float:
    """Just past the next brace to buckle, yield or reach its residual, so that the curve has its corners."""
    per_unit = 1 / dot(work.lateral, work.response)
    step = min(longest, _STOREY_STEP * laws.step / abs(per_unit * _storey_drifts(geometry, work.response, scratch)))
    for at in range(work.elements.shape[0]):
        member, element = geometry.members[at], work.elements[at]
        if member.role != BRACE or element.axial_stiffness == 0 or element.branch not in (ELASTIC, SOFTENING):
            continue
        rate = element.axial_tangent * chord_motion(member, work.response)[0] * per_unit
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
def _set_floor_forces(geometry: Geometry, work: Work, period: float, side: float) -> float:
    """In proportion to w·h^k. Return the frame's height."""
    k, total, height = min(2.0, max(1.0, 1 + (period - 0.5) / 2)), 0.0, 0.0
    for at in range(work.lateral.shape[0]):
        work.lateral[at] = geometry.weights[at] * geometry.heights[at] ** k if geometry.weights[at] else 0.0
        total, height = total + work.lateral[at], max(height, geometry.heights[at])
    assign(work.lateral, side / total, work.lateral)
    return height


@entry
def push(
    geometry: Geometry,
    work: Work,
    laws: Laws,
    sections: Floats,
    modulus: float,
    fy: float,
    side: float,
    dynamics: Dynamics,
    shaking: Shaking,
    scale: float,
    beyond: float,
    history: History,
    target: Floats,
) -> int:
    """Go on to `beyond` times the target for this scale on the spectrum. Return how many points there are."""
    reset(geometry, work, sections, modulus, fy, 0)
    stands, curve = carry_gravity(geometry, work, laws), history.curve
    severity = _record(geometry, work, laws, history, 0)
    curve[0, ROOF] = curve[0, SHEAR] = curve[0, WORK] = 0.0
    curve[0, SEVERITY] = severity if stands else 1.0
    if not curve[0, SEVERITY] < 1:
        curve[0, SEVERITY] = 1.0
        return 1
    longest = laws.step * _set_floor_forces(geometry, work, dynamics.period, side)
    start, kind = dot(geometry.roof, work.u), prepare(geometry, work, laws, True)
    point, peak, travel = 1, 0.0, 0.0
    for _ in range(4 * curve.shape[0]):
        step = _next_step(geometry, work, laws, longest, history.drifts[point])
        # The first step is short, since it gives Ki.
        step, settled, shear = min(step, _PAST_EVENT * longest) if travel == 0 else step, False, 0.0
        assign(work.before, 1.0, work.u)
        for _ in range(_RETRIES):
            add(work.u, step / dot(work.lateral, work.response), work.response)
            energy = max(peak * travel, step * step / abs(dot(work.lateral, work.response)))
            settled, shear, kind = equilibrate(geometry, work, laws, True, kind, energy)
            if settled:
                break
            assign(work.u, 1.0, work.before)
            step, kind = step / 4, equilibrate(geometry, work, laws, True, -1, energy)[2]
        if not settled:
            break
        travel, peak = travel + step, max(peak, shear)
        severity = max(_record(geometry, work, laws, history, point), 1 - shear / peak if peak > 0 else 1.0)
        roof = side * (dot(geometry.roof, work.u) - start)
        # After a snap the roof may be behind where it was. The curve then drops straight down.
        if roof <= curve[point - 1, ROOF] and severity < 1:
            continue
        roof = max(roof, curve[point - 1, ROOF] + 1e-9)
        curve[point, ROOF], curve[point, SHEAR], curve[point, SEVERITY] = roof, shear, severity
        gained = (roof - curve[point - 1, ROOF]) * (shear + curve[point - 1, SHEAR]) / 2
        curve[point, WORK] = curve[point - 1, WORK] + gained
        point += 1
        if severity >= 1 or point == curve.shape[0]:
            break
        has_bent = shear < LINEAR_SHARE * curve[1, SHEAR] / curve[1, ROOF] * roof
        if has_bent and beyond * demand(curve[:point], point - 1.0, dynamics, shaking, scale, target) <= roof:
            break
    return point


@entry
def gravity_demands(
    geometry: Geometry, work: Work, laws: Laws, sections: Floats, modulus: float, case: int, demands: Floats
) -> bool:
    """Second-order elastic forces under a case of gravity; false if the frame is unstable under it."""
    reset(geometry, work, sections, modulus, UNBREAKABLE, case)
    stands = carry_gravity(geometry, work, laws)
    _note_demands(geometry, work, demands, demands, 0.0)
    return stands
