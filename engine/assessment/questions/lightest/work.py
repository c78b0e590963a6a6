"""Design for the loads that stand for a β, sample the result, and move that β until the target is just met."""

import math
from functools import partial
from typing import NamedTuple

from engine.analysis.results import Notice
from engine.assessment.findings import Point
from engine.assessment.options import RunSpec
from engine.assessment.questions.lightest.design_values import DesignValues, design_values
from engine.assessment.questions.lightest.findings import Candidate, LightestFindings
from engine.assessment.questions.lightest.options import Lightest
from engine.assessment.results import RunResult
from engine.assessment.static.stages import (
    Assessed,
    Chosen,
    Designed,
    choose_sections,
    compute_beta,
    compute_point,
    design_frame,
)
from engine.assessment.system.results import Reliability
from engine.design.requirements import Cause
from engine.design.results import Design
from engine.reliability.draws import derived_seed
from engine.work import Data, Ledger, Work

_MOST_DESIGNS = 8
_SEARCH_SHARE = 0.8
_ONE_SIDED_95 = 1.645
# In units of β: the first allowance for sampling error, the least move, and the bracket that ends the search.
_ALLOWANCE, _LEAST_MOVE, _CLOSE = 0.03, 0.05, 0.02


class _Tried(NamedTuple):
    spec: RunSpec
    """What designs it again."""
    candidate: Candidate


def beta_at_least(found: Point | Reliability) -> float | None:
    if found.beta is None:
        return found.beta_bound
    return found.beta - _ONE_SIDED_95 * (found.beta_error or 0.0) if found.converged else None


def _meets(found: Point | Reliability, target: float) -> bool:
    return (least := beta_at_least(found)) is not None and least >= target


def find_lightest(spec: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
    assert isinstance(spec.inquiry, Lightest)
    ledger, target = Ledger(saved), spec.inquiry.target
    tried, analyses = yield from _bracket(ledger, spec, target, workers)
    passing = sorted((each for each in tried if each.candidate.meets_target), key=lambda each: each.candidate.weight_kg)
    nearest = max(tried, key=lambda each: each.candidate.beta or -math.inf, default=None)
    # With nothing feasible, a design by the plain rules shows what blocks.
    finalists = [each.spec for each in passing] or [nearest.spec if nearest else spec.replace(design=spec.design_rules)]
    for attempt, finalist in enumerate(finalists):
        designed = yield from ledger.part(Designed, partial(design_frame, finalist, workers), _SEARCH_SHARE, 0.9)
        # Fresh samples: a design that was picked for passing may owe that to its own.
        fresh = finalist.replace(frame=designed.frame, seed=derived_seed(spec.seed, f"confirm {attempt}") % 2**31)
        found = None
        if designed.design.feasible:
            found = yield from ledger.part(Reliability, partial(compute_beta, fresh, workers), 0.9, 1.0, "Confirming: ")
        if confirmed := found is not None and _meets(found, target):
            break
    message = f"No design was confirmed to reach β = {target:g}. The nearest one is shown; do not build from it."
    findings = LightestFindings(
        converged=confirmed,
        analyses=analyses,
        warnings=[] if confirmed else [Notice(code="target-missed", message=message)],
        target=target,
        beta_at_least=found and beta_at_least(found),
        options=finalist.design_rules,
        candidates=[each.candidate for each in tried],
    )
    frame, design = designed.frame, _sized_for_the_target(designed.design) if tried else designed.design
    return RunResult(frame=frame, weight_kg=design.weight_kg, design=design, reliability=found, findings=findings)


def _sized_for_the_target(design: Design) -> Design:
    """Its combinations are no code's: they stand for the target."""

    def renamed(cause: Cause | None) -> Cause | None:
        return "target β" if cause == "system strength" else cause

    governing = {group: each.replace(cause=renamed(each.cause)) for group, each in design.governing.items()}
    return design.replace(governing=governing, governed_by=renamed(design.governed_by))


def _bracket(ledger: Ledger, spec: RunSpec, target: float, workers: int) -> Work[tuple[list[_Tried], int]]:
    assert spec.reliability is not None
    rules = spec.design_rules.replace(
        method="DDM100", loading="nonproportional", directions=spec.reliability.directions
    )
    tried: dict[tuple[str, ...], _Tried] = {}
    latest, side, analyses = spec, 1 if spec.frame.sway == "right" else -1, 0
    goal, too_low, enough = target + _ALLOWANCE, -math.inf, math.inf
    for at in range(_MOST_DESIGNS):
        start, middle, end = (_SEARCH_SHARE * (at + part) / _MOST_DESIGNS for part in (0, 0.5, 1))
        label = f"Design {at + 1}: "
        values = yield from ledger.step(DesignValues, partial(design_values, latest, side, goal), start, label)
        trial = spec.replace(design=rules.replace(combinations=values.combinations))
        chosen = yield from ledger.part(Chosen, partial(choose_sections, trial, workers), start, middle, label)
        analyses += values.analyses + chosen.analyses
        if chosen.sections is None:
            break
        latest, key = spec.replace(frame=chosen.applied_to(trial)), tuple(chosen.sections.values())
        if key not in tried:
            found = yield from ledger.part(Assessed, partial(compute_point, latest, workers), middle, end, label)
            verdict = {"weight_kg": latest.frame.weight_kg(), "meets_target": _meets(found.point, target)}
            tried[key] = _Tried(trial, Candidate(**dict(found.point) | verdict))
            analyses += found.analyses
        candidate = tried[key].candidate
        side = 1 if candidate.direction == "right" else -1
        too_low, enough = (too_low, goal) if candidate.meets_target else (goal, enough)
        if enough - too_low < _CLOSE:
            break
        move = max(abs((candidate.beta or target) - target), _LEAST_MOVE)
        goal += -move if candidate.meets_target else move + _ALLOWANCE
        if not too_low < goal < enough:
            goal = (too_low + enough) / 2
    return list(tried.values()), analyses
