"""Slips in a frame's loads and unbraced lengths: a wrong sign, a wrong unit, or a value that cannot count."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from engine.frames.frame import Frame
from engine.frames.load_types import LOAD_TYPE_TABLE
from engine.frames.physical import physical_members
from engine.frames.slips.kinds import Finding, Place, length_text

_GRAVITY = tuple(kind for kind, row in LOAD_TYPE_TABLE.items() if row.is_gravity)
_CLOSEST_RESTRAINTS_INCHES = 11.5  # Just under 300 mm.
_SMALL_MODEL_SHARE = 0.1
_PAST_THE_END = 1.5  # Of a member's length: more than rounding up explains.


def quantity_slips(frame: Frame) -> Iterator[Finding]:
    yield from _upward_gravity(frame)
    yield from _short_unbraced(frame)
    yield from _long_unbraced(frame)
    yield from _leaning_unbraced(frame)


def _upward_gravity(frame: Frame) -> Iterator[Finding]:
    """A lone column may be a hanger, and one lifted node may carry the reaction of something that is not modelled."""
    is_building = {"beam", "column"} <= {member.role for member in frame.members.values()}
    for kind in _GRAVITY:
        lifts: dict[Place, float] = defaultdict(float)
        for load in frame.loads.get(kind, ()):
            if load.member is None:
                lifts[kind, "node", str(load.node)] += load.fy
            else:
                lifts[kind, "member", load.member] += load.wy * frame.length(load.member)
        lifts_in_all = is_building and sum(lifts.values()) > 0
        for (_, noun, name), lift in lifts.items():
            if lift > 0 and (noun == "member" or lifts_in_all):
                yield Finding("gravity-upward", (kind, noun, name), f"the {kind} load on {noun} '{name}' acts upward")


def _short_unbraced(frame: Frame) -> Iterator[Finding]:
    size = np.ptp(list(frame.nodes.values()), axis=0).max()
    closest = min(_CLOSEST_RESTRAINTS_INCHES / frame.units.inches, _SMALL_MODEL_SHARE * size)
    given: dict[Place, float | None] = {(): frame.unbraced}
    given |= {(name,): each.unbraced for name, each in frame.members.items() if each.role != "leaning"}
    for place, length in given.items():
        if length and length < closest:
            owner = f"member '{place[0]}'" if place else "the frame"
            yield Finding("short-unbraced", place, f"{owner} {_has(frame, length)}")


def _leaning_unbraced(frame: Frame) -> Iterator[Finding]:
    for name, member in frame.members.items():
        if member.unbraced and member.role == "leaning":
            yield Finding("leaning-unbraced", (name,), f"leaning member '{name}' {_has(frame, member.unbraced)}")


def _long_unbraced(frame: Frame) -> Iterator[Finding]:
    """One length is often given to members short and long, so it is a slip only if it fits none of them."""
    given = {name: each.unbraced for name, each in frame.members.items() if each.unbraced and each.role != "leaning"}
    whole = {piece: member for member in physical_members(frame) for piece in member.pieces} if given else {}
    fitting = {length for name, length in given.items() if length < _PAST_THE_END * whole[name].length}
    for name, length in given.items():
        if length not in fitting:
            member = whole[name]
            apart = length_text(frame, member.length * frame.units.inches)
            ends = f"its ends '{member.nodes[0]}' and '{member.nodes[-1]}' are {apart} apart"
            yield Finding("long-unbraced", (member.name,), f"member '{name}' {_has(frame, length)}, but {ends}")


def _has(frame: Frame, unbraced: float) -> str:
    return f"has an unbraced length of {length_text(frame, unbraced * frame.units.inches)}"
