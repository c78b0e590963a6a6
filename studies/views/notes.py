"""Notes on studies and runs."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from studies.accounts import access
from studies.forms.people import NoteForm
from studies.models import Note, Role, Run
from studies.sending.pages import post_only
from studies.views.support import small_form
from studies.views.visit import Visit


def notes_context(visit: Visit, run: Run | None) -> dict[str, Any]:
    """A study's page has its runs' notes too, and a run's page those of its earlier and newer runs."""
    if visit.role is None:
        return {}
    notes = visit.study.notes.filter(run__in=run.cell) if run else visit.study.notes
    return {"notes": notes.select_related("created_by", "run"), "note_form": NoteForm()}


@post_only
def add_to_study(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _add(request, Note(study=access.get_study(request, pk, Role.EDITOR)))


@post_only
def add_to_run(request: HttpRequest, pk: UUID) -> HttpResponse:
    run = access.get_run(request, pk, Role.EDITOR)
    return _add(request, Note(study=run.study, run=run))


@post_only
def delete(request: HttpRequest, pk: UUID) -> HttpResponse:
    note = access.get_note_to_change(request, pk)
    note.delete()
    return redirect(_place(note))


def _add(request: Any, note: Note) -> HttpResponse:
    form = NoteForm(request.POST)
    if not form.is_valid():
        return small_form(request, form, "Note", "Add the note", _place(note))
    note.text, note.created_by = form.cleaned_data["text"], request.user
    note.save()
    return redirect(_place(note))


def _place(note: Note) -> str:
    return reverse("run" if note.run_id else "study", args=[note.run_id or note.study_id], fragment="notes")
