"""The library and a team's own frames."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from engine.analysis.stability import check_stable
from engine.errors import InputError
from engine.frames.files import frame_json, frame_workbook, template_workbook
from engine.frames.formats.columns import column_units
from engine.frames.formats.tables import COLUMNS, NUMBER_COLUMNS, frame_to_tables
from engine.frames.frame import Frame
from engine.frames.slips import find_slips
from studies.accounts import access
from studies.exports.download import download
from studies.figures import drawing
from studies.figures.display import significant
from studies.figures.space_view import space_view
from studies.forms.editor import TABLES
from studies.forms.fields import sentence
from studies.forms.filters import FrameFilters
from studies.forms.uploads import FrameUploadForm
from studies.models import Role
from studies.sending.pages import post_only
from studies.store.frames import create_frame, frame_value
from studies.views.support import display_of, explained, page_of, posted

_A_YEAR = 365 * 24 * 3600
_SLIPS_APART = 12  # More of one kind are listed, and mended, as one.


@require_safe
def gallery(request: HttpRequest) -> HttpResponse:
    filters = FrameFilters(request)
    page = page_of(request, filters.apply(access.frames_of(request.user).select_related("team")), 48)
    return render(request, "frames/list.html", {"filters": filters, "page": page})


@require_safe
def page(request: HttpRequest, pk: UUID) -> HttpResponse:
    row, display = access.get_frame(request, pk), display_of(request)
    stored = frame_value(row)
    frame, can_edit = display.frame(stored), access.can(request.user, Role.EDITOR, row.team_id)
    context = {
        "row": row,
        "display": display,
        "weight_kg": frame.weight_kg() if frame.is_sized else None,
        "space": None if frame.is_planar else space_view(frame),
        "restraint": _restraint(frame),
        "tables": _tables(frame),
        "can_edit": can_edit,
        "editor_url": can_edit and reverse("frame-edit", args=[row.pk]),
    }
    return render(request, "frames/frame.html", context | picture(frame) | listed_slips(stored))


def picture(frame: Frame, *, beside_form: bool = False) -> dict[str, Any]:
    """The drawing, and why no study could use the frame as it is."""
    context: dict[str, Any] = {"frame": frame, "drawing": drawing.layout_drawing(frame, small=beside_form)}
    try:
        check_stable(frame)
    except InputError as error:
        context["instability"] = sentence(error)
    return context


def listed_slips(frame: Frame) -> dict[str, Any]:
    slips = find_slips(frame, most=_SLIPS_APART)
    return {"slips": slips, "mendable": sum(slip.can_mend for slip in slips)}


def _restraint(frame: Frame) -> str:
    if frame.unbraced is None:
        held = "held at their ends only"
    elif frame.unbraced == 0:
        held = "held all along"
    else:
        held = f"held at least every {significant(frame.unbraced)} {frame.units.length}"
    own = sum(member.unbraced is not None for member in frame.members.values())
    if own == len(frame.members):
        return "each member has its own unbraced length"
    return f"members are {held}" + f", except for {own:,} with an unbraced length of their own" * bool(own)


def _tables(frame: Frame) -> list[tuple[str, list[str], list[list[str]]]]:
    """Each table that has rows, without the columns that are empty."""
    shown, units = [], column_units(frame.units)
    for table, rows in frame_to_tables(frame).items():
        if table in TABLES and rows:
            used = [(index, name) for index, name in enumerate(COLUMNS[table]) if any(row[index] for row in rows)]
            cells = [[_cell(row[index], name) for index, name in used] for row in rows]
            shown.append((table, [f"{name} ({units[name]})" if name in units else name for _, name in used], cells))
    return shown


def _cell(text: str, column: str) -> str:
    return significant(float(text), 6) if text and column in NUMBER_COLUMNS else text


@require_safe
@cache_control(private=True, max_age=_A_YEAR)
def thumbnail(request: HttpRequest, pk: UUID) -> HttpResponse:
    """Pages put the frame's digest in the address, so an edit makes a new one."""
    return HttpResponse(drawing.thumbnail(frame_value(access.get_frame(request, pk))), content_type="image/svg+xml")


@require_safe
def export(request: HttpRequest, pk: UUID, extension: str) -> HttpResponse:
    frame = frame_value(access.get_frame(request, pk))
    if extension not in ("json", "xlsx"):
        raise Http404
    return download(frame_json(frame) if extension == "json" else frame_workbook(frame), frame.title, extension)


@require_safe
def template(request: HttpRequest) -> HttpResponse:
    return download(template_workbook(), "frame template", "xlsx")


def upload(request: HttpRequest) -> HttpResponse:
    form = FrameUploadForm(posted(request), request.FILES or None)
    form.offer_teams(request.user)
    if form.is_valid():
        with explained(form):
            return redirect("frame", create_frame(form.cleaned_data["file"], form.chosen_team(), request.user).pk)
    return render(request, "frames/upload.html", {"form": form, "title": "Import a frame", "action": "Import"})


@post_only
def delete(request: HttpRequest, pk: UUID) -> HttpResponse:
    row = access.get_frame(request, pk, Role.EDITOR)
    row.delete()
    messages.success(request, f"Deleted “{row.title}”. Its runs keep their own copies.")
    return redirect("frames")
