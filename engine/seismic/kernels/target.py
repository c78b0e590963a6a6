"""The target displacement of FEMA 356, from a capacity curve of either solver."""

import math

from engine.jit import entry, kernel
from engine.seismic.kernels.arrays import (
    ACCELERATION,
    ALPHA,
    C1,
    C3,
    COLLAPSE_RATIO,
    COLLAPSED,
    DISPLACEMENT,
    GRAVITY,
    OUTCOME,
    PERIOD,
    POSITION,
    RATIO,
    REACHED,
    ROOF,
    SHEAR,
    STIFFNESS,
    UNRESOLVED,
    WORK,
    YIELD_SHEAR,
    Dynamics,
    SpectralDemand,
)
from engine.values import Floats

# A straight line has no yield point, so the fit always reaches to where the secant has fallen to this share of Ki.
LINEAR_SHARE = 0.95
_BISECTIONS = 30


@kernel
def value_at(curve: Floats, position: float, column: int) -> float:
    below = min(int(position), curve.shape[0] - 2)
    return curve[below, column] + (position - below) * (curve[below + 1, column] - curve[below, column])


@kernel
def linear_limit(curve: Floats) -> float:
    """The position where the curve stops being straight, or else its end."""
    slope = LINEAR_SHARE * curve[1, SHEAR] / curve[1, ROOF]
    for point in range(2, curve.shape[0]):
        now = curve[point, SHEAR] - slope * curve[point, ROOF]
        if now < 0:
            before = curve[point - 1, SHEAR] - slope * curve[point - 1, ROOF]
            return point - now / (now - before)
    return curve.shape[0] - 1.0


@kernel
def _secant(curve: Floats, shear: float) -> float:
    point = 1
    while point < curve.shape[0] - 1 and curve[point, SHEAR] < shear:
        point += 1
    position = point - (curve[point, SHEAR] - shear) / (curve[point, SHEAR] - curve[point - 1, SHEAR])
    return shear / value_at(curve, position, ROOF)


@kernel
def bilinear(curve: Floats, position: float) -> tuple[float, float, float]:
    """Vy, Ke and α of two lines that end on the curve and have its area; the first cuts it at 0.6 Vy."""
    below, roof, shear = int(position), value_at(curve, position, ROOF), value_at(curve, position, SHEAR)
    area = curve[below, WORK] + (roof - curve[below, ROOF]) * (shear + curve[below, SHEAR]) / 2
    peak = shear
    for point in range(below + 1):
        peak = max(peak, curve[point, SHEAR])
    vy, ke = peak, curve[1, SHEAR] / curve[1, ROOF]
    for _ in range(20):
        beyond, last = roof - shear / ke, vy
        if beyond <= 0.01 * roof:
            return peak, ke, 0.0
        vy = max(0.05 * peak, min(peak, (2 * area - shear * roof) / beyond))
        ke = _secant(curve, 0.6 * vy)
        if abs(vy - last) <= 1e-7 * vy:
            break
    return vy, ke, (shear - vy) / max(ke * roof - vy, 1e-9 * vy)


@kernel
def _spectral_acceleration(spectral: SpectralDemand, period: float) -> float:
    periods, low, high = spectral.periods, 0, spectral.periods.shape[0] - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if periods[middle] <= period else (low, middle)
    share = min(1.0, max(0.0, (period - periods[low]) / (periods[high] - periods[low])))
    return spectral.accelerations[low] + share * (spectral.accelerations[high] - spectral.accelerations[low])


@kernel
def demand(
    curve: Floats, position: float, dynamics: Dynamics, spectral: SpectralDemand, scale: float, out: Floats
) -> float:
    """δt = C0·C1·C2·C3·Sa·Te²/4π² for the fit that ends at `position`. Its terms are left in `out`."""
    vy, ke, alpha = bilinear(curve, position)
    te = dynamics.period * math.sqrt(curve[1, SHEAR] / curve[1, ROOF] / ke)
    sa = scale * _spectral_acceleration(spectral, te)
    r = (spectral.cm if te <= 1 else 1.0) * sa * dynamics.weight / vy
    c1 = 1.0 if te >= spectral.corner or r <= 1 else min(1.5, (1 + (r - 1) * spectral.corner / te) / r)
    c3 = 1.0 if alpha >= 0 or r <= 1 else 1 - alpha * (r - 1) ** spectral.c3_exponent / te
    out[PERIOD], out[ACCELERATION], out[YIELD_SHEAR], out[STIFFNESS] = te, sa, vy, ke
    out[ALPHA], out[RATIO], out[C1], out[C3] = alpha, r, c1, c3
    out[DISPLACEMENT] = dynamics.c0 * c1 * spectral.c2 * c3 * sa * GRAVITY * (te / (2 * math.pi)) ** 2
    return out[DISPLACEMENT]


@kernel
def _end(curve: Floats) -> float:
    """The position of collapse, or else of the last point."""
    last = curve.shape[0] - 1
    now, before = curve[last, COLLAPSE_RATIO], curve[last - 1, COLLAPSE_RATIO]
    return last - (now - 1) / (now - before) if now >= 1 else float(last)


@entry
def find_targets(curve: Floats, dynamics: Dynamics, spectral: SpectralDemand, scales: Floats, targets: Floats) -> None:
    """For each scale on the spectrum, the first point of the curve that is its own target displacement."""
    outcome = COLLAPSED if curve[curve.shape[0] - 1, COLLAPSE_RATIO] >= 1 else UNRESOLVED
    for level in range(scales.shape[0]):
        out = targets[level]
        for field in range(out.shape[0]):
            out[field] = 0.0
        out[OUTCOME] = outcome
        if curve.shape[0] < 2 or curve[1, SHEAR] <= 0:
            continue
        end = _end(curve)
        straight = min(linear_limit(curve), end)
        low, high, found = 0.0, straight, False
        for _ in range(curve.shape[0]):
            found = demand(curve, high, dynamics, spectral, scales[level], out) <= value_at(curve, high, ROOF)
            if found or high >= end:
                break
            low, high = high, min(int(high) + 1.0, end)
        for _ in range(_BISECTIONS if found else 0):
            middle = (low + high) / 2
            wanted = demand(curve, max(middle, straight), dynamics, spectral, scales[level], out)
            low, high = (low, middle) if wanted <= value_at(curve, middle, ROOF) else (middle, high)
        out[POSITION] = high
        if found:
            out[OUTCOME], out[DISPLACEMENT] = REACHED, value_at(curve, high, ROOF)
