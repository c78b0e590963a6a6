"""One corotational beam-column element (Crisfield, Non-linear finite element analysis, vol. 1, section 7.3).

The equations' numbers are those of docs/theory/fibre-elements.md.
"""

from engine.analysis.fibres.kernels.blocks import (
    Matrix,
    Vector,
    add,
    get_vector,
    is_negative,
    minus,
    outer,
    plus,
    put_vector,
    scale,
)
from engine.analysis.fibres.kernels.layout import (
    AXIAL_MODE,
    CHORD_X,
    DEFORMATIONS,
    FORCES,
    MODE_INVERSE,
    MODE_TO_I,
    MODE_TO_J,
    ROTATION,
    RZ,
    UX,
    UY,
    Elements,
    Sections,
)
from engine.analysis.fibres.kernels.section import section_response
from engine.analysis.lanes import Lanes, get, put, splat, sqrt
from engine.analysis.mesh import Mesh
from engine.jit import inline
from engine.values import Floats


@inline
def _angle(tangent_of_half: Lanes) -> Lanes:
    """2 atan(t) by its series, good to 1e-7 up to 0.6 rad."""
    t2 = tangent_of_half * tangent_of_half
    return 2.0 * tangent_of_half * (1.0 - t2 * (1 / 3 - t2 * (1 / 5 - t2 * (1 / 7 - t2 * (1 / 9 - t2 * (1 / 11))))))


@inline
def _basic_response(
    mesh: Mesh, sections: Sections, block: int, element: int, length: Lanes, v: Vector, mode: Lanes
) -> tuple[Vector, Matrix, Lanes, Vector, Lanes]:
    """Eq. 3 to 7: q = (N, M1, M2) and k for v = (e, θ1, θ2); then the axial mode's qa, kva and kaa."""
    elongation, theta1, theta2 = v
    per_length, bowing, zero = 1.0 / length, mesh.bowing[element] / 30, splat(0.0)
    b_axial = (per_length, bowing * (4.0 * theta1 - theta2), bowing * (4.0 * theta2 - theta1))
    strain = elongation * per_length + 0.5 * (b_axial[1] * theta1 + b_axial[2] * theta2)
    axial = mode_force = mode_stiffness = k_axial = k_mode_axial = zero
    m1 = m2 = k_axial1 = k_axial2 = k_mode1 = k_mode2 = k11 = k12 = k22 = zero
    for point in range(mesh.xi.shape[1]):
        xi, w, h = mesh.xi[element, point], mesh.weight[element, point], mesh.axial_mode[element, point]
        b1, b2 = 6.0 * xi - 4.0, 6.0 * xi - 2.0
        curvature = (b1 * theta1 + b2 * theta2) * per_length
        index = element * mesh.xi.shape[1] + point
        n, m, ea, es, ei = section_response(sections, block, index, strain + h * mode, curvature)
        axial, mode_force = axial + w * n, mode_force + (w * h) * n
        m1, m2 = m1 + (w * b1) * m, m2 + (w * b2) * m
        k_axial, k_mode_axial = k_axial + w * ea, k_mode_axial + (w * h) * ea
        mode_stiffness += (w * h * h) * ea
        k_axial1, k_axial2 = k_axial1 + (w * b1) * es, k_axial2 + (w * b2) * es
        k_mode1, k_mode2 = k_mode1 + (w * h * b1) * es, k_mode2 + (w * h * b2) * es
        k11, k12, k22 = k11 + (w * b1 * b1) * ei, k12 + (w * b1 * b2) * ei, k22 + (w * b2 * b2) * ei
    p_delta, coupling = bowing * axial * length, (zero, k_axial1, k_axial2)
    k12 = k12 * per_length - p_delta
    bending = (
        (zero, zero, zero),
        (zero, k11 * per_length + 4.0 * p_delta, k12),
        (zero, k12, k22 * per_length + 4.0 * p_delta),
    )
    stretching = plus(outer(b_axial, add(scale(b_axial, k_axial * length), coupling)), outer(coupling, b_axial))
    q = add(scale(b_axial, axial * length), (zero, m1, m2))
    to_mode = add(scale(b_axial, k_mode_axial * length), (zero, k_mode1, k_mode2))
    return q, plus(bending, stretching), mode_force * length, to_mode, mode_stiffness * length


