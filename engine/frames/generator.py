"""Regular frames from a few numbers. Column lines are A, B, C... from the left; level 0 is the ground."""

from collections.abc import Iterator
from itertools import accumulate
from string import ascii_uppercase as LINES
from typing import Any

from engine.frames.convert import tidy
from engine.frames.frame import Frame, Material
from engine.frames.load_types import LOAD_TYPES
from engine.frames.regular import RegularFrame
from engine.frames.space_generator import generate_space
from engine.frames.units import KSI, Units

_BOTH_ENDS = ("i", "j")

Part = tuple[str, dict[str, Any]]


def generate(plan: RegularFrame) -> Frame:
    """The frame that a plan describes.

    Column lines are A, B, C from the left and the ground is level 0, so `beam_AB3` joins the nodes `A3` and `B3`. In a
    space frame the row follows a dot: `A3.1` is at z = 0.

    Args:
        plan: Its grid, loads and sections.

    Returns:
        A frame in the plan's units.

    Raises:
        InputError: A section is unknown, or the frame is beyond frel's limits.
    """
    if plan.bay_depths:
        return generate_space(plan, generate)
    nodes = dict(_nodes(plan))
    members: dict[str, dict[str, Any]] = {}
    loads: dict[str, list[dict[str, Any]]] = {kind: [] for kind in LOAD_TYPES}
    for level in range(1, plan.storeys + 1):
        beams = dict(_beams(plan, level))
        members |= dict(_columns(plan, level)) | beams | dict(_braces(plan, level)) | dict(_leaning(plan, level))
        for kind, load in _loads(plan, level, list(beams)):
            loads[kind].append(load)
    supports = {f"{line}0": plan.bases for line in _lines(plan)} | {f"{side}0": "pinned" for side in _sides(plan)}
    return Frame.parse(
        {
            "format": "frel-frame/1",
            "name": plan.name,
            "units": plan.units,
            "material": plan.material or steel(plan.units),
            "sway": plan.sway,
            "unbraced": plan.unbraced,
            "nodes": nodes,
            "supports": supports,
            "members": members,
            "loads": loads,
        }
    )


def steel(units: Units) -> Material:
    """ASTM A992, in the round numbers that go with these units."""
    modulus, strength, ksi = (29_000, 50, 1.0) if units.force in ("kip", "lb") else (200_000, 345, KSI["MPa"])
    return Material(E=tidy(modulus * ksi / units.ksi), Fy=tidy(strength * ksi / units.ksi))


def _lines(plan: RegularFrame) -> str:
    return LINES[: len(plan.bay_widths) + 1]


def _sides(plan: RegularFrame) -> dict[str, str]:
    """Each line of lean-on columns, with the column line that holds it up."""
    return {"left": "A", "right": _lines(plan)[-1]} if plan.lean_on_columns else {}


def _nodes(plan: RegularFrame) -> Iterator[tuple[str, tuple[float, float]]]:
    widths = plan.bay_widths
    offsets = dict(zip(_lines(plan), accumulate(widths, initial=0.0), strict=True))
    if plan.lean_on_columns:
        offsets |= {"left": -widths[0], "right": sum(widths) + widths[-1]}
    apexes = {
        LINES[bay : bay + 2]: offsets[LINES[bay]] + width / 2
        for bay, width in enumerate(widths)
        if plan.bracing_of(bay) == "chevron"
    }
    heights = [plan.first_storey_height or plan.storey_height] + [plan.storey_height] * (plan.storeys - 1)
    for level, y in enumerate(accumulate(heights, initial=0.0)):
        for line, x in (offsets | apexes if level else offsets).items():
            yield f"{line}{level}", (tidy(x), tidy(y))


def _tier(plan: RegularFrame, level: int) -> str:
    first = level - (level - 1) % plan.group_every
    last = min(first + plan.group_every - 1, plan.storeys)
    return f"{first}_{last}" if last > first else f"{first}"


def _place(index: int, count: int) -> str:
    return "outer" if index in (0, count - 1) else "inner"


