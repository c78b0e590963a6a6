"""A frame as an SVG drawing: a thumbnail, its layout with groups and loads, or its utilisations."""

import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from django.utils.safestring import SafeString, mark_safe

from engine.frames.frame import Frame
from engine.frames.load_types import LOAD_TYPE_TABLE, LOAD_TYPES
from engine.seismic.results import BraceState
from studies.figures.chart import FONT, MUTED
from studies.figures.drawing import structure
from studies.figures.drawing.canvas import Canvas, fit
from studies.figures.drawing.dimensions import dimensions
from studies.figures.drawing.loads import loads
from studies.figures.drawing.svg import Point, element, text
from studies.figures.palette import series_colour

LOAD_NAMES = {kind: row.name.capitalize() for kind, row in LOAD_TYPE_TABLE.items()} | {"D": "Dead load"}
_BOX, _SMALL_BOX = (760, 440), (460, 420)
_MARGIN = 66
_LETTERS = 11
# The room that a page shrinks a drawing to, on a wide screen and on a phone.
_ROOM, _ROOM_BESIDE_FORM = (760, math.inf), (460, 480)
_PHONE_WIDTH = 290
_MEMBER_LENGTH = 80
_UTILISATIONS = (0.5, 0.75, 0.9, 1.0005)
_UTILISATION_KEY = (
    ("up to 0.5", "#a9c7e3"),
    ("to 0.75", "#5b9bd0"),
    ("to 0.9", "#0b5a9d"),
    ("to 1.0", "#E69F00"),
    ("above 1.0", "#a3261c"),
)
_INCLUSIONS = (0.25, 0.5, 0.95)
_INCLUSION_KEY = (("up to 0.25", "#c5ccd5"), ("to 0.5", "#5b9bd0"), ("to 0.95", "#E69F00"), ("above 0.95", "#a3261c"))
_CONDITIONS = {"elastic": "#5b9bd0", "buckled": "#E69F00", "yielded": "#a3261c"}


@dataclass(frozen=True)
class Drawing:
    svg: SafeString
    key: list[tuple[str, str]]
    """(meaning, colour)"""
    layers: list[tuple[str, str]] = field(default_factory=list)
    """(name, label) of the overlays, which show one at a time."""


def thumbnail(frame: Frame) -> SafeString:
    canvas = fit(frame, (240, 150), 14)
    body = structure.members(canvas, _group_colours(frame)[0], {}, 2.0 if len(frame.members) < 40 else 0.9)
    small = len(frame.members) < 40
    return _svg(
        canvas, body, structure.pins(canvas, 2.0) if small else "", structure.supports(canvas, 0.55 if small else 0.25)
    )


def layout_drawing(frame: Frame, *, small: bool = False) -> Drawing:
    canvas = fit(frame, _SMALL_BOX if small else _BOX, _MARGIN, _MEMBER_LENGTH)
    (colours, key), room = _group_colours(frame), _ROOM_BESIDE_FORM if small else _ROOM
    overlays: dict[tuple[str, str], str] = {
        (kind, LOAD_NAMES[kind]): loads(canvas, kind) for kind in LOAD_TYPES if frame.loads.get(kind)
    }
    names = structure.node_labels(canvas) + structure.member_labels(canvas, {name: name for name in frame.members})
    overlays["names", "Names"] = names
    if sections := {name: member.section for name, member in frame.members.items() if member.section}:
        overlays["sections", "Sections"] = structure.member_labels(canvas, sections)
    return _drawing(canvas, colours, {name: _note(frame, name) for name in frame.members}, key, overlays, room)


def utilisation_drawing(frame: Frame, utilisations: Mapping[str, float]) -> Drawing:
    return _graded(frame, utilisations, "Utilisations", _UTILISATIONS, _UTILISATION_KEY)


def inclusion_drawing(frame: Frame, inclusions: Mapping[str, float]) -> Drawing:
    return _graded(frame, inclusions, "Probabilities", _INCLUSIONS, _INCLUSION_KEY)


def brace_drawing(frame: Frame, braces: Mapping[str, BraceState]) -> Drawing:
    canvas = fit(frame, (360, 440), _MARGIN / 2, _MEMBER_LENGTH / 1.5)
    colours = {name: _CONDITIONS[state.condition] for name, state in braces.items()}
    notes = {
        name: f"{_note(frame, name)}, {each.condition}, ductility {each.ductility:.2f}" for name, each in braces.items()
    }
    return _drawing(canvas, colours, notes, list(_CONDITIONS.items()), {})


def _graded(
    frame: Frame, values: Mapping[str, float], title: str, bounds: Sequence[float], key: Sequence[tuple[str, str]]
) -> Drawing:
    canvas = fit(frame, (600, 440), _MARGIN / 2, _MEMBER_LENGTH)
    colours = {name: key[bisect_left(bounds, value)][1] for name, value in values.items()}
    shares = {name: f"{value:.2f}" for name, value in values.items()}
    notes = {name: _note(frame, name) + (f", {shares[name]}" if name in shares else "") for name in frame.members}
    sections = {name: frame.members[name].section or "" for name in values}
    overlays = {
        ("sections", "Sections"): structure.member_labels(canvas, sections),
        (title.lower(), title): structure.member_labels(canvas, shares),
    }
    return _drawing(canvas, colours, notes, list(key), overlays)


def _drawing(
    canvas: Canvas,
    colours: Mapping[str, str],
    notes: Mapping[str, str],
    key: list[tuple[str, str]],
    overlays: Mapping[tuple[str, str], str],
    room: Point = _ROOM,
) -> Drawing:
    parts = [structure.members(canvas, colours, notes, 3.5), structure.pins(canvas, 3.2), structure.supports(canvas, 1)]
    for index, ((name, _), content) in enumerate(overlays.items()):
        parts.append(element("g", content, data_layer=name, display="none" if index else "inline"))
    if canvas.frame.is_stand_in:
        # In the picture itself, so that a saved copy still says it.
        parts.append(text("Stand-in", (4, 12), fill=MUTED, font_weight="bold"))
    # The dimensions come in two sizes, so that they can be read on either screen. The stylesheet shows one.
    wide, narrow = (
        dimensions(canvas, _LETTERS * max(1.0, canvas.width / width, canvas.height / room[1]))
        for width in (room[0], _PHONE_WIDTH)
    )
    parts.append(element("g", wide.markup, data_part="dimensions"))
    parts.append(element("g", narrow.markup, data_part="large-dimensions", display="none"))
    width, height = map(max, wide.corner, narrow.corner)
    return Drawing(_svg(replace(canvas, width=width, height=height), *parts), key, list(overlays))


def _svg(canvas: Canvas, *parts: str) -> SafeString:
    size = {"width": canvas.width, "height": canvas.height, "viewBox": f"0 0 {canvas.width:.1f} {canvas.height:.1f}"}
    about = {"role": "img", "aria_label": f"Drawing of {canvas.frame.title}", "xmlns": "http://www.w3.org/2000/svg"}
    return mark_safe(element("svg", *parts, font_family=FONT, font_size=_LETTERS, **size, **about))


def _group_colours(frame: Frame) -> tuple[dict[str, str], list[tuple[str, str]]]:
    groups = frame.groups
    key = [(group, series_colour(index)) for index, group in enumerate(groups)]
    return {member: colour for group, colour in key for member in groups[group]}, key


def _note(frame: Frame, name: str) -> str:
    member = frame.members[name]
    facts = (
        member.role,
        member.group and f"group {member.group}",
        member.section,
        "minor axis" * (member.axis == "minor"),
    )
    return f"{name}: {', '.join(filter(None, facts))}"
