"""Cancelling, resuming, retrying and computing again; renaming, sharing and deleting."""

from uuid import UUID

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from studies.accounts import access, teams
from studies.forms.study import RenameForm
from studies.jobs import operations, succession
from studies.models import Role, Run, ShareLink
from studies.sending.pages import post_only
from studies.views.support import count, explained, full_url, posted, small_form

_ACTIONS = {
    "cancel": (operations.cancel, "Cancelled"),
    "resume": (operations.resume, "Resumed"),
    "retry": (operations.retry, "Retrying"),
    "keep-earlier": (succession.set_aside, "The study again has the earlier result of"),
    "recompute": (lambda runs: len(operations.recompute(runs)), "Recomputing β of"),
    "compute-again": (lambda runs: len(operations.compute_again(runs)), "Computing again"),
}


@post_only
def control_study(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = access.get_study(request, pk, Role.EDITOR)
    runs = study.runs.all()
    _act(request, operations.touched(runs) if request.POST.get("action") == "compute-again" else runs)
    return redirect("study", pk)


@post_only
def control_run(request: HttpRequest, pk: UUID) -> HttpResponse:
    run = access.get_run(request, pk, Role.EDITOR)
    _act(request, Run.objects.filter(pk=run.pk))
    return redirect("run", run.cell.get(is_current=True).pk)


def _act(request: HttpRequest, runs: QuerySet[Run]) -> None:
    action = request.POST.get("action", "")
    if action not in _ACTIONS:
        messages.error(request, f"Choose one of {', '.join(_ACTIONS)}.")
        return
    operation, done = _ACTIONS[action]
    with explained(request):
        changed = operation(runs)
        nothing = f"There was nothing to {action.replace('-', ' ').removesuffix(' earlier')}."
        messages.info(request, f"{done} {count(changed, 'run')}." if changed else nothing)


def rename(request: HttpRequest, pk: UUID) -> HttpResponse:
    form = RenameForm(posted(request), instance=access.get_study(request, pk, Role.EDITOR))
    if form.is_valid():
        form.save(commit=False).save(update_fields=form.edited)
        return redirect("study", pk)
    return small_form(request, form, "Rename the study", "Save", reverse("study", args=[pk]))


@post_only
def delete(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = access.get_study(request, pk, Role.EDITOR)
    study.delete()
    messages.success(request, f"Deleted “{study.name}”.")
    return redirect("home")


def share(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = access.get_study(request, pk, Role.EDITOR)
    if request.method == "POST":
        if "revoke" in request.POST:
            teams.unshare(study)
            messages.success(request, "The link no longer works.")
        else:
            teams.share(study, request.user)
        return redirect("study-share", pk)
    link = ShareLink.objects.filter(study=study).first()
    url = link and full_url(request, reverse("shared-study", args=[link.token]))
    return render(request, "studies/share.html", {"study": study, "link": link, "url": url})
