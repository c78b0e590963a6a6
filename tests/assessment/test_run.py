import json
import re
import subprocess
import sys

import pytest

from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.question import replay_script
from engine.assessment.run import advance, run
from engine.assessment.statistics.presets import preset
from engine.design.options import DesignOptions
from engine.frames import library_frame
from engine.frames.sections import w_shapes

SPEC = RunSpec(
    frame=library_frame("frame-03"),
    design=DesignOptions(method="AIAM90"),
    reliability=ReliabilityOptions(model=preset(), samples=1_000),
    fidelity="paper",
)


def in_slices(spec, workers=1):
    """One step at a time, through JSON, as the cluster stores it."""
    progress = advance(spec, seconds=0, workers=workers)
    while progress.result is None:
        progress = advance(spec, json.loads(json.dumps(progress.checkpoint)), seconds=0, workers=workers)
    return progress.result


def test_the_result_depends_on_the_seed_and_never_on_workers_or_slices():
    whole = run(SPEC)
    assert whole == run(SPEC, workers=3) == in_slices(SPEC) == in_slices(SPEC, workers=2)
    assert whole.reliability.beta != run(SPEC.replace(seed=2)).reliability.beta


def test_an_infeasible_design_gets_no_beta():
    result = run(SPEC.replace(design=DesignOptions(pool=[w_shapes()["W4X13"]])))
    assert (result.design.feasible, result.reliability) == (False, None)


@pytest.mark.opensees
def test_the_replay_script_runs_on_its_own_and_keeps_a_hostile_name_as_text(tmp_path):
    name = "x\"\"\"'''\\); raise SystemExit(3) #"
    spec = SPEC.replace(frame=library_frame("frame-01").replace(name=name), reliability=None, fidelity="converged")
    result = run(spec)
    script = replay_script(spec, result)
    assert "engine" not in script
    (tmp_path / "replay.py").write_text(script, encoding="utf-8")
    printed = subprocess.run([sys.executable, "replay.py"], cwd=tmp_path, capture_output=True, text=True, check=True)
    factors = [float(factor) for factor in re.findall(r"collapse factor (\S+)", printed.stdout)]
    assert printed.stdout.startswith(name)
    assert min(factors) == pytest.approx(result.design.verification.collapse_factor, rel=0.02)
