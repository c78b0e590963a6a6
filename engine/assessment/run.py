"""A whole run: a design, and then β or another inquiry. The command line and the cluster both come through here."""

import warnings

from engine.assessment.caveats.statistics import statistics_warnings
from engine.assessment.options import RunSpec
from engine.assessment.question import check_run, question_of
from engine.assessment.results import RunResult
from engine.identity import resumable, stamped
from engine.work import Checkpoint, Data, OnProgress, Progress, Work, finish, work_for


def run(spec: RunSpec, *, workers: int = 1, on_progress: OnProgress | None = None) -> RunResult:
    """Compute a run to its end: a design if it asks for one, and then β or another question.

    Args:
        spec: The frame, and all the options.
        workers: The number of threads to compute on. It never changes the numbers.
        on_progress: Called between steps with the stage in words, and the share that is done, from 0 to 1.

    Returns:
        The result, even if no design is feasible or β has not converged: read its `blocked_by` and `warnings`.

    Raises:
        InputError: The options do not suit the frame or one another, or the frame is a mechanism.
        NoAnswerError: The solver cannot finish an analysis that the run depends on.
    """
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
    stage = question_of(spec).design_stage(result)
    return stamped(Checkpoint(parts=[stage.dump()] if stage else []).dump())


def _work(spec: RunSpec, checkpoint: Data | None, workers: int) -> Work[RunResult]:
    check_run(spec)
    question = question_of(spec)
    result = yield from question.work(workers, checkpoint)
    beta = result.reliability.beta if result.reliability else None
    notices = [*statistics_warnings(spec, beta), *question.frame_warnings(result)]
    return result.replace(assumptions=question.assumptions(), frame_warnings=notices)
