"""Vectors of three lanes and 3×3 matrices of them, as tuples (a matrix is its rows)."""

from engine.analysis.lanes import Lanes, get, if_less, put
from engine.jit import inline
from engine.values import Floats

Vector = tuple[Lanes, Lanes, Lanes]
Matrix = tuple[Vector, Vector, Vector]


@inline
def add(a: Vector, b: Vector) -> Vector:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


@inline
def subtract(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@inline
def scale(a: Vector, factor: Lanes) -> Vector:
    return a[0] * factor, a[1] * factor, a[2] * factor


@inline
def inner(a: Vector, b: Vector) -> Lanes:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inline
def apply(m: Matrix, v: Vector) -> Vector:
    return inner(m[0], v), inner(m[1], v), inner(m[2], v)


@inline
def transpose(m: Matrix) -> Matrix:
    return (m[0][0], m[1][0], m[2][0]), (m[0][1], m[1][1], m[2][1]), (m[0][2], m[1][2], m[2][2])


@inline
def symmetric(m: Matrix) -> Matrix:
    """Mirrors the upper half, so that the compiler drops the work on the lower one."""
    return m[0], (m[0][1], m[1][1], m[1][2]), (m[0][2], m[1][2], m[2][2])


@inline
def multiply(a: Matrix, b: Matrix) -> Matrix:
    columns = transpose(b)
    return apply(columns, a[0]), apply(columns, a[1]), apply(columns, a[2])


@inline
def outer(a: Vector, b: Vector) -> Matrix:
    return scale(b, a[0]), scale(b, a[1]), scale(b, a[2])


@inline
def plus(a: Matrix, b: Matrix) -> Matrix:
    return add(a[0], b[0]), add(a[1], b[1]), add(a[2], b[2])


@inline
def minus(a: Matrix, b: Matrix) -> Matrix:
    return subtract(a[0], b[0]), subtract(a[1], b[1]), subtract(a[2], b[2])


@inline
def negative(a: Matrix) -> Matrix:
    return (-a[0][0], -a[0][1], -a[0][2]), (-a[1][0], -a[1][1], -a[1][2]), (-a[2][0], -a[2][1], -a[2][2])


@inline
def invert(m: Matrix) -> tuple[Matrix, Lanes]:
    """The inverse of a symmetric matrix by LDLᵀ, and how many of its pivots are negative."""
    r0 = 1.0 / m[0][0]
    l10, l20 = m[0][1] * r0, m[0][2] * r0
    r1 = 1.0 / (m[1][1] - l10 * m[0][1])
    m12 = m[1][2] - l10 * m[0][2]
    l21 = m12 * r1
    r2 = 1.0 / (m[2][2] - l20 * m[0][2] - l21 * m12)
    w = l10 * l21 - l20
    i02, i12 = w * r2, -l21 * r2
    i01 = w * i12 - l10 * r1
    inverse = (r0 + l10 * l10 * r1 + w * i02, i01, i02), (i01, r1 - l21 * i12, i12), (i02, i12, r2)
    return inverse, is_negative(r0) + is_negative(r1) + is_negative(r2)


@inline
def is_negative(a: Lanes) -> Lanes:
    return if_less(a, 0.0, 1.0, 0.0)


@inline
def get_vector(array: Floats, block: int, place: int, row: int) -> Vector:
    return get(array, (block, place, row)), get(array, (block, place, row + 1)), get(array, (block, place, row + 2))


@inline
def put_vector(array: Floats, block: int, place: int, row: int, v: Vector) -> None:
    put(array, (block, place, row), v[0])
    put(array, (block, place, row + 1), v[1])
    put(array, (block, place, row + 2), v[2])


@inline
def get_matrix(array: Floats, block: int, place: int, row: int) -> Matrix:
    return (
        get_vector(array, block, place, row),
        get_vector(array, block, place, row + 3),
        get_vector(array, block, place, row + 6),
    )


@inline
def put_matrix(array: Floats, block: int, place: int, row: int, m: Matrix) -> None:
    put_vector(array, block, place, row, m[0])
    put_vector(array, block, place, row + 3, m[1])
    put_vector(array, block, place, row + 6, m[2])


@inline
def put_upper_half(array: Floats, block: int, place: int, row: int, m: Matrix) -> None:
    put_vector(array, block, place, row, m[0])
    put_vector(array, block, place, row + 3, (m[1][1], m[1][2], m[2][2]))
