"""A rough cost of a run, for the study form. Importing this loads no solver."""

from engine.assessment.inquiries import Calibration, Lightest, Seismic, Stochastic, Sweep
from engine.assessment.options import APPROXIMATIONS, ReliabilityOptions, RunSpec
from engine.frames.physical import count_sizing_groups

# Seconds on one core at `paper` fidelity, set against benchmarks/results/whole-study.csv; good to a factor of three.
_ANALYSIS_OVERHEAD = 1e-4
_ANALYSIS_A_MEMBER = 1.8e-5
_SEARCH_A_GROUP = 0.5
_SAMPLES_FOR_UNIT_PRECISION = 1.4
_RUN_OVERHEAD = 0.5
_CONVERGED_COST = 2.5
_OPENSEES_COST = 150.0
_DESIGNS_FOR_A_TARGET = 6
_TRACES_A_SUBSET_SAMPLE = 12
_MEMBERS_OF_A_SMALL_SPACE_FRAME = 100
_PUSHOVER_A_MEMBER = 2e-5
_PUSHOVERS_A_GENERATION = 400
_TRAINING = 10.0


def estimate_seconds(spec: RunSpec) -> float:
    if isinstance(spec.inquiry, Seismic):
        return _seismic_seconds(spec, spec.inquiry)
    analysis = _ANALYSIS_OVERHEAD + _ANALYSIS_A_MEMBER * len(spec.frame.members)
    analysis *= 1 if spec.fidelity == "paper" else _CONVERGED_COST
    analysis *= 1 if spec.frame.is_planar else max(1, len(spec.frame.members) / _MEMBERS_OF_A_SMALL_SPACE_FRAME) ** 0.5
    analysis *= _OPENSEES_COST if spec.solver == "opensees" else 1
    design, inquiry = _design_seconds(spec, analysis), spec.inquiry
    seconds = _RUN_OVERHEAD + (design if spec.design else 0.0)
    if spec.reliability is None:
        return seconds
    beta = analysis * _analyses(spec.reliability)
    if isinstance(inquiry, Calibration):
        points = len(inquiry.grid) * max(len(inquiry.live_to_dead), 1)
        return seconds + points * (beta + design * (inquiry.approach == "redesigning"))
    if isinstance(inquiry, Lightest):
        return seconds + _DESIGNS_FOR_A_TARGET * (design + beta)
    if isinstance(inquiry, Stochastic):
        shares = len(spec.reliability.model.variables) * min(inquiry.samples, 1_000)
        return seconds + analysis * (3 * inquiry.samples + shares if inquiry.full else inquiry.samples)
    return seconds + beta * (len(inquiry.values) if isinstance(inquiry, Sweep) else 1)


def _seismic_seconds(spec: RunSpec, asked: Seismic) -> float:
    searches, routes = ("given", "fixed", "free").index(asked.design), {"none": 0, "both": 2}.get(asked.method, 1)
    pushovers = routes * (spec.reliability.samples if spec.reliability else 0)
    pushovers += searches * asked.generations * _PUSHOVERS_A_GENERATION
    each = _PUSHOVER_A_MEMBER * len(spec.frame.members) * (_OPENSEES_COST if spec.solver == "opensees" else 1)
    return _RUN_OVERHEAD + pushovers * each + _TRAINING * (asked.method in ("network", "both"))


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
