"""SVG elements as text. Looks are attributes, not classes, so a saved drawing needs no stylesheet."""

from html import escape

Point = tuple[float, float]


def element(name: str, *children: str, **attributes: object) -> str:
    """`children` are markup; put users' words through `text` or `tooltip`."""
    written = "".join(f' {key.rstrip("_").replace("_", "-")}="{_value(value)}"' for key, value in attributes.items())
    return f"<{name}{written}>{''.join(children)}</{name}>"


def text(words: str, at: Point, **attributes: object) -> str:
    return element("text", escape(words), x=at[0], y=at[1], **attributes)


def tooltip(words: str) -> str:
    return element("title", escape(words))


def polyline(*points: Point) -> str:
    """Path data through the points."""
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def along(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _value(value: object) -> str:
    return f"{value:.1f}" if isinstance(value, float) else escape(str(value))
