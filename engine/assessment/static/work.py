"""A design, if one is asked for, and then the question's own work on the sized frame."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from engine.analysis.curves import curve_of
from engine.analysis.results import Curve
from engine.analysis.steps import CARRIED, UNRESOLVED
from engine.analysis.variants import nominal_variant
from engine.assessment.options import RunSpec
from engine.assessment.results import RunResult
from engine.assessment.static.scope import Scope
from engine.assessment.static.stages import Designed, design_frame, solver_for
from engine.design.cases import design_cases
from engine.errors import FrelError, NoAnswerError
from engine.frames.frame import Frame
from engine.frames.loads import ALL_LOADS
from engine.work import Data, Ledger, Work

Answer = Callable[[RunSpec, RunResult, int, Data | None], Work[RunResult]]


def design_then_answer(
    spec: RunSpec, scope: Scope, answer: Answer, workers: int, checkpoint: Data | None
) -> Work[RunResult]:
    ledger, sized, design, share = Ledger(checkpoint), spec, None, 0.0
    head_start: Data = {}

    def start_answering(frame: Frame) -> None:
        # An error must not lose the design. If β is still wanted, its own turn meets the error again.
        with suppress(FrelError):
            head_start.update(next(answer(spec.replace(frame=frame), _result_for(frame), workers, None)).checkpoint())

    if spec.design is not None:
        meanwhile = start_answering if workers > 1 and spec.reliability and spec.inquiry is None else None
        share = 1.0 if spec.reliability is None else 0.5 if spec.inquiry is None else 0.1
        designed = yield from ledger.part(
            Designed, partial(design_frame, spec, workers, meanwhile=meanwhile), 0.0, share
        )
        sized, design = spec.replace(frame=designed.frame), designed.design
    result = so_far = _result_for(sized.frame).replace(design=design)
    if spec.reliability is not None and (design is None or design.feasible):
        result = yield from ledger.part(
            RunResult, lambda saved: answer(sized, so_far, workers, saved or head_start or None), share, 1.0
        )
    return result if result.design else result.replace(curve=_nominal_curve(spec, scope.traced or ALL_LOADS))


def _result_for(frame: Frame) -> RunResult:
    return RunResult(frame=frame, weight_kg=frame.weight_kg(), design=None, reliability=None)


def _nominal_curve(spec: RunSpec, combination: str) -> Curve | None:
    solver = solver_for(spec)
    case = design_cases(solver.structure, [combination], "given")[0].loads
    try:
        path = solver.path(nominal_variant(solver.structure), case)
    except NoAnswerError:
        return None
    return None if path.outcome in (CARRIED, UNRESOLVED) else curve_of(solver.structure, solver.stations, path)
