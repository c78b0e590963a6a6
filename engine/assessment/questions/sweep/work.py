"""β against one parameter of one variable. Every point uses the same random numbers, so the curve is smooth."""

from functools import partial

from engine.assessment.findings import unconverged_points
from engine.assessment.options import RunSpec
from engine.assessment.questions.sweep.findings import SweepFindings, SweepPoint
from engine.assessment.questions.sweep.options import Sweep
from engine.assessment.results import RunResult
from engine.assessment.static.stages import Assessed, compute_point
from engine.work import Data, Ledger, Work


def sweep_parameter(spec: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
    sweep, options = spec.inquiry, spec.reliability
    assert isinstance(sweep, Sweep) and options is not None
    ledger, points, analyses, count = Ledger(saved), [], 0, len(sweep.values)
    for at, value in enumerate(sweep.values):
        varied = spec.replace(reliability=options.replace(model=sweep.model_at(options.model, value)))
        job, label = partial(compute_point, varied, workers), f"Point {at + 1} of {count}: "
        found = yield from ledger.part(Assessed, job, at / count, (at + 1) / count, label)
        points.append(SweepPoint(value=value, **dict(found.point)))
        analyses += found.analyses
    findings = SweepFindings(
        converged=any(point.converged for point in points),
        analyses=analyses,
        warnings=unconverged_points(points),
        quantity=sweep.quantity,
        parameter=sweep.parameter,
        base_value=sweep.value_in(options.model),
        points=points,
    )
    return result.replace(findings=findings)
