"""Which members meet where, and which of them lead to a support."""

import heapq
from collections import deque
from collections.abc import Collection
from functools import cached_property

from engine.frames.frame import Frame

LEVEL_DIGITS = 2  # Of an inch: heights that agree so far are one floor.


class Connections:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.at: dict[str, dict[str, str]] = {node: {} for node in frame.nodes}
        """Node -> each member that ends there -> its other node."""
        for name, member in frame.members.items():
            self.at[member.i][name], self.at[member.j][name] = member.j, member.i

    @cached_property
    def plane_normal(self) -> int | None:
        """The axis, x or z, along which every node of a space frame is held, where all lie in one plane."""
        frame, normals = self.frame, []
        for axis, freedoms in () if frame.is_planar else ((2, {"uz", "rx", "ry"}), (0, {"ux", "ry", "rz"})):
            across = [point[axis] * frame.units.inches for point in frame.nodes.values()]
            if max(across) - min(across) < 1e-6 and all(freedoms <= set(frame.held(node)) for node in frame.nodes):
                normals.append(axis)
        return normals[0] if len(normals) == 1 else None

    @cached_property
    def supported(self) -> frozenset[str]:
        """The nodes with a support that does more than hold the frame in its plane."""
        in_plane = {None: set(), 0: {"ux", "ry", "rz"}, 2: {"uz", "rx", "ry"}}[self.plane_normal]
        return frozenset(node for node in self.frame.supports if set(self.frame.held(node)) - in_plane)

    @cached_property
    def hanging(self) -> dict[str, str]:
        """Each member that leads only to free ends -> its root, the node by which it hangs."""
        roots: dict[str, str] = {}
        left = {node: dict(members) for node, members in self.at.items()}
        tips = list(left)
        while tips:
            tip = tips.pop()
            if len(left[tip]) == 1 and tip not in self.supported:
                name, root = left[tip].popitem()
                roots[name] = root
                del left[root][name]
                tips.append(root)
        return roots

    @cached_property
    def floors(self) -> list[list[str]]:
        """The nodes that each rigid floor ties: all at a height where a level beam spans, unless a support is there."""
        frame = self.frame
        if not frame.rigid_floors:
            return []
        level = {node: round(point[1] * frame.units.inches, LEVEL_DIGITS) for node, point in frame.nodes.items()}
        beams = [each for name, each in frame.members.items() if each.role == "beam" and name not in self.hanging]
        floors: dict[float, list[str]] = {level[each.i]: [] for each in beams if level[each.i] == level[each.j]}
        for node, height in level.items():
            floors.get(height, []).append(node)
        return [
            nodes
            for _, nodes in sorted(floors.items())
            if not any({"ux", "uz", "ry"} & set(frame.held(node)) for node in nodes)
        ]

    def contacts(self, start: str, line: Collection[str]) -> set[str] | None:
        """The nodes of `line` that the part of the frame beyond `start` touches; None if that part has a support."""
        touched, seen, waiting = set(), {start}, [(0, start)]
        while waiting:
            node = heapq.heappop(waiting)[1]
            if node in line:
                touched.add(node)
            elif node in self.supported:
                return None
            else:
                for other in set(self.at[node].values()) - seen:
                    seen.add(other)
                    heapq.heappush(waiting, (self._steps_to_support.get(other, 0), other))
        return touched

    @cached_property
    def _steps_to_support(self) -> dict[str, int]:
        steps, waiting = dict.fromkeys(self.supported, 0), deque(self.supported)
        while waiting:
            node = waiting.popleft()
            for other in self.at[node].values():
                if other not in steps:
                    steps[other] = steps[node] + 1
                    waiting.append(other)
        return steps
