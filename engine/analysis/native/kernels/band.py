"""The joints' equations: assembly and LDLᵀ of a symmetric band."""

from numba import uint64

from engine.analysis.native.kernels.lanes import WIDTH, get, put, splat
from engine.analysis.native.kernels.layout import Joints, Workspace
from engine.analysis.native.kernels.member import condense_loads, expand
from engine.jit import inline, kernel
from engine.values import Floats, Ints


@inline
def _add(band: Floats, first: int, second: int, value: float) -> None:
    # Unsigned indices spare numba's check for a negative one.
    band[uint64(min(first, second)), uint64(abs(first - second))] += value


@kernel
def _assemble(equations: Ints, joints: Joints) -> None:
    band, blocks, sink = joints.band, joints.blocks, joints.band.shape[0] - 1
    for row in range(band.shape[0]):
        for column in range(0, band.shape[1], WIDTH):
            put(band, (row, column), splat(0.0))
    for block in range(blocks.shape[0]):
        for lane in range(WIDTH):
            for a in range(3):
                at_i, at_j = equations[block, a, lane], equations[block, 3 + a, lane]
                for b in range(3):
                    to_i, to_j = equations[block, b, lane], equations[block, 3 + b, lane]
                    if max(at_i, to_j) < sink:
                        _add(band, at_i, to_j, blocks[block, 0, 9 + 3 * a + b, lane])
                    if b >= a and max(at_i, to_i) < sink:
                        _add(band, at_i, to_i, blocks[block, 0, 3 * a + b, lane])
                    if b >= a and max(at_j, to_j) < sink:
                        _add(band, at_j, to_j, blocks[block, 0, 18 + 3 * a + b, lane])


@kernel
def factorise(equations: Ints, joints: Joints) -> int:
    """Leave 1/D on the diagonal and DLᵀ beside it; return how many pivots are negative."""
    _assemble(equations, joints)
    band, size, negatives = joints.band, joints.band.shape[0] - 1, 0
    for row in range(size):
        inverse = 1.0 / band[uint64(row), 0]
        negatives += inverse < 0.0
        for offset in range(1, min(joints.half_bandwidth, size - 1 - row) + 1):
            multiplier = band[uint64(row), uint64(offset)] * inverse
            for column in range(0, joints.half_bandwidth + 1 - offset, WIDTH):
                update = multiplier * get(band, (row, offset + column))
                put(band, (row + offset, column), get(band, (row + offset, column)) - update)
        band[uint64(row), 0] = inverse
    return negatives


@kernel
def _substitute(joints: Joints) -> None:
    band, x, size = joints.band, joints.vector, joints.band.shape[0] - 1
    for row in range(size):
        multiplier = x[uint64(row)] * band[uint64(row), 0]
        for offset in range(1, min(joints.half_bandwidth, size - 1 - row) + 1):
            x[uint64(row + offset)] -= multiplier * band[uint64(row), uint64(offset)]
    for row in range(size - 1, -1, -1):
        remainder = x[uint64(row)]
        # From the far end, so that the newest unknown is needed last.
        for offset in range(min(joints.half_bandwidth, size - 1 - row), 0, -1):
            remainder -= band[uint64(row), uint64(offset)] * x[uint64(row + offset)]
        x[uint64(row)] = remainder * band[uint64(row), 0]
    x[size] = 0.0


@kernel
def solve(equations: Ints, work: Workspace, loads: int, result: int) -> None:
    """Field `result` becomes the tangent's response to field `loads`."""
    out, x, last = work.fields[result], work.joints.vector, work.elements.factors.shape[1]
    condense_loads(work.elements.factors, work.fields[loads], out)
    for row in range(x.shape[0]):
        x[row] = 0.0
    for block in range(out.shape[0]):
        for a in range(3):
            for lane in range(WIDTH):
                x[uint64(equations[block, a, lane])] += out[block, 0, a, lane]
                x[uint64(equations[block, 3 + a, lane])] += out[block, uint64(last), a, lane]
    _substitute(work.joints)
    for block in range(out.shape[0]):
        for a in range(3):
            for lane in range(WIDTH):
                out[block, 0, a, lane] = x[uint64(equations[block, a, lane])]
                out[block, uint64(last), a, lane] = x[uint64(equations[block, 3 + a, lane])]
    expand(work.elements.factors, out)
