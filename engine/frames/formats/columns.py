"""The columns of a frame's tables."""

from engine.frames.loads import COMPONENTS, MEMBER_COMPONENTS, NODE_COMPONENTS
from engine.frames.shapes import SHAPE_POWERS
from engine.frames.units import Units

COLUMNS: dict[str, tuple[str, ...]] = {
    "frame": ("key", "value"),
    "nodes": ("name", "x", "y", "z"),
    "supports": ("node", "support"),
    "members": ("name", "i", "j", "role", "section", "group", "axis", "pinned", "web", "unbraced"),
    "sections": ("name", *SHAPE_POWERS),
    "loads": ("type", "node", "member", *COMPONENTS),
}
# The editor also shows the members by group.
GROUP_COLUMNS = ("group", "section", "members")
# What tells a table's rows apart, where that is not its first column.
ROW_KEYS = {"loads": ("type", "node", "member")}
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
# The unit of each column of numbers, in terms of the frame's units.
COLUMN_UNITS: dict[str, str] = {
    **dict.fromkeys((*"xyz", "unbraced"), "{length}"),
    **{name: "{section}" + {1: "", 2: "²", 3: "³", 4: "⁴"}[power] for name, power in SHAPE_POWERS.items()},
    **dict.fromkeys(NODE_COMPONENTS, "{force}"),
    "mz": "{force}·{length}",
    **dict.fromkeys(MEMBER_COMPONENTS, "{force}/{length}"),
}
NUMBER_COLUMNS = frozenset(COLUMN_UNITS)
# One of their cells may hold several values, with commas or semicolons between them.
LIST_COLUMNS = frozenset(("support", "pinned", "web", "members"))


def column_units(units: Units) -> dict[str, str]:
    names = dict(units) | {"section": units.section or units.length}
    return {column: unit.format_map(names) for column, unit in COLUMN_UNITS.items()}
