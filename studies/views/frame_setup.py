"""Making a frame: the generator, and the table editor for a new frame, a copy or a change."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from engine.errors import InputError
from engine.frames.convert import convert_units
from engine.frames.formats.columns import NUMBER_COLUMNS
from engine.frames.formats.tables import arrange_pasted, frame_to_tables, split_pasted
from engine.frames.frame import Frame
from engine.frames.generator import steel
from engine.frames.load_types import LOAD_TYPES
from engine.frames.sections import w_shapes
from engine.frames.slips import Mended, mend, mend_all
from engine.frames.units import Units
from studies import models
from studies.accounts import access
from studies.figures.display import DISPLAYS
from studies.forms.editor import TABLES, EditorForm, editor_columns, editor_initial
from studies.forms.fields import sentence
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
    urls = {"pasteUrl": reverse("frame-paste"), "mendUrl": reverse("frame-mend")}
    setup = {"columns": editor_columns(), "shapes": list(w_shapes()), "loadTypes": LOAD_TYPES} | urls
    setup["numbers"] = sorted(NUMBER_COLUMNS)
    action = reverse("frame-edit", args=[row.pk]) if row else reverse("frame-editor")
    return render(request, "frames/editor.html", {"form": form, "row": row, "setup": setup, "action": action})


@post_only
def preview(request: HttpRequest) -> HttpResponse:
    return _preview(request, _unfinished(request))


def _unfinished(request: HttpRequest) -> EditorForm:
    form = EditorForm(request.user, request.POST)
    form.fields["name"].required = form.fields["team"].required = False
    return form


def _preview(request: HttpRequest, form: EditorForm | GeneratorForm) -> HttpResponse:
    """A frame with a fault keeps its last good drawing, and only the message changes."""
    form.fields["team"].required = False
    context = {"form": form, "in_editor": isinstance(form, EditorForm)}
    if form.is_valid():
        context |= picture(form.frame, beside_form=True) | listed_slips(form.frame)
    return render(request, "frames/preview.html" if context["in_editor"] else "frames/generator_preview.html", context)


@post_only
def mend_tables(request: HttpRequest) -> HttpResponse:
    """The editor's tables with one slip mended, or all of them. Nothing is saved."""
    form = _unfinished(request)
    if not form.is_valid():
        return JsonResponse({"error": "The frame has a fault, so nothing was mended. Correct that first."})
    try:
        frame, done = _mended(form.frame, request.POST.get("slip", ""))
    except InputError as error:
        return JsonResponse({"error": sentence(error)})
    tables = frame_to_tables(frame)
    return JsonResponse({"tables": {table: tables[table] for table in TABLES}, "done": done})


def _mended(frame: Frame, key: str) -> Mended:
    slips = [slip for slip in listed_slips(frame)["slips"] if slip.can_mend and key in ("all", slip.key)]
    if not slips:
        raise InputError("the frame no longer has that slip, so nothing was mended")
    return mend_all(frame) if key == "all" else mend(frame, slips[0])


@post_only
def paste(request: HttpRequest) -> HttpResponse:
    """Pasted text as rows, read by the same rules as a file."""
    data = request.POST
    try:
        if data.get("table") == "groups":
            return JsonResponse({"rows": split_pasted(data.get("text", "")), "headed": False})
        if data.get("table") not in TABLES:
            raise InputError(f"rows can be pasted into {', '.join(TABLES)}")
        units = Units.parse({name: data.get(f"{name}_unit") or None for name in Units.model_fields})
        rows, headed = arrange_pasted(data["table"], data.get("text", ""), units)
    except InputError as error:
        return JsonResponse({"error": sentence(error)})
    return JsonResponse({"rows": rows, "headed": headed})
