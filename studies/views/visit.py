"""A study and its runs are read in two ways: by a member of the team, or by anyone who has its read-only link."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from studies.accounts import access
from studies.figures.outcomes import outcome
from studies.figures.results import Results
from studies.models import Role, Run, Study
from studies.sending.pages import View
from studies.views.support import names_unreadable


@dataclass
class Visit:
    study: Study
    url: str
    runs_url: str
    role: str | None = None
    """None for a visitor with the link, who sees no notes, no names and no controls."""

    @property
    def can_edit(self) -> bool:
        return self.role in (Role.EDITOR, Role.OWNER)

    def run_url(self, run: Run) -> str:
        return f"{self.runs_url}{run.pk}/"

    @cached_property
    def runs(self) -> list[Run]:
        return list(self.study.runs.filter(is_current=True).for_listing())

    @cached_property
    def results(self) -> Results:
        return Results(outcome(run, self.run_url(run)) for run in self.runs)


def as_member(request: HttpRequest, study: Study) -> Visit:
    return Visit(study, reverse("study", args=[study.pk]), reverse("runs"), access.role_in(request.user, study.team_id))


def _with_link(study: Study, token: str) -> Visit:
    url = reverse("shared-study", args=[token])
    return Visit(study, url, f"{url}runs/")


def member_reads_study(view: View) -> View:
    def wrapped(request: HttpRequest, pk: UUID, **more: Any) -> HttpResponse:
        return view(request, as_member(request, access.get_study(request, pk)), **more)

    return require_safe(names_unreadable(wrapped))


def member_reads_run(view: View) -> View:
    def wrapped(request: HttpRequest, pk: UUID, **more: Any) -> HttpResponse:
        run = access.get_run(request, pk)
        return view(request, as_member(request, run.study), run, **more)

    return require_safe(names_unreadable(wrapped))


def visitor_reads_study(view: View) -> View:
    def wrapped(request: HttpRequest, token: str, **more: Any) -> HttpResponse:
        return view(request, _with_link(access.get_shared_study(token), token), **more)

    return _public(wrapped)


def visitor_reads_run(view: View) -> View:
    def wrapped(request: HttpRequest, token: str, pk: UUID, **more: Any) -> HttpResponse:
        run = access.get_shared_run(token, pk)
        return view(request, _with_link(run.study, token), run, **more)

    return _public(wrapped)


def _public(view: View) -> View:
    # A proxy that kept a copy would go on serving it after the link was revoked.
    return login_not_required(never_cache(require_safe(names_unreadable(view))))
