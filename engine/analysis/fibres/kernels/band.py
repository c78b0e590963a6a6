"""The joints' equations: assembly and LDLᵀ of a symmetric band, stored as 4 × 4 tiles."""

from numba import uint64

from engine.analysis.fibres.kernels.layout import Joints, Workspace
from engine.analysis.fibres.kernels.member import condense_loads, expand
from engine.analysis.lanes import WIDTH, Lanes, get, put, splat, total
from engine.jit import inline, kernel
from engine.values import Floats, Ints

Tile = tuple[Lanes, Lanes, Lanes, Lanes]


@inline
def _tile(band: Floats, row: int, at: int) -> Tile:
    return get(band, (row, at, 0)), get(band, (row, at, 1)), get(band, (row, at, 2)), get(band, (row, at, 3))


@inline
def _put_tile(band: Floats, row: int, at: int, tile: Tile) -> None:
    put(band, (row, at, 0), tile[0])
    put(band, (row, at, 1), tile[1])
    put(band, (row, at, 2), tile[2])
    put(band, (row, at, 3), tile[3])


@inline
def _less(lanes: Lanes, tile: Tile, a: float, b: float, c: float, d: float) -> Lanes:
    """`lanes` less the tile's rows with these weights."""
    return lanes - a * tile[0] - b * tile[1] - c * tile[2] - d * tile[3]


@kernel
def _assemble(slots: Ints, joints: Joints) -> None:
    band, entries, targets, values = joints.band, joints.band.flat, slots.flat, joints.blocks.flat
    for at in range(0, band.size, WIDTH):
        put(band, (0, 0, 0, at), splat(0.0))
    for spare in range(joints.size, WIDTH * (len(band) - 1)):
        band[spare // WIDTH, 0, spare % WIDTH, spare % WIDTH] = 1.0
    for at in range(slots.size):
        entries[targets[at]] += values[at]


@inline
def _factorise_diagonal(k: Floats) -> int:
    """Leave 1/D on the tile's diagonal and Lᵀ above it."""
    negatives = 0
    for p in range(WIDTH):
        k[p, p] = inverse = 1.0 / k[p, p]
        negatives += inverse < 0.0
        for q in range(p + 1, WIDTH):
            multiplier = k[p, q] * inverse
            for column in range(q, WIDTH):
                k[q, column] -= multiplier * k[p, column]
            k[p, q] = multiplier
    return negatives


@kernel
def factorise(slots: Ints, joints: Joints) -> int:
    """Leave 1/D on the diagonal and Lᵀ beside it; return how many pivots are negative."""
    _assemble(slots, joints)
    band, rows, negatives = joints.band, len(joints.band) - 1, 0
    for row in range(rows):
        k, reach = band[row, 0], min(band.shape[1], rows - row)
        negatives += _factorise_diagonal(k)
        for at in range(1, reach):
            a, b, c, d = _tile(band, row, at)
            b -= k[0, 1] * a
            c = c - k[0, 2] * a - k[1, 2] * b
            d = d - k[0, 3] * a - k[1, 3] * b - k[2, 3] * c
            _put_tile(band, rows, at, (a, b, c, d))
            _put_tile(band, row, at, (a * k[0, 0], b * k[1, 1], c * k[2, 2], d * k[3, 3]))
        for left in range(1, reach):
            m = band[row, left]
            for right in range(left, reach):
                reduced, target = _tile(band, rows, right), _tile(band, row + left, right - left)
                updated = (
                    _less(target[0], reduced, m[0, 0], m[1, 0], m[2, 0], m[3, 0]),
                    _less(target[1], reduced, m[0, 1], m[1, 1], m[2, 1], m[3, 1]),
                    _less(target[2], reduced, m[0, 2], m[1, 2], m[2, 2], m[3, 2]),
                    _less(target[3], reduced, m[0, 3], m[1, 3], m[2, 3], m[3, 3]),
                )
                _put_tile(band, row + left, right - left, updated)
    return negatives


@kernel
def _substitute(joints: Joints) -> None:
    band, rows = joints.band, len(joints.band) - 1
    joints.vector[joints.size] = 0.0
    for row in range(rows):
        k, x = band[row, 0], joints.vector[WIDTH * row :]
        a = x[0]
        b = x[1] - k[0, 1] * a
        c = x[2] - k[0, 2] * a - k[1, 2] * b
        d = x[3] - k[0, 3] * a - k[1, 3] * b - k[2, 3] * c
        x[0], x[1], x[2], x[3] = a * k[0, 0], b * k[1, 1], c * k[2, 2], d * k[3, 3]
        for at in range(1, min(band.shape[1], rows - row)):
            put(x, (WIDTH * at,), _less(get(x, (WIDTH * at,)), _tile(band, row, at), a, b, c, d))
    for row in range(rows - 1, -1, -1):
        k, x = band[row, 0], joints.vector[WIDTH * row :]
        s0 = s1 = s2 = s3 = splat(0.0)
        # From the far end, so that the newest unknowns are needed last.
        for at in range(min(band.shape[1], rows - row) - 1, 0, -1):
            tile, known = _tile(band, row, at), get(x, (WIDTH * at,))
            s0, s1, s2, s3 = s0 + tile[0] * known, s1 + tile[1] * known, s2 + tile[2] * known, s3 + tile[3] * known
        d = x[3] - total(s3)
        c = x[2] - total(s2) - k[2, 3] * d
        b = x[1] - total(s1) - k[1, 3] * d - k[1, 2] * c
        x[0], x[1], x[2], x[3] = x[0] - total(s0) - k[0, 3] * d - k[0, 2] * c - k[0, 1] * b, b, c, d


@kernel
def solve(equations: Ints, workspace: Workspace, loads: int, result: int) -> None:
    """Field `result` becomes the tangent's response to field `loads`."""
    out, x, last = workspace.fields[result], workspace.joints.vector, workspace.elements.ldl.shape[1]
    condense_loads(workspace.elements.ldl, workspace.fields[loads], out)
    for row in range(x.shape[0]):
        x[row] = 0.0
    # Unsigned indices spare numba's check for a negative one.
    for block in range(out.shape[0]):
        for a in range(3):
            for lane in range(WIDTH):
                x[uint64(equations[block, a, lane])] += out[block, 0, a, lane]
                x[uint64(equations[block, 3 + a, lane])] += out[block, uint64(last), a, lane]
    _substitute(workspace.joints)
    for block in range(out.shape[0]):
        for a in range(3):
            for lane in range(WIDTH):
                out[block, 0, a, lane] = x[uint64(equations[block, a, lane])]
                out[block, uint64(last), a, lane] = x[uint64(equations[block, 3 + a, lane])]
    expand(workspace.elements.ldl, out)
