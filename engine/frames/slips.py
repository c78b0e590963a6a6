"""Slips: what a frame says that its author can hardly have meant. They are warnings, and the frame runs as given."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from engine.frames.contacts import REACH, Contact, Layout
from engine.frames.frame import Frame

Kind = Literal[
    "nodes-almost-meet",
    "member-twice",
    "members-overlap",
    "node-on-member",
    "members-cross",
    "node-off-floor",
    "loose-end",
    "short-unbraced",
]
Place = tuple[str, ...]

_LEVEL_INCHES = 1e-3
_CLOSEST_RESTRAINTS_INCHES = 11.5  # Just under 300 mm.
_NAMED = 3


class _Remedy(NamedTuple):
    effect: str
    advice: str
    can_mend: bool = True


# In the order to mend them in: each may bring one of the later kinds to light.
_REMEDIES: dict[Kind, _Remedy] = {
    "nodes-almost-meet": _Remedy("No force passes between such nodes.", "Merge them into one."),
    "member-twice": _Remedy("Each copy adds its strength, stiffness and weight.", "Keep only one."),
    "members-overlap": _Remedy("Both carry load where they overlap.", "Keep only one along that stretch."),
    "node-on-member": _Remedy("No force passes between such a node and member.", "Split the member at the node."),
    "members-cross": _Remedy("No force passes where they cross.", "Add a node there, and split both at it."),
    "node-off-floor": _Remedy("A rigid floor ties only the nodes at its height.", "Move the node to that height."),
    "loose-end": _Remedy("Nothing holds such an end.", "Give it a support, or join it to the frame.", can_mend=False),
    "short-unbraced": _Remedy(
        "Restraints are seldom so close, so the unit may be wrong.",
        "Give the length in the frame's unit, or 0 for held all along.",
        can_mend=False,
    ),
}


@dataclass(frozen=True)
class Slip:
    kind: Kind
    message: str
    places: tuple[Place, ...]
    """The names of the parts at each place, as the message gives them. A folded slip has several places."""

    @property
    def can_mend(self) -> bool:
        """False where only the frame's author can know what was meant."""
        return _REMEDIES[self.kind].can_mend


class _Finding(NamedTuple):
    kind: Kind
    place: Place
    words: str


def find_slips(frame: Frame, *, most: int = _NAMED) -> list[Slip]:
    """The frame's slips, kind by kind. More than `most` of one kind fold into one."""
    layout = Layout(frame)
    contacts = layout.contacts()
    found: dict[Kind, dict[Place, str]] = {kind: {} for kind in _REMEDIES}
    for kind, place, words in (
        *_touching(frame, layout, contacts),
        *_crossing(layout, contacts),
        *_repeated_members(frame),
        *_off_floors(frame, layout),
        *_loose_ends(frame, layout, contacts),
        *_short_unbraced(frame, layout),
    ):
        found[kind].setdefault(place, words)
    return [
        _slip(kind, some)
        for kind, places in found.items()
        for some in ([places] if len(places) > most else [{place: words} for place, words in places.items()])
    ]


def _slip(kind: Kind, places: dict[Place, str]) -> Slip:
    told, rest = "; ".join(list(places.values())[:_NAMED]), len(places) - _NAMED
    if rest > 0:
        told += f"; and the like in {rest:,} more place{'s' * (rest > 1)}"
    return Slip(kind, f"{told[0].upper()}{told[1:]}. {_REMEDIES[kind].effect} {_REMEDIES[kind].advice}", tuple(places))


