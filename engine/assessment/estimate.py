"""A rough cost of a run, for the study form. Importing this loads no solver."""

from engine.assessment.options import RunSpec

# Seconds on one core at `paper` fidelity, fitted to the library; good to a factor of about three.
_ANALYSIS_OVERHEAD = 3e-5
_ANALYSIS_A_MEMBER = 8e-6
_SEARCH_A_GROUP_SQUARED = 0.012
_SAMPLES_FOR_UNIT_PRECISION = 1.6
_RUN_OVERHEAD = 0.5
_CONVERGED_COST = 2.5
_OPENSEES_COST = 200.0


def estimate_seconds(spec: RunSpec) -> float:
    groups = len(spec.frame.groups)
    analysis = _ANALYSIS_OVERHEAD + _ANALYSIS_A_MEMBER * len(spec.frame.members)
    analysis *= (_CONVERGED_COST if spec.fidelity == "converged" else 1) * (
        _OPENSEES_COST if spec.solver == "opensees" else 1
    )
    seconds = _RUN_OVERHEAD
    if spec.design is not None and spec.design.search == "paper":
        seconds += (60 + 10 * groups) * (0.15 + 1000 * analysis)
    elif spec.design is not None:
        seconds += _SEARCH_A_GROUP_SQUARED * groups**2 + (2000 + 100 * groups) * analysis
    if spec.reliability is not None:
        samples, precision = spec.reliability.samples, spec.reliability.precision
        seconds += (
            1.5
            * analysis
            * (500 + (min(samples, _SAMPLES_FOR_UNIT_PRECISION / precision**2) if precision else samples))
        )
    return seconds
