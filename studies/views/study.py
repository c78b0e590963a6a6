"""Reading a study: its page, the two parts of it that refresh themselves, and its exports."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django_htmx.http import trigger_client_event

from studies.exports.answers import answer_rows
from studies.exports.download import download
from studies.exports.report import report_html
from studies.exports.runs import run_rows
from studies.exports.sheets import to_csv
from studies.exports.study import chosen_by_run, study_json, study_workbook
from studies.figures.display import Display
from studies.figures.facts import Facts, merged, representatives, run_facts
from studies.figures.remarks import assumption_remarks, correction_remarks
from studies.figures.run.requirements import notable_requirements
from studies.jobs.status import worker_notice
from studies.jobs.succession import stalled
from studies.models import ACTIVE, Status, Verdict
from studies.models.digests import digest
from studies.models.results import DAMAGED_CODE
from studies.models.studies import overall_status
from studies.questions.registry import question_of_study
from studies.views.notes import notes_context
from studies.views.run_grid import run_grid
from studies.views.support import display_of
from studies.views.visit import Visit


def page(request: HttpRequest, visit: Visit) -> HttpResponse:
    display = display_of(request)
    context = _progress(visit) | _results(visit, display) | notes_context(visit, None)
    return render(request, "studies/study.html", context | {"grid": run_grid(visit, display)})


def live(request: HttpRequest, visit: Visit) -> HttpResponse:
    """The grid, unless the page already shows it. Tells the page when its figures are out of date."""
    progress = _progress(visit)
    if request.GET.get("state") == progress["state"]:
        return HttpResponse(status=204)
    response = render(request, "studies/live.html", progress | {"grid": run_grid(visit, display_of(request))})
    changed = request.GET.get("settled") != progress["settled"]
    return trigger_client_event(response, "results-changed", after="swap") if changed else response


def results(request: HttpRequest, visit: Visit) -> HttpResponse:
    return render(request, "studies/results.html", _results(visit, display_of(request)))


def export(request: HttpRequest, visit: Visit, extension: str) -> HttpResponse:
    study, runs, display = visit.study, visit.runs, display_of(request)
    writers: dict[str, Callable[[], str | bytes]] = {
        "csv": lambda: to_csv(run_rows(runs)),
        "json": lambda: study_json(study, runs),
        "xlsx": lambda: _workbook(visit, display),
        "html": lambda: _report(visit, display),
    }
    if extension not in writers:
        raise Http404
    return download(writers[extension](), study.name, extension)


def _workbook(visit: Visit, display: Display) -> bytes:
    own = question_of_study(visit.runs).sheets(visit.runs, visit.results, display)
    return study_workbook(visit.study, visit.runs, _facts(visit), {"Answers": answer_rows(visit.runs, display), **own})


def _report(visit: Visit, display: Display) -> str:
    chosen = chosen_by_run(visit.study)
    context = _progress(visit) | _results(visit, display, linked=False) | notes_context(visit, None)
    notable = notable_requirements(visit.runs, display)
    designs = [(run, chosen[run.pk], notable[run.pk]) for run in visit.runs]
    return report_html(context | {"designs": designs, "display": display, "now": timezone.now(), "wide": False})


def _facts(visit: Visit) -> Facts:
    return merged(run_facts(run) for run in representatives(visit.runs))


def _progress(visit: Visit) -> dict[str, Any]:
    runs, outcomes = visit.runs, visit.results.outcomes
    counts = Counter(run.status for run in runs)
    active = sum(counts[status] for status in ACTIVE)
    notice = worker_notice() if active else None
    with_beta = (run for run in runs if run.status == Status.FINISHED and run.verdict != Verdict.INFEASIBLE)
    return {
        "visit": visit,
        "study": visit.study,
        "counts": {status: counts[status] for status in Status.values},
        "status": overall_status(counts),
        "total": len(runs),
        "active": active,
        "fraction": sum(run.fraction for run in runs) / max(len(runs), 1),
        "worker_notice": notice,
        "outdated": sum(run.has_older_statistics for run in with_beta),
        "stalled": sum(bool(run.replaces_id) and run.status in (Status.CANCELLED, Status.FAILED) for run in runs),
        "set_aside": dict(Counter(stalled(visit.study.runs.filter(is_current=False)).values_list("status", flat=True))),
        "touched": sum(bool(run.correction_codes) for run in runs),
        "corrections": correction_remarks(runs),
        "started_again": sum(run.started_again for run in runs),
        "damaged": sum(DAMAGED_CODE in run.warning_codes for run in runs),
        "overstated": sum(outcome.overstated for outcome in outcomes),
        "verdicts": dict(Counter(run.verdict for run in runs)),
        "has_stand_ins": any(frame.stand_in for frame in visit.results.frames),
        "state": digest([notice, [(run.status, round(run.fraction, 2), run.stage) for run in runs]])[:12],
        "settled": digest([(str(run.pk), run.status) for run in runs if not run.is_active])[:12],
    }


def _results(visit: Visit, display: Display, *, linked: bool = True) -> dict[str, Any]:
    question, results = question_of_study(visit.runs), visit.results if linked else visit.results.without_links()
    shared = {"study": visit.study, "facts": _facts(visit), "assumptions": assumption_remarks(visit.runs)}
    return shared | {"question": question} | question.study_context(visit.runs, results, display)
