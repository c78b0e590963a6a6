"""Where parts of a frame touch without being joined. Lengths are in inches."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from engine.frames.frame import Frame
from engine.values import Floats, Ints

# Real members are deeper than this, so two whose centre lines come as close must touch.
REACH = 2.0
# An end that nothing holds may have been drawn to the face of a member instead of its centre line.
_FREE_END_REACH = 12.0
# Both shrink with the members, so that a small model does not touch itself everywhere.
_REACH_SHARE, _FREE_END_SHARE = 1 / 50, 1 / 20
HAIR = 6 / 25.4
"""Closer than this is the same point, rounded in two ways."""
EXACT = 1e-3
"""Closer than this is no gap at all."""
PARALLEL_SINE = 0.02
MOST_CONTACTS = 10_000
"""A search stops here: 5,000 members can touch in millions of places."""
_BLOCK = 1 << 19


class Contact(NamedTuple):
    node: int
    member: int
    gap: float
    end: int | None
    """The member's end node, if that is where they touch."""


class Layout:
    """A frame's centre lines. A run is a straight line of members with nothing else joined along it."""

    def __init__(self, frame: Frame) -> None:
        self.nodes, self.members = list(frame.nodes), list(frame.members)
        index = {name: number for number, name in enumerate(self.nodes)}
        self.points = np.array(list(frame.nodes.values())) * frame.units.inches
        self.ends = np.array([(index[member.i], index[member.j]) for member in frame.members.values()])
        self.roles = np.array([member.role for member in frame.members.values()])
        self.starts = self.points[self.ends[:, 0]]
        chords = self.points[self.ends[:, 1]] - self.starts
        self.lengths = np.linalg.norm(chords, axis=1)
        self.directions = chords / self.lengths[:, None]
        self.members_at: list[list[int]] = [[] for _ in self.nodes]
        for member, ends in enumerate(self.ends.tolist()):
            for node in ends:
                self.members_at[node].append(member)
        self.is_free = np.array([len(some) == 1 for some in self.members_at])
        self.is_free[[index[name] for name in frame.supports]] = False
        self._find_runs()
        self.reach = np.minimum(REACH, _REACH_SHARE * self._run_lengths)
        self._node_reach = self.most_at_nodes(self.reach)
        is_tie = self.lengths <= self._node_reach[self.ends].max(axis=1)
        self._cluster = _components(len(self.nodes), self.ends[is_tie])

    def _find_runs(self) -> None:
        nodes = np.flatnonzero([len(some) == 2 for some in self.members_at])
        pairs = np.array([self.members_at[node] for node in nodes], dtype=np.int64).reshape(-1, 2)
        outward = self.directions[pairs] * np.where(self.ends[pairs, 0] == nodes[:, None], 1, -1)[..., None]
        straight = np.linalg.norm(outward.sum(axis=1), axis=1) < PARALLEL_SINE
        self._run = _components(len(self.members), pairs[straight])
        self._run_lengths = np.bincount(self._run, self.lengths)[self._run]
        self._run_through = np.full(len(self.nodes), -1)
        self._run_through[nodes[straight]] = self._run[pairs[straight, 0]]
        self._run_ends: list[set[int]] = [set() for _ in range(self._run.max() + 1)]
        for member, end in np.argwhere(self._run_through[self.ends] < 0).tolist():
            self._run_ends[self._run[member]].add(int(self.ends[member, end]))

    def most_at_nodes(self, by_member: Floats) -> Floats:
        most = np.zeros(len(self.nodes))
        np.maximum.at(most, self.ends, by_member[:, None])
        return most

    def distance(self, first: int, second: int) -> float:
        return float(np.linalg.norm(self.points[first] - self.points[second]))

    def lying_along(self, node: int, member: int) -> list[int]:
        """The members at the node that have the direction of this one."""
        others = np.array(self.members_at[node])
        cosines = self.directions[others] @ self.directions[member]
        return others[1 - cosines**2 < PARALLEL_SINE**2].tolist()

    def contacts(self) -> list[Contact]:
        """Each node that touches a member to which it is not joined."""
        found = self._contacts(np.arange(len(self.nodes)), self._node_reach)
        # A free end counts as further off only if nothing closer explains it.
        unexplained = self.is_free.copy()
        for contact in found:
            unexplained[[contact.node, *self.ends[contact.member]]] = False
        reach = self.most_at_nodes(np.minimum(_FREE_END_REACH, _FREE_END_SHARE * self._run_lengths))
        farther = sorted(self._contacts(np.flatnonzero(unexplained), reach), key=lambda contact: -contact.gap)
        return found + sorted({contact.node: contact for contact in farther}.values())

    def _contacts(self, nodes: Ints, reach: Floats) -> list[Contact]:
        return [each for each in islice(self._near(nodes, reach), MOST_CONTACTS) if not self._is_meant(each)]

    def _near(self, nodes: Ints, reach: Floats) -> Iterator[Contact]:
        boxes = self.points[nodes] - reach[nodes, None], self.points[nodes] + reach[nodes, None]
        for rows, members in _overlapping(boxes, self._boxes(np.arange(len(self.members)))):
            near = nodes[rows]
            offsets, directions = self.points[near] - self.starts[members], self.directions[members]
            along = np.clip(_dot(offsets, directions), 0, self.lengths[members])
            offsets -= along[:, None] * directions
            gaps = np.sqrt(_dot(offsets, offsets))
            for at in np.flatnonzero(gaps <= np.maximum(reach[near], self.reach[members])):
                node, member = int(near[at]), int(members[at])
                if node in self.ends[member] or self._run_through[node] == self._run[member]:
                    continue
                to_ends = along[at], self.lengths[member] - along[at]
                is_at_end = min(to_ends) <= max(self._node_reach[node], self.reach[member])
                end = int(self.ends[member, np.argmin(to_ends)]) if is_at_end else None
                yield Contact(node, member, float(gaps[at]), end)

    def _is_meant(self, contact: Contact) -> bool:
        """Whether they are close only because they are joined nearby, or are braces that pass each other."""
        node, member, gap, end = contact
        if end is not None and self._cluster[node] == self._cluster[end]:
            return True
        own = self.members_at[node]
        if self._run_through[node] >= 0 and (self.roles[[member, *own]] == "brace").all():
            is_at_crossing = gap < EXACT or (end is not None and self.distance(node, end) <= HAIR)
            if not is_at_crossing and not self.lying_along(node, member):
                return True
        runs = set(self._run[own].tolist())
        if self._run[member] in runs:
            return True
        joints = {joint for run in runs for joint in self._run_ends[run] & self._run_ends[self._run[member]]}
        return any(joint == node or gap > PARALLEL_SINE * self.distance(node, joint) for joint in joints)

    def crossings(self) -> list[tuple[int, int]]:
        """The beams and columns that pass through each other, away from their ends."""
        return list(islice(self._crossings(np.flatnonzero(np.isin(self.roles, ("beam", "column")))), MOST_CONTACTS))

    def _crossings(self, members: Ints) -> Iterator[tuple[int, int]]:
        boxes = self._boxes(members)
        for rows, columns in _overlapping(boxes, boxes):
            pairs = members[np.column_stack([rows, columns])[rows < columns]]
            pairs = pairs[1 - _dot(*self.directions[pairs.T]) ** 2 > PARALLEL_SINE**2]
            along, gaps = closest_approach(self.starts[pairs.T], self.directions[pairs.T])
            reach = self.reach[pairs].max(axis=1)
            inside = (np.minimum(along, self.lengths[pairs.T] - along) > reach).all(axis=0)
            yield from map(tuple, pairs[inside & (gaps <= reach)].tolist())

    def _boxes(self, members: Ints) -> tuple[Floats, Floats]:
        corners, reach = self.points[self.ends[members]], self.reach[members, None]
        return corners.min(axis=1) - reach, corners.max(axis=1) + reach


