"""A run's result: stored whole once, with what lists and queries need copied into columns and tables."""

from collections.abc import Iterator
from typing import Any

from django.db import transaction
from django.db.models import Model
from django.utils import timezone

from engine.assessment.results import RunResult
from engine.assessment.stored import result_json
from engine.design.requirements import Governing
from engine.frames.units import INCHES
from studies.models import (
    ChosenSection,
    FailureMode,
    ImportanceFactor,
    LoadCurve,
    MemberUtilisation,
    RequirementCheck,
    Run,
    RunData,
    RunWarning,
    Status,
    Verdict,
)
from studies.models.base import storable
from studies.questions.registry import question_of
from studies.store.rows import insert_rows


def verdict_of(result: RunResult) -> Verdict:
    if result.blocked_by:
        return Verdict.INFEASIBLE
    if result.reliability and (not result.reliability.converged or result.reliability.beta is None):
        return Verdict.UNCONVERGED
    if result.findings and not result.findings.converged:
        return Verdict.UNCONVERGED
    return Verdict.WARNINGS if result.warnings else Verdict.OK


def finished_columns(result: RunResult) -> dict[str, Any]:
    verdict = verdict_of(result)
    verification = result.design.verification if result.design else None
    of_reliability = ("beta", "beta_error", "beta_bound", "pf", "samples", "unresolved")
    of_verification = ("collapse_factor", "required_factor", "converged_collapse_factor", "opensees_difference")
    return {
        "status": Status.FINISHED,
        "finished_at": timezone.now(),
        "stage": "",
        "fraction": 1.0,
        "error": "",
        "verdict": verdict,
        "weight_kg": None if verdict == Verdict.INFEASIBLE else result.weight_kg,
        "analyses": sum(part.analyses for part in (result.design, result.reliability, result.findings) if part),
        "blocked_by": storable(result.blocked_by or ""),
        "governed_by": (result.sizing and result.sizing.governed_by) or "",
        "height_over_drift": _least_length_over(result, "storey drift"),
        "span_over_deflection": _least_length_over(result, "beam deflection"),
        "assumption_lines": storable("\n".join(result.assumptions)),
        **{name: getattr(result.reliability, name, None) for name in of_reliability},
        **{name: getattr(verification, name, None) for name in of_verification},
    }


def _least_length_over(result: RunResult, kind: str) -> float | None:
    return found.value if result.design and (found := result.design.largest(kind)) else None


def _governing_columns(found: Governing | None) -> dict[str, Any]:
    if found is None:
        return {}
    lighter = {"lighter_section": found.lighter_section or "", "lighter_ratio": found.ratio}
    return lighter | {"governed_by": found.cause, "why_not_lighter": str(found)}


def chosen_sections(run: Run, result: RunResult) -> list[ChosenSection]:
    # A frame with given sections may have several in one group.
    members: dict[tuple[str, str], list[str]] = {}
    for group, names in result.frame.groups.items():
        for name in names:
            members.setdefault((group, result.frame.members[name].section or ""), []).append(name)
    checked = result.sizing
    used = checked.utilisations if checked else {}
    return [
        ChosenSection(
            run=run,
            position=position,
            group=group,
            section=section,
            members=len(names),
            utilisation=max((used[name] for name in names if name in used), default=None),
            **_governing_columns(checked.governing.get(group) if checked else None),
        )
        for position, ((group, section), names) in enumerate(members.items())
    ]


def result_rows(run: Run, result: RunResult) -> Iterator[Model]:
    """All of a finished run's rows, unsaved, for `insert_rows`."""
    yield from chosen_sections(run, result)
    yield from (RunWarning(run=run, position=at, **dict(notice)) for at, notice in enumerate(result.warnings))
    yield from _utilisations(run, result)
    yield from _requirements(run, result)
    yield from _failure_modes(run, result)
    if curve := result.design.curve if result.design else result.curve:
        metres = result.frame.units.inches / INCHES["m"]
        columns = {"displacements_m": [metres * each for each in curve.displacements], "load_factors": curve.factors}
        yield LoadCurve(run=run, of_design=result.design is not None, **columns)
    yield from question_of(run).rows(run, result)


def _utilisations(run: Run, result: RunResult) -> Iterator[MemberUtilisation]:
    for name, utilisation in (result.sizing.utilisations if result.sizing else {}).items():
        member = result.frame.members[name]
        columns = {"role": member.role, "group": member.group or name, "section": member.section or ""}
        yield MemberUtilisation(run=run, member=name, utilisation=utilisation, **columns)


def _requirements(run: Run, result: RunResult) -> Iterator[RequirementCheck]:
    metres = result.frame.units.inches / INCHES["m"]
    for at, each in enumerate(result.design.requirements if result.design else ()):
        yield RequirementCheck(
            run=run,
            position=at,
            **each.model_dump(exclude={"displacement", "length"}, exclude_none=True),
            passes=each.passes,
            displacement_m=each.displacement and each.displacement * metres,
            length_m=each.length and each.length * metres,
        )


def _failure_modes(run: Run, result: RunResult) -> Iterator[FailureMode | ImportanceFactor]:
    for at, mode in enumerate(result.reliability.modes if result.reliability else ()):
        row = FailureMode(run=run, position=at, combination=mode.combination, beta=mode.beta, converged=mode.converged)
        yield row
        for quantity, share in mode.importance.items():
            value = mode.design_point.get(quantity)
            yield ImportanceFactor(mode=row, quantity=quantity, alpha_squared=share, design_point_value=value)


def store_result(run: Run, result: RunResult) -> None:
    content, rows = result_json(result), list(result_rows(run, result))
    with transaction.atomic():
        Run.objects.filter(pk=run.pk).update(**finished_columns(result))
        RunData.objects.filter(run=run).update(result=content, checkpoint=None)
        insert_rows(rows)
