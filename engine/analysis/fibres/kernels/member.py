"""A member as a chain of elements, condensed to its two joints by Eq. 13 of docs/theory/fibre-elements.md."""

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
from engine.analysis.fibres.kernels.layout import (
    ACROSS,
    AT_I,
    AT_J,
    AXIAL_MODE,
    INVERSE,
    MODE_INVERSE,
    MODE_TO_I,
    MODE_TO_J,
    PIN_ROTATION_I,
    PIN_ROTATION_J,
    PINNED_I,
    PINNED_J,
    RELEASE_I,
    RELEASE_J,
    RZ,
    TO_FAR,
    TO_NEAR,
    TO_NEXT,
    TO_START,
    UX,
    UY,
    Workspace,
)
from engine.analysis.lanes import Lanes, get, if_less, put, splat, total
from engine.analysis.mesh import Mesh
from engine.analysis.path.vectors import RESISTED, TRIAL
from engine.jit import inline, kernel
from engine.values import Floats


@inline
def _release(
    ldl: Floats, block: int, row: int, pinned: Lanes, near: Matrix, across: Matrix, far: Matrix
) -> tuple[Matrix, Matrix, Matrix, Lanes]:
    """Condense the rotation of the near end, in the lanes where it is pinned."""
    inverse = if_less(0.5, pinned, 1.0 / near[RZ][RZ], 0.0)
    to_near, to_far = scale(near[RZ], inverse), scale(across[RZ], inverse)
    put(ldl, (block, 0, row), inverse)
    put_vector(ldl, block, 0, row + TO_NEAR, to_near)
    put_vector(ldl, block, 0, row + TO_FAR, to_far)
    return (
        minus(near, outer(near[RZ], to_near)),
        minus(across, outer(near[RZ], to_far)),
        minus(far, outer(across[RZ], to_far)),
        is_negative(inverse),
    )


@inline
def _free_to_translate(kii: Matrix, carry_over: Lanes, kjj: Matrix) -> tuple[Matrix, Matrix]:
    """Kii and Kij such that a translation takes no force: in a very short piece, rounding would act as a support."""
    (xx, xy, xr), (_, yy, yr), (rx, ry, rr) = kjj[UX], kjj[UY], kii[RZ]
    return ((xx, xy, rx), (xy, yy, ry), (rx, ry, rr)), ((-xx, -xy, -xr), (-xy, -yy, -yr), (-rx, -ry, carry_over))


@kernel
def evaluate_members(mesh: Mesh, flags: Floats, workspace: Workspace) -> int:
    """Compute the trial state's forces and condensed stiffnesses; return the negative pivots inside members."""
    u, resisted, ldl = workspace.fields[TRIAL], workspace.fields[RESISTED], workspace.elements.ldl
    zero = splat(0.0)
    negatives = zero
    for block in range(ldl.shape[0]):
        put_vector(resisted, block, 0, UX, (zero, zero, zero))
        kii = kij = kjj = ((zero, zero, zero), (zero, zero, zero), (zero, zero, zero))
        for element in range(ldl.shape[1]):
            near, across, far, count = element_response(
                mesh, workspace.sections, workspace.elements, u, resisted, block, element
            )
            negatives += count
            if element == 0:
                kii, kij, kjj = near, across, far
                continue
            inverse, count = invert(plus(kjj, near))
            to_next, to_start = multiply(inverse, across), multiply(inverse, transpose(kij))
            put_matrix(ldl, block, element, INVERSE, inverse)
            put_matrix(ldl, block, element, TO_NEXT, to_next)
            put_matrix(ldl, block, element, TO_START, to_start)
            kii = symmetric(minus(kii, multiply(kij, to_start)))
            kij = negative(multiply(kij, to_next))
            kjj = symmetric(minus(far, multiply(transpose(across), to_next)))
            negatives += count
        pinned_i, pinned_j = get(flags, (block, PINNED_I)), get(flags, (block, PINNED_J))
        kii, kij, kjj, at_i = _release(ldl, block, RELEASE_I, pinned_i, kii, kij, kjj)
        kjj, kji, kii, at_j = _release(ldl, block, RELEASE_J, pinned_j, kjj, transpose(kij), kii)
        negatives += at_i + at_j
        kii, kij = _free_to_translate(kii, kji[RZ][RZ], kjj)
        put_upper_half(workspace.joints.blocks, block, 0, AT_I, kii)
        put_matrix(workspace.joints.blocks, block, 0, ACROSS, kij)
        put_upper_half(workspace.joints.blocks, block, 0, AT_J, kjj)
    return int(total(negatives))


