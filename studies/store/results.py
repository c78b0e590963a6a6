"""A run's result: stored whole once, with the figures that lists need copied into columns."""

from typing import Any

from django.db import transaction
from django.utils import timezone

from engine.assessment.results import RunResult
from studies.models import ChosenSection, Run, RunData, Status, Verdict
from studies.models.runs import RESULT_FORMAT


def verdict_of(result: RunResult) -> Verdict:
    if result.blocked_by:
        return Verdict.INFEASIBLE
    if result.reliability and (not result.reliability.converged or result.reliability.beta is None):
        return Verdict.UNCONVERGED
    if result.findings and not result.findings.converged:
        return Verdict.UNCONVERGED
    return Verdict.WARNINGS if result.warnings else Verdict.OK


def result_json(result: RunResult) -> dict[str, Any]:
    return {"format": RESULT_FORMAT, **result.dump(), "frame": result.frame.dump()}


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
        "answer": result.findings and result.findings.headline,
        "blocked_by": result.blocked_by or "",
        "warning_codes": " ".join(dict.fromkeys(notice.code for notice in result.warnings)),
        "assumption_lines": "\n".join(result.assumptions),
        **{name: getattr(result.reliability, name, None) for name in of_reliability},
        **{name: getattr(verification, name, None) for name in of_verification},
    }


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
        )
        for position, ((group, section), names) in enumerate(members.items())
    ]


def store_result(run: Run, result: RunResult) -> None:
    content, sections = result_json(result), chosen_sections(run, result)
    with transaction.atomic():
        Run.objects.filter(pk=run.pk).update(**finished_columns(result))
        RunData.objects.filter(run=run).update(result=content, checkpoint=None)
        ChosenSection.objects.bulk_create(sections)
