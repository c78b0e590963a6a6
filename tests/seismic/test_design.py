import subprocess
import sys

import pytest

from engine.assessment.inquiries import Seismic
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.question import replay_script
from engine.assessment.run import advance, run
from engine.assessment.statistics.presets import preset
from engine.errors import InputError
from engine.frames import library_frame
from engine.frames.sections import w_shapes
from tests.seismic.frames import performed, unsized


def asked(frame, model=None, **options):
    sampling = ReliabilityOptions(model=model or preset("mohammadhosseini"), samples=300)
    return RunSpec(frame=frame, design=None, reliability=sampling, inquiry=Seismic.parse(options))


@pytest.mark.parametrize("bracing", ["X", "diagonal", "chevron"])
def test_free_bracing_is_no_heavier_than_fixed_and_both_pass_when_analysed_afresh(bracing):
    fixed, free = (performed(unsized(bracing), design=design, generations=4) for design in ("fixed", "free"))
    assert free.weight_kg <= fixed.weight_kg == pytest.approx(free.search.fixed_weight_kg)
    for found in (fixed, free):
        assert found.feasible
        assert all(check.passes for check in performed(found.frame).checks)
    assert list(free.governing) == list(free.frame.groups)
    group, why = next((group, why) for group, why in free.governing.items() if why.missed)
    lighter = performed(free.frame.with_sections({group: why.lighter_section}))
    failed = [(check.name.lower(), check.utilisation) for check in lighter.checks if not check.passes]
    assert (why.cause, pytest.approx(why.ratio, rel=1e-3)) in failed


def test_with_nothing_feasible_the_nearest_design_says_what_blocks_it_and_has_no_probabilities():
    found = performed(unsized(), design="fixed", generations=1, pool=[w_shapes()["W4X13"]], method="direct")
    assert not found.feasible
    assert found.blocked_by.startswith("Gravity strength")
    assert [level.pf for level in found.levels.values()] == [None] * 3


def test_slices_and_workers_change_no_number():
    spec, progress = asked(unsized(), design="free", generations=2), None
    while progress is None or progress.result is None:
        progress = advance(spec, progress and progress.checkpoint, seconds=0, workers=2)
    assert progress.result == run(spec)


def test_statistics_that_would_be_used_only_in_part_are_refused():
    frame, model = library_frame("braced-05"), preset("mohammadhosseini")
    with pytest.raises(InputError, match="no spectral acceleration"):
        run(asked(frame, preset()))
    with pytest.raises(InputError, match="cannot use 'Dead load'"):
        run(asked(frame, model.with_variable(model.by_quantity["dead"].replace(cov=0.1))))


@pytest.mark.opensees
def test_the_replay_script_runs_on_its_own_to_the_same_period_and_strength(tmp_path):
    result = run(spec := asked(library_frame("braced-05"), method="none"))
    (script := tmp_path / "replay.py").write_text(replay_script(spec, result), encoding="utf-8")
    lines = subprocess.run(
        [sys.executable, "-I", script], capture_output=True, text=True, check=True
    ).stdout.splitlines()
    assert float(lines[1].split()[2]) == pytest.approx(result.findings.modes[0].period, rel=0.01)
    strength = max(result.findings.curves[0].shear) * result.frame.units.kips
    assert max(float(line.split(",")[1]) for line in lines[3:] if "," in line) == pytest.approx(strength, rel=0.03)
