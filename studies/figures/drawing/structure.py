"""Members, pins and supports."""

import math
from collections.abc import Mapping

from studies.figures.chart import INK, MUTED
from studies.figures.drawing.canvas import Canvas
from studies.figures.drawing.svg import along, element, polyline, text, tooltip

_PIN_GAP = 9
_LETTER_WIDTH = 6.2
_GROUND = "M-12 {0}H12M-9 {0}l-4 5M-3 {0}l-4 5M3 {0}l-4 5M9 {0}l-4 5"
_TRIANGLE = "M0 0L-8 13H8Z"
_SYMBOLS = {
    ("ux", "uy", "rz"): _GROUND.format(0),
    ("ux", "uy"): _TRIANGLE + _GROUND.format(13),
    ("uy",): _TRIANGLE + _GROUND.format(17),
    ("uy", "rz"): "M-9 0H9" + _GROUND.format(4),
    ("rz",): "M-5-5H5V5H-5Z",
}
_TURNED: dict[tuple[str, ...], tuple[str, ...]] = {("ux",): ("uy",), ("ux", "rz"): ("uy", "rz")}
HALO = {"stroke": "white", "stroke_width": 3, "paint_order": "stroke", "stroke_linejoin": "round"}


def members(canvas: Canvas, colours: Mapping[str, str], notes: Mapping[str, str], width: float) -> str:
    lines = []
    for name, member in canvas.frame.members.items():
        look: dict[str, object] = {"stroke": colours.get(name, MUTED)}
        if member.role == "leaning":
            look |= {"stroke_dasharray": "5 4", "stroke_width": width / 2}
        note = tooltip(notes[name]) if name in notes else ""
        lines.append(element("path", note, d=polyline(*canvas.ends(name)), **look))
    return element("g", *lines, fill="none", stroke_width=width, stroke_linecap="round")


def pins(canvas: Canvas, radius: float) -> str:
    circles = []
    for name, member in canvas.frame.members.items():
        i, j = canvas.ends(name)
        share = min(_PIN_GAP * radius / 3 / (math.dist(i, j) or 1), 0.25)
        for end, (x, y) in (("i", along(i, j, share)), ("j", along(j, i, share))):
            if member.is_pinned(end):
                circles.append(element("circle", cx=x, cy=y, r=radius))
    return element("g", *circles, fill="white", stroke=INK, data_part="pins")


def supports(canvas: Canvas, size: float) -> str:
    symbols = []
    for node in canvas.frame.supports:
        held = canvas.frame.held(node)
        in_plane = tuple(freedom for freedom in held if freedom in ("ux", "uy", "rz")) or ("rz",)
        x, y = canvas.nodes[node]
        turn = 0 if in_plane not in _TURNED else 90 if x < canvas.width / 2 else -90
        place = f"translate({x:.1f} {y:.1f}) rotate({turn}) scale({size})"
        shape = _SYMBOLS[_TURNED.get(in_plane, in_plane)]
        symbols.append(element("path", tooltip(f"{node} holds {', '.join(held)}"), d=shape, transform=place))
    return element("g", *symbols, fill="white", stroke=INK, stroke_width=1.3, data_part="supports")


def member_labels(canvas: Canvas, labels: Mapping[str, str]) -> str:
    """Each along its member, under a beam and right of a column. One that does not fit is left to the tooltip."""
    texts = []
    for name, words in labels.items():
        i, j = sorted(canvas.ends(name), key=lambda point: (round(point[0]), -point[1]))
        # Off the middle of a brace, where its partner crosses it.
        is_brace = canvas.frame.members[name].role == "brace"
        if len(words) * _LETTER_WIDTH <= math.dist(i, j) * (0.55 if is_brace else 1):
            x, y = along(i, j, 0.28 if is_brace else 0.5)
            angle = math.degrees(math.atan2(j[1] - i[1], j[0] - i[0]))
            texts.append(text(words, (0, 15), transform=f"translate({x:.1f} {y:.1f}) rotate({angle:.0f})"))
    return element("g", *texts, text_anchor="middle", fill=INK, **HALO)


def node_labels(canvas: Canvas) -> str:
    texts = (text(name, (x + 5, y - 6)) for name, (x, y) in canvas.nodes.items())
    return element("g", *texts, fill=MUTED, font_style="italic", **HALO)
