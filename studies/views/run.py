"""Reading a run. What its result looks like is in `run_panels`."""

import json
from typing import get_args

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django_htmx.http import HttpResponseClientRefresh

from engine.analysis.options import Fidelity
from engine.assessment.question import assumptions_of
from engine.errors import InputError
from engine.frames.files import frame_json, frame_workbook
from studies.exports.download import download
from studies.exports.runs import replay, run_json, sized_frame
from studies.figures.drawing import layout_drawing
from studies.figures.facts import run_facts, statistics_facts
from studies.figures.outcomes import numbers_text
from studies.figures.remarks import Remark, correction_remarks
from studies.jobs.status import worker_notice
from studies.models import Run, Status, Verdict
from studies.views.notes import notes_context
from studies.views.run_panels import sections_and_beta
from studies.views.support import display_of
from studies.views.visit import Visit


def page(request: HttpRequest, visit: Visit, run: Run) -> HttpResponse:
    display, reliability = display_of(request), run.spec.reliability
    earlier = run.replaces
    context = {
        "visit": visit,
        "run": run,
        "run_url": visit.run_url(run),
        "newer": run.successor,
        "earlier": earlier,
        "earlier_numbers": earlier and numbers_text(earlier, display),
        "corrections": correction_remarks([run]),
        "assumptions": [Remark(line) for line in run.assumptions or assumptions_of(run.spec)],
        "display": display,
        "analysis": run.fidelity + " fidelity" * (run.fidelity in get_args(Fidelity)),
        "facts": run_facts(run),
        "statistics": reliability and statistics_facts(reliability.model),
        "worker_notice": run.is_active and worker_notice(),
        "frame_edited": run.frame is not None and run.frame.digest != run.frame_digest,
    }
    try:
        result = run.result
    except InputError as error:
        result, context["unreadable"] = None, str(error)
    if result:
        context |= sections_and_beta(run, result, display) | {"panel": "runs/sections_and_beta.html"}
    else:
        context["drawing"] = layout_drawing(display.frame(run.spec.frame))
    return render(request, "runs/run.html", context | notes_context(visit, run))


def live(request: HttpRequest, visit: Visit, run: Run) -> HttpResponse:
    if not run.is_active:
        return HttpResponseClientRefresh()
    context = {"run": run, "run_url": visit.run_url(run), "worker_notice": worker_notice()}
    return render(request, "runs/live.html", context)


def export(request: HttpRequest, visit: Visit, run: Run, name: str) -> HttpResponse:
    # An infeasible design must not travel under a name that looks like a result.
    title = f"{run}{' infeasible' * (run.verdict == Verdict.INFEASIBLE)}"
    if name == "run.json":
        result = run.data.result if run.status == Status.FINISHED else None
        content = run_json(run) | {"input": run.data.spec, "result": result}
        return download(json.dumps(content, ensure_ascii=False), title, "json")
    if run.result is None:
        raise Http404("The run has not finished.")
    if name == "replay.py":
        return download(replay(run), f"replay {title}", "py")
    if name == "frame.json":
        return download(frame_json(sized_frame(run)), f"sized {title}", "json")
    if name == "frame.xlsx":
        return download(frame_workbook(sized_frame(run)), f"sized {title}", "xlsx")
    raise Http404
