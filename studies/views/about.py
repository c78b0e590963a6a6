"""The state of the workers, and what terms and warnings mean."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from engine.assessment.caveats.notices import EXPLANATIONS
from engine.identity import ENGINE_DIGEST
from studies.accounts import access
from studies.jobs.status import queue_status, worker_notice
from studies.models import Status

_RUNS_SHOWN = 50


@require_safe
def status(request: HttpRequest) -> HttpResponse:
    running = access.runs_of(request.user).filter(status=Status.RUNNING).select_related("study").order_by("started_at")
    context = {"queue": queue_status(), "worker_notice": worker_notice(), "running": running[:_RUNS_SHOWN]}
    context["engine_digest"] = ENGINE_DIGEST
    return render(request, "status_live.html" if request.headers.get("HX-Request") else "status.html", context)


@login_not_required
@require_safe
def help_page(request: HttpRequest) -> HttpResponse:
    return render(request, "help.html", {"explanations": EXPLANATIONS})
