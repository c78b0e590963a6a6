"""A whole run: a design, and then β or another inquiry. The command line and the cluster both come through here."""

import warnings
from contextlib import suppress
from functools import partial

from engine.analysis.curves import curve_of
from engine.analysis.results import Curve
from engine.analysis.solver import CARRIED, UNRESOLVED
from engine.analysis.variants import nominal_variant
from engine.assessment.caveats.assumptions import assumptions_of
from engine.assessment.caveats.frame_warnings import frame_warnings
from engine.assessment.findings import SeismicFindings
from engine.assessment.inquiries import ALL_LOADS, Seismic, Stochastic
from engine.assessment.jobs import Designed, assessing, designing, solver_for
from engine.assessment.options import RunSpec
from engine.assessment.preflight import check_run
from engine.assessment.questions.calibration.curves import calibrating
from engine.assessment.questions.lightest.search import lightening
from engine.assessment.questions.seismic.spec import seismic_spec
from engine.assessment.questions.stochastic.study import studying
from engine.assessment.questions.sweep.work import sweeping
from engine.assessment.results import Reliability, RunResult
from engine.design.cases import design_cases
from engine.errors import FrelError, NoAnswerError
from engine.frames.frame import Frame
from engine.identity import resumable, stamped
from engine.seismic.results import Sized
from engine.seismic.run import performing
from engine.work import Checkpoint, Data, Ledger, OnProgress, Progress, Work, finish, work_for

# Each takes the spec with its frame sized, the result so far, the number of workers and its own checkpoint.
_INQUIRIES = {"calibration": calibrating, "lightest": lightening, "sweep": sweeping, "stochastic": studying}


def run(spec: RunSpec, *, workers: int = 1, on_progress: OnProgress | None = None) -> RunResult:
    """Compute a run to its end."""
    return finish(_work(spec, None, workers), on_progress)


def advance(
    spec: RunSpec, checkpoint: Data | None = None, *, seconds: float = 5.0, workers: int = 1
) -> Progress[RunResult]:
    """Work for about `seconds`, and at least one step. The result does not depend on where slices end.

    A checkpoint that other code made is dropped with a warning, and the run starts again.
    """
    saved = resumable(checkpoint)
    if checkpoint and saved is None:
        warnings.warn("the checkpoint was made by other code of frel's engine, so the run starts again", stacklevel=2)
    progress = work_for(_work(spec, saved, workers), seconds)
    return progress._replace(checkpoint=progress.checkpoint and stamped(progress.checkpoint))


def after_design(result: RunResult, spec: RunSpec) -> Data:
    """A checkpoint from which a run keeps this result's design, and does the rest afresh."""
    if isinstance(result.findings, SeismicFindings) and result.findings.search:
        parts = [Sized(frame=result.frame, search=result.findings.search).dump()]
    else:
        parts = [Designed(design=result.design, frame=result.frame).dump()] if spec.design and result.design else []
    return stamped(Checkpoint(parts=parts).dump())


def _work(spec: RunSpec, checkpoint: Data | None, workers: int) -> Work[RunResult]:
    check_run(spec)
    result = yield from _answering(spec, checkpoint, workers)
    return result.replace(assumptions=assumptions_of(spec), frame_warnings=frame_warnings(spec, result))


def _answering(spec: RunSpec, checkpoint: Data | None, workers: int) -> Work[RunResult]:
    if isinstance(spec.inquiry, Seismic):
        found = SeismicFindings(**dict((yield from performing(seismic_spec(spec), workers, checkpoint))))
        return RunResult(frame=found.frame, weight_kg=found.weight_kg, design=None, reliability=None, findings=found)
    result = yield from _under_gravity_and_wind(spec, checkpoint, workers)
    return result if result.design else result.replace(curve=_nominal_curve(spec))


def _nominal_curve(spec: RunSpec) -> Curve | None:
    combination = spec.inquiry.combination if isinstance(spec.inquiry, Stochastic) else ALL_LOADS
    solver = solver_for(spec)
    case = design_cases(solver.structure, [combination], "given")[0].loads
    try:
        path = solver.path(nominal_variant(solver.structure), case)
    except NoAnswerError:
        return None
    return None if path.outcome in (CARRIED, UNRESOLVED) else curve_of(solver.structure, solver.stations, path)


def _under_gravity_and_wind(spec: RunSpec, checkpoint: Data | None, workers: int) -> Work[RunResult]:
    ledger, design, share = Ledger(checkpoint), None, 0.0
    head_start: Data = {}

    def start_assessing(frame: Frame) -> None:
        # An error must not lose the design. If β is still wanted, its own turn meets the error again.
        with suppress(FrelError):
            head_start.update(next(assessing(spec.replace(frame=frame), workers, None)).checkpoint())

    if spec.design is not None:
        meanwhile = start_assessing if workers > 1 and spec.reliability and spec.inquiry is None else None
        share = 1.0 if spec.reliability is None else 0.5 if spec.inquiry is None else 0.1
        designed = yield from ledger.part(Designed, partial(designing, spec, workers, meanwhile=meanwhile), 0.0, share)
        spec, design = spec.replace(frame=designed.frame), designed.design
    result = RunResult(frame=spec.frame, weight_kg=spec.frame.weight_kg(), design=design, reliability=None)
    if spec.reliability is None or (design is not None and not design.feasible):
        return result
    if spec.inquiry is None:
        found = yield from ledger.part(
            Reliability, lambda saved: assessing(spec, workers, saved or head_start), share, 1.0
        )
        return result.replace(reliability=found)
    return (
        yield from ledger.part(RunResult, partial(_INQUIRIES[spec.inquiry.kind], spec, result, workers), share, 1.0)
    )
