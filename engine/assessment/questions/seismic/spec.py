"""A run's seismic question in the terms of `engine.seismic`. Importing this loads no solver."""

from engine.assessment.options import RunSpec
from engine.assessment.questions.seismic.options import Seismic
from engine.assessment.statistics.model import QUANTITIES, StatisticalModel
from engine.errors import InputError
from engine.problems import blaming
from engine.seismic.options import Law, Scatter, SeismicSpec

SEISMIC_PRESET = "mohammadhosseini"
_RANDOM = ("E", "Fy", "spectral_acceleration")
_LOADS = ("dead", "live_max")


def seismic_spec(spec: RunSpec) -> SeismicSpec:
    assert isinstance(spec.inquiry, Seismic) and spec.reliability is not None
    if spec.design is not None:
        raise InputError(
            f"a seismic run designs by itself, with fixed or free bracing, and not by {spec.design.method}"
        )
    asked, sampling = {name: value for name, value in spec.inquiry if name != "kind"}, spec.reliability
    with blaming("model"):
        shared = {"frame": spec.frame, "solver": spec.solver, "seed": spec.seed, "scatter": _scatter(sampling.model)}
    return SeismicSpec.parse(asked | shared | {"samples": sampling.samples, "directions": sampling.directions})


def _scatter(model: StatisticalModel) -> Scatter:
    """A model is refused rather than used in part, since leaving a variable out would lower the probabilities."""
    advice = "; start from the statistics of Mohammadhosseini and Gholizadeh"
    if "spectral_acceleration" not in model.by_quantity:
        raise InputError(f"the statistics of {model.name} have no spectral acceleration{advice}")
    for variable in model.variables:
        if variable.quantity in _RANDOM:
            is_taken = variable.scope == "frame"
        else:
            is_taken = variable.deviation == 0 and (variable.quantity not in _LOADS or variable.mean == 1)
        if not is_taken:
            raise InputError(
                "a seismic run takes nominal loads, and one random E, Fy and spectral acceleration for the frame, so "
                f"it cannot use '{QUANTITIES[variable.quantity].label}' as {model.name} gives it{advice}"
            )
    if model.correlations:
        raise InputError(f"a seismic run takes its variables as independent, but {model.name} correlates some")
    laws = (model.by_quantity.get(name) for name in _RANDOM)
    constant = Law(distribution="normal", std=0.0)
    return Scatter(
        *(
            Law(distribution=each.distribution, mean=each.mean, std=each.deviation) if each else constant
            for each in laws
        )
    )