def _columns(plan: RegularFrame, level: int) -> Iterator[Part]:
    lines = _lines(plan)
    shared = {"role": "column", "section": plan.column_section, "axis": plan.column_axis}
    for index, line in enumerate(lines):
        group = f"{_place(index, len(lines))}_columns_{_tier(plan, level)}"
        yield f"column_{line}{level}", {"i": f"{line}{level - 1}", "j": f"{line}{level}", "group": group, **shared}


def _beams(plan: RegularFrame, level: int) -> Iterator[Part]:
    for bay in range(len(plan.bay_widths)):
        span = LINES[bay : bay + 2]
        left, right, apex = f"{span[0]}{level}", f"{span[1]}{level}", f"{span}{level}"
        group = f"{_place(bay, len(plan.bay_widths))}_beams_{_tier(plan, level)}"
        pieces: list[tuple[str, str, str, tuple[str, ...]]] = [("", left, right, _BOTH_ENDS)]
        if plan.bracing_of(bay) == "chevron":  # The beam runs on over the apex.
            pieces = [("a", left, apex, ("i",)), ("b", apex, right, ("j",))]
        for suffix, i, j, outer_ends in pieces:
            beam: dict[str, Any] = {"i": i, "j": j, "role": "beam", "section": plan.beam_section, "group": group}
            beam |= {"pinned": outer_ends if plan.beams == "pinned" else (), "unbraced": plan.beam_unbraced}
            yield f"beam_{span}{level}{suffix}", beam


def _braces(plan: RegularFrame, level: int) -> Iterator[Part]:
    group = f"braces_{_tier(plan, level)}"
    shared = {"role": "brace", "section": plan.brace_section, "group": group, "pinned": _BOTH_ENDS}
    for bay in range(len(plan.bay_widths)):
        left, right = LINES[bay], LINES[bay + 1]
        feet_and_heads = {
            "none": [],
            "diagonal": [(left, right) if plan.sway == "right" else (right, left)],  # The wind stretches it.
            "X": [(left, right), (right, left)],
            "chevron": [(left, left + right), (right, left + right)],
        }[plan.bracing_of(bay)]
        for suffix, (foot, head) in zip("ab" if len(feet_and_heads) > 1 else [""], feet_and_heads, strict=False):
            yield f"brace_{left}{right}{level}{suffix}", {"i": f"{foot}{level - 1}", "j": f"{head}{level}", **shared}


def _leaning(plan: RegularFrame, level: int) -> Iterator[Part]:
    for side, line in _sides(plan).items():
        yield f"leaning_{side}{level}", {"i": f"{side}{level - 1}", "j": f"{side}{level}", "role": "leaning"}
        yield f"link_{side}{level}", {"i": f"{side}{level}", "j": f"{line}{level}", "role": "leaning"}


def _loads(plan: RegularFrame, level: int, beams: list[str]) -> Iterator[Part]:
    if level < plan.storeys:
        gravity, cladding, wind = {"D": plan.floor_dead, "L": plan.floor_live}, plan.cladding, plan.floor_wind
    else:
        gravity, cladding = {"D": plan.roof_dead, "Lr": plan.roof_live}, plan.cladding / 2
        wind = plan.floor_wind / 2 if plan.roof_wind is None else plan.roof_wind
    left, right = f"A{level}", f"{_lines(plan)[-1]}{level}"
    carried = plan.lean_on_columns / 2 * (plan.lean_on_span or sum(plan.bay_widths) / len(plan.bay_widths))
    if cladding:
        yield from (("D", {"node": node, "fy": -cladding}) for node in (left, right))
    for kind, intensity in gravity.items():
        if intensity:
            yield from ((kind, {"member": beam, "wy": -intensity}) for beam in beams)
            yield from ((kind, {"node": f"{side}{level}", "fy": tidy(-intensity * carried)}) for side in _sides(plan))
    if wind:
        yield "W", {"node": left, "fx": wind} if plan.sway == "right" else {"node": right, "fx": -wind}
