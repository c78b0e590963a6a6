"""Seeded random irregular frames. The expected value is the same frame's answer, reached in another way."""

import numpy as np
import pytest

from engine.analysis.analyze import analyze
from engine.analysis.choice import make_solver
from engine.analysis.steps import CARRIED, FINE, STANDARD
from engine.analysis.structure import Structure
from engine.analysis.variants import load_case, nominal_variant, staged
from engine.frames import Combination, Frame, library_frame
from engine.frames.convert import SI, convert_units
from tests.builders import beam, random_frame

LOADS = "1.2D+1.0L+1.0W"
SEEDS = range(20)


def mirrored(frame):
    data = frame.dump()
    data["nodes"] = {name: [-x, y] for name, (x, y) in data["nodes"].items()}
    for load in data["loads"]["W"]:
        load["fx"] *= -1
    return Frame.parse(data | {"sway": "left"})


def renumbered(frame):
    data, random = frame.dump(), np.random.default_rng(0)
    for member in data["members"].values():
        if random.random() < 0.5:
            member["i"], member["j"] = member["j"], member["i"]
            member["pinned"] = [{"i": "j", "j": "i"}[end] for end in member.get("pinned", ())]
    for part in ("nodes", "members"):
        data[part] = {str(name): data[part][name] for name in random.permutation(list(data[part]))}
    return Frame.parse(data)


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_renumbering_and_other_units_change_nothing(seed, fidelity):
    frame = random_frame(seed)
    factor = analyze(frame, "collapse", LOADS, fidelity=fidelity).load_factor
    moments = analyze(frame, "elastic", "0.2D+0.2W", fidelity=fidelity).members
    for same in (mirrored(frame), renumbered(frame), convert_units(frame, SI)):
        assert analyze(same, "collapse", LOADS, fidelity=fidelity).load_factor == pytest.approx(factor, rel=5e-4)
        for name, forces in analyze(same, "elastic", "0.2D+0.2W", fidelity=fidelity).members.items():
            in_kip_inches = forces.max_moment * same.units.kips * same.units.inches
            assert in_kip_inches == pytest.approx(moments[name].max_moment, rel=1e-4, abs=1e-3)


@pytest.mark.opensees
@pytest.mark.parametrize("seed", SEEDS[:8])
def test_the_two_solvers_agree(seed, fidelity):
    structure = Structure.of(random_frame(seed))
    variant, case = nominal_variant(structure), load_case(structure, Combination.from_text(LOADS), 1, "proportional")
    native, other = (make_solver(structure, fidelity, name) for name in ("native", "opensees"))
    factors = [solver.collapse(variant, case).factors[0] for solver in (native, other)]
    assert factors[0] == pytest.approx(factors[1], rel=0.02)
    light = case._replace(scaled=0.3 * factors[0] * case.scaled)
    moments = [solver.elastic(variant, light).forces[0, :, 2] for solver in (native, other)]
    assert moments[0] == pytest.approx(moments[1], abs=0.015 * moments[1].max())


@pytest.mark.parametrize("kind", ["linear", "collapse"])
@pytest.mark.parametrize("seed", SEEDS)
def test_reactions_balance_the_loads(seed, kind, fidelity):
    frame = random_frame(seed)
    found, total = analyze(frame, kind, "D+L+W", sway=0.0, bow=0.0, fidelity=fidelity), np.zeros(2)
    for load in (load for loads in frame.loads.values() for load in loads):
        total += (load.fx, load.fy) if load.node else np.array([load.wx, load.wy]) * frame.length(load.member)
    reactions = np.sum([(each["fx"], each["fy"]) for each in found.reactions.values()], axis=0)
    assert reactions == pytest.approx(-found.load_factor * total, abs=2e-3 * np.abs(reactions).max())


@pytest.mark.parametrize("seed", [*SEEDS, 927, 1064])  # In the last two, a soft hinge hides a poor equilibrium.
def test_a_smaller_step_changes_the_collapse_factor_by_under_half_a_per_cent(seed, fidelity):
    structure = Structure.of(random_frame(seed))
    variant, case = nominal_variant(structure), load_case(structure, Combination.from_text(LOADS), 1, "proportional")
    finest = FINE._replace(rotation=FINE.rotation / 4, load=FINE.load / 4, first=FINE.first / 4)
    solver = make_solver(structure, fidelity)
    standard, fine, reference = (solver.collapse(variant, case, each).factors[0] for each in (STANDARD, FINE, finest))
    assert [standard, fine] == pytest.approx([reference] * 2, rel=0.005)


@pytest.mark.parametrize("loading", ["proportional", "nonproportional"])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_pass_or_fail_query_gives_the_verdict_of_the_full_trace(seed, loading, fidelity):
    structure = Structure.of(random_frame(seed))
    variant, solver = nominal_variant(structure), make_solver(structure, fidelity)
    case = load_case(structure, Combination.from_text("0.4D+0.4L+W"), 1, loading)
    factor = solver.collapse(variant, case).factors[0]
    for share in (0.3, 0.9, 0.99, 1.01, 1.1, 3.0):
        carried = solver.collapse(variant, case, target=share * abs(factor)).outcomes[0] == CARRIED
        assert carried == (share < 1 and factor > 0)


@pytest.mark.parametrize("fidelity", ["paper", "converged", "hinge"])
def test_every_load_on_a_stiffening_path_is_carried(fidelity):
    """A light beam between fixed ends stiffens as a cable, so a step that aims short of a target can pass it."""
    structure = Structure.of(beam(480, "W8X10", 0.01, {"left": "fixed", "right": "fixed"}))
    variant, solver = nominal_variant(structure), make_solver(structure, fidelity)
    case = load_case(structure, Combination.from_text("D"), 1, "proportional")
    targets = np.linspace(0.05, 0.95, 400) * solver.collapse(variant, case).factors[0]
    assert {solver.collapse(variant, case, target=target).outcomes[0] for target in targets} == {CARRIED}


@pytest.mark.parametrize("sway", [0.0, 0.0005, 0.002])
@pytest.mark.parametrize("gravity", [1.55, 1.58, 1.6])
def test_wind_on_a_frame_near_collapse_is_traced_alike_by_both_step_sizes(gravity, sway):
    """Without sway, the wind unloads a hinge at once. With it, the first steps are as small as gravity's error."""
    sections = {"column_left": "W14X82", "column_right": "W14X82", "rafter_left": "W21X93", "rafter_right": "W21X93"}
    structure = Structure.of(library_frame("frame-02").with_sections(sections))
    solver, variant = make_solver(structure, "converged"), nominal_variant(structure, sway=sway)
    case = staged(structure, np.array([[gravity, gravity, 1.0]]), 1, "nonproportional")
    standard, fine = (solver.collapse(variant, case, steps).factors[0] for steps in (STANDARD, FINE))
    assert standard > 0
    assert standard == pytest.approx(fine, abs=0.02)
