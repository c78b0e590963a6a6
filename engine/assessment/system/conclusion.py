"""From design points and samples to the β that is reported, or to the reason why there is none."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import special

from engine.analysis.results import Notice
from engine.assessment.options import APPROXIMATIONS, METHOD_LABELS, ReliabilityOptions
from engine.assessment.system.design_points import Mode
from engine.reliability import Approximation, Estimate
from engine.reliability.series import series_beta

Z_95 = 1.96
# A combination whose search failed can be ignored only if it stopped this far beyond the nearest.
_NEGLIGIBLE_GAP = 1.5
_OF_AN_ESTIMATE = ("beta", "beta_error", "beta_bound", "pf", "cov", "pf_low", "pf_high", "samples", "unresolved")


def conclusion(
    options: ReliabilityOptions, modes: Sequence[Mode], sampled: Estimate, subsets: Estimate | None
) -> dict[str, Any]:
    """Fields of a `Reliability`. `sampled` is the answer itself, or else the check of another method."""
    if options.method in APPROXIMATIONS:
        found = _series(options, modes)
        found = found.compared_with(sampled) if sampled.samples else found
        fields = {"beta": found.beta, "pf": found.pf, "beta_error": None, "cov": None, "samples": 0, "unresolved": 0}
        return fields | _check(sampled) | _status(found.converged, "approximation", found.warnings)
    answer = subsets or _noting_precision(sampled, options.precision)
    fields = {name: getattr(answer, name) for name in _OF_AN_ESTIMATE}
    return fields | (_check(sampled) if subsets else {}) | _status(answer.converged, "sampling", answer.warnings)


def _check(sampled: Estimate) -> dict[str, Any]:
    return {"check_beta": sampled.beta, "check_error": sampled.beta_error}


def _status(converged: bool, code: str, messages: Sequence[str]) -> dict[str, Any]:
    return {"converged": converged, "warnings": [Notice(code=code, message=message) for message in messages]}


def _noting_precision(found: Estimate, precision: float | None) -> Estimate:
    if not precision or not found.beta_error or round(Z_95 * found.beta_error, 3) <= precision:
        return found
    return found.noting(
        f"After {found.samples:,} samples β is within ±{Z_95 * found.beta_error:.3f}, "
        f"not the ±{precision:g} asked for; allow more samples."
    )


def _series(options: ReliabilityOptions, modes: Sequence[Mode]) -> Approximation:
    """The frame fails if any combination does, at any of its design points."""
    sound = [mode for mode in modes if mode.summary.converged]
    nearest = min((mode.summary.beta for mode in sound), default=np.inf)
    for mode in modes:
        if not mode.summary.converged and mode.summary.beta < nearest + _NEGLIGIBLE_GAP:
            reason = f"{METHOD_LABELS[options.method]} found no design point for {mode.summary.combination}."
            return Approximation().withheld(f"{reason} Use importance sampling.")
    planes = [(mode.summary.beta, mode.normal) for mode in sound]
    planes += [(float(np.linalg.norm(u)), u / np.linalg.norm(u)) for mode in sound for u in mode.centres[1:]]
    beta = series_beta(*map(np.array, zip(*planes, strict=True)))
    return Approximation(beta=beta, pf=special.ndtr(-beta), converged=True)
