"""Newton's method with a line search, always downhill, so that it ends on a stable equilibrium.

A push controls the displacement that does work with the floor forces. Where the curve snaps back, the frame then
falls to the next stable state by itself.
"""

from engine.jit import kernel
from engine.seismic.kernels.arrays import Geometry, Laws, Work
from engine.seismic.kernels.band import add, assign, dot, solve
from engine.seismic.kernels.frame import EXACT, NO_SOFTENING_OR_SWAY, factorise_tangent, unbalance

_ITERATIONS = 60
_SEARCHES = 12
# On the work of the residual, so about 1e-5 on forces.
_TOLERANCE = 1e-10


@kernel
def prepare(geometry: Geometry, work: Work, laws: Laws, pushing: bool) -> int:
    """Factorise the truest tangent that is stable under the control, and return its kind."""
    for kind in range(NO_SOFTENING_OR_SWAY + 1):
        negatives = factorise_tangent(geometry, work, laws, kind)
        if pushing:
            solve(work.band, work.lateral, work.response)
        if negatives == 0 or (pushing and negatives == 1 and dot(work.lateral, work.response) < 0):
            break
    return kind


@kernel
def _descend(geometry: Geometry, work: Work, laws: Laws, slope: float) -> bool:
    """Move along the correction until the potential stops falling; say whether a member changed its branch."""
    low, low_slope, high, high_slope = 0.0, slope, 0.0, 0.0
    position, trial, changed = 0.0, 1.0, False
    for _ in range(_SEARCHES):
        add(work.u, trial - position, work.correction)
        changed |= unbalance(geometry, work, laws)
        position, now = trial, dot(work.correction, work.residual)
        if abs(now) <= 0.5 * slope:
            break
        if now > 0:
            low, low_slope = position, now
        else:
            high, high_slope = position, now
        share = min(0.9, max(0.1, low_slope / (low_slope - high_slope)))
        trial = low + share * (high - low) if high > 0 else 2 * position
    return changed


@kernel
def equilibrate(
    geometry: Geometry, work: Work, laws: Laws, pushing: bool, kind: int, energy: float
) -> tuple[bool, float, int]:
    """From `u`, with a tangent of `kind` at hand (−1 for none). Return success, base shear and the last kind."""
    stale = unbalance(geometry, work, laws) or kind != EXACT
    for iteration in range(_ITERATIONS):
        if stale or iteration % 4 == 3:
            kind = prepare(geometry, work, laws, pushing)
        solve(work.band, work.residual, work.correction)
        shear = 0.0
        if pushing:
            shear = -dot(work.lateral, work.correction) / dot(work.lateral, work.response)
            add(work.correction, shear, work.response)
        slope = dot(work.correction, work.residual)
        if abs(slope) <= _TOLERANCE * energy:
            return True, shear, kind
        if not slope > 0:
            break
        stale = _descend(geometry, work, laws, slope)
    return False, 0.0, kind


@kernel
def carry_gravity(geometry: Geometry, work: Work, laws: Laws) -> bool:
    """Whether the frame stands. Each pass takes its P-Δ from the axial forces of the one before."""
    kind = prepare(geometry, work, laws, False)
    solve(work.band, work.gravity, work.correction)
    energy = dot(work.correction, work.gravity)
    assign(work.u, 1.0, work.correction)
    unbalance(geometry, work, laws)
    for _ in range(2):
        for index in range(work.elements.shape[0]):
            work.elements[index].force_before = work.elements[index].force
        # Line loads between held joints do no work on them.
        settled, _, kind = equilibrate(geometry, work, laws, False, -1, max(energy, 1e-6))
        if not settled or kind != EXACT:
            return False
    return True
