"""A whole run, design and then reliability, in slices. The command line and the cluster both come through here."""

import math
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, Literal, NamedTuple

from engine.analysis.solver import make_solver
from engine.analysis.structure import Structure
from engine.assessment.options import RunSpec
from engine.assessment.preflight import check_run
from engine.assessment.results import Reliability, RunResult
from engine.assessment.system import SamplingState, SystemReliability
from engine.design.report import report
from engine.design.results import Design
from engine.design.search.context import Context
from engine.design.search.driver import share_done, take_step
from engine.design.search.state import SearchState
from engine.frames.frame import Frame
from engine.values import Value


class Checkpoint(Value):
    format: Literal["frel-checkpoint/1"] = "frel-checkpoint/1"
    search: SearchState | None = None
    design: Design | None = None
    frame: Frame | None = None
    """The sized frame, once it is designed."""
    sampling: SamplingState = SamplingState()


class Progress(NamedTuple):
    stage: str
    fraction: float
    checkpoint: dict[str, Any] | None = None
    result: RunResult | None = None


class _Pause(NamedTuple):
    """A point between two steps. Most are passed by, so the checkpoint is made on demand."""

    stage: str
    fraction: float
    checkpoint: Callable[[], Checkpoint]


def advance(
    spec: RunSpec, checkpoint: dict[str, Any] | None = None, *, seconds: float = 5.0, workers: int = 1
) -> Progress:
    """Work for about `seconds`, and at least one step. The result does not depend on where slices end."""
    deadline = time.monotonic() + seconds
    for event in _work(spec, Checkpoint.parse(checkpoint or {}), workers):
        if isinstance(event, RunResult):
            return Progress("Finished", 1.0, result=event)
        if time.monotonic() >= deadline:
            break
    assert isinstance(event, _Pause)
    return Progress(event.stage, event.fraction, event.checkpoint().dump())


def run(spec: RunSpec, *, workers: int = 1, on_progress: Callable[[str, float], None] | None = None) -> RunResult:
    """Compute a run to its end."""
    for event in _work(spec, Checkpoint(), workers):
        if isinstance(event, _Pause) and on_progress is not None:
            on_progress(event.stage, event.fraction)
    assert isinstance(event, RunResult)
    return event


def _work(spec: RunSpec, saved: Checkpoint, workers: int) -> Iterator[_Pause | RunResult]:
    check_run(spec)
    design_share = 0.0 if spec.design is None else 1.0 if spec.reliability is None else 0.5
    if spec.design is not None and saved.design is None:
        context = Context(
            make_solver(Structure.of(spec.frame), spec.fidelity, spec.solver, workers), spec.design, spec.seed, workers
        )
        if saved.search is not None:
            context.restore(saved.search)
        while context.phase != "done":
            take_step(context)
            best = context.judge.best_weight
            stage = "Designing" if math.isinf(best) else f"Designing: {best:,.0f} kg so far"
            yield _Pause(stage, 0.95 * design_share * share_done(context), lambda: Checkpoint(search=context.state()))
        design, frame = report(context, spec.fidelity)
        saved = Checkpoint(design=design, frame=frame)
        yield _Pause("Designed", design_share, lambda: saved)
    frame = saved.frame or spec.frame
    reliability: Reliability | None = None
    if spec.reliability is not None and (saved.design is None or saved.design.feasible):
        solver = make_solver(Structure.of(frame), spec.fidelity, spec.solver, workers)
        system, state = SystemReliability(solver, spec.reliability, spec.seed, workers), saved.sampling
        while not state.finished:
            state = system.step(state)
            stage = f"Sampling: {state.tally.samples:,} done" if state.batches else "Finding design points"
            fraction = design_share + (1 - design_share) * system.share_done(state)
            yield _Pause(stage, min(fraction, 0.99), partial(saved.replace, sampling=state))
        reliability = system.result(state)
    yield RunResult(frame=frame, weight_kg=frame.weight_kg(), design=saved.design, reliability=reliability)