@inline
def element_response(
    mesh: Mesh, sections: Sections, elements: Elements, u: Floats, resisted: Floats, block: int, element: int
) -> tuple[Matrix, Matrix, Matrix, Lanes]:
    """Add the element's forces to `resisted`; return Kii, Kij and Kjj, and its negative pivots."""
    # Eq. 1 and 2
    x0, y0, length = get_vector(elements.state, block, element, CHORD_X)
    ui, uj = get_vector(u, block, element, UX), get_vector(u, block, element + 1, UX)
    du, dv = uj[UX] - ui[UX], uj[UY] - ui[UY]
    x, y = x0 + du, y0 + dv
    chord = sqrt(x * x + y * y)
    beta = _angle((x0 * dv - y0 * du) / (length * chord + x0 * x + y0 * y))
    # Written so that a small elongation is no difference of two large lengths.
    v = (((x0 + x) * du + (y0 + y) * dv) / (chord + length), ui[RZ] - beta, uj[RZ] - beta)
    q, k, mode_force, to_mode, mode_stiffness = _basic_response(
        mesh, sections, block, element, length, v, get(u, (block, element, AXIAL_MODE))
    )
    put_vector(elements.state, block, element, DEFORMATIONS, v)
    put_vector(elements.state, block, element, FORCES, q)
    put(elements.state, (block, element, ROTATION), beta)

    # Eq. 8. (zx, zy) is ∂β/∂u of end j.
    per_chord = 1.0 / chord
    c, s = x * per_chord, y * per_chord
    zx, zy = -s * per_chord, c * per_chord
    axial, m1, m2 = q
    moments = m1 + m2
    fx, fy = axial * c - moments * zx, axial * s - moments * zy
    put_vector(resisted, block, element, UX, add(get_vector(resisted, block, element, UX), (-fx, -fy, m1)))
    put_vector(resisted, block, element + 1, UX, (fx, fy, m2))
    put(resisted, (block, element, AXIAL_MODE), mode_force)

    # Eq. 9: the axial mode is condensed out of k.
    mode_inverse = 1.0 / mode_stiffness if mesh.axial_mode[element, 0] != 0.0 else splat(0.0)
    ratio = scale(to_mode, mode_inverse)
    k = minus(k, outer(to_mode, ratio))
    rx, ry = ratio[0] * c - (ratio[1] + ratio[2]) * zx, ratio[0] * s - (ratio[1] + ratio[2]) * zy
    put(elements.ldl, (block, element, MODE_INVERSE), mode_inverse)
    put_vector(elements.ldl, block, element, MODE_TO_I, (-rx, -ry, ratio[1]))
    put_vector(elements.ldl, block, element, MODE_TO_J, (rx, ry, ratio[2]))

    # Eq. 10
    (kee, ke1, ke2), (_, k11, k12), (_, _, k22) = k
    mixed = moments * per_chord - ke1 - ke2
    across = k11 + 2.0 * k12 + k22 + axial * chord
    kxx = kee * c * c + 2.0 * mixed * c * zx + across * zx * zx
    kxy = kee * c * s + mixed * (c * zy + s * zx) + across * zx * zy
    kyy = kee * s * s + 2.0 * mixed * s * zy + across * zy * zy
    ix, iy = ke1 * c - (k11 + k12) * zx, ke1 * s - (k11 + k12) * zy
    jx, jy = ke2 * c - (k12 + k22) * zx, ke2 * s - (k12 + k22) * zy
    return (
        ((kxx, kxy, -ix), (kxy, kyy, -iy), (-ix, -iy, k11)),
        ((-kxx, -kxy, -jx), (-kxy, -kyy, -jy), (ix, iy, k12)),
        ((kxx, kxy, jx), (kxy, kyy, jy), (jx, jy, k22)),
        is_negative(mode_inverse),
    )
