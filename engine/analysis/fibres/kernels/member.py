"""A member as a chain of elements, condensed to its two joints."""

from engine.analysis.fibres.kernels.blocks import (
    Matrix,
    Vector,
    apply,
    get_matrix,
    get_vector,
    inner,
    invert,
    is_negative,
    minus,
    multiply,
    negative,
    outer,
    plus,
    put_matrix,
    put_upper_half,
    put_vector,
    scale,
    subtract,
    symmetric,
    transpose,
)
from engine.analysis.fibres.kernels.element import element_response
from engine.analysis.fibres.kernels.lanes import Lanes, get, if_less, put, splat, total
from engine.analysis.fibres.kernels.layout import (
    ACROSS,
    AT_I,
    AT_J,
    INVERSE,
    MODE_INVERSE,
    MODE_TO_I,
    MODE_TO_J,
    PINNED_TURN,
    RELEASE_I,
    RELEASE_J,
    TO_NEXT,
    TO_START,
    Workspace,
)
from engine.analysis.mesh import Mesh
from engine.analysis.path.vectors import RESISTED, TRIAL
from engine.jit import inline, kernel
from engine.values import Floats


@inline
def _release(
    factors: Floats, block: int, row: int, pinned: Lanes, near: Matrix, across: Matrix, far: Matrix
) -> tuple[Matrix, Matrix, Matrix, Lanes]:
    """Condense the rotation of the near end, in the lanes where it is pinned."""
    inverse = if_less(0.5, pinned, 1.0 / near[2][2], 0.0)
    to_near, to_far = scale(near[2], inverse), scale(across[2], inverse)
    put(factors, (block, 0, row), inverse)
    put_vector(factors, block, 0, row + 1, to_near)
    put_vector(factors, block, 0, row + 4, to_far)
    return (
        minus(near, outer(near[2], to_near)),
        minus(across, outer(near[2], to_far)),
        minus(far, outer(across[2], to_far)),
        is_negative(inverse),
    )


@inline
def _free_to_translate(kii: Matrix, carry_over: Lanes, kjj: Matrix) -> tuple[Matrix, Matrix]:
    """Kii and Kij such that a translation takes no force: in a very short piece, rounding would act as a support."""
    (xx, xy, xr), (_, yy, yr), (rx, ry, rr) = kjj[0], kjj[1], kii[2]
    return ((xx, xy, rx), (xy, yy, ry), (rx, ry, rr)), ((-xx, -xy, -xr), (-xy, -yy, -yr), (-rx, -ry, carry_over))


@kernel
def evaluate_members(mesh: Mesh, flags: Floats, work: Workspace) -> int:
    """Compute the trial state's forces and condensed stiffnesses; return the negative pivots inside members."""
    u, resisted, factors = work.fields[TRIAL], work.fields[RESISTED], work.elements.factors
    zero = splat(0.0)
    negatives = zero
    for block in range(factors.shape[0]):
        put_vector(resisted, block, 0, 0, (zero, zero, zero))
        kii = kij = kjj = ((zero, zero, zero), (zero, zero, zero), (zero, zero, zero))
        for element in range(factors.shape[1]):
            near, across, far, count = element_response(mesh, work.sections, work.elements, u, resisted, block, element)
            negatives += count
            if element == 0:
                kii, kij, kjj = near, across, far
                continue
            inverse, count = invert(plus(kjj, near))
            to_next, to_start = multiply(inverse, across), multiply(inverse, transpose(kij))
            put_matrix(factors, block, element, INVERSE, inverse)
            put_matrix(factors, block, element, TO_NEXT, to_next)
            put_matrix(factors, block, element, TO_START, to_start)
            kii = symmetric(minus(kii, multiply(kij, to_start)))
            kij = negative(multiply(kij, to_next))
            kjj = symmetric(minus(far, multiply(transpose(across), to_next)))
            negatives += count
        kii, kij, kjj, at_i = _release(factors, block, RELEASE_I, get(flags, (block, 0)), kii, kij, kjj)
        kjj, kji, kii, at_j = _release(factors, block, RELEASE_J, get(flags, (block, 1)), kjj, transpose(kij), kii)
        negatives += at_i + at_j
        kii, kij = _free_to_translate(kii, kji[2][2], kjj)
        put_upper_half(work.joints.blocks, block, 0, AT_I, kii)
        put_matrix(work.joints.blocks, block, 0, ACROSS, kij)
        put_upper_half(work.joints.blocks, block, 0, AT_J, kjj)
    return int(total(negatives))


