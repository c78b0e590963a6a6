"""Making a frame: the generator, and the table editor for a new frame, a copy or a change."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from engine.errors import InputError
from engine.frames.convert import convert_units
from engine.frames.formats.tables import arrange_pasted, split_pasted
from engine.frames.frame import Frame
from engine.frames.generator import steel
from engine.frames.sections import w_shapes
from engine.frames.units import Units
from studies import access, models
from studies.figures.display import DISPLAYS
from studies.forms.editor import TABLES, EditorForm, editor_columns, editor_initial
from studies.forms.fields import sentence
from studies.forms.generator import GeneratorForm
from studies.store.frames import EditConflictError, create_frame, frame_value, save_frame
from studies.views.frames import picture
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
    row = access.get_frame(request, pk, models.Role.EDITOR)
    return _editor(request, row, editor_initial(frame_value(row)) | {"based_on": row.digest})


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
    setup = {"columns": editor_columns(), "shapes": list(w_shapes()), "pasteUrl": reverse("frame-paste")}
    action = reverse("frame-edit", args=[row.pk]) if row else reverse("frame-editor")
    return render(request, "frames/editor.html", {"form": form, "row": row, "setup": setup, "action": action})


@require_POST
def preview(request: HttpRequest) -> HttpResponse:
    form = EditorForm(request.user, request.POST)
    form.fields["name"].required = False
    return _preview(request, form)


def _preview(request: HttpRequest, form: EditorForm | GeneratorForm) -> HttpResponse:
    """A frame with a fault keeps its last good drawing, and only the message changes."""
    form.fields["team"].required = False
    frame: Frame | None = form.frame if form.is_valid() else None
    return render(request, "frames/preview.html", {"form": form} | (picture(frame, beside_form=True) if frame else {}))


@require_POST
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
