"""A whole seismic run: the design if one is asked for, the nominal pushover, and the probabilities."""

from collections.abc import Iterator
from functools import partial

from engine.analysis.opensees.child import is_installed
from engine.analysis.options import SolverName
from engine.analysis.results import Notice
from engine.design.governing import main_cause
from engine.design.requirements import Governing
from engine.errors import NoAnswerError
from engine.seismic import report
from engine.seismic.evaluation import Evaluator
from engine.seismic.hazard import LEVELS
from engine.seismic.model import BracedModel
from engine.seismic.options import SeismicSpec
from engine.seismic.preflight import check_run
from engine.seismic.probabilities import Drifts, Surrogate, Trained, counted, sample_drifts
from engine.seismic.results import LevelResult, Search, SeismicResult, Sized
from engine.seismic.search.governing import governing
from engine.seismic.search.space import SeismicSpace
from engine.work import Data, Ledger, Work

_CURVE_BEYOND_TARGET = 1.25
_LARGEST_DIFFERENCE = 0.10
_LARGEST_MAPE = 5.0
_MOST_UNRESOLVED = 0.01
# Unresolved samples that could add less than this to the probability are counted, with no warning.
_NEGLIGIBLE_SHARE = 0.005


def assess_performance(spec: SeismicSpec, workers: int = 1, saved: Data | None = None) -> Work[SeismicResult]:
    check_run(spec)
    ledger, search, share, governs = Ledger(saved), None, 0.0, {}
    if spec.design != "given":
        share = 0.5
        sized = yield from ledger.part(Sized, partial(_design, spec, workers), 0.0, share)
        spec, search, governs = spec.replace(frame=sized.frame), sized.search, sized.governing
    result = yield from ledger.step(SeismicResult, partial(_nominal, spec, search), share, "Pushing")
    if result.feasible:
        result = result.replace(governing=governs, governed_by=main_cause(spec.frame, governs))
    if result.feasible and spec.method != "none":
        result = yield from _with_probabilities(ledger, spec, result, workers, share)
    return result


def _design(spec: SeismicSpec, workers: int, saved: Data | None) -> Work[Sized]:
    from engine.seismic.search.evolution import Evolution, Generation  # pymoo is slow to import.

    ledger, middle, space = Ledger(saved), 0.5 if spec.design == "free" else 1.0, SeismicSpace(spec, free=False)
    best = fixed = yield from ledger.part(
        Generation, partial(Evolution(spec, space, workers).evolve, None), 0.0, middle
    )
    if spec.design == "free":
        space = SeismicSpace(spec, free=True)
        best = yield from ledger.part(Generation, partial(Evolution(spec, space, workers).evolve, fixed), middle, 1.0)
    fixed_weight = fixed.weights[0] if fixed.is_feasible else None
    search = Search(analyses=best.analyses, history=best.history, fixed_weight_kg=fixed_weight)
    frame, by_group = space.frame(best.designs[0]), {}
    for group, at in space.indices_of(frame).items() if best.is_feasible else ():
        finding = partial(governing, spec, space, best.designs[0], at)
        by_group[group] = yield from ledger.step(Governing, finding, 1.0, "Finding what governs")
    return Sized(frame=frame, search=search, governing=by_group)


def _evaluator(spec: SeismicSpec, solver: SolverName) -> Evaluator:
    return Evaluator(BracedModel.of(spec.frame, spec.rules), spec.hazard, spec.directions, solver)


def _nominal(spec: SeismicSpec, search: Search | None) -> SeismicResult:
    evaluator = _evaluator(spec, spec.solver)
    model, units, sections = evaluator.model, spec.frame.units, evaluator.model.sections()
    dynamics, found = evaluator.pusher.modes(sections).dynamics, evaluator.evaluate(sections, _CURVE_BEYOND_TARGET)
    levels = [report.level_result(model, found, dynamics, level) for level in range(len(LEVELS))]
    checks = list(report.checks(model, found, levels))
    failed = [str(check) for check in checks if not check.passes]
    warnings = []
    if failed:
        code, lead = (
            ("infeasible", "The search found no design that passes")
            if search
            else ("seismic-limits", "The frame misses a limit")
        )
        warnings.append(Notice(code=code, message=f"{lead}: {'; '.join(failed)}."))
    ratios = dict(zip(model.frame.members, found.ratios.max(axis=1).round(4).tolist(), strict=True))
    result = SeismicResult(
        frame=spec.frame,
        weight_kg=spec.frame.weight_kg(),
        search=search,
        feasible=not (search and failed),
        blocked_by=failed[0] if search and failed else None,
        converged=all(level.outcome != "unresolved" for level in levels),
        analyses=len(found.pushes) + (search.analyses if search else 0),
        solver=spec.solver,
        seismic_weight=dynamics.weight / units.kips,
        floors=model.floors / units.inches,
        modes=report.modes(evaluator),
        curves=list(report.curves(model, found, spec.solver)),
        levels=dict(zip(LEVELS, levels, strict=True)),
        checks=checks,
        utilisations=model.joining.by_piece(ratios),
        solver_difference=None,
        warnings=warnings,
    )
    return _cross_checked(spec, result) if spec.cross_check and is_installed() else result


