"""The columns of a frame's tables."""

from engine.frames.loads import COMPONENTS
from engine.frames.shapes import SHAPE_POWERS

COLUMNS: dict[str, tuple[str, ...]] = {
    "frame": ("key", "value"),
    "nodes": ("name", "x", "y", "z"),
    "supports": ("node", "support"),
    "members": ("name", "i", "j", "role", "section", "group", "axis", "pinned", "web", "unbraced"),
    "sections": ("name", *SHAPE_POWERS),
    "loads": ("type", "node", "member", *COMPONENTS),
}
# The rows of the frame table, with their places in the frame file.
SETTINGS: dict[str, tuple[str, ...]] = {
    "name": ("name",),
    "description": ("description",),
    "source": ("source",),
    "provenance": ("provenance",),
    "length unit": ("units", "length"),
    "force unit": ("units", "force"),
    "stress unit": ("units", "stress"),
    "section unit": ("units", "section"),
    "E": ("material", "E"),
    "Fy": ("material", "Fy"),
    "sway": ("sway",),
    "rigid floors": ("rigid_floors",),
    "unbraced": ("unbraced",),
}
NUMBER_COLUMNS = frozenset(("x", "y", "z", *SHAPE_POWERS, "unbraced", *COMPONENTS))
