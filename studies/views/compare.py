"""Runs or studies side by side. The address names them, baseline first, so it works for all who may see them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from engine.assessment.question import question_named
from studies.accounts import access
from studies.figures.compared_answers import overlays, run_answers, study_answers, unmatched_notes
from studies.figures.comparison import Trace, overlaid_curves, sides_weight_beta
from studies.figures.differences import Differences, section_lines
from studies.figures.display import Display
from studies.figures.outcomes import outcome
from studies.figures.remarks import assumption_remarks, correction_remarks, warning_remarks
from studies.models import ChosenSection, LoadCurve, Run, Study
from studies.questions.registry import question_of
from studies.views.support import display_of, full_url, names_unreadable

MOST = {"run": 50, "study": 8}
_LETTERS = (*ascii_uppercase, *(f"A{letter}" for letter in ascii_uppercase))


@dataclass
class Side:
    letter: str
    study: Study
    runs: list[Run]
    as_baseline: str = ""
    """The address of the same comparison, with this side first."""

    @property
    def question(self) -> str:
        return question_named(self.runs[0].question).title if self.runs else ""


@require_safe
@names_unreadable
def compare(request: HttpRequest) -> HttpResponse:
    kind = "run" if "run" in request.GET else "study"
    ids = _ids(request.GET.getlist(kind))
    context: dict[str, Any] = {"kind": kind, "link": full_url(request, request.get_full_path())}
    if not 2 <= len(ids) <= MOST[kind]:
        return render(request, "compare/how.html", context | {"ticked": len(ids), "most": MOST[kind]})
    rows = _all_of(_visible(request, kind), ids)
    if request.GET.get("baseline") == "oldest":
        # The lists ask for this, since they send their ticks in whatever order they are sorted by.
        return redirect(_address(kind, sorted(rows, key=lambda row: (row.created_at, getattr(row, "position", 0)))))
    sides, display = _sides(kind, rows), display_of(request)
    runs = {side.letter: side.runs for side in sides}
    context |= (_of_runs if kind == "run" else _of_studies)(runs, display) | _remarks(runs)
    charts = [*overlays(runs, display), sides_weight_beta(_with_beta(runs), display), *context.pop("charts", ())]
    context |= {"sides": sides, "differences": Differences(list(runs.values()))}
    return render(request, f"compare/{kind}.html", context | {"charts": [chart for chart in charts if chart.traces]})


def _ids(texts: Iterable[str]) -> list[UUID]:
    try:
        return list(dict.fromkeys(map(UUID, texts)))
    except ValueError:
        raise Http404("The address is incomplete.") from None


def _address(kind: str, rows: Iterable[Run | Study]) -> str:
    return reverse("compare", query=[(kind, pk) for pk in dict.fromkeys(str(row.pk) for row in rows)])


def _visible(request: HttpRequest, kind: str) -> QuerySet:
    if kind == "study":
        return access.studies_of(request.user).select_related("team", "created_by")
    runs = access.runs_of(request.user).select_related("study", "data")
    return runs.defer("data__result", "data__checkpoint").for_listing()


def _all_of(rows: QuerySet, ids: Sequence[UUID]) -> list[Any]:
    found = rows.in_bulk(ids)
    if len(found) < len(ids):
        raise Http404("Something in this comparison has been deleted, or belongs to a team that you are not in.")
    return [found[pk] for pk in ids]


def _sides(kind: str, rows: Sequence[Any]) -> list[Side]:
    sides = []
    for letter, row in zip(_LETTERS, rows, strict=False):
        study, runs = (row.study, [row]) if kind == "run" else (row, row.runs.filter(is_current=True).for_listing())
        sides.append(Side(letter, study, list(runs), _address(kind, [row, *rows])))
    return sides


def _remarks(sides: dict[str, list[Run]]) -> dict[str, Any]:
    letters = {run: letter for letter, runs in sides.items() for run in runs}
    return {
        "corrections": correction_remarks(letters, letters.__getitem__),
        "warnings": warning_remarks(letters, letters.__getitem__),
        "assumptions": assumption_remarks(letters, letters.__getitem__),
    }


def _with_beta(sides: dict[str, list[Run]]) -> dict[str, list[Any]]:
    runs_url = reverse("runs")
    return {
        letter: [outcome(run, f"{runs_url}{run.pk}/") for run in runs if question_of(run).shows_beta()]
        for letter, runs in sides.items()
    }


def _of_runs(sides: dict[str, list[Run]], display: Display) -> dict[str, Any]:
    runs = [run for (run,) in sides.values()]
    stored = LoadCurve.objects.filter(of_design=True).in_bulk([run.pk for run in runs if question_of(run).shows_beta()])
    curves = [
        Trace(f"{letter}: {run}", run.method, stored[run.pk]) for letter, (run,) in sides.items() if run.pk in stored
    ]
    return {
        "answers": run_answers(sides, display),
        "sections": section_lines(runs, ChosenSection.objects.filter(run__in=runs)),
        "charts": [overlaid_curves(curves, display)],
    }


def _of_studies(sides: dict[str, list[Run]], display: Display) -> dict[str, Any]:
    return {"answers": study_answers(sides, display), "unmatched": unmatched_notes(sides)}
