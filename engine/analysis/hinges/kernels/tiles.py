"""LDLᵀ of a sparse symmetric matrix that is stored as 8 × 8 tiles."""

from engine.analysis.hinges.kernels.layout import TILE, Sparsity
from engine.analysis.hinges.kernels.rows import get, splat
from engine.analysis.hinges.kernels.scratch import new_matrix
from engine.analysis.lanes import Lanes, put, total
from engine.jit import inline, kernel
from engine.values import Floats


@inline
def rows_of(tiles: Floats, t: int) -> tuple[Lanes, ...]:
    first = get(tiles, (t, 0)), get(tiles, (t, 1)), get(tiles, (t, 2)), get(tiles, (t, 3))
    return (*first, get(tiles, (t, 4)), get(tiles, (t, 5)), get(tiles, (t, 6)), get(tiles, (t, 7)))


@inline
def _mixed(rows: tuple[Lanes, ...], by: Floats, at: int) -> Lanes:
    """The rows, weighted by a column of `by`."""
    first = (rows[0] * by[0, at] + rows[1] * by[1, at]) + (rows[2] * by[2, at] + rows[3] * by[3, at])
    return first + ((rows[4] * by[4, at] + rows[5] * by[5, at]) + (rows[6] * by[6, at] + rows[7] * by[7, at]))


@kernel
def factorise(sparsity: Sparsity, tiles: Floats) -> int:
    """A diagonal tile becomes 1/D and Lᵀ, and the others DLᵀ. Returns how many pivots are negative."""
    negatives, update, lower, block = 0, 0, new_matrix(TILE, TILE), new_matrix(TILE, TILE)
    for row in range(len(sparsity.starts) - 1):
        first, end = sparsity.starts[row], sparsity.starts[row + 1]
        for p in range(TILE):
            inverse, pivots = 1.0 / tiles[first, p, p], get(tiles, (first, p))
            negatives += inverse < 0.0
            put(lower, (p,), pivots * inverse)
            for q in range(p + 1, TILE):
                put(tiles, (first, q), get(tiles, (first, q)) - pivots * lower[p, q])
            put(tiles, (first, p), pivots * inverse)
            tiles[first, p, p] = inverse
        for tile in range(first + 1, end):
            for q in range(TILE):
                reduced = get(tiles, (tile, q))
                for p in range(q):
                    reduced -= get(block, (p,)) * lower[p, q]
                put(block, (q,), reduced)
                put(tiles, (tile, q), reduced)
        for left in range(first + 1, end):
            for p in range(TILE):
                put(block, (p,), get(tiles, (left, p)) * tiles[first, p, p])
            for right in range(left, end):
                rows, target = rows_of(tiles, right), sparsity.updates[update]
                update += 1
                for q in range(TILE):
                    put(tiles, (target, q), get(tiles, (target, q)) - _mixed(rows, block, q))
    return negatives


@kernel
def substitute(sparsity: Sparsity, tiles: Floats, x: Floats) -> None:
    """Loads in, displacements out."""
    part, sums, count = new_matrix(TILE, 1), new_matrix(TILE, TILE), len(sparsity.starts) - 1
    for row in range(count):
        first = sparsity.starts[row]
        for p in range(TILE):
            part[p, 0] = x[TILE * row + p]
        for p in range(TILE):
            for q in range(p + 1, TILE):
                part[q, 0] -= tiles[first, p, q] * part[p, 0]
            part[p, 0] *= tiles[first, p, p]
            x[TILE * row + p] = part[p, 0]
        for tile in range(first + 1, sparsity.starts[row + 1]):
            at = TILE * sparsity.columns[tile]
            put(x, (at,), get(x, (at,)) - _mixed(rows_of(tiles, tile), part, 0))
    for row in range(count - 1, -1, -1):
        first = sparsity.starts[row]
        for p in range(TILE):
            put(sums, (p,), splat(0.0))
        for tile in range(sparsity.starts[row + 1] - 1, first, -1):
            known = get(x, (TILE * sparsity.columns[tile],))
            for p in range(TILE):
                put(sums, (p,), get(sums, (p,)) + get(tiles, (tile, p)) * known)
        for p in range(TILE - 1, -1, -1):
            value = x[TILE * row + p] - total(get(sums, (p,))) * tiles[first, p, p]
            for q in range(TILE - 1, p, -1):
                value -= tiles[first, p, q] * part[q, 0]
            part[p, 0] = x[TILE * row + p] = value
