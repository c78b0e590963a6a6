import numpy as np
import pytest
from scipy import special

from engine.analysis.analyze import analyze
from engine.assessment.options import METHOD_LABELS
from engine.assessment.statistics.model import RandomVariable
from engine.assessment.statistics.presets import preset
from engine.assessment.system.design_points import with_neighbours
from engine.assessment.system.subspace import Subspace
from engine.frames import library_frame
from engine.reliability import find_design_point
from engine.reliability.problem import Counted
from tests.assessment.test_system import LOGNORMAL, lognormal_beta
from tests.builders import assessed, beam, frame_of, member

WEAK_BEAM = beam(240, "W14X48", 0.36, {"left": "pinned", "right": "roller"})


@pytest.mark.parametrize("method", METHOD_LABELS)
def test_every_method_returns_the_closed_form(method):
    found = assessed(WEAK_BEAM, model=LOGNORMAL, method=method, samples=3_000)
    assert (found.method, found.converged) == (method, True)
    assert found.beta == pytest.approx(lognormal_beta(WEAK_BEAM), abs=3 * (found.beta_error or 0.005))


def test_on_frame_9_with_shared_variables_the_approximations_agree_with_sampling():
    model, methods = preset().with_scopes(members="frame"), ("response-surface", "form", "importance-sampling")
    found = [assessed(library_frame("frame-09"), "converged", model=model, method=m, samples=2_000) for m in methods]
    assert np.ptp([each.beta for each in found]) < 0.15


def floors(count):
    """Separate beams, one above another, each of which fails on its own."""
    nodes = {f"{end}{at}": [x, 100 * at] for at in range(count) for end, x in (("a", 0), ("b", 240))}
    supports = {name: "pinned" if name[0] == "a" else "roller" for name in nodes}
    members = {f"beam{at}": member(f"a{at}", f"b{at}", "beam", "W14X48") for at in range(count)}
    return frame_of(nodes, supports, members, {"L": [{"member": name, "wy": -0.3} for name in members]})


@pytest.mark.parametrize("method", ["importance-sampling", "form"])
def test_independent_floors_are_a_series_system_whose_design_points_are_all_found(method):
    live = RandomVariable(quantity="live_max", distribution="lognormal", mean=1, cov=0.2, scope="floor")
    model = LOGNORMAL.replace(variables=[LOGNORMAL.variables[0], live])
    factor = analyze(floors(1), combination="L", bow=0, fidelity="paper").load_factor
    each = special.ndtr(-np.log(factor * np.sqrt(1.04)) / np.sqrt(np.log(1.04)))
    found = assessed(floors(3), model=model, method=method, samples=3_000)
    assert found.converged
    assert found.beta == pytest.approx(-special.ndtri(1 - (1 - each) ** 3), abs=0.04)


def test_a_nearer_design_point_that_the_slope_at_the_median_hides_is_found():
    """Two planes, 3 and 2.6 from the origin. The nearer is the steeper, so the farther governs at the median."""
    g = Counted(lambda u: np.minimum(3 - u[:, 0], 3 * (2.6 - u @ (0.28, 0.0, 0.96))))
    first = find_design_point(g, 3)
    found = with_neighbours(Subspace(["live_max", "Fy", "sway"], np.eye(3)), g, first)
    assert [first.beta, *(point.beta for point in found)] == pytest.approx([3, 2.6, 3], abs=0.03)
