"""One corotational beam-column element (Crisfield, Non-linear finite element analysis, vol. 1, section 7.3)."""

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
from engine.analysis.fibres.kernels.lanes import Lanes, get, put, splat, sqrt
from engine.analysis.fibres.kernels.layout import (
    CHORD_X,
    DEFORMATIONS,
    FORCES,
    MODE_INVERSE,
    MODE_TO_I,
    MODE_TO_J,
    ROTATION,
    Elements,
    Sections,
)
from engine.analysis.fibres.kernels.section import section_response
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
    """Forces q = (N, M1, M2) and their tangent for v = (e, θ1, θ2); then the axial mode's force and tangent."""
    per_length, bowing, zero = 1.0 / length, mesh.bowing[element] / 30, splat(0.0)
    b_axial = (per_length, bowing * (4.0 * v[1] - v[2]), bowing * (4.0 * v[2] - v[1]))
    strain = v[0] * per_length + 0.5 * (b_axial[1] * v[1] + b_axial[2] * v[2])
    axial = mode_force = mode_stiffness = k_axial = k_mode_axial = zero
    m1 = m2 = c1 = c2 = d1 = d2 = k11 = k12 = k22 = zero
    for point in range(mesh.xi.shape[1]):
        xi, w, h = mesh.xi[element, point], mesh.weight[element, point], mesh.axial_mode[element, point]
        b1, b2 = 6.0 * xi - 4.0, 6.0 * xi - 2.0
        curvature = (b1 * v[1] + b2 * v[2]) * per_length
        index = element * mesh.xi.shape[1] + point
        n, m, ea, es, ei = section_response(sections, block, index, strain + h * mode, curvature)
        axial, mode_force = axial + w * n, mode_force + (w * h) * n
        m1, m2 = m1 + (w * b1) * m, m2 + (w * b2) * m
        k_axial, k_mode_axial = k_axial + w * ea, k_mode_axial + (w * h) * ea
        mode_stiffness += (w * h * h) * ea
        c1, c2 = c1 + (w * b1) * es, c2 + (w * b2) * es
        d1, d2 = d1 + (w * h * b1) * es, d2 + (w * h * b2) * es
        k11, k12, k22 = k11 + (w * b1 * b1) * ei, k12 + (w * b1 * b2) * ei, k22 + (w * b2 * b2) * ei
    p_delta, coupling = bowing * axial * length, (zero, c1, c2)
    k12 = k12 * per_length - p_delta
    bending = (
        (zero, zero, zero),
        (zero, k11 * per_length + 4.0 * p_delta, k12),
        (zero, k12, k22 * per_length + 4.0 * p_delta),
    )
    stretching = plus(outer(b_axial, add(scale(b_axial, k_axial * length), coupling)), outer(coupling, b_axial))
    q = add(scale(b_axial, axial * length), (zero, m1, m2))
    to_mode = add(scale(b_axial, k_mode_axial * length), (zero, d1, d2))
    return q, plus(bending, stretching), mode_force * length, to_mode, mode_stiffness * length


@inline
def element_response(
    mesh: Mesh, sections: Sections, elements: Elements, u: Floats, resisted: Floats, block: int, element: int
) -> tuple[Matrix, Matrix, Matrix, Lanes]:
    """Add the element's forces to `resisted`; return Kii, Kij and Kjj, and its negative pivots."""
    x0, y0, length = get_vector(elements.state, block, element, CHORD_X)
    ui, uj = get_vector(u, block, element, 0), get_vector(u, block, element + 1, 0)
    du, dv = uj[0] - ui[0], uj[1] - ui[1]
    x, y = x0 + du, y0 + dv
    chord = sqrt(x * x + y * y)
    beta = _angle((x0 * dv - y0 * du) / (length * chord + x0 * x + y0 * y))
    # Written so that a small elongation is no difference of two large lengths.
    v = (((x0 + x) * du + (y0 + y) * dv) / (chord + length), ui[2] - beta, uj[2] - beta)
    q, k, mode_force, to_mode, mode_stiffness = _basic_response(
        mesh, sections, block, element, length, v, get(u, (block, element, 3))
    )
    put_vector(elements.state, block, element, DEFORMATIONS, v)
    put_vector(elements.state, block, element, FORCES, q)
    put(elements.state, (block, element, ROTATION), beta)

    per_chord = 1.0 / chord
    c, s = x * per_chord, y * per_chord
    zx, zy = -s * per_chord, c * per_chord
    moments = q[1] + q[2]
    fx, fy = q[0] * c - moments * zx, q[0] * s - moments * zy
    put_vector(resisted, block, element, 0, add(get_vector(resisted, block, element, 0), (-fx, -fy, q[1])))
    put_vector(resisted, block, element + 1, 0, (fx, fy, q[2]))
    put(resisted, (block, element, 3), mode_force)

    mode_inverse = 1.0 / mode_stiffness if mesh.axial_mode[element, 0] != 0.0 else splat(0.0)
    ratio = scale(to_mode, mode_inverse)
    k = minus(k, outer(to_mode, ratio))
    rx, ry = ratio[0] * c - (ratio[1] + ratio[2]) * zx, ratio[0] * s - (ratio[1] + ratio[2]) * zy
    put(elements.factors, (block, element, MODE_INVERSE), mode_inverse)
    put_vector(elements.factors, block, element, MODE_TO_I, (-rx, -ry, ratio[1]))
    put_vector(elements.factors, block, element, MODE_TO_J, (rx, ry, ratio[2]))

    along, mixed = k[0][0], moments * per_chord - k[0][1] - k[0][2]
    across = k[1][1] + 2.0 * k[1][2] + k[2][2] + q[0] * chord
    kxx = along * c * c + 2.0 * mixed * c * zx + across * zx * zx
    kxy = along * c * s + mixed * (c * zy + s * zx) + across * zx * zy
    kyy = along * s * s + 2.0 * mixed * s * zy + across * zy * zy
    ix, iy = k[0][1] * c - (k[1][1] + k[1][2]) * zx, k[0][1] * s - (k[1][1] + k[1][2]) * zy
    jx, jy = k[0][2] * c - (k[1][2] + k[2][2]) * zx, k[0][2] * s - (k[1][2] + k[2][2]) * zy
    return (
        ((kxx, kxy, -ix), (kxy, kyy, -iy), (-ix, -iy, k[1][1])),
        ((-kxx, -kxy, -jx), (-kxy, -kyy, -jy), (ix, iy, k[1][2])),
        ((kxx, kxy, jx), (kxy, kyy, jy), (jx, jy, k[2][2])),
        is_negative(mode_inverse),
    )
