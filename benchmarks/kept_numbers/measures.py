"""What is kept of each kind of result, and how far each number may move for its method's own accuracy."""

import math
from typing import Any, NamedTuple

from engine.analysis.analyze import analyze
from engine.assessment.options import RunSpec
from engine.assessment.presets import preset
from engine.assessment.results import RunResult
from engine.assessment.run import run
from engine.frames import library_frame

ROUNDING = 1e-6
# Newton's residual, at the tolerance of an elastic analysis.
ELASTIC = 1e-4
# Two traces, each within the 0.1 % of standard steps.
COLLAPSE = 2e-3
# That share of the collapse factor, over a COV of the safety margin of at least 0.1.
APPROXIMATE_BETA = COLLAPSE / 0.1
# Three standard errors of the difference of two estimates: a change of method may draw other samples.
STANDARD_ERRORS = 3 * math.sqrt(2)
# A search that proves nothing ends this far apart for different seeds (docs/design.md).
SEARCH = 0.02
# A pushover's target displacement is found by iteration on a fitted curve.
PUSHOVER = 5e-3


class Number(NamedTuple):
    value: float
    tolerance: float
    """Absolute."""


Numbers = dict[str, Number]


def _within(share: float, value: float) -> Number:
    return Number(value, share * abs(value))


def _beta(found: Any) -> Number:
    return Number(found.beta, STANDARD_ERRORS * found.beta_error if found.beta_error else APPROXIMATE_BETA)


def _run(frame: str, statistics: str | None = None, sampling: dict | None = None, **others: Any) -> RunResult:
    reliability = None if sampling is None else {"model": preset(statistics) if statistics else preset()} | sampling
    return run(RunSpec.parse({"frame": library_frame(frame), "design": None, "reliability": reliability} | others))


def collapse(frame: str, **options: Any) -> Numbers:
    return {"λu": _within(COLLAPSE, analyze(library_frame(frame), "collapse", **options).load_factor)}


def buckling(frame: str, **options: Any) -> Numbers:
    return {"factor": _within(ELASTIC, analyze(library_frame(frame), "buckling", **options).load_factor)}


def elastic(frame: str, **options: Any) -> Numbers:
    found = analyze(library_frame(frame), **options)
    sizes = {
        "ux": [node["ux"] for node in found.displacements.values()],
        "uy": [node["uy"] for node in found.displacements.values()],
        "axial force": [member.axial for member in found.members.values()],
        "moment": [member.max_moment for member in found.members.values()],
    }
    return {f"largest {name}": _within(ELASTIC, max(map(abs, values))) for name, values in sizes.items()}


def design(frame: str, fidelity: str, **options: Any) -> Numbers:
    found = _run(frame, design=options, fidelity=fidelity).design
    assert found and found.feasible and found.verification
    if not found.proven_optimal:
        return {"kg": _within(SEARCH, found.weight_kg)}
    return {"kg": _within(ROUNDING, found.weight_kg), "λu": _within(COLLAPSE, found.verification.collapse_factor)}


def reliability(frame: str, fidelity: str, statistics: str | None = None, **sampling: Any) -> Numbers:
    return {"β": _beta(_run(frame, statistics, sampling, fidelity=fidelity).reliability)}


def _asked(frame: str, fidelity: str, samples: int, **inquiry: Any) -> RunResult:
    sampling = {"samples": samples, "directions": "given"}
    return _run(frame, None, sampling, fidelity=fidelity, inquiry=inquiry)


def calibration(frame: str, fidelity: str, samples: int, **inquiry: Any) -> Numbers:
    found = _asked(frame, fidelity, samples, kind="calibration", **inquiry).findings
    (curve,) = found.curves
    first, last = curve.points[0], curve.points[-1]
    numbers = {f"β at {point.factor:g}": _beta(point) for point in curve.points}
    slope = abs((last.beta - first.beta) / (last.factor - first.factor))
    return numbers | {"factor": Number(found.factor, max(each.tolerance for each in numbers.values()) / slope)}


def lightest(frame: str, fidelity: str, samples: int, **inquiry: Any) -> Numbers:
    return {"kg": _within(SEARCH, _asked(frame, fidelity, samples, kind="lightest", **inquiry).weight_kg)}


def sweep(frame: str, fidelity: str, samples: int, **inquiry: Any) -> Numbers:
    found = _asked(frame, fidelity, samples, kind="sweep", **inquiry).findings
    return {f"β at {point.value:g}": _beta(point) for point in found.points}


def stochastic(frame: str, fidelity: str, traces: int) -> Numbers:
    inquiry = {"kind": "stochastic", "samples": traces, "full": False}
    found = _run(frame, None, {"directions": "given"}, fidelity=fidelity, inquiry=inquiry).findings
    return {
        "mean λu": Number(found.mean, STANDARD_ERRORS * found.mean_error),
        "COV": _within(STANDARD_ERRORS / math.sqrt(2 * traces), found.cov),
        "nominal λu": _within(COLLAPSE, found.nominal_factor),
    }


def seismic(frame: str, samples: int, **inquiry: Any) -> Numbers:
    found = _run(frame, "mohammadhosseini", {"samples": samples}, inquiry={"kind": "seismic"} | inquiry).findings
    if found.search:
        return {"kg": _within(SEARCH, found.weight_kg)}
    numbers = {"period": _within(ROUNDING, found.modes[0].period)}
    for name, level in found.levels.items():
        # One sample's worth at least, since a count of none has no scatter.
        error = math.sqrt(max(level.pf * (1 - level.pf), 1 / samples) / samples)
        numbers[f"drift at {name}"] = _within(PUSHOVER, level.drift)
        numbers[f"Pf at {name}"] = Number(level.pf, STANDARD_ERRORS * error)
    return numbers
