"""A rough cost of the parts of a run, for the study form. Importing this loads no solver."""

from typing import NamedTuple

from engine.assessment.options import APPROXIMATIONS, ReliabilityOptions, RunSpec
from engine.frames.physical import count_sizing_groups

# Seconds on one core at `paper` fidelity, set against benchmarks/results/whole-study.csv; good to a factor of three.
_ANALYSIS_OVERHEAD = 1e-4
_ANALYSIS_A_MEMBER = 1.8e-5
_SEARCH_A_GROUP = 0.5
_SAMPLES_FOR_UNIT_PRECISION = 1.4
RUN_OVERHEAD = 0.5
_CONVERGED_COST = 2.5
OPENSEES_COST = 150.0
_TRACES_A_SUBSET_SAMPLE = 12
_MEMBERS_OF_A_SMALL_SPACE_FRAME = 100


class Costs(NamedTuple):
    """In seconds."""

    start: float
    """All that precedes the question's own work."""
    analysis: float
    design: float
    beta: float


def costs_of(spec: RunSpec) -> Costs:
    analysis = _ANALYSIS_OVERHEAD + _ANALYSIS_A_MEMBER * len(spec.frame.members)
    analysis *= 1 if spec.fidelity == "paper" else _CONVERGED_COST
    analysis *= 1 if spec.frame.is_planar else max(1, len(spec.frame.members) / _MEMBERS_OF_A_SMALL_SPACE_FRAME) ** 0.5
    analysis *= OPENSEES_COST if spec.solver == "opensees" else 1
    design = _design_seconds(spec, analysis)
    beta = analysis * _analyses(spec.reliability) if spec.reliability else 0.0
    return Costs(RUN_OVERHEAD + (design if spec.design else 0.0), analysis, design, beta)


def _design_seconds(spec: RunSpec, analysis: float) -> float:
    groups = count_sizing_groups(spec.frame)
    if spec.design_rules.search == "paper":
        return (60 + 10 * groups) * (0.15 + 2000 * analysis)
    return _SEARCH_A_GROUP * max(groups - 2, 0) + 2000 * analysis


def _analyses(options: ReliabilityOptions) -> float:
    if options.method in APPROXIMATIONS:
        return 2_500
    if options.method == "subset-simulation":
        return _TRACES_A_SUBSET_SAMPLE * options.samples
    if options.precision and options.method == "importance-sampling":
        return 500 + 1.3 * min(options.samples, _SAMPLES_FOR_UNIT_PRECISION / options.precision**2)
    return 500 + 1.3 * options.samples
