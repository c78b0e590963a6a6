"""A whole run: a design, and then β or another inquiry. The command line and the cluster both come through here."""

from functools import partial

from engine.assessment.calibration.curves import calibrating
from engine.assessment.jobs import Designed, assessing, designing
from engine.assessment.lightest.search import lightening
from engine.assessment.options import RunSpec
from engine.assessment.preflight import check_run
from engine.assessment.results import Reliability, RunResult
from engine.assessment.stochastic.study import studying
from engine.assessment.sweep import sweeping
from engine.work import Checkpoint, Data, Ledger, OnProgress, Progress, Work, finish, work_for

# Each takes the spec with its frame sized, the result so far, the number of workers and its own checkpoint.
_INQUIRIES = {"calibration": calibrating, "lightest": lightening, "sweep": sweeping, "stochastic": studying}


def run(spec: RunSpec, *, workers: int = 1, on_progress: OnProgress | None = None) -> RunResult:
    """Compute a run to its end."""
    return finish(_work(spec, None, workers), on_progress)


def advance(
    spec: RunSpec, checkpoint: Data | None = None, *, seconds: float = 5.0, workers: int = 1
) -> Progress[RunResult]:
    """Work for about `seconds`, and at least one step. The result does not depend on where slices end."""
    return work_for(_work(spec, checkpoint, workers), seconds)


def after_design(result: RunResult, spec: RunSpec) -> Data:
    """A checkpoint from which a run keeps this result's design, and does the rest afresh."""
    if spec.design is None or result.design is None:
        return Checkpoint().dump()
    return Checkpoint(parts=[Designed(design=result.design, frame=result.frame).dump()]).dump()


def _work(spec: RunSpec, checkpoint: Data | None, workers: int) -> Work[RunResult]:
    check_run(spec)
    ledger, design, share = Ledger(checkpoint), None, 0.0
    if spec.design is not None:
        share = 1.0 if spec.reliability is None else 0.5 if spec.inquiry is None else 0.1
        designed = yield from ledger.part(Designed, partial(designing, spec, workers), 0.0, share)
        spec, design = spec.replace(frame=designed.frame), designed.design
    result = RunResult(frame=spec.frame, weight_kg=spec.frame.weight_kg(), design=design, reliability=None)
    if spec.reliability is None or (design is not None and not design.feasible):
        return result
    if spec.inquiry is None:
        found = yield from ledger.part(Reliability, partial(assessing, spec, workers), share, 1.0)
        return result.replace(reliability=found)
    return (
        yield from ledger.part(RunResult, partial(_INQUIRIES[spec.inquiry.kind], spec, result, workers), share, 1.0)
    )
