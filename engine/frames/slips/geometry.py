"""Slips in where a frame's parts are, and in how they are joined."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from engine.frames.connections import LEVEL_DIGITS
from engine.frames.frame import Frame
from engine.frames.slips.contacts import EXACT, PARALLEL_SINE, REACH, Contact, Layout
from engine.frames.slips.kinds import MOST_NAMED, Finding, Place, length_text, named

_ALONG_COSINE = 0.95


def geometry_slips(frame: Frame) -> Iterator[Finding]:
    layout = Layout(frame)
    contacts = layout.contacts()
    yield from _touching(frame, layout, contacts)
    yield from _crossing(layout, contacts)
    yield from _repeated_members(frame)
    yield from _off_floors(frame, layout)
    yield from _loose_ends(frame, layout, contacts)
    yield from _lying_down(frame, layout)


def _touching(frame: Frame, layout: Layout, contacts: list[Contact]) -> Iterator[Finding]:
    for node, member, gap, end in contacts:
        if end is not None:
            pair = tuple(layout.nodes[each] for each in sorted((node, end)))
            apart = length_text(frame, layout.distance(node, end))
            yield Finding("nodes-almost-meet", pair, f"nodes {named(pair)} are {apart} apart and are not joined")
        elif others := layout.lying_along(node, member):
            for other in others[:MOST_NAMED]:
                pair = tuple(layout.members[each] for each in sorted((member, other)))
                yield Finding("members-overlap", pair, f"members {named(pair)} overlap")
        else:
            name, on = layout.nodes[node], layout.members[member]
            where = "on" if gap < EXACT else f"{length_text(frame, gap)} from"
            words = f"node '{name}' lies {where} member '{on}' and is not joined to it"
            yield Finding("node-on-member", (name, on), words)


def _crossing(layout: Layout, contacts: list[Contact]) -> Iterator[Finding]:
    touching = {(contact.node, contact.member) for contact in contacts}
    for first, second in layout.crossings():
        if not any((node, b) in touching for a, b in ((first, second), (second, first)) for node in layout.ends[a]):
            pair = layout.members[first], layout.members[second]
            yield Finding("members-cross", pair, f"members {named(pair)} cross and are not joined")


def _repeated_members(frame: Frame) -> Iterator[Finding]:
    between: dict[Place, list[str]] = {}
    for name, member in frame.members.items():
        between.setdefault(tuple(sorted((member.i, member.j))), []).append(name)
    for ends, names in between.items():
        if len(names) > 1:
            words = f"members {named(names)} {'both' if len(names) == 2 else 'all'} join nodes {named(ends)}"
            yield Finding("member-twice", tuple(names), words)


def _off_floors(frame: Frame, layout: Layout) -> Iterator[Finding]:
    """Of heights that almost agree, the floor's is the one with the most nodes."""
    if not frame.rigid_floors:
        return
    heights = layout.points[:, 1].round(LEVEL_DIGITS)
    is_level = np.ptp(heights[layout.ends], axis=1) <= np.minimum(REACH, PARALLEL_SINE * layout.lengths)
    # A node that only cuts a column or a brace is no part of a floor, however close.
    on_beams = np.unique(layout.ends[is_level & (layout.roles == "beam")])
    unplaced = np.isin(np.arange(len(heights)), on_beams)
    for height, _ in Counter(heights[on_beams].tolist()).most_common():
        offsets = np.abs(heights - height)
        floor = np.flatnonzero(unplaced & (offsets <= REACH))
        if not len(floor) or offsets[floor].min() > 0:
            continue
        unplaced[floor] = False
        level = floor[offsets[floor].argmin()]
        for node in floor[offsets[floor] > 0]:
            rise, pair = layout.points[node, 1] - layout.points[level, 1], (layout.nodes[node], layout.nodes[level])
            off = f"{length_text(frame, abs(rise))} {'above' if rise > 0 else 'below'}"
            yield Finding("node-off-floor", pair, f"node '{pair[0]}' is {off} the rigid floor of node '{pair[1]}'")


def _loose_ends(frame: Frame, layout: Layout, contacts: list[Contact]) -> Iterator[Finding]:
    """A cantilever or a hanger is meant. A brace to nowhere, or a column that stands on nothing, is not."""
    explained = {node for contact in contacts for node in (contact.node, contact.end)}
    loaded = {load.node for loads in frame.loads.values() for load in loads}
    ground = min((frame.nodes[node][1] * frame.units.inches for node in frame.supports), default=np.inf)
    for node in np.flatnonzero(layout.is_free).tolist():
        member = layout.members_at[node][0]
        name, role = layout.nodes[node], layout.roles[member]
        is_foot = role == "column" and abs(layout.points[node, 1] - ground) <= REACH
        is_foot = is_foot and layout.points[layout.ends[member], 1].max() > layout.points[node, 1]
        if node not in explained and name not in loaded and (is_foot or role == "brace"):
            words = f"{role} '{layout.members[member]}' ends at node '{name}', which has no support or other member"
            yield Finding("loose-end", (layout.members[member], name), words)


def _lying_down(frame: Frame, layout: Layout) -> Iterator[Finding]:
    """Many programs have z up, and a model brought from one stands on its side."""
    columns = np.flatnonzero(layout.roles == "column")
    if frame.is_planar or not len(columns) or "beam" not in layout.roles:
        return
    if (np.abs(layout.directions[columns, 2]) > _ALONG_COSINE).all():
        first = layout.members[columns[0]]
        yield Finding("z-up", (first,), f"every column, such as '{first}', runs along z")
