"""One step of generalised displacement control (Yang and Shieh): corrections stay normal to the last tangent."""

import math

from engine.analysis.hinges.kernels.assembly import evaluate, largest_rotation, load_response, refactorise
from engine.analysis.hinges.kernels.element import FAILED
from engine.analysis.hinges.kernels.layout import (
    CONTROL,
    CORRECTION,
    HELD,
    RESIDUAL,
    RESISTED,
    RESPONSE,
    SCALED,
    SOUND,
    TANGENT,
    TRIAL,
    Elements,
    Sparsity,
    Work,
)
from engine.analysis.hinges.kernels.rows import get, splat
from engine.analysis.hinges.kernels.tiles import substitute
from engine.analysis.native.kernels.lanes import largest, maximum, put, total
from engine.jit import kernel
from engine.values import Floats

_MAX_ITERATIONS = 14
_MAX_RETREATS = 5


@kernel
def blend(vectors: Floats, out: int, a: float, first: int, b: float, second: int) -> None:
    for at in range(0, vectors.shape[1], 8):
        put(vectors, (out, at), get(vectors, (first, at)) * a + get(vectors, (second, at)) * b)


@kernel
def inner(vectors: Floats, first: int, second: int) -> float:
    sums = splat(0.0)
    for at in range(0, vectors.shape[1], 8):
        sums += get(vectors, (first, at)) * get(vectors, (second, at))
    return total(sums)


@kernel
def _extent(vectors: Floats, which: int, weights: Floats) -> float:
    most = splat(0.0)
    for at in range(0, vectors.shape[1], 8):
        most = maximum(most, abs(get(vectors, (which, at)) * get(weights, (at,))))
    return largest(most)


@kernel
def copy_table(target: Floats, source: Floats) -> None:
    to, values = target.flat, source.flat
    for at in range(source.size):
        to[at] = values[at]


@kernel
def _unbalance(vectors: Floats, factor: float) -> None:
    for at in range(vectors.shape[1]):
        vectors[RESIDUAL, at] = vectors[HELD, at] + factor * vectors[SCALED, at] - vectors[RESISTED, at]


@kernel
def _move(elements: Elements, work: Work, factor: float, reach: float) -> int:
    """Apply the correction, and go back along it if it overshot, as it does where a hinge unloads."""
    vectors = work.vectors
    _unbalance(vectors, factor)
    gain = inner(vectors, CORRECTION, RESIDUAL)
    near, near_slope, far, far_slope, at, modes = 0.0, gain, 0.0, 0.0, 0.0, FAILED
    for _ in range(_MAX_RETREATS + 1):
        blend(vectors, TRIAL, 1.0, TRIAL, reach - at, CORRECTION)
        at, modes = reach, evaluate(elements, work, factor)
        if modes == FAILED:
            copy_table(work.trial, work.sound)
            reach = near + 0.3 * (at - near)
            continue
        _unbalance(vectors, factor)
        slope = inner(vectors, CORRECTION, RESIDUAL)
        if gain <= 0.0 or abs(slope) < 0.7 * gain or (slope > 0.0 and far == 0.0):
            break
        near, near_slope, far, far_slope = (at, slope, far, far_slope) if slope > 0.0 else (near, near_slope, at, slope)
        reach = near + (far - near) * min(max(near_slope / (near_slope - far_slope), 0.03), 0.8)
    return modes


@kernel
def take_step(
    elements: Elements,
    sparsity: Sparsity,
    weights: Floats,
    work: Work,
    start: float,
    step: float,
    load_is_fixed: bool,
    accuracy: float,
    rotation: float,
) -> tuple[float, int, int]:
    """From the sound state, along the tangent and back to the path: (factor or NaN, unstable modes, iterations)."""
    vectors, factor = work.vectors, start + step
    copy_table(work.trial, work.sound)
    blend(vectors, TRIAL, 1.0, SOUND, step, TANGENT)
    modes = evaluate(elements, work, factor)
    for iteration in range(_MAX_ITERATIONS):
        if modes == FAILED:
            return math.nan, 0, iteration
        modes += refactorise(elements, sparsity, work)
        _unbalance(vectors, factor)
        blend(vectors, CORRECTION, 1.0, RESIDUAL, 0.0, RESIDUAL)
        substitute(sparsity, work.tiles, vectors[CORRECTION])
        load_response(elements, sparsity, work, RESPONSE)
        change = 0.0 if load_is_fixed else -inner(vectors, CONTROL, CORRECTION) / inner(vectors, CONTROL, RESPONSE)
        blend(vectors, CORRECTION, 1.0, CORRECTION, change, RESPONSE)
        factor += change
        size = _extent(vectors, CORRECTION, weights) / _extent(vectors, TRIAL, weights)
        if not math.isfinite(inner(vectors, CORRECTION, CORRECTION)):
            break
        if size <= accuracy and abs(change) <= accuracy * max(abs(factor), abs(step)):
            blend(vectors, TRIAL, 1.0, TRIAL, 1.0, CORRECTION)
            return factor, modes, iteration
        turn = largest_rotation(elements, work, CORRECTION) if size > 0.02 else 0.0
        if turn > 20.0 * rotation and iteration > 2:
            break
        reach = min(1.0, rotation / turn)
        factor -= (1.0 - reach) * change
        modes = _move(elements, work, factor, reach)
    return math.nan, max(modes, 0), _MAX_ITERATIONS