def closest_approach(starts: Floats, directions: Floats) -> tuple[Floats, Floats]:
    """For pairs of lines [2, ..., axis] that are not parallel: how far along each they are closest, and the gap."""
    between, cosine = starts[1] - starts[0], _dot(directions[0], directions[1])
    first, second = _dot(between, directions[0]), _dot(between, directions[1])
    along = np.array([first - cosine * second, cosine * first - second]) / (1 - cosine**2)
    closest = starts + along[..., None] * directions
    return along, np.linalg.norm(closest[1] - closest[0], axis=-1)


def _dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("...i,...i->...", first, second)


def _overlapping(first: tuple[Floats, Floats], second: tuple[Floats, Floats]) -> Iterator[tuple[Ints, Ints]]:
    """The pairs of boxes (lowest corners, highest corners) that overlap, in blocks that bound the memory."""
    lows, highs = (np.ascontiguousarray(corners.T) for corners in second)
    step = max(1, _BLOCK // max(1, len(second[0])))
    for start in range(0, len(first[0]), step):
        low, high = (corners[start : start + step] for corners in first)
        meet = np.ones((len(low), len(second[0])), dtype=bool)
        for axis in range(len(lows)):
            meet &= (low[:, axis, None] <= highs[axis]) & (high[:, axis, None] >= lows[axis])
        rows, columns = np.divmod(np.flatnonzero(meet), meet.shape[1])
        yield rows + start, columns


def _components(count: int, links: Ints) -> Ints:
    from scipy.sparse import coo_array, csgraph  # Slow to import, and `frel --help` has no frame to look at.

    graph = coo_array((np.ones(len(links)), (links[:, 0], links[:, 1])), shape=(count, count))
    return csgraph.connected_components(graph, directed=False)[1]
