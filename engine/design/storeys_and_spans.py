"""Storeys and spans. A node that nothing holds ends neither, so it hides no drift or deflection."""

import itertools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.analysis.structure import Structure
from engine.frames.connections import Connections
from engine.frames.frame import Role
from engine.frames.physical import physical_members
from engine.values import Floats

_NO_EXTENT = 1e-6


class MemberChain(NamedTuple):
    """The members, end to end, of one storey of a column or one span of a beam."""

    members: list[int]
    ends: tuple[tuple[int, int], tuple[int, int]]
    """(member, 0 for i or 1 for j) at its first and last node. A cantilever starts at its root."""
    nodes: tuple[int, int]
    is_cantilever: bool


def storey_columns(structure: Structure) -> list[MemberChain]:
    """From one floor or support to the next."""
    frame = structure.frame
    return _chains(structure, "column", lambda node, name, far: frame.members[name].role != "column")


def storey_numbers(elevations: Floats) -> list[int]:
    """From [column, end] elevations. A column is a storey above any column that ends at or below its foot."""
    feet, tops, numbers = elevations.min(axis=1), elevations.max(axis=1), np.zeros(len(elevations), dtype=np.int64)
    for column in np.argsort(feet):
        numbers[column] = 1 + numbers[tops <= feet[column] + _NO_EXTENT].max(initial=0)
    return numbers.tolist()


def beam_spans(structure: Structure) -> list[MemberChain]:
    """From one column or support to the next. A brace is not counted as a support.

    A column that only stands on a beam may load it or hang it, so the whole span counts as well as its parts.
    """
    frame = structure.frame

    def is_column(node: str, name: str, far: str) -> bool:
        return frame.members[name].role in ("column", "leaning")

    def is_column_below(node: str, name: str, far: str) -> bool:
        return is_column(node, name, far) and frame.nodes[far][1] < frame.nodes[node][1]

    chains = (chain for bounds in (is_column, is_column_below) for chain in _chains(structure, "beam", bounds))
    return list({frozenset(chain.members): chain for chain in chains}.values())


def _chains(structure: Structure, role: Role, bounds: Callable[[str, str, str], bool]) -> list[MemberChain]:
    """`bounds(node, member, its other node)` says whether that member ends a chain at the node."""
    frame, connections = structure.frame, Connections(structure.frame)
    nodes, members = ({name: at for at, name in enumerate(names)} for names in (frame.nodes, frame.members))
    along = (np.arange(structure.dimensions) == 1) == (role == "column")
    supported = {node for node, held in zip(nodes, structure.held, strict=True) if held[np.flatnonzero(~along)].all()}
    onward = _continuations(connections, role, bounds, supported)

    def is_free(node: str, name: str) -> bool:
        others = connections.at[node].keys() - {name}
        return node not in supported and all(connections.hanging.get(other) == node for other in others)

    def end_of(name: str, node: str) -> tuple[int, int]:
        return members[name], int(frame.members[name].i != node)

    own = ((node, name) for name, each in frame.members.items() if each.role == role for node in (each.i, each.j))
    chains, seen = [], set()
    for node, first in sorted((end for end in own if end not in onward), key=lambda end: is_free(*end)):
        if first in seen:
            continue
        names, far = [first], connections.at[node][first]
        while (far, names[-1]) in onward:
            names.append(onward[far, names[-1]])
            far = connections.at[far][names[-1]]
        seen.update(names)
        if np.abs(structure.points[nodes[far]] - structure.points[nodes[node]])[along].max() > _NO_EXTENT:
            ends = end_of(first, node), end_of(names[-1], far)
            chains.append(
                MemberChain([members[name] for name in names], ends, (nodes[node], nodes[far]), is_free(far, names[-1]))
            )
    return chains


def _continuations(
    connections: Connections, role: Role, bounds: Callable[[str, str, str], bool], supported: set[str]
) -> dict[tuple[str, str], str]:
    """(node, member) -> the next member of its chain: along a physical member, or round a ridge or a chevron's apex."""
    frame, pairs = connections.frame, []
    # A column in space may be held one way and free the other, which still makes a storey.
    most_holds = 1 if role == "beam" or connections.plane_normal is not None else 0
    for member in physical_members(frame):
        joints = zip(member.nodes[1:-1], member.holds, itertools.pairwise(member.pieces), strict=True)
        for node, holds, pieces in joints:
            if len(holds) <= most_holds and all(frame.members[piece].role == role for piece in pieces):
                pairs.append((node, *pieces))
    passed = {node for node, _, _ in pairs}
    for node in (node for node in frame.nodes if node not in passed and node not in supported):
        standing = {name: far for name, far in connections.at[node].items() if connections.hanging.get(name) != node}
        own = [name for name in connections.at[node] if frame.members[name].role == role]
        own = own if len(own) == 2 else [name for name in own if name in standing]
        if len(own) == 2 and not any(bounds(node, name, far) for name, far in standing.items()):
            pairs.append((node, own[0], own[1]))
    return {(node, first): second for node, *both in pairs for first, second in (both, both[::-1])}
