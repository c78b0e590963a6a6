"""Rounding in the stiffness of a very short piece drowns that of its neighbours, so it is lengthened a little."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order

from engine.values import Bools, Floats, Ints

# In inches. What a piece gains is taken from the nearest one that is long enough not to miss it.
_SHORTEST, _LONG_ENOUGH = 0.1, 1.0


def lengthen_short_pieces(points: Floats, ends: Ints, held: Bools) -> Floats:
    """Of nodes that are close together, the one with the most members and supports stays where it is."""
    lengths = np.linalg.norm(np.diff(points[ends], axis=1)[:, 0], axis=1)
    close, moved, seen = ends[lengths < _LONG_ENOUGH], points.copy(), set[int]()
    graph = coo_array((np.ones(len(close)), tuple(close.T)), shape=(len(points),) * 2).tocsr()
    ties = np.bincount(ends.ravel()) + held.sum(axis=1)
    for node in (node for node in ends[lengths < _SHORTEST].ravel().tolist() if node not in seen):
        cluster = breadth_first_order(graph, node, directed=False, return_predecessors=False)
        order, parents = breadth_first_order(graph, cluster[ties[cluster].argmax()], directed=False)
        for child in order[1:]:
            chord = points[child] - points[parents[child]]
            moved[child] = moved[parents[child]] + chord * max(_SHORTEST / float(np.linalg.norm(chord)), 1.0)
        seen.update(cluster.tolist())
        neighbours = lengths[(lengths >= _LONG_ENOUGH) & np.isin(ends, cluster).any(axis=1)]
        if np.linalg.norm(moved[cluster] - points[cluster], axis=1).max() > min(neighbours, default=0.0) / 4:
            moved[cluster] = points[cluster]
    return moved
