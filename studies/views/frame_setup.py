"""Making a frame: the generator, and the table editor for a new frame, a copy or a change."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from engine.errors import InputError
from engine.frames.convert import convert_units
from engine.frames.generator import steel
from studies import models
from studies.accounts import access
from studies.figures.display import DISPLAYS
from studies.forms.editor import EditorForm, editor_initial, editor_setup
from studies.forms.generator import GeneratorForm
from studies.sending.pages import post_only
from studies.store.frames import EditConflictError, create_frame, frame_value, save_frame
from studies.views.frames import listed_slips, picture
from studies.views.support import display_of, explained, posted


def generator(request: HttpRequest) -> HttpResponse:
    form = GeneratorForm(request.user, display_of(request), posted(request))
    if request.headers.get("HX-Request"):
        return _preview(request, form)
    if form.is_valid():
        if "edit" in request.POST:
            initial = editor_initial(form.frame) | {"team": form["team"].value()}
            return _editor_page(request, EditorForm(request.user, initial=initial))
        with explained(form):
            return redirect("frame", create_frame(form.frame, form.chosen_team(), request.user).pk)
    return render(request, "frames/generator.html", {"form": form})


def new(request: HttpRequest) -> HttpResponse:
    units = display_of(request).units
    settings = {f"{name}_unit": unit for name, unit in units} | {name: f"{value:g}" for name, value in steel(units)}
    return _editor(request, None, settings)


def copy(request: HttpRequest, pk: UUID) -> HttpResponse:
    frame = frame_value(access.get_frame(request, pk))
    # A copy may be changed, so it is nobody's published frame; but a stand-in's copy is still a stand-in.
    own = frame.replace(name=f"{frame.name[:190]} (copy)", provenance=frame.provenance if frame.is_stand_in else None)
    return _editor(request, None, editor_initial(own))


def edit(request: HttpRequest, pk: UUID) -> HttpResponse:
    try:
        row = access.get_frame(request, pk, models.Role.EDITOR)
    except (Http404, PermissionDenied) as refusal:
        if "nodes" not in request.POST:
            raise
        return _as_a_new_frame(request, is_gone=isinstance(refusal, Http404))
    return _editor(request, row, editor_initial(frame_value(row)) | {"based_on": row.digest})


def _as_a_new_frame(request: HttpRequest, *, is_gone: bool) -> HttpResponse:
    cause = (
        "That frame has been deleted, or you have left its team" if is_gone else "You may no longer change that frame"
    )
    messages.warning(request, f"{cause}. Your version is still here, not saved yet: save it as a new frame.")
    response = _editor_page(request, EditorForm(request.user, initial=request.POST.dict() | {"based_on": ""}))
    response.status_code = 404 if is_gone else 403
    return response


def _editor(request: HttpRequest, row: models.Frame | None, initial: dict[str, Any]) -> HttpResponse:
    form = EditorForm(request.user, posted(request), initial=initial)
    if row:
        del form.fields["team"]
    if not form.is_valid():
        return _editor_page(request, form, row)
    if display := DISPLAYS.get(request.POST.get("convert", "")):
        form.data = request.POST.dict() | editor_initial(convert_units(form.frame, display.units))
        return _editor_page(request, form, row)
    with explained(form):
        saved = _save(form, row) if row else create_frame(form.frame, form.chosen_team(), request.user)
        return redirect("frame", saved.pk)
    return _editor_page(request, form, row)


def _save(form: EditorForm, row: models.Frame) -> models.Frame:
    try:
        return save_frame(row, form.frame, based_on=form.cleaned_data["based_on"])
    except EditConflictError as error:
        form.data = dict(form.data.items()) | {"based_on": row.digest}
        raise InputError(f"{error}. Your version is still here; save it again to replace theirs") from None


def _editor_page(request: HttpRequest, form: EditorForm, row: models.Frame | None = None) -> HttpResponse:
    urls = {f"{edit}Url": reverse(f"frame-{edit}") for edit in ("paste", "mend", "convert")}
    setup = editor_setup() | urls | {"fault": form.fault}
    action = reverse("frame-edit", args=[row.pk]) if row else reverse("frame-editor")
    return render(request, "frames/editor.html", {"form": form, "row": row, "setup": setup, "action": action})


@post_only
def preview(request: HttpRequest) -> HttpResponse:
    return _preview(request, EditorForm.unfinished(request.user, request.POST))


def _preview(request: HttpRequest, form: EditorForm | GeneratorForm) -> HttpResponse:
    """A frame with a fault keeps its last good drawing, and only the message changes."""
    form.fields["team"].required = False
    context = {"form": form, "in_editor": isinstance(form, EditorForm)}
    if form.is_valid():
        context |= picture(form.frame, beside_form=True) | listed_slips(form.frame)
    return render(request, "frames/preview.html" if context["in_editor"] else "frames/generator_preview.html", context)
