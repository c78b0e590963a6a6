"""Runs or studies side by side. The address names them, so it can be passed to anyone who may see them all."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from studies.accounts import access
from studies.figures.comparison import Trace, overlaid_curves, sides_weight_beta
from studies.figures.differences import Line, cautions, lines, matched_cells, section_lines
from studies.figures.display import Display
from studies.figures.facts import merged, representatives, run_facts, statistics_facts
from studies.figures.outcomes import answer_text, outcome
from studies.figures.remarks import assumption_remarks, correction_remarks
from studies.models import ChosenSection, LoadCurve, Run, Study
from studies.questions.registry import question_of
from studies.views.support import display_of, full_url, names_unreadable

MOST = {"run": 50, "study": 8}


@dataclass
class Side:
    letter: str
    study: Study
    runs: list[Run]


@require_safe
@names_unreadable
def compare(request: HttpRequest) -> HttpResponse:
    kind = "run" if "run" in request.GET else "study"
    ids = _ids(request.GET.getlist(kind))
    context: dict[str, Any] = {"kind": kind, "link": full_url(request, request.get_full_path())}
    if not 2 <= len(ids) <= MOST[kind]:
        return render(request, "compare/how.html", context | {"ticked": len(ids), "most": MOST[kind]})
    display = display_of(request)
    sides = _run_sides(request, ids) if kind == "run" else _study_sides(request, ids)
    context |= _differences(sides) | (_of_runs if kind == "run" else _of_studies)(sides, display)
    runs_url = reverse("runs")
    outcomes = {side.letter: [outcome(run, f"{runs_url}{run.pk}/") for run in side.runs] for side in sides}
    context |= {"sides": sides, "display": display, "scatter": sides_weight_beta(outcomes, display)}
    return render(request, f"compare/{kind}.html", context)


def _ids(texts: Iterable[str]) -> list[UUID]:
    try:
        return list(dict.fromkeys(map(UUID, texts)))
    except ValueError:
        raise Http404("The address is incomplete.") from None


def _all_of(rows: QuerySet, ids: Sequence[UUID]) -> list[tuple[str, Any]]:
    found = rows.in_bulk(ids)
    if len(found) < len(ids):
        raise Http404("Something in this comparison has been deleted, or belongs to a team that you are not in.")
    letters = [*ascii_uppercase, *(f"A{letter}" for letter in ascii_uppercase)]
    return [(letter, found[pk]) for letter, pk in zip(letters, ids, strict=False)]


def _run_sides(request: HttpRequest, ids: Sequence[UUID]) -> list[Side]:
    runs = access.runs_of(request.user).select_related("study", "data").defer("data__result", "data__checkpoint")
    return [Side(letter, run.study, [run]) for letter, run in _all_of(runs.for_listing(), ids)]


def _study_sides(request: HttpRequest, ids: Sequence[UUID]) -> list[Side]:
    studies = _all_of(access.studies_of(request.user).select_related("team", "created_by"), ids)
    return [Side(letter, study, list(study.runs.filter(is_current=True).for_listing())) for letter, study in studies]


def _differences(sides: list[Side]) -> dict[str, Any]:
    typical = [representatives(side.runs) for side in sides]
    models = [[run.spec.reliability.model for run in runs if run.spec.reliability] for runs in typical]
    statistics: list[Line] = lines([merged(map(statistics_facts, some)) for some in models], absent="not random")
    every = [run for side in sides for run in side.runs]
    letters = {run.pk: side.letter for side in sides for run in side.runs}
    return {
        "corrections": correction_remarks(every, lambda run: letters[run.pk]),
        "assumptions": assumption_remarks(every, lambda run: letters[run.pk]),
        "cautions": cautions([side.runs for side in sides]),
        "settings": lines([merged(map(run_facts, runs)) for runs in typical]),
        "statistics": [line for line in statistics if line.differs],
    }


def _of_runs(sides: list[Side], display: Display) -> dict[str, Any]:
    runs = [side.runs[0] for side in sides]
    stored = LoadCurve.objects.filter(of_design=True).in_bulk([run.pk for run in runs])
    curves = [
        Trace(f"{side.letter}: {run}", run.method, stored[run.pk])
        for side, run in zip(sides, runs, strict=True)
        if run.pk in stored
    ]
    return {
        "runs": runs,
        "answers": lines([question_of(run).compared(run, display) for run in runs], absent=""),
        "sections": section_lines(runs, ChosenSection.objects.filter(run__in=runs)),
        "curves": overlaid_curves(curves, display),
    }


def _of_studies(sides: list[Side], display: Display) -> dict[str, Any]:
    answers = [merged({str(run): text} for run in side.runs if (text := answer_text(run))) for side in sides]
    cells = matched_cells([side.runs for side in sides], display, reverse("runs"))
    return {"cells": cells, "answers": lines(answers, absent="")}
