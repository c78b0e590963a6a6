"""The four analyses of a frame."""

import math
from typing import Any

from engine.analysis.opensees.program.building import build
from engine.analysis.opensees.program.data import Model, StepSettings, dimensions
from engine.analysis.opensees.program.domain import ops, start_pattern
from engine.analysis.opensees.program.response import displacements, observe
from engine.analysis.opensees.program.tracing import Trace, advance


def collapse(
    model: Model, steps: StepSettings, target: float, wanted: list[str], past_peak: bool = False
) -> dict[str, Any]:
    build(model)
    trace = Trace(model, steps, wanted)
    factor, outcome = trace.run(target)
    peak = len(trace.states) - 1
    if past_peak and outcome == "limit point" and peak > 0:
        trace.continue_past_peak()
    states = trace.states if past_peak else trace.states[-2:]
    return {"factor": factor, "outcome": outcome, "peak": peak, "states": states, "seconds": trace.seconds}


def elastic(model: Model, steps: StepSettings, tau_b: bool) -> dict[str, Any]:
    """Second order. With `tau_b`, EI is reduced as in AISC 360, Eq. C2-2b, until it settles."""
    full = [member["constants"]["I"] for member in model["members"]]
    for _ in range(30):
        answer = collapse(model, steps, 1.0, ["displacements", "forces", "reactions"])
        if not tau_b or answer["outcome"] != "carried":
            break
        forces, change = iter(answer["states"][-1]["forces"]), 0.0
        for member, inertia in zip(model["members"], full, strict=True):
            constants = member["constants"]
            p = max(-next(forces)[0] for _ in member["nodes"][1:]) / (constants["A"] * constants["Fy"])
            softened = inertia * (max(4 * p * (1 - p), 0.05) if p > 0.5 else 1.0)
            change = max(change, abs(softened - constants["I"]) / inertia)
            constants.update(I=softened, Iy=constants.get("Iy", 0.0) * softened / constants["I"])
        if change < 1e-3:
            break
    return answer


def linear(model: Model, factor: float = 1.0, transformation: str = "Linear") -> dict[str, Any]:
    """Its factor is 0 if the equations could not be solved."""
    build(model, transformation)
    ops.algorithm("Linear")
    start_pattern(1, model["scaled"])
    reached = factor if advance(factor) else 0.0
    return observe(model, reached, ["displacements", "forces", "reactions"])


def buckling(model: Model) -> dict[str, Any]:
    """Bisect on whether the tangent, with first-order axial forces, is still positive definite."""
    model, freedoms = model | {"system": "BandSPD"}, range(1, 3 * dimensions(model) - 2)
    nudge = [[tag, *(math.sin(k * tag + 1.0) for k in freedoms)] for tag in range(len(model["nodes"]))]
    low, high, answer = 0.0, math.inf, linear(model)
    if not answer["factor"]:
        return answer
    while high - low > 1e-5 * low and low < 1e12:
        factor = max(4 * low, 1.0) if high == math.inf else (low + high) / 2
        start = linear(model, factor, "PDelta")["displacements"]
        start_pattern(2, nudge)
        if advance(factor):
            pairs = zip(start, displacements(model), strict=True)
            low, answer["displacements"] = factor, [[b - a for a, b in zip(*pair, strict=True)] for pair in pairs]
        else:
            high = factor
    return answer | {"factor": low if high < math.inf else math.inf}
