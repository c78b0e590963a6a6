"""Which 8 × 8 tiles the factorisation touches, worked out once for a mesh."""

import numpy as np

from engine.analysis.hinges.kernels.layout import TILE, UNKNOWNS, Indices, Sparsity
from engine.values import Ints


def plan_tiles(equations: list[Ints], size: int, padding: Ints) -> tuple[Sparsity, Indices]:
    """Also where each element's upper triangle goes, column after column. `size` is a whole number of tiles."""
    rows: list[set[int]] = [{row} for row in range(size // TILE)]
    for touched in {tuple(np.unique(own // TILE).tolist()) for own in equations}:
        for at, row in enumerate(touched):
            rows[row].update(touched[at:])
    for row, columns in enumerate(rows):
        # All that eliminating a row fills in reaches the later rows through the first of them.
        if later := columns - {row}:
            rows[min(later)] |= later
    ordered = [sorted(columns) for columns in rows]
    place = {pair: at for at, pair in enumerate((row, c) for row, columns in enumerate(ordered) for c in columns)}
    updates = [place[left, right] for own in ordered for at, left in enumerate(own[1:], start=1) for right in own[at:]]
    keys = np.array([row * len(rows) + column for row, column in place], dtype=np.int64)

    def entries(row: Ints, column: Ints) -> Indices:
        tiles = np.searchsorted(keys, row // TILE * len(rows) + column // TILE)
        return (tiles * TILE**2 + row % TILE * TILE + column % TILE).astype(np.uint32)

    padded = np.zeros((len(equations), UNKNOWNS), dtype=np.int64)
    for filled, own in zip(padded, equations, strict=True):
        filled[: len(own)] = own
    seconds, firsts = np.tril_indices(UNKNOWNS)
    sparsity = Sparsity(
        starts=np.cumsum([0, *map(len, ordered)]),
        columns=np.array([column for _, column in place], dtype=np.int64),
        updates=np.array(updates, dtype=np.uint32),
        padding=entries(padding, padding),
    )
    return sparsity, np.ascontiguousarray(entries(padded[:, firsts], padded[:, seconds]))
