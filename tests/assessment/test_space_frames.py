"""Design and reliability in three dimensions."""

import subprocess
import sys

import numpy as np
import pytest

from engine.analysis.analyze import analyze
from engine.analysis.choice import make_solver
from engine.analysis.options import HingeOptions
from engine.analysis.steps import STANDARD
from engine.analysis.structure import Structure
from engine.assessment.inquiries import Stochastic
from engine.assessment.options import METHOD_LABELS, RunSpec
from engine.assessment.question import replay_script
from engine.assessment.questions.stochastic.averaging import terms_of
from engine.assessment.questions.stochastic.traces import Traces
from engine.assessment.results import RunResult
from engine.assessment.statistics.presets import preset
from engine.assessment.statistics.random_frame import RandomFrame
from engine.assessment.system.limit_states import LimitStates
from engine.design.options import PAPER_COMBINATIONS
from engine.frames import library_frame
from tests.builders import assessed, designed, searched, space_frame


@pytest.mark.parametrize(
    ("method", "resistance_factor"), [("DAM", 0.9), ("AEAM", 0.9), ("AIAM90", 0.9), ("DDM85", 0.85)]
)
def test_each_method_gives_a_design_that_carries_every_combination_over_its_resistance_factor(
    method, resistance_factor
):
    search = searched(space_frame(), fidelity="hinge", method=method)
    frame = search.space.frame(search.checker.best)
    factor = min(analyze(frame, combination=combination).load_factor for combination in PAPER_COMBINATIONS)
    assert 1 / resistance_factor <= factor < 2


def test_a_member_check_adds_both_moments_and_half_the_axial_force_as_in_eq_h1_1b():
    """AISC 360's Eq. E3-2 and H1-1b, on the forces of an elastic analysis at 0.8E."""
    result = designed(space_frame(), "hinge", method="DAM", directions="given")
    found = [analyze(result.frame, "elastic", each, stiffness_factor=0.8, bow=0) for each in PAPER_COMBINATIONS]
    columns = [name for name, each in result.frame.members.items() if each.role == "column"]
    expected = {}
    for name in columns:
        shape, forces = result.frame.section(name), [each.members[name] for each in found]
        euler = np.pi**2 * 29_000 * shape.Iy / shape.A / 144**2
        axial = np.array([-each.axial for each in forces]) / (0.9 * shape.A * 50 * 0.658 ** (50 / euler))
        bending = np.array([each.max_moment / shape.Zx + each.max_minor_moment / shape.Zy for each in forces])
        assert euler > 50 / 2.25 and 0.02 < axial.max() < 0.2
        expected[name] = max(axial / 2 + bending / (0.9 * 50))
    assert len(columns) == 4
    assert {name: result.design.utilisations[name] for name in columns} == pytest.approx(expected, abs=0.002)


def test_the_reliability_methods_are_within_0_2_of_each_other_on_a_space_frame():
    frame, model = space_frame(roof_dead=2.4e-3, roof_live=1.9e-3), preset("response-surface")
    found = [assessed(frame, "hinge", model=model, method=method, samples=600) for method in METHOD_LABELS]
    assert all(each.converged for each in found)
    assert np.ptp([each.beta for each in found]) < 0.2


@pytest.mark.opensees
def test_the_replay_script_runs_on_its_own_to_the_collapse_factor_of_the_hinges(tmp_path):
    frame = space_frame()
    spec = RunSpec(frame=frame, design=None, reliability=None, fidelity="hinge")
    script = tmp_path / "replay.py"
    script.write_text(replay_script(spec, RunResult(frame=frame, weight_kg=1, design=None, reliability=None)))
    printed = subprocess.run([sys.executable, "-I", script], capture_output=True, text=True, check=True).stdout
    factor = float(printed.split("collapse factor ")[1].split()[0])
    assert factor == pytest.approx(analyze(frame, combination=PAPER_COMBINATIONS[0]).load_factor, rel=0.01)


def test_ungrouped_members_are_merged_by_section_when_they_are_too_many_to_be_predictors():
    frame = library_frame("orbison-space-frame")
    traces = Traces(make_solver(Structure.of(frame), "hinge"), preset("dang"), Stochastic(combination="D+W"), 1)
    terms = {term.label: term.members for term in terms_of(traces)}
    assert len(terms) == 6 * 6 + 2  # As in Table 8 of Dang et al., where the two loads are one.
    assert {frame.members[name].section for name in terms["Yield stress of the W12X87 columns"]} == {"W12X87"}


def test_a_tower_that_stalls_on_its_plateau_in_sway_has_collapsed_and_is_not_unresolved():
    """Gravity does little work in that sway. Less dead load must give a larger factor."""
    solver = make_solver(Structure.of(library_frame("tower-22")), "hinge", hinges=HingeOptions("aisc"))
    states = LimitStates(random := RandomFrame(solver.structure, preset("response-surface")), solver, 1)
    u = np.zeros((2, len(random.variables)))
    for at, value in enumerate((1.188, 2.278, 1.035, 0.983, 0.966, 0.972, 0.0017)):
        u[:, at] = random.variables[at].to_standard(np.array([value]))
    u[:, 0] -= (3.2, 2.7)
    steps = STANDARD._replace(tolerance=2e-4)
    lighter, heavier = states.factors(random.realise(u), states.combinations[1], steps, "proportional")
    assert heavier < lighter < 1.03 * heavier
