"""Two workers over one: threads within a run, and a real cluster on a study."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.speed.measure import Figure, seconds
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.presets import preset
from engine.assessment.results import RunResult
from engine.assessment.run import run
from engine.design.options import DesignOptions
from engine.frames import library_frame
from tests.site.server import Machine

STUDY = ("frame-09", "frame-03", "frame-01", "--methods", "DAM,AIAM90", "--loading", "both", "--fidelity", "paper")


def _study_seconds(count: int) -> tuple[float, list[tuple[float, float]]]:
    """From submitting to the last result, on a cluster that has already computed something."""
    with tempfile.TemporaryDirectory() as home, Machine(Path(home)) as machine:
        warming = machine.json("submit", "frame-02", "--methods", "DAM,AIAM90", "--samples", 100)["study"]
        machine.start("worker", "--workers", count)
        machine.json("results", warming, "--wait")
        study, started = machine.json("submit", *STUDY)["study"], time.perf_counter()
        runs = machine.json("results", study, "--wait")["runs"]
        return time.perf_counter() - started, [(each["weight_kg"], each["beta"]) for each in runs]


def _run_seconds(spec: RunSpec) -> tuple[float, float, RunResult]:
    results = []
    one, two = (seconds(lambda count=count: results.append(run(spec, workers=count))) for count in (1, 2))
    assert results[0] == results[1]
    return one, two, results[0]


def workers() -> Iterator[Figure]:
    spec = RunSpec(
        frame=library_frame("frame-13"),
        design=DesignOptions(method="AIAM90"),
        reliability=ReliabilityOptions(model=preset()),
    )
    one, two, designed = _run_seconds(spec)
    yield Figure("two workers over one, a run", one / two, f"{one:.1f} s over {two:.1f} s for frame 13", least=1.7)
    for part, alone_spec in (
        ("its design", spec.replace(reliability=None)),
        ("its β", spec.replace(frame=designed.frame, design=None)),
    ):
        one, two, _ = _run_seconds(alone_spec)
        yield Figure(f"two workers over one, {part} alone", one / two, f"{one:.1f} s over {two:.1f} s")

    (one, alone), (two, shared) = _study_seconds(1), _study_seconds(2)
    assert alone == shared
    basis = f"{one:.1f} s over {two:.1f} s for {len(alone)} runs through the cluster"
    yield Figure("two workers over one, a study", one / two, basis, least=1.7)
