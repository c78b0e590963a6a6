"""From a frame with a slip to the frame that its author meant."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from engine.errors import InputError
from engine.frames.frame import Frame
from engine.frames.slips.contacts import EXACT, HAIR, PARALLEL_SINE, closest_approach
from engine.frames.slips.draft import Draft
from engine.frames.slips.finding import find_slips
from engine.frames.slips.kinds import Kind, Place, Slip
from engine.values import Floats

# A member that meets another at under 15° would have to grow too much to reach it.
_LEAST_SINE = math.sin(math.radians(15))
# Both bound the time that a hopeless tangle can take. What is left is still found as a slip.
_MOST_ROUNDS, _MOST_CHANGES = 20, 5_000


class Mended(NamedTuple):
    frame: Frame
    done: tuple[str, ...]
    """What was changed, in sentences that name the parts."""


def mend(frame: Frame, slip: Slip) -> Mended:
    """`slip` is one of `find_slips(frame)`. Mending it may bring another to light."""
    if not slip.can_mend:
        raise InputError(f"only the frame's author can mend this. {slip.message}")
    present = {place for each in find_slips(frame, most=0) if each.kind == slip.kind for place in each.places}
    if not present.issuperset(slip.places):
        raise InputError("the frame no longer has that slip")
    return _mended(frame, slip)


def mend_all(frame: Frame) -> Mended:
    """Every slip that can be mended, and those that this brings to light."""
    done: list[str] = []
    for _ in range(_MOST_ROUNDS):
        slip = next((each for each in find_slips(frame, most=0) if each.can_mend), None)
        if slip is None or len(done) > _MOST_CHANGES:
            break
        frame, changes = _mended(frame, slip)
        done += changes
    return Mended(frame, tuple(done))


def _mended(frame: Frame, slip: Slip) -> Mended:
    draft = Draft(frame)
    _MENDERS[slip.kind](draft, slip.places)
    draft.merge_coincident()
    try:
        return Mended(draft.finished(), tuple(draft.done))
    except InputError as error:
        raise InputError(f"nothing was mended, because afterwards {error}. {slip.message}") from None


def _merge_nodes(draft: Draft, places: Sequence[Place]) -> None:
    for first, second in places:
        draft.merge(first, second)


def _drop_copies(draft: Draft, places: Sequence[Place]) -> None:
    for names in places:
        draft.keep_one(names)


def _drop_overlaps(draft: Draft, places: Sequence[Place]) -> None:
    """Cut each at the other's ends, so that what they share is a member given twice."""
    cuts: dict[str, list[str]] = defaultdict(list)
    for pair in places:
        for name, other in (pair, pair[::-1]):
            cuts[name] += [draft.members[other].i, draft.members[other].j]
    between: dict[frozenset[str], list[str]] = defaultdict(list)
    for piece in [piece for name, nodes in cuts.items() for piece in _cut(draft, name, nodes)]:
        between[frozenset((draft.members[piece].i, draft.members[piece].j))].append(piece)
    _drop_copies(draft, [tuple(names) for names in between.values()])


def _join_nodes(draft: Draft, places: Sequence[Place]) -> None:
    cuts: dict[str, list[str]] = defaultdict(list)
    placed = set()
    for node, member in places:
        if node not in placed:
            _bring_onto(draft, node, member)
        placed.add(node)
        cuts[member].append(node)
    for member, nodes in cuts.items():
        _cut(draft, member, nodes)


def _bring_onto(draft: Draft, node: str, member: str) -> None:
    """The member stays straight, unless that would take the node's own members out of plumb or level."""
    (start, direction, length), here = draft.axis(member), draft.point(node)
    along = (here - start) @ direction
    gap = math.dist(here, start + along * direction)
    if gap * draft.frame.units.inches < EXACT:
        return
    # Where the node's members lie in one line, that line grows or shrinks to meet this one.
    ways = np.array([draft.axis(own)[1] for own in draft.members_at[node]])
    if _sine(ways, ways[0]).max() < PARALLEL_SINE and _sine(ways[0], direction) > _LEAST_SINE:
        met = closest_approach(np.array([start, here]), np.array([direction, ways[0]]))[0][0]
        along = met if 0 < met < length else along
    target = start + along * direction
    target = np.where(np.abs(target - here) < 1e-9 * length, here, target)
    if draft.squareness([node], target) >= draft.squareness([node], here):
        draft.move(node, target, f"onto member '{member}'")
    else:
        draft.done.append(f"Member '{member}' now bends by {draft.text(gap)} to pass through node '{node}'.")


def _sine(first: Floats, second: Floats) -> Floats:
    return np.sqrt(np.maximum(0, 1 - (first @ second) ** 2))


def _join_crossings(draft: Draft, places: Sequence[Place]) -> None:
    cuts: dict[str, list[str]] = defaultdict(list)
    for pair in places:
        # In space they may just miss each other, and it is the column that must stay straight.
        first, second = sorted(pair, key=lambda name: draft.members[name].role != "column")
        starts, directions, _ = zip(draft.axis(first), draft.axis(second), strict=True)
        at = starts[0] + closest_approach(np.array(starts), np.array(directions))[0][0] * directions[0]
        known = (node for node in (*cuts[first], *cuts[second]) if math.dist(draft.point(node), at) <= _hair(draft))
        node = next(known, None) or draft.add_node("joint", at)
        cuts[first].append(node)
        cuts[second].append(node)
    for member, nodes in cuts.items():
        _cut(draft, member, nodes)


def _cut(draft: Draft, member: str, nodes: Iterable[str]) -> list[str]:
    """Its pieces between those of the nodes that lie along it. Nodes that have come to one place are merged."""
    start, direction, length = draft.axis(member)
    ends = draft.members[member].i, draft.members[member].j
    along = {node: (draft.point(node) - start) @ direction for node in map(draft.node, nodes) if node not in ends}
    stops = [ends[0]]
    for node in (*sorted((node for node in along if 0 < along[node] < length), key=along.__getitem__), ends[1]):
        is_joined = not set(draft.members_at[node]).isdisjoint(draft.members_at[draft.node(stops[-1])])
        if math.dist(draft.point(node), draft.point(stops[-1])) <= _hair(draft) and not is_joined:
            draft.merge(stops[-1], node)
        else:
            stops.append(node)
    inner = [draft.node(node) for node in stops[1:-1]]
    return draft.split(member, inner) if inner else [member]


def _hair(draft: Draft) -> float:
    return HAIR / draft.frame.units.inches


def _level(draft: Draft, places: Sequence[Place]) -> None:
    for node, level in places:
        to = draft.point(node)
        to[1] = draft.nodes[level][1]
        draft.move(node, to, f"to the height of node '{level}'")


def _turn_down(draft: Draft, places: Sequence[Place]) -> None:
    for kind, noun, name in places:
        key, loads = "fy" if noun == "node" else "wy", draft.loads_on[noun, name]
        for index, (row, own_kind, load) in enumerate(loads):
            if own_kind == kind and getattr(load, key) > 0:
                loads[index] = row, own_kind, load.replace(**{key: -getattr(load, key)})
        draft.done.append(f"Turned the upward {kind} load on {noun} '{name}' downward.")


_MENDERS: dict[Kind, Callable[[Draft, Sequence[Place]], None]] = {
    "nodes-almost-meet": _merge_nodes,
    "member-twice": _drop_copies,
    "members-overlap": _drop_overlaps,
    "node-on-member": _join_nodes,
    "members-cross": _join_crossings,
    "node-off-floor": _level,
    "gravity-upward": _turn_down,
}
