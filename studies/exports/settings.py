"""The `settings` of `frel-study/1`. Programs read them, so release 0.1.0's keys and words stay as the pages' change."""

from collections.abc import Callable
from functools import partial
from typing import Any

from engine.analysis.options import DIRECTIONS, SURFACES
from engine.assessment.options import APPROXIMATIONS, RunSpec
from engine.assessment.study_options import STUDY_OPTIONS
from studies.figures.facts import Facts, run_facts
from studies.models import Run


def exported_settings(run: Run) -> Facts:
    """The settings list, with what release 0.1.0 wrote laid over it."""
    return run_facts(run) | (_RELEASED[run.question](run.spec) if run.question in _RELEASED else {})


def _static(name: str | None, spec: RunSpec, *, samples_beta: bool = True) -> Facts:
    sampling, design = spec.reliability, spec.design
    facts = {"Wind and sway": DIRECTIONS[spec.design_rules.directions]}
    if spec.fidelity == "hinge":
        facts["Yield surface"] = SURFACES[spec.hinges.surface] + ", with buckling limits" * spec.hinges.buckling_limits
    if name and spec.inquiry:
        asked = {key.replace("_", " ").capitalize(): value for key, value in spec.inquiry if key != "kind" and value}
        facts |= {"Question": name} | {key: _words(value) for key, value in asked.items()}
    if design and design.drift_limit:
        facts["Drift limit"] = f"height / {design.drift_limit:g} under {design.drift_combination}"
    if design and design.deflection_limit:
        facts["Deflection limit"] = f"span / {design.deflection_limit:g} under {design.deflection_combination}"
    if samples_beta and sampling and sampling.precision and sampling.method not in APPROXIMATIONS:
        facts["Samples"] = f"until β is within ± {sampling.precision:g}, at most {sampling.samples:,}"
    return facts


def _seismic(spec: RunSpec) -> Facts:
    asked: Any = spec.inquiry
    changed = asked.rules.model_dump(exclude_defaults=True, exclude={"drift_limits"})
    return {
        "Question": "Seismic study",
        "Drift limits": ", ".join(f"{100 * limit:g} %" for limit in asked.rules.drift_limits),
        "Other rules": "; ".join(f"{name} {value}" for name, value in changed.items()) or "As usual",
        "Section pool": STUDY_OPTIONS["pool"].in_words(asked.pool),
        "Generations": str(asked.generations),
        "Samples": f"{spec.reliability.samples if spec.reliability else 0:,}",
    }


def _words(value: object) -> str:
    return ", ".join(map(str, value)) if isinstance(value, tuple) else "Yes" if value is True else str(value)


# That release's questions. A later one needs no row.
_RELEASED: dict[str, Callable[[RunSpec], Facts]] = {
    "beta": partial(_static, None),
    "calibration": partial(_static, "Calibration"),
    "lightest": partial(_static, "Lightest design for a target β"),
    "sweep": partial(_static, "Sweep"),
    "stochastic": partial(_static, "Stochastic study", samples_beta=False),
    "seismic": _seismic,
}
