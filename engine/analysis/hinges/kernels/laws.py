"""The laws of an element: stability functions, the tangent modulus, yield surfaces and the gradual hinge.

The equations' numbers are those of docs/theory/plastic-hinges.md. A 1 or a 2 after a name marks a derivative.
"""

import math

from engine.analysis.hinges.kernels.layout import AISC, ORBISON
from engine.jit import inline, kernel

Triple = tuple[float, float, float]
Six = tuple[float, float, float, float, float, float]

# Residual stresses of half Fy start the yielding at this p, and a hinge starts at this α.
FIRST_YIELD = 0.5
# Et/E would reach zero at the squash load, and the stability functions divide by it.
_LEAST_MODULUS = 0.02
# x is held below the pole of double curvature at 20.2. An element has buckled long before, at π².
_LARGEST_X = 15.0
# c''(0), which serves for all x since it enters only the tangent.
_C2 = -2 / 175
# The factors on p², p²mz² and mz⁴my².
_ORBISON, _MCGUIRE = (1.15, 3.67, 4.65), (1.0, 3.5, 4.5)
# Without it, a joint between two full hinges would have no stiffness at all. It adds 0.1 % at 25 yield rotations.
_HARDENING = 1e-5
# The corners of AISC's surface are rounded over this width, which moves it by 0.1 % for each force.
CORNER = 0.002


@inline
def tangent_modulus(p: float) -> Triple:
    """Eq. 3: τ = Et/E, with two derivatives in p, which is negative in compression."""
    t = -2.0 * p - 1.0
    if t <= 0.0:
        return 1.0, 0.0, 0.0
    return (1.0 - t * t, 4.0 * t, -8.0) if 1.0 - t * t > _LEAST_MODULUS else (_LEAST_MODULUS, 0.0, 0.0)


@inline
def axial_softening(p: float) -> tuple[float, float]:
    """Eq. 4: what Et adds to the strain, over the yield strain, and its slope."""
    t = max(2.0 * abs(p) - 1.0, 0.0)
    s = t * t
    strain = 0.5 * t * s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * (1 / 9 + s * (1 / 11 + s / 13)))))
    return math.copysign(strain, p), s * (1.0 + s * (1.0 + s * (1.0 + s * (1.0 + s * (1.0 + s)))))


@inline
def flexure(force: float, stiffness: float, slenderness: float, shearing: float, modulus: Triple) -> tuple[Triple, ...]:
    """Eq. 5 and 6: the stiffnesses ks in single and kd in double curvature, each with two derivatives in P."""
    tau, tau1, tau2 = modulus
    softness = 1.0 / tau
    x = min(-force * slenderness * softness, _LARGEST_X)
    x1 = -(slenderness + x * tau1) * softness
    # Lambert's continued fraction, from its tail. It serves in tension and compression alike.
    top, bottom = 15.0, 1.0
    for odd in (13.0, 11.0, 9.0, 7.0, 5.0):
        top, bottom = odd * top - x * bottom, top
    ratio = bottom / top
    c = 3.0 - x * ratio
    c1, over_c = 0.5 * (c * ratio - 1.0), 1.0 / c
    y = 1.0 - x * over_c
    y1 = 0.5 * (y * over_c - 1.0)
    y2, c2, k = 0.5 * (y1 * c - y * c1) * over_c * over_c, _C2, 2.0 * stiffness
    single = k * tau * y, k * (tau1 * y + tau * y1 * x1), k * (tau2 * (y - x * y1) + tau * y2 * x1 * x1)
    bent, bent1 = k * tau * c, k * (tau1 * c + tau * c1 * x1)
    bent2, share = k * (tau2 * (c - x * c1) + tau * c2 * x1 * x1), 1.0 / (1.0 + bent * shearing)
    double = bent * share, bent1 * share**2, (bent2 - 2.0 * shearing * share * bent1**2) * share**2
    return single, double


@inline
def _rounded(x: float) -> Triple:
    """|x| with a parabola in its corner, and two derivatives."""
    if abs(x) < CORNER:
        return 0.5 * x * x / CORNER, x / CORNER, 1.0 / CORNER
    return abs(x) - 0.5 * CORNER, math.copysign(1.0, x), 0.0


@inline
def branch(p: float, mz: float, my: float) -> float:
    """Positive where AISC 360's Eq. H1-1a governs, negative for H1-1b."""
    return _rounded(p)[0] / 2 - (_rounded(mz)[0] + _rounded(my)[0]) / 9


@kernel
def _interaction(p: float, mz: float, my: float) -> tuple[float, Triple, Six]:
    """Eq. 11, written as H1-1b plus the positive part of `branch`."""
    (a, a1, a2), (b, b1, b2), (c, c1, c2) = _rounded(p), _rounded(mz), _rounded(my)
    z = branch(p, mz, my)
    size, slope, bend = _rounded(z)
    on, bend = 0.5 * (1.0 + slope), 0.5 * bend
    axial, bending, za, zb, zc = 0.5 + 0.5 * on, 1.0 - on / 9, a1 / 2, -b1 / 9, -c1 / 9
    diagonal = axial * a2 + bend * za * za, bending * b2 + bend * zb * zb, bending * c2 + bend * zc * zc
    alpha = 0.5 * a + b + c + 0.5 * (z + size + 0.5 * CORNER)
    return alpha, (axial * a1, bending * b1, bending * c1), (*diagonal, bend * za * zb, bend * za * zc, bend * zb * zc)


@inline
def force_state(surface: int, p: float, mz: float, my: float) -> tuple[float, Triple, Six]:
    """Eq. 10 or 11: α, its gradient, and its second derivatives (pp, zz, yy, pz, py, zy)."""
    if surface == AISC:
        return _interaction(p, mz, my)
    a, b, c = _ORBISON if surface == ORBISON else _MCGUIRE
    p2, z2, y2 = p * p, mz * mz, my * my
    p4 = p2 * p2
    by_p, by_z, by_y = a + b * z2 + 9.0 * p4 * y2, 1.0 + b * p2 + 2.0 * c * z2 * y2, 3.0 * p4 * p2 + c * z2 * z2
    alpha = a * p2 + z2 + b * p2 * z2 + y2 * (y2 + by_y)
    diagonal = 2.0 * by_p + 72.0 * p4 * y2, 2.0 * by_z + 8.0 * c * z2 * y2, 2.0 * by_y + 12.0 * y2
    mixed = 4.0 * b * p * mz, 36.0 * p4 * p * my, 8.0 * c * z2 * mz * my
    return alpha, (2.0 * p * by_p, 2.0 * mz * by_z, 2.0 * my * (by_y + 2.0 * y2)), (*diagonal, *mixed)


@kernel
def hinge_law(surface: int, progress: float) -> tuple[float, float, float, float]:
    """Eq. 12 and 14: the α that a hinge holds and its plastic multiplier, as (a, a', μ, μ') at a progress ζ."""
    gap = 0.5 * math.exp(-progress)
    alpha = 1.0 - gap
    held, excess = alpha + _HARDENING * progress, (2.0 * alpha - 1.0) ** 2
    if surface == AISC:
        multiplier = (progress + math.log(2.0 * alpha) - 4.0 * alpha + 2.0) / 4
        return held, gap + _HARDENING, multiplier, excess / (4.0 * alpha)
    multiplier = (progress + 2.0 - 1.0 / alpha - 3.0 * math.log(2.0 * alpha)) / 16
    return held, gap + _HARDENING, multiplier, excess / (16.0 * alpha * alpha)