@inline
def _pass_on(factors: Floats, block: int, row: int, near: Vector, far: Vector) -> tuple[Vector, Vector]:
    moment = near[2]
    return (
        subtract(near, scale(get_vector(factors, block, 0, row + 1), moment)),
        subtract(far, scale(get_vector(factors, block, 0, row + 4), moment)),
    )


@kernel
def condense_loads(factors: Floats, loads: Floats, out: Floats) -> None:
    """Move a force field to the joints. The inner rows of `out` keep what `expand` needs."""
    last = factors.shape[1]
    for block in range(factors.shape[0]):
        start = current = get_vector(loads, block, 0, 0)
        for element in range(last):
            mode = get(loads, (block, element, 3))
            put(out, (block, element, 3), mode * get(factors, (block, element, MODE_INVERSE)))
            current = subtract(current, scale(get_vector(factors, block, element, MODE_TO_I), mode))
            following = get_vector(loads, block, element + 1, 0)
            following = subtract(following, scale(get_vector(factors, block, element, MODE_TO_J), mode))
            if element == 0:
                start = current
            else:
                put_vector(out, block, element, 0, apply(get_matrix(factors, block, element, INVERSE), current))
                start = subtract(start, apply(transpose(get_matrix(factors, block, element, TO_START)), current))
                following = subtract(following, apply(transpose(get_matrix(factors, block, element, TO_NEXT)), current))
            current = following
        pinned_i = start[2] * get(factors, (block, 0, RELEASE_I))
        start, current = _pass_on(factors, block, RELEASE_I, start, current)
        pinned_j = current[2] * get(factors, (block, 0, RELEASE_J))
        current, start = _pass_on(factors, block, RELEASE_J, current, start)
        put_vector(out, block, 0, 0, start)
        put_vector(out, block, last, 0, current)
        put(factors, (block, 0, PINNED_TURN), pinned_i)
        put(factors, (block, 0, PINNED_TURN + 1), pinned_j)


@inline
def _released_rotation(factors: Floats, block: int, row: int, own: Lanes, near: Vector, far: Vector) -> Vector:
    """A pinned end arrives with no rotation, and a rigid end has no factors, so one sum serves both."""
    coupled = inner(get_vector(factors, block, 0, row + 1), near) + inner(get_vector(factors, block, 0, row + 4), far)
    return near[0], near[1], near[2] + own - coupled


@kernel
def expand(factors: Floats, out: Floats) -> None:
    """Complete a displacement field whose joints are known."""
    last = factors.shape[1]
    for block in range(factors.shape[0]):
        start, following = get_vector(out, block, 0, 0), get_vector(out, block, last, 0)
        following = _released_rotation(
            factors, block, RELEASE_J, get(factors, (block, 0, PINNED_TURN + 1)), following, start
        )
        start = _released_rotation(factors, block, RELEASE_I, get(factors, (block, 0, PINNED_TURN)), start, following)
        put_vector(out, block, last, 0, following)
        for element in range(last - 1, -1, -1):
            current = start
            if element > 0:
                current = get_vector(out, block, element, 0)
                current = subtract(current, apply(get_matrix(factors, block, element, TO_NEXT), following))
                current = subtract(current, apply(get_matrix(factors, block, element, TO_START), start))
            mode = get(out, (block, element, 3)) - inner(get_vector(factors, block, element, MODE_TO_I), current)
            put(out, (block, element, 3), mode - inner(get_vector(factors, block, element, MODE_TO_J), following))
            put_vector(out, block, element, 0, current)
            following = current
