"""A frame while it is being changed. Each change takes along all that refers to a part, and says what it did."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import count, pairwise
from typing import Any

import numpy as np

from engine.frames.convert import tidy
from engine.frames.frame import FREEDOMS, NAMED_SUPPORTS, Frame, Member
from engine.frames.load_types import LoadType
from engine.frames.loads import COMPONENTS, Load
from engine.frames.names import LONGEST_NAME, fold
from engine.frames.slips.contacts import EXACT
from engine.frames.slips.kinds import length_text, named
from engine.values import Floats
from engine.wording import listed

_SUFFIX_ROOM = 12


class Draft:
    """Lengths are in the frame's units."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.nodes, self.supports, self.members = dict(frame.nodes), dict(frame.supports), dict(frame.members)
        self.done: list[str] = []
        self.loads_on: dict[tuple[str, str], list[tuple[int, LoadType, Load]]] = defaultdict(list)
        """('node' or 'member', name) -> its loads, each with its row and type."""
        for row, (kind, load) in enumerate((kind, load) for kind, loads in frame.loads.items() for load in loads):
            target = ("member", load.member) if load.member else ("node", str(load.node))
            self.loads_on[target].append((row, kind, load))
        self.members_at: dict[str, list[str]] = defaultdict(list)
        for name, member in frame.members.items():
            self.members_at[member.i].append(name)
            self.members_at[member.j].append(name)
        self._rows = {name: row for row, name in enumerate(frame.members)}
        self._merged_into: dict[str, str] = {}
        self._groups = {fold(member.group) for member in frame.members.values() if member.group}
        self._taken = {fold(name) for name in (*frame.nodes, *frame.members)} | self._groups

    def finished(self) -> Frame:
        loads: dict[LoadType, list[dict[str, Any]]] = {}
        rows = [(*each, target) for target, some in self.loads_on.items() for each in some]
        for _, kind, load, (noun, name) in sorted(rows, key=lambda row: row[0]):
            loads.setdefault(kind, []).append(dict(load) | {noun: name})
        members = {name: self.members[name] for name in sorted(self.members, key=self._rows.__getitem__)}
        return self.frame.replace(nodes=self.nodes, supports=self.supports, members=members, loads=loads)

    def node(self, name: str) -> str:
        """What a node is called now."""
        while name in self._merged_into:
            name = self._merged_into[name]
        return name

    def point(self, node: str) -> Floats:
        return np.array(self.nodes[self.node(node)])

    def axis(self, member: str) -> tuple[Floats, Floats, float]:
        """Its start, direction and length."""
        start, end = self.point(self.members[member].i), self.point(self.members[member].j)
        length = math.dist(start, end)
        return start, (end - start) / length, length

    def squareness(self, nodes: Sequence[str], at: Floats) -> int:
        """How plumb and level the members at these nodes would be, if they met there: the coordinates that agree."""
        ends = (end for node in nodes for name in self.members_at[node] for end in self._ends(name))
        return sum(int(np.isclose(self.point(end), at, rtol=1e-12, atol=0).sum()) for end in ends if end not in nodes)

    def add_node(self, stem: str, at: Floats) -> str:
        name = self._new_name(stem)
        self.nodes[name] = tuple(map(tidy, at))
        self.done.append(f"Added node '{name}' at ({', '.join(f'{x + 0:.6g}' for x in self.nodes[name])}).")
        return name

    def move(self, node: str, to: Floats, where: str) -> None:
        self.done.append(f"Moved node '{node}' by {self.text(math.dist(self.nodes[node], to))}, {where}.")
        self.nodes[node] = tuple(
            new if new == old else tidy(new) for old, new in zip(self.nodes[node], to, strict=True)
        )

    def merge(self, first: str, second: str) -> None:
        """The node that stays is the one that leaves the members plumb and level."""
        pair = self.node(first), self.node(second)
        if pair[0] == pair[1]:
            return
        kept, gone = sorted(pair, key=lambda node: self._claim(node, pair), reverse=True)
        taken = ["members", *["loads"] * bool(self.loads_on["node", gone]), *["support"] * (gone in self.supports)]
        self.done.append(f"Merged node '{gone}' into '{kept}', which takes its {listed(taken)}.")
        for name in self.members_at.pop(gone, []):
            end = "i" if self.members[name].i == gone else "j"
            self.members[name] = self.members[name].model_copy(update={end: kept})
            self.members_at[kept].append(name)
        self.loads_on["node", kept] += self.loads_on.pop(("node", gone))
        if gone in self.supports:
            self._add_support(kept, gone)
        self._merged_into[gone] = kept
        del self.nodes[gone]

    def merge_coincident(self) -> None:
        """A node that was moved or added may have landed on another."""
        from scipy.spatial import KDTree  # Slow to import, and `frel --help` has nothing to mend.

        names, tree = list(self.nodes), KDTree(list(self.nodes.values()))
        for first, second in sorted(tree.query_pairs(EXACT / self.frame.units.inches)):
            self.merge(names[first], names[second])

    def _claim(self, node: str, pair: tuple[str, str]) -> tuple[int, bool, int]:
        return self.squareness(pair, self.point(node)), node in self.supports, len(self.members_at[node])

    def _add_support(self, kept: str, gone: str) -> None:
        both = [self.supports.pop(gone), *([self.supports[kept]] if kept in self.supports else [])]
        held = [set(NAMED_SUPPORTS[each] if isinstance(each, str) else each) for each in both]
        covering = (support for support, own in zip(both, held, strict=True) if own == set.union(*held))
        self.supports[kept] = next(covering, tuple(each for each in FREEDOMS if each in set.union(*held)))

    def split(self, name: str, nodes: Sequence[str]) -> list[str]:
        """At nodes in order from i. The pieces run on through them unpinned, and are sized as one."""
        member, loads = self.members[name], self.loads_on.pop(("member", name), [])
        self._remove(name)
        group = member.group
        if group is None and member.role != "leaning":
            group = self._new_name(name) if fold(name) in self._groups else name
            self._groups.add(fold(group))
        pieces = []
        for number, (i, j) in enumerate(pairwise([member.i, *nodes, member.j]), 1):
            piece = self._new_name(name, number)
            is_outer = {"i": i == member.i, "j": j == member.j}
            pinned = tuple(end for end in member.pinned if is_outer[end])
            self.members[piece] = member.model_copy(update={"i": i, "j": j, "pinned": pinned, "group": group})
            self.loads_on["member", piece], self._rows[piece] = list(loads), self._rows[name]
            self.members_at[i].append(piece)
            self.members_at[j].append(piece)
            pieces.append(piece)
        shared = ", each with its loads" * bool(loads) + f", as group '{group}'" * (group != member.group)
        self.done.append(f"Split member '{name}' at {named(nodes)} into {named(pieces)}{shared}.")
        return pieces

    def keep_one(self, names: Iterable[str]) -> None:
        """Of members between the same nodes. A load that both have was copied with the member, and counts once."""
        kept, *others = sorted(names, key=self._preference)
        for other in others:
            ours, theirs = self.members[kept], self.members[other]
            said = f"Removed member '{other}' and kept '{kept}'"
            if differences := _differences(ours, theirs):
                said += f", which differs from it in {listed(differences)}"
            self.done.append(f"{said}.{self._take_loads(kept, other)}")
            given = [each.unbraced for each in (ours, theirs) if each.unbraced is not None]
            if theirs.role != "leaning":
                self.members[kept] = ours.replace(group=ours.group or theirs.group, unbraced=max(given, default=None))
            self._remove(other)

    def _preference(self, name: str) -> tuple[bool, float, int, bool, int]:
        """Of two sections the lighter stays, which is the cautious guess; and a pin that was bridged does not open."""
        member = self.members[name]
        area = self.frame.find_section(member.section).A if member.section else math.inf
        return member.role == "leaning", area, len(member.pinned), name not in self.frame.members, self._rows[name]

    def _take_loads(self, kept: str, other: str) -> str:
        own = Counter(_value(kind, load) for _, kind, load in self.loads_on["member", kept])
        repeated, moved = [], []
        for row, kind, load in self.loads_on.pop(("member", other), []):
            if own[_value(kind, load)]:
                own[_value(kind, load)] -= 1
                repeated.append(kind)
            else:
                self.loads_on["member", kept].append((row, kind, load))
                moved.append(kind)
        said = f" Its {listed(sorted(set(moved)))} load is now on '{kept}'." * bool(moved)
        return said + f" Both had the same {listed(sorted(set(repeated)))} load, which now acts once." * bool(repeated)

    def text(self, length: float) -> str:
        return length_text(self.frame, length * self.frame.units.inches)

    def _ends(self, name: str) -> tuple[str, str]:
        return self.members[name].i, self.members[name].j

    def _remove(self, name: str) -> None:
        for node in self._ends(name):
            self.members_at[node].remove(name)
        del self.members[name]

    def _new_name(self, stem: str, first: int = 1) -> str:
        names = (f"{stem[: LONGEST_NAME - _SUFFIX_ROOM]}_{number}" for number in count(first))
        name = next(name for name in names if fold(name) not in self._taken)
        self._taken.add(fold(name))
        return name


def _value(kind: LoadType, load: Load) -> tuple[Any, ...]:
    return kind, *(getattr(load, component) for component in COMPONENTS)


def _differences(first: Member, second: Member) -> list[str]:
    keys = [
        key for key in ("role", "section", "axis", "web", "unbraced") if getattr(first, key) != getattr(second, key)
    ]
    pins = [{getattr(member, end) for end in member.pinned} for member in (first, second)]
    return keys + ["pinned ends"] * (pins[0] != pins[1])
