"""One set of tests for the path follower under both native models."""

import numpy as np
import pytest

from engine.analysis.analyze import analyze
from engine.analysis.choice import make_solver
from engine.analysis.steps import CARRIED, FINE, STANDARD
from engine.analysis.structure import Structure
from engine.analysis.variants import FY, Variants, load_case, nominal_variant
from engine.errors import UnstableError
from engine.frames import Combination, library_frame
from tests.builders import frame_of, member, random_frame

LOADS = "1.2D+1.0L+1.0W"
FIDELITIES = ["paper", "converged", "hinge"]
FINEST = FINE._replace(rotation=FINE.rotation / 4, load=FINE.load / 4, first=FINE.first / 4, level=FINE.level / 4)
# Williams's toggle frame with a rise of 0.386 in snaps through at 33.9 lb.
SNAP = 33.9


def toggle(rise=0.386, support="fixed", beside_a_cantilever=False):
    nodes, supports = {"a": [0, 0], "m": [12.943, rise], "b": [25.886, 0]}, {"a": support, "b": support}
    members, loads = {"p": member("a", "m", "beam", "S"), "q": member("m", "b", "beam", "S")}, [{"node": "m", "fy": -1}]
    if beside_a_cantilever:
        nodes, supports = nodes | {"root": [0, 5], "tip": [50, 5]}, supports | {"root": "fixed"}
        members, loads = members | {"r": member("root", "tip", "beam", "S")}, [*loads, {"node": "tip", "fy": -0.003}]
    own = {"units": {"length": "in", "force": "lb"}, "material": {"E": 10.3e6, "Fy": 400e3}}
    own["sections"] = {"S": {"d": 0.243, "bf": 0.753, "tw": 0.753, "tf": 0.06}}
    return frame_of(nodes, supports, members, {"D": loads}, **own)


def problem(frame, fidelity, combination=LOADS, side=1, loading="proportional", solver="native", **imperfections):
    structure = Structure.of(frame)
    case = load_case(structure, Combination.from_text(combination), side, loading)
    return make_solver(structure, fidelity, solver), nominal_variant(structure, **imperfections), case


def scaled(variant, case, factors):
    """A batch of the one variant, with its loads times each factor."""
    variants, factors = variant.take(np.zeros(len(factors), dtype=int)), np.array(factors)[:, None]
    return variants, case._replace(held=factors * case.held, scaled=factors * case.scaled)


@pytest.mark.parametrize("fidelity", FIDELITIES)
def test_an_elastic_analysis_of_the_toggle_says_where_it_snaps_through(fidelity, solver):
    with pytest.raises(UnstableError, match="snaps through") as raised:
        analyze(toggle(), "elastic", "40D", fidelity=fidelity, solver=solver)
    share = float(str(raised.value).split(" at ")[-1].split()[0])
    assert 40 * share == pytest.approx(SNAP, rel=0.005)
    assert -0.24 < analyze(toggle(), "elastic", "33D", fidelity=fidelity, solver=solver).displacements["m"]["uy"] < 0


@pytest.mark.parametrize("fidelity", FIDELITIES)
@pytest.mark.parametrize("frame", [toggle(), toggle(0.2, "pinned"), toggle(beside_a_cantilever=True)])
def test_no_load_above_a_snap_through_is_carried(frame, fidelity):
    """By the elastic steps of a design check, or by a verdict. The peak is that of a trace in very short steps."""
    solver, variant, case = problem(frame, fidelity, "D", bow=0.0)
    short, above = FINEST._replace(first=0.01), np.geomspace(1.005, 100, 150)
    peak = solver.collapse(variant, case, short).factors[0]
    assert CARRIED not in solver.collapse(*scaled(variant, case, peak * above), target=1.0).outcomes
    peak = 100 * solver.elastic(*scaled(variant, case, [100]), short).reached[0]
    reached = solver.elastic(*scaled(variant, case, peak * above)).reached
    assert reached * above == pytest.approx(1.0, rel=0.02)


@pytest.mark.parametrize(
    ("fidelity", "seed"),
    [
        *(("hinge", seed) for seed in (7, 139, 208, 210, 615, 685, 744, 793, 1026, 1140)),
        *(("converged", seed) for seed in (124, 139, 465, 734, 898)),
        ("paper", 42),
    ],
)
def test_no_step_crosses_a_beams_plateau_to_the_cable_beyond(fidelity, seed):
    """These dip by under 0.1 % and then rise by up to 11 %. The expected value is that of far shorter steps."""
    solver, variant, case = problem(random_frame(seed), fidelity)
    standard, fine, finest = (solver.collapse(variant, case, each).factors[0] for each in (STANDARD, FINE, FINEST))
    assert [standard, fine] == pytest.approx([finest] * 2, rel=0.003)
    beyond = scaled(variant, case, finest * np.linspace(1.005, 1.1, 12))
    assert CARRIED not in solver.collapse(*beyond, target=1.0).outcomes


@pytest.mark.parametrize(("seed", "opensees"), [(728, 1.565), (1026, 2.456), (1094, 1.768)])
def test_a_tangent_that_is_unstable_for_an_instant_is_no_collapse(seed, opensees):
    """The expected values are OpenSeesPy's, whose load rises all the way to them."""
    solver, variant, case = problem(random_frame(seed), "converged")
    thirds = FINE._replace(tolerance=5e-5, rotation=FINE.rotation / 3, load=FINE.load / 3, first=FINE.first / 3)
    found = [solver.collapse(variant, case, each).factors[0] for each in (STANDARD, FINE, thirds)]
    assert found == pytest.approx([opensees] * 3, rel=0.01)


@pytest.mark.parametrize(
    ("fidelity", "seed", "gravity"),
    [("converged", 271, 1.55), ("converged", 303, 1.6906), ("hinge", 101, 2.3507), ("hinge", 373, 1.0215)],
)
def test_the_error_of_a_step_is_not_taken_for_a_fall_of_the_load(fidelity, seed, gravity):
    """A light wind on heavy gravity, where that error is a large share of the wind. Shorter steps give the value."""
    frame, combination = random_frame(seed), f"{gravity}D+{gravity}L+W"
    solver, variant, case = problem(frame, fidelity, combination, -1, "nonproportional")
    standard, fine, finest = (solver.collapse(variant, case, each).factors[0] for each in (STANDARD, FINE, FINEST))
    assert [standard, fine] == pytest.approx([finest] * 2, rel=0.01)


@pytest.mark.parametrize("fidelity", FIDELITIES)
def test_a_verdict_is_not_misled_by_an_unstable_branch_beside_the_path(fidelity):
    """Of two hinges at a ridge, one unloads. Each sample must carry 0.98 of what its own full trace reaches."""
    solver, variant, case = problem(library_frame("frame-02"), fidelity, "D+L+Lr")
    members = np.repeat(variant.members, 100, axis=0)
    members[..., FY] *= np.random.default_rng(0).lognormal(0.0, 0.08, members.shape[:2])
    variants = Variants(members, np.repeat(variant.sway, 100))
    _, loads = scaled(variant, case, 0.98 * solver.collapse(variants, case).factors)
    assert set(solver.collapse(variants, loads, target=1.0).outcomes) == {CARRIED}
