"""One frame's β against the factor of AIAM or DDM, for each live-to-dead ratio."""

from functools import partial

from engine.analysis.results import Notice
from engine.analysis.steps import FINE, UNRESOLVED
from engine.analysis.variants import nominal_variant
from engine.assessment.findings import unconverged_points
from engine.assessment.options import RunSpec
from engine.assessment.questions.calibration.findings import CalibrationCurve, CalibrationFindings, CalibrationPoint
from engine.assessment.questions.calibration.loads import scaled_loads, with_live_to_dead
from engine.assessment.questions.calibration.options import Calibration
from engine.assessment.questions.calibration.pooling import pool_curves, why_no_factor
from engine.assessment.results import RunResult
from engine.assessment.static.stages import Assessed, Chosen, choose_sections, compute_point, solver_for
from engine.design.cases import design_cases
from engine.design.methods import traced_as
from engine.errors import NoAnswerError
from engine.frames.load_types import LOAD_TYPES
from engine.values import Value
from engine.work import Data, Ledger, Work


class _Computed(Value):
    point: CalibrationPoint
    analyses: int


def calibrate(spec: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
    asked = spec.inquiry
    assert isinstance(asked, Calibration)
    ledger, ratios = Ledger(saved), asked.live_to_dead or (None,)
    compute = _by_scaling if asked.approach == "scaling" else _by_redesigning
    curves, analyses, done, count = [], 0, 0, len(ratios) * len(asked.grid)
    for ratio in ratios:
        frame, points = with_live_to_dead(spec.frame, ratio), []
        for factor in asked.grid:
            design = spec.design_rules.replace(method=f"{asked.family}{round(100 * factor, 4):g}")
            job = partial(compute, spec.replace(frame=frame, design=design), factor, workers)
            label = f"Point {done + 1} of {count}: "
            found = yield from ledger.part(_Computed, job, done / count, (done + 1) / count, label)
            points.append(found.point)
            analyses, done = analyses + found.analyses, done + 1
        curve = CalibrationCurve(live_to_dead=ratio, points=points, factor=None)
        curves.append(curve.replace(factor=pool_curves([curve], asked.target).factor))
    overall = pool_curves(curves, asked.target)
    warnings = unconverged_points([point for curve in curves for point in curve.points])
    if overall.factor is None:
        warnings += (Notice(code="target-missed", message=why_no_factor(overall, asked.target)),)
    findings = CalibrationFindings(
        converged=overall.factor is not None,
        analyses=analyses,
        warnings=warnings,
        target=asked.target,
        family=asked.family,
        approach=asked.approach,
        curves=curves,
        factor=overall.factor,
    )
    return result.replace(findings=findings)


def design_limit(spec: RunSpec) -> float:
    """What all the nominal loads can be multiplied by before the frame just fails its method's criterion."""
    options, solver = spec.design_rules, solver_for(spec)
    method = traced_as(options.method)
    variant = nominal_variant(solver.structure, stiffness=method.reduction, strength=method.reduction)
    cases = design_cases(solver.structure, options.combinations, options.directions)
    weakest = min((solver.collapse(variant, case.loads, FINE) for case in cases), key=lambda found: found.factors[0])
    if weakest.outcomes[0] == UNRESOLVED:
        raise NoAnswerError(f"the solver lost the path at a load factor of {weakest.factors[0]:.4g}, before collapse")
    return float(weakest.factors[0]) / method.required


def _by_scaling(spec: RunSpec, factor: float, workers: int, saved: Data | None) -> Work[_Computed]:
    scale = design_limit(spec)
    loaded = spec.replace(frame=scaled_loads(spec.frame, dict.fromkeys(LOAD_TYPES, scale)))
    found = yield from compute_point(loaded, workers, saved)
    point = CalibrationPoint(factor=factor, load_scale=scale, weight_kg=spec.frame.weight_kg(), **dict(found.point))
    return _Computed(point=point, analyses=found.analyses)


def _by_redesigning(spec: RunSpec, factor: float, workers: int, saved: Data | None) -> Work[_Computed]:
    ledger = Ledger(saved)
    chosen = yield from ledger.part(Chosen, partial(choose_sections, spec, workers), 0.0, 0.5)
    if chosen.sections is None:
        return _Computed(point=CalibrationPoint(factor=factor, weight_kg=None), analyses=chosen.analyses)
    sized = spec.replace(frame=chosen.applied_to(spec))
    found = yield from ledger.part(Assessed, partial(compute_point, sized, workers), 0.5, 1.0)
    point = CalibrationPoint(factor=factor, weight_kg=sized.frame.weight_kg(), **dict(found.point))
    return _Computed(point=point, analyses=chosen.analyses + found.analyses)
