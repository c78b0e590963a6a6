"""Straight members of a space frame that can spin about their own axes while no joint moves.

Nothing resists such a spin and nothing drives it, so it is no instability. It only leaves the equations singular.
"""

import math
from collections.abc import Iterator

from engine.frames.connections import Connections
from engine.frames.frame import FREEDOMS, Frame, Freedom

Vector = tuple[float, ...]

_ROTATIONS = FREEDOMS[3:]
# In radians. Typed coordinates are rounded, and a kink as slight as theirs holds no spin.
_SLIGHT = 0.01


def spin_restraints(frame: Frame) -> dict[str, Freedom]:
    """Node -> the rotation to hold there: at the supports of what spins, as a base plate does, or else at one joint."""
    if frame.is_planar:
        return {}
    connections = Connections(frame)
    axes, restraints = _free_axes(connections), {}
    twisted = {load.node for loads in frame.loads.values() for load in loads if load.mz}
    for nodes in _spinning_together(connections, axes):
        if not any(node in twisted and abs(axes[node][2]) > _SLIGHT for node in nodes):
            for node in [node for node in nodes if node in frame.supports] or nodes[:1]:
                restraints[node] = nearest_rotation(axes[node])
    return restraints


def nearest_rotation(axis: Vector) -> Freedom:
    return _ROTATIONS[max(range(3), key=lambda index: abs(axis[index]))]


def member_axis(frame: Frame, member: str) -> Vector:
    i, j, length = frame.nodes[frame.members[member].i], frame.nodes[frame.members[member].j], frame.length(member)
    return tuple((end - start) / length for start, end in zip(i, j, strict=True))


def are_parallel(first: Vector, second: Vector) -> bool:
    """Of unit vectors."""
    return abs(_dot(first, second)) > math.cos(_SLIGHT)


def _free_axes(connections: Connections) -> dict[str, Vector]:
    """Each joint that can turn without bending a member -> the axis, which all its rigidly joined members share."""
    frame, free = connections.frame, {}
    in_floors = {node for floor in connections.floors for node in floor}
    for node, members in connections.at.items():
        axes = [member_axis(frame, name) for name in members if not frame.members[name].is_pinned_at(node)]
        if axes and all(are_parallel(axes[0], axis) for axis in axes[1:]):
            held = {*frame.held(node), *["ry"] * (node in in_floors)}
            if all(abs(part) < _SLIGHT for part, turn in zip(axes[0], _ROTATIONS, strict=True) if turn in held):
                free[node] = axes[0]
    return free


def _spinning_together(connections: Connections, axes: dict[str, Vector]) -> Iterator[list[str]]:
    """Each set of joints that can turn about those axes and twist no member. A pin passes torque on."""
    frame, turns = connections.frame, {}
    for first in axes:
        if first in turns:
            continue
        nodes, is_free = [first], True
        turns[first] = 1.0
        for node in nodes:
            for name, other in connections.at[node].items():
                along = member_axis(frame, name)
                here, there = _dot(axes[node], along), _dot(axes.get(other, (0, 0, 0)), along)
                if frame.members[name].role == "leaning" or abs(here) < _SLIGHT:
                    continue
                if abs(there) < _SLIGHT:
                    is_free = False
                elif other in turns:
                    is_free &= math.isclose(turns[node] * here, turns[other] * there, rel_tol=_SLIGHT)
                else:
                    turns[other] = turns[node] * here / there
                    nodes.append(other)
        if is_free:
            yield nodes


def _dot(first: Vector, second: Vector) -> float:
    return sum(a * b for a, b in zip(first, second, strict=True))
