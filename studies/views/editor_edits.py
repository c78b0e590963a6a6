"""Edits that the table editor asks the site for: a paste, a mending, a conversion. None of them saves anything."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse

from engine.errors import InputError
from engine.frames.convert import convert_units
from engine.frames.formats.pasting import read_paste
from engine.frames.formats.tables import frame_to_tables
from engine.frames.frame import Frame
from engine.frames.slips import mend, mend_all
from studies.figures.display import DISPLAYS
from studies.forms.editor import TABLES, EditorForm, PasteForm, editor_initial
from studies.forms.fields import sentence
from studies.sending.pages import View, post_only
from studies.views.frames import listed_slips


def _as_json(answer: Callable[[HttpRequest], dict[str, Any]]) -> View:
    @wraps(answer)
    def view(request: HttpRequest) -> HttpResponse:
        try:
            return JsonResponse(answer(request))
        except InputError as error:
            return JsonResponse({"error": sentence(error)})

    return post_only(view)


@_as_json
def paste(request: HttpRequest) -> dict[str, Any]:
    """The clipboard as rows. `columns` names the column of each of a row's cells, or is null for one to leave alone."""
    target = PasteForm(request.POST).target()
    pasted = read_paste(target, request.POST.get("text", ""), request.POST.get("html", ""))
    named = list(pasted.rows[0]) if pasted.rows else []
    columns = [column if column in named else None for column in target.columns] if pasted.headed else named
    rows = [[cells[column] if column else "" for column in columns] for cells in pasted.rows]
    return {"rows": rows, "headed": pasted.headed, "columns": columns, "places": pasted.places, "notes": pasted.notes}


@_as_json
def mend_tables(request: HttpRequest) -> dict[str, Any]:
    """The tables with one slip mended, or all of them."""
    frame, key = _typed_frame(request, "mended"), request.POST.get("slip", "")
    slips = [slip for slip in listed_slips(frame)["slips"] if slip.can_mend and key in ("all", slip.key)]
    if not slips:
        raise InputError("the frame no longer has that slip, so nothing was mended")
    frame, done = mend_all(frame) if key == "all" else mend(frame, slips[0])
    return {"tables": _tables(frame), "done": done}


@_as_json
def convert(request: HttpRequest) -> dict[str, Any]:
    """The tables, and the fields that have or are units, in SI or US units; nothing if they are in those already."""
    display = DISPLAYS.get(request.POST.get("convert", ""))
    if display is None:
        raise InputError(f"a frame can be converted to {' or '.join(DISPLAYS)}")
    frame = _typed_frame(request, "converted")
    if frame.units == display.units:
        return {}
    converted = convert_units(frame, display.units)
    values = editor_initial(converted)
    return {"tables": _tables(converted), "fields": {name: values[name] for name in EditorForm.CONVERTED}}


def _typed_frame(request: HttpRequest, outcome: str) -> Frame:
    form = EditorForm.unfinished(request.user, request.POST)
    if not form.is_valid():
        name, (fault, *_) = next(iter(form.errors.items()))
        place = f"{form[name].label}: " if name in form.fields else ""
        raise InputError(f"the frame has a fault, so nothing was {outcome}. {place}{fault}")
    return form.frame


def _tables(frame: Frame) -> dict[str, list[list[str]]]:
    tables = frame_to_tables(frame)
    return {table: tables[table] for table in TABLES}