def listed(names: Sequence[str]) -> str:
    """'a', 'b' and 'c'; a long list ends in a count."""
    words = [f"'{name}'" for name in names]
    if len(words) > _NAMED + 1:
        words[_NAMED:] = [f"{len(words) - _NAMED:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def length_text(frame: Frame, inches: float) -> str:
    number = np.format_float_positional(inches / frame.units.inches, 3, fractional=False, trim="-")
    return f"{number} {frame.units.length}"


def _touching(frame: Frame, layout: Layout, contacts: list[Contact]) -> Iterator[_Finding]:
    for node, member, gap, end in contacts:
        if end is not None:
            pair = tuple(layout.nodes[each] for each in sorted((node, end)))
            apart = length_text(frame, layout.distance(node, end))
            yield _Finding("nodes-almost-meet", pair, f"nodes {listed(pair)} are {apart} apart and are not joined")
        elif others := layout.lying_along(node, member):
            for other in others[:_NAMED]:
                pair = tuple(layout.members[each] for each in sorted((member, other)))
                yield _Finding("members-overlap", pair, f"members {listed(pair)} overlap")
        else:
            name, on = layout.nodes[node], layout.members[member]
            where = "on" if gap < _LEVEL_INCHES else f"{length_text(frame, gap)} from"
            words = f"node '{name}' lies {where} member '{on}' and is not joined to it"
            yield _Finding("node-on-member", (name, on), words)


def _crossing(layout: Layout, contacts: list[Contact]) -> Iterator[_Finding]:
    touching = {(contact.node, contact.member) for contact in contacts}
    for first, second in layout.crossings():
        if not any((node, b) in touching for a, b in ((first, second), (second, first)) for node in layout.ends[a]):
            pair = layout.members[first], layout.members[second]
            yield _Finding("members-cross", pair, f"members {listed(pair)} cross and are not joined")


def _repeated_members(frame: Frame) -> Iterator[_Finding]:
    between: dict[Place, list[str]] = {}
    for name, member in frame.members.items():
        between.setdefault(tuple(sorted((member.i, member.j))), []).append(name)
    for ends, names in between.items():
        if len(names) > 1:
            words = f"members {listed(names)} {'both' if len(names) == 2 else 'all'} join nodes {listed(ends)}"
            yield _Finding("member-twice", tuple(names), words)


def _off_floors(frame: Frame, layout: Layout) -> Iterator[_Finding]:
    """Of heights that almost agree, the floor's is the one with the most nodes."""
    if not frame.rigid_floors:
        return
    heights = layout.points[:, 1]
    beams = layout.ends[layout.roles == "beam"]
    on_beams = np.unique(beams[np.ptp(heights[beams], axis=1) <= REACH])
    # A node that only cuts a column or a brace is no part of a floor, however close.
    unplaced = np.isin(np.arange(len(heights)), on_beams)
    for height, _ in Counter(heights[on_beams].tolist()).most_common():
        offsets = np.abs(heights - height)
        floor = np.flatnonzero(unplaced & (offsets <= REACH))
        if not len(floor) or offsets[floor].min() > 0:
            continue
        unplaced[floor] = False
        level = layout.nodes[floor[offsets[floor].argmin()]]
        for node in floor[offsets[floor] > _LEVEL_INCHES]:
            name, way = layout.nodes[node], "above" if heights[node] > height else "below"
            words = f"node '{name}' is {length_text(frame, offsets[node])} {way} the rigid floor of node '{level}'"
            yield _Finding("node-off-floor", (name, level), words)


def _loose_ends(frame: Frame, layout: Layout, contacts: list[Contact]) -> Iterator[_Finding]:
    """A cantilever or a hanger is meant. A brace to nowhere, or a column that stands on nothing, is not."""
    explained = {node for contact in contacts for node in (contact.node, contact.end)}
    loaded = {load.node for loads in frame.loads.values() for load in loads}
    ground = min((frame.nodes[node][1] * frame.units.inches for node in frame.supports), default=np.inf)
    for node in np.flatnonzero(layout.is_free).tolist():
        member = layout.members_at[node][0]
        name, role = layout.nodes[node], layout.roles[member]
        height, other_height = layout.points[node, 1], layout.points[layout.ends[member].sum() - node, 1]
        is_foot = role == "column" and abs(height - ground) <= REACH < other_height - height
        if node not in explained and name not in loaded and (is_foot or role == "brace"):
            words = f"{role} '{layout.members[member]}' ends at node '{name}', which has no support or other member"
            yield _Finding("loose-end", (layout.members[member], name), words)


def _short_unbraced(frame: Frame, layout: Layout) -> Iterator[_Finding]:
    closest = min(_CLOSEST_RESTRAINTS_INCHES, np.ptp(layout.points, axis=0).max() / 10) / frame.units.inches
    given: dict[Place, float | None] = {(): frame.unbraced}
    given |= {(name,): member.unbraced for name, member in frame.members.items()}
    for place, length in given.items():
        if length and length < closest:
            owner = f"member {listed(place)}" if place else "the frame"
            yield _Finding(
                "short-unbraced", place, f"{owner} has an unbraced length of {length:g} {frame.units.length}"
            )