@inline
def _pass_on(ldl: Floats, block: int, row: int, near: Vector, far: Vector) -> tuple[Vector, Vector]:
    moment = near[RZ]
    return (
        subtract(near, scale(get_vector(ldl, block, 0, row + TO_NEAR), moment)),
        subtract(far, scale(get_vector(ldl, block, 0, row + TO_FAR), moment)),
    )


@kernel
def condense_loads(ldl: Floats, loads: Floats, out: Floats) -> None:
    """Move a force field to the joints. The inner rows of `out` keep what `expand` needs."""
    last = ldl.shape[1]
    for block in range(ldl.shape[0]):
        start = current = get_vector(loads, block, 0, UX)
        for element in range(last):
            mode = get(loads, (block, element, AXIAL_MODE))
            put(out, (block, element, AXIAL_MODE), mode * get(ldl, (block, element, MODE_INVERSE)))
            current = subtract(current, scale(get_vector(ldl, block, element, MODE_TO_I), mode))
            following = get_vector(loads, block, element + 1, UX)
            following = subtract(following, scale(get_vector(ldl, block, element, MODE_TO_J), mode))
            if element == 0:
                start = current
            else:
                put_vector(out, block, element, UX, apply(get_matrix(ldl, block, element, INVERSE), current))
                start = subtract(start, apply(transpose(get_matrix(ldl, block, element, TO_START)), current))
                following = subtract(following, apply(transpose(get_matrix(ldl, block, element, TO_NEXT)), current))
            current = following
        pinned_i = start[RZ] * get(ldl, (block, 0, RELEASE_I))
        start, current = _pass_on(ldl, block, RELEASE_I, start, current)
        pinned_j = current[RZ] * get(ldl, (block, 0, RELEASE_J))
        current, start = _pass_on(ldl, block, RELEASE_J, current, start)
        put_vector(out, block, 0, UX, start)
        put_vector(out, block, last, UX, current)
        put(ldl, (block, 0, PIN_ROTATION_I), pinned_i)
        put(ldl, (block, 0, PIN_ROTATION_J), pinned_j)


@inline
def _released_rotation(ldl: Floats, block: int, row: int, own: Lanes, near: Vector, far: Vector) -> Vector:
    """A pinned end arrives with no rotation, and a rigid end has no factors, so one sum serves both."""
    to_near, to_far = get_vector(ldl, block, 0, row + TO_NEAR), get_vector(ldl, block, 0, row + TO_FAR)
    coupled = inner(to_near, near) + inner(to_far, far)
    return near[UX], near[UY], near[RZ] + own - coupled


@kernel
def expand(ldl: Floats, out: Floats) -> None:
    """Complete a displacement field whose joints are known."""
    last = ldl.shape[1]
    for block in range(ldl.shape[0]):
        start, following = get_vector(out, block, 0, UX), get_vector(out, block, last, UX)
        following = _released_rotation(ldl, block, RELEASE_J, get(ldl, (block, 0, PIN_ROTATION_J)), following, start)
        start = _released_rotation(ldl, block, RELEASE_I, get(ldl, (block, 0, PIN_ROTATION_I)), start, following)
        put_vector(out, block, last, UX, following)
        for element in range(last - 1, -1, -1):
            current = start
            if element > 0:
                current = get_vector(out, block, element, UX)
                current = subtract(current, apply(get_matrix(ldl, block, element, TO_NEXT), following))
                current = subtract(current, apply(get_matrix(ldl, block, element, TO_START), start))
            mode = get(out, (block, element, AXIAL_MODE)) - inner(get_vector(ldl, block, element, MODE_TO_I), current)
            put(out, (block, element, AXIAL_MODE), mode - inner(get_vector(ldl, block, element, MODE_TO_J), following))
            put_vector(out, block, element, UX, current)
            following = current
