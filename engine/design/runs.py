"""Storeys and spans. Members that only continue one another are joined, so that a node in a span hides nothing."""

from typing import NamedTuple

import numpy as np

from engine.analysis.structure import Structure
from engine.values import Bools

_NO_EXTENT = 1e-6


class Run(NamedTuple):
    members: list[int]
    ends: tuple[tuple[int, int], tuple[int, int]]
    """(member, 0 for i or 1 for j) at its first and last node. A cantilever starts at its root."""
    nodes: tuple[int, int]
    is_cantilever: bool


def storey_columns(structure: Structure) -> list[Run]:
    """From one floor or support to the next."""
    roles = structure.roles
    return _runs(structure, roles == "column", roles != "column", upright=True)


def beam_spans(structure: Structure) -> list[Run]:
    """From one column or support to the next. A brace is not counted as a support."""
    roles = structure.roles
    return _runs(structure, roles == "beam", (roles == "column") | (roles == "leaning"), upright=False)


def _runs(structure: Structure, chosen: Bools, bounding: Bools, upright: bool) -> list[Run]:
    along = (np.arange(structure.dimensions) == 1) == upright
    supported = structure.held[:, np.flatnonzero(~along)].all(axis=1)
    ends = structure.ends
    at_node: dict[int, list[tuple[int, int]]] = {}
    for member in np.flatnonzero(chosen).tolist():
        for side in (0, 1):
            at_node.setdefault(int(ends[member, side]), []).append((member, side))
    bounded = {*ends[bounding].ravel().tolist(), *np.flatnonzero(supported).tolist()}
    degree = np.bincount(ends.ravel())

    def stops(node: int) -> bool:
        return node in bounded or len(at_node[node]) != 2

    def is_free(node: int) -> bool:
        return degree[node] == 1 and node not in bounded

    runs, seen = [], set()
    for node in sorted(filter(stops, at_node), key=is_free):
        for start in at_node[node]:
            if start[0] in seen:
                continue
            members, (member, side) = [start[0]], start
            while not stops(far := int(ends[member, 1 - side])):
                member, side = next(other for other in at_node[far] if other[0] != member)
                members.append(member)
            seen.update(members)
            if np.abs(structure.points[far] - structure.points[node])[along].max() > _NO_EXTENT:
                runs.append(Run(members, (start, (member, 1 - side)), (node, far), is_free(far)))
    return runs
