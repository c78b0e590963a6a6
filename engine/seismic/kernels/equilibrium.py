"""Newton's method with a line search, always downhill, so that it ends on a stable equilibrium.

A push controls the displacement that does work with the floor forces. Where the curve snaps back, the frame then
falls to the next stable state by itself.
"""

from engine.jit import kernel
from engine.seismic.kernels.arrays import Geometry, Laws, Workspace
from engine.seismic.kernels.band import add, assign, dot, solve
from engine.seismic.kernels.frame import EXACT, NO_SOFTENING_OR_SWAY, factorise_tangent, unbalance

_ITERATIONS = 60
_SEARCHES = 12
# On the work of the residual, so about 1e-5 on forces.
_TOLERANCE = 1e-10


@kernel
def factorise_stable_tangent(geometry: Geometry, workspace: Workspace, laws: Laws, pushing: bool) -> int:
    """Factorise the truest tangent that is stable under the control, and return its kind."""
    for kind in range(NO_SOFTENING_OR_SWAY + 1):
        negatives = factorise_tangent(geometry, workspace, laws, kind)
        if pushing:
            solve(workspace.band, workspace.lateral, workspace.response)
        if negatives == 0 or (pushing and negatives == 1 and dot(workspace.lateral, workspace.response) < 0):
            break
    return kind


@kernel
def _line_search(geometry: Geometry, workspace: Workspace, laws: Laws, slope: float) -> bool:
    """Move along the correction until the potential stops falling; say whether a member changed its branch."""
    low, low_slope, high, high_slope = 0.0, slope, 0.0, 0.0
    position, trial, changed = 0.0, 1.0, False
    for _ in range(_SEARCHES):
        add(workspace.u, trial - position, workspace.correction)
        changed |= unbalance(geometry, workspace, laws)
        position, now = trial, dot(workspace.correction, workspace.residual)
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
    geometry: Geometry, workspace: Workspace, laws: Laws, pushing: bool, kind: int, energy: float
) -> tuple[bool, float, int]:
    """From `u`, with a tangent of `kind` at hand (−1 for none). Return success, base shear and the last kind."""
    stale = unbalance(geometry, workspace, laws) or kind != EXACT
    for iteration in range(_ITERATIONS):
        if stale or iteration % 4 == 3:
            kind = factorise_stable_tangent(geometry, workspace, laws, pushing)
        solve(workspace.band, workspace.residual, workspace.correction)
        shear = 0.0
        if pushing:
            shear = -dot(workspace.lateral, workspace.correction) / dot(workspace.lateral, workspace.response)
            add(workspace.correction, shear, workspace.response)
        slope = dot(workspace.correction, workspace.residual)
        if abs(slope) <= _TOLERANCE * energy:
            return True, shear, kind
        if not slope > 0:
            break
        stale = _line_search(geometry, workspace, laws, slope)
    return False, 0.0, kind


@kernel
def apply_gravity(geometry: Geometry, workspace: Workspace, laws: Laws) -> bool:
    """Whether the frame stands. Each pass takes its P-Δ from the axial forces of the one before."""
    kind = factorise_stable_tangent(geometry, workspace, laws, False)
    solve(workspace.band, workspace.gravity, workspace.correction)
    energy = dot(workspace.correction, workspace.gravity)
    assign(workspace.u, 1.0, workspace.correction)
    unbalance(geometry, workspace, laws)
    for _ in range(2):
        for index in range(workspace.elements.shape[0]):
            workspace.elements[index].force_before = workspace.elements[index].force
        # Line loads between held joints do no work on them.
        converged, _, kind = equilibrate(geometry, workspace, laws, False, -1, max(energy, 1e-6))
        if not converged or kind != EXACT:
            return False
    return True
