"""Ordinary frames, in kips and inches, and ways to read their warnings."""

import itertools
import re

import numpy as np

from engine.frames import Frame
from tests.builders import beam, frame_of, member

PINS = ["i", "j"]


def simple_beam(section, feet, kips_a_foot, **others):
    return beam(12 * feet, section, kips_a_foot / 12, {"left": "pinned", "right": "roller"}).replace(**others)


def portal(span, height, members, loads, **others):
    nodes = {"A": [0, 0], "B": [0, height], "C": [span, height], "D": [span, 0]}
    columns = {name: member(*ends, "column", None, group="columns") for name, ends in (("l", "AB"), ("r", "DC"))}
    return frame_of(nodes, {"A": "pinned", "D": "pinned"}, columns | members, loads, **others)


def braced_bay(**others):
    """Its wind compresses the one diagonal when it blows from the right."""
    members = {"b": member("B", "C", "beam", None, pinned=PINS), "x": member("A", "C", "brace", None, pinned=PINS)}
    return portal(288, 168, members, {"D": [{"member": "b", "wy": -1 / 12}], "W": [{"node": "B", "fx": 60}]}, **others)


def light_roof():
    """The wind lifts it by five times its weight."""
    loads = {kind: [{"member": "b", "wy": wy / 12}] for kind, wy in (("D", -0.25), ("Lr", -0.3), ("W", 1.25))}
    loads["W"].append({"node": "B", "fx": 4})
    return portal(720, 192, {"b": member("B", "C", "beam", None)}, loads, unbraced=0)


def cut(frame, name, places):
    """With one member in pieces, every second of which is drawn backward. The member has no pins."""
    data = frame.dump()
    whole = data["members"].pop(name)
    start, end = (np.array(data["nodes"][whole[key]]) for key in "ij")
    inner = {f"{name}_{at}": (start + place * (end - start)).tolist() for at, place in enumerate(places)}
    spans = itertools.pairwise([whole["i"], *inner, whole["j"]])
    pieces = {
        f"{name}{at}": whole | dict(zip("ji" if at % 2 else "ij", ends, strict=True)) for at, ends in enumerate(spans)
    }
    for kind, loads in data["loads"].items():
        on_pieces = [load | {"member": piece} for load in loads if load.get("member") == name for piece in pieces]
        data["loads"][kind] = [load for load in loads if load.get("member") != name] + on_pieces
    return Frame.parse(data | {"nodes": data["nodes"] | inner, "members": data["members"] | pieces})


def messages(result):
    return {notice.code: notice.message for notice in result.warnings}


def figure_after(words, message):
    return float(re.search(rf"{words} ([0-9,]*\.?[0-9]+)", message)[1].replace(",", ""))