def _cross_checked(spec: SeismicSpec, result: SeismicResult) -> SeismicResult:
    other: SolverName = "opensees" if spec.solver == "native" else "native"
    try:
        second = _nominal(spec.replace(solver=other, cross_check=False), None)
    except NoAnswerError as error:
        return result.noting(Notice(code="solvers-differ", message=f"The independent check failed: {error}."))
    pairs = {level: (own, second.levels[level]) for level, own in result.levels.items()}
    difference = max((abs(b.drift / a.drift - 1) for a, b in pairs.values() if a.drift and b.drift), default=None)
    result = result.replace(
        levels={
            level: own.replace(other_outcome=theirs.outcome, other_drift=theirs.drift, other_drifts=theirs.drifts)
            for level, (own, theirs) in pairs.items()
        },
        curves=(*result.curves, *second.curves),
        solver_difference=difference,
    )
    if (difference or 0) <= _LARGEST_DIFFERENCE and all(a.outcome == b.outcome for a, b in pairs.values()):
        return result
    message = "The two solvers' drifts differ by over 10 %, or only one reaches a target. Trust the larger drift."
    return result.noting(Notice(code="solvers-differ", message=message))


def _with_probabilities(
    ledger: Ledger, spec: SeismicSpec, result: SeismicResult, workers: int, start: float
) -> Work[SeismicResult]:
    evaluator, levels = _evaluator(spec, spec.solver), list(result.levels.values())
    routes = ("direct", "network") if spec.method == "both" else (spec.method,)
    for index, route in enumerate(routes):
        first, last = (start + (1 - start) * (index + part) / len(routes) for part in (0, 0.9))
        sampling = partial(sample_drifts, spec, evaluator, route, workers)
        drifts = (yield from ledger.part(Drifts, sampling, first, last)).values
        if route == "network" and (surrogate := Surrogate(spec, drifts)).can_train:
            network = (yield from ledger.part(Trained, surrogate.training, last, last)).network
            answers = zip(levels, surrogate.results(network), strict=True)
            levels = [level.replace(network=exceedance, fit=fit) for level, (exceedance, fit) in answers]
        elif route == "direct" or len(routes) == 1:
            levels = [level.replace(direct=counted(drifts[:, at], level.limit)) for at, level in enumerate(levels)]
    doubts = [
        Notice(code=code, message=f"At {name}, {words}")
        for name, level in zip(LEVELS, levels, strict=True)
        for code, words in _probability_warnings(level)
    ]
    sampled = [each for level in levels for each in (level.direct, level.fit and level.fit.counted) if each]
    return result.noting(*doubts).replace(
        levels=dict(zip(LEVELS, levels, strict=True)),
        analyses=result.analyses + len(routes) * spec.samples,
        converged=result.converged and all(each.unresolved <= _MOST_UNRESOLVED * each.samples for each in sampled),
    )


def _probability_warnings(level: LevelResult) -> Iterator[tuple[str, str]]:
    sampled = level.direct or (level.fit.counted if level.fit else None)
    if sampled and sampled.unresolved > _NEGLIGIBLE_SHARE * sampled.exceeded:
        yield "sampling", f"the solver failed on {sampled.unresolved:,} of {sampled.samples:,} samples."
    if level.fit and level.network and level.network.pf is not None:
        low, high = level.fit.counted.interval
        if level.fit.test_mape > _LARGEST_MAPE:
            yield "surrogate", f"the network's test error is {level.fit.test_mape:.1f} %; rely on direct sampling."
        elif not 0.9 * low <= level.network.pf <= 1.1 * high:
            yield "surrogate", "the network's probability disagrees with its own pushovers; rely on direct sampling."
