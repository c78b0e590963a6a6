"""Two workers over one: threads within a run, and a real cluster on a study."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.speed.measure import Figure, seconds
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.results import RunResult
from engine.assessment.run import run
from engine.assessment.statistics.presets import preset
from engine.design.options import DesignOptions
from engine.frames import library_frame
from tests.site.server import Machine

STUDY = ("frame-09", "frame-03", "frame-01", "--methods", "DAM,AIAM90", "--loading", "both", "--fidelity", "paper")
# One timing on a shared machine can be a quarter off, so the least of these counts.
TRIES = 2


def _study_seconds(count: int) -> tuple[float, list[tuple[float, float]]]:
    """From submitting to the last result, on a cluster that has already computed something."""
    with tempfile.TemporaryDirectory() as home, Machine(Path(home)) as machine:
        warming = machine.json("submit", "frame-02", "--methods", "DAM,AIAM90", "--samples", 100)["study"]
        machine.start("worker", "--workers", count)
        machine.json("results", warming, "--wait")
        study, started = machine.json("submit", *STUDY)["study"], time.perf_counter()
        runs = machine.json("results", study, "--wait")["runs"]
        return time.perf_counter() - started, [(each["weight_kg"], each["beta"]) for each in runs]


def _compare_run(work: str, spec: RunSpec, tries: int = 1, least: float = 0.0) -> tuple[Figure, RunResult]:
    """How busy the cores were tells idle workers from cores that slow each other."""
    results: list[RunResult] = []
    times: dict[int, list[tuple[float, float]]] = {1: [], 2: []}
    for count in (1, 2) * tries:
        started = time.process_time()
        took = seconds(lambda count=count: results.append(run(spec, workers=count)))
        times[count].append((took, (time.process_time() - started) / took))
    assert all(result == results[0] for result in results)
    (one, _), (two, busy) = min(times[1]), min(times[2])
    basis = f"{one:.1f} s over {two:.1f} s for frame 13, with {busy:.2f} cores busy"
    return Figure(f"two workers over one, {work}", one / two, basis, least=least), results[0]


def workers() -> Iterator[Figure]:
    spec = RunSpec(
        frame=library_frame("frame-13"),
        design=DesignOptions(method="AIAM90"),
        reliability=ReliabilityOptions(model=preset()),
    )
    whole, designed = _compare_run("a run", spec, TRIES, least=1.7)
    yield whole
    yield _compare_run("its design alone", spec.replace(reliability=None))[0]
    yield _compare_run("its β alone", spec.replace(frame=designed.frame, design=None))[0]

    tried = [_study_seconds(count) for count in (1, 2) * TRIES]
    (one, alone), (two, shared) = min(tried[::2]), min(tried[1::2])
    assert alone == shared
    basis = f"{one:.1f} s over {two:.1f} s for {len(alone)} runs through the cluster"
    yield Figure("two workers over one, a study", one / two, basis, least=1.7)
