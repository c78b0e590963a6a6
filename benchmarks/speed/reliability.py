"""The cost of one β."""

from collections.abc import Iterator

import numpy as np

from benchmarks.speed.measure import Figure, opensees_seconds, seconds
from engine.analysis.choice import make_solver
from engine.analysis.structure import Structure
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.run import run
from engine.assessment.statistics.presets import preset
from engine.assessment.statistics.random_frame import RandomFrame
from engine.assessment.system.limit_states import LimitStates
from engine.design.options import DesignOptions
from engine.frames import library_frame

SAMPLES, TRACES, TIMED_SAMPLES = 10_000, 30_000, 10


def reliability() -> Iterator[Figure]:
    design = DesignOptions(method="AIAM90", directions="given")
    frame = run(RunSpec(frame=library_frame("frame-13"), design=design, reliability=None, fidelity="paper")).frame
    options = ReliabilityOptions(model=preset(), directions="given", samples=SAMPLES)
    native = seconds(lambda: run(RunSpec(frame=frame, design=None, reliability=options, fidelity="paper")), 2)

    structure = Structure.of(frame)
    random = RandomFrame(structure, preset())
    states = LimitStates(random, make_solver(structure, "paper"), structure.given_side)
    drawn = random.realise(np.random.default_rng(1).normal(size=(TIMED_SAMPLES, len(random.variables))))
    analyses = [
        (drawn.variants.take(row), states.case(drawn.values[row], combination))
        for row in (slice(at, at + 1) for at in range(TIMED_SAMPLES))
        for combination in states.combinations
    ]
    each, system = opensees_seconds(structure, analyses)
    basis = f"{native:.1f} s against {TRACES:,} traces of {each:.2f} s with {system}, extrapolated from {len(analyses)}"
    yield Figure(f"β of frame 13 from {SAMPLES:,} samples", TRACES * each / native, basis, least=300)
