"""Vectors, and LDLᵀ of a symmetric band. Unsigned indices spare numba's check for a negative one."""

from numba import uint64

from engine.jit import kernel
from engine.values import Floats


@kernel
def dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for at in range(first.shape[0]):
        total += first[at] * second[at]
    return total


@kernel
def add(target: Floats, factor: float, vector: Floats) -> None:
    for at in range(target.shape[0]):
        target[at] += factor * vector[at]


@kernel
def assign(target: Floats, factor: float, vector: Floats) -> None:
    for at in range(target.shape[0]):
        target[at] = factor * vector[at]


@kernel
def factorise(band: Floats, size: int) -> int:
    """Row r holds K[r, r:]. Leave 1/D and Lᵀ there, and return how many pivots are not positive."""
    negatives, width = 0, uint64(band.shape[1])
    for row in range(uint64(size)):
        inverse = 1.0 / band[row, 0]
        negatives += not band[row, 0] > 0.0
        for offset in range(uint64(1), width):  # type: ignore[call-overload]
            if band[row, offset] != 0.0:
                multiplier = band[row, offset] * inverse
                for column in range(width - offset):
                    band[row + offset, column] -= multiplier * band[row, offset + column]
                band[row, offset] = multiplier
        band[row, 0] = inverse
    return negatives


@kernel
def solve(band: Floats, loads: Floats, x: Floats) -> None:
    size, half = x.shape[0] - 1, band.shape[1] - 1
    for row in range(size):
        remainder = loads[uint64(row)]
        # From the far end, so that the newest unknown is needed last.
        for offset in range(min(half, row), 0, -1):
            remainder -= band[uint64(row - offset), uint64(offset)] * x[uint64(row - offset)]
        x[uint64(row)] = remainder
    for row in range(size - 1, -1, -1):
        remainder = x[uint64(row)] * band[uint64(row), 0]
        for offset in range(min(half, size - 1 - row), 0, -1):
            remainder -= band[uint64(row), uint64(offset)] * x[uint64(row + offset)]
        x[uint64(row)] = remainder
    x[size] = 0.0
