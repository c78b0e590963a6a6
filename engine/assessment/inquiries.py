"""The questions that a run can ask beyond "what is β?". Importing this loads no solver."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from engine.assessment.statistics.model import QUANTITIES, RandomVariable, StatisticalModel
from engine.design.options import CombinationText
from engine.errors import InputError
from engine.seismic.options import SeismicOptions
from engine.values import Value, suggestion

MAX_POINTS = 40
MAX_RATIOS = 10
MAX_TRACES = 1_000_000
LEAST_FOR_FULL_STUDY = 100
ALL_LOADS = "1.0D+1.0L+1.0Lr+1.0W"

Family = Literal["AIAM", "DDM"]
Approach = Literal["scaling", "redesigning"]
Parameter = Literal["mean", "cov", "std", "bound"]
TargetBeta = Annotated[float, Field(ge=1, le=6)]

_Ascending = AfterValidator(lambda values: tuple(sorted(set(values))))
# β is smooth in the factor when loads are scaled, and moves in jumps when sections change.
_USUAL_FACTORS = {
    "scaling": (0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2),
    "redesigning": (0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1.0, 1.1),
}


class Calibration(Value):
    """β against AIAM's reduction factor or DDM's φs, for one frame."""

    kind: Literal["calibration"] = "calibration"
    target: TargetBeta = 3.0
    family: Family = "AIAM"
    approach: Approach = "scaling"
    """`scaling` keeps the sections and scales the loads to the design limit; `redesigning` keeps the loads."""
    live_to_dead: Annotated[
        tuple[Annotated[float, Field(gt=0, le=100)], ...], Field(max_length=MAX_RATIOS), _Ascending
    ] = ()
    """A curve for each. With none, the frame keeps its own loads."""
    factors: Annotated[
        tuple[Annotated[float, Field(ge=0.3, le=1.5)], ...], Field(max_length=MAX_POINTS), _Ascending
    ] = ()
    """The points of each curve. With none, a range that suits the approach."""

    @property
    def grid(self) -> tuple[float, ...]:
        return self.factors or _USUAL_FACTORS[self.approach]

    @model_validator(mode="after")
    def _makes_a_curve(self) -> Self:
        if len(self.factors) == 1:
            raise InputError("a calibration needs at least two factors")
        return self


class Lightest(Value):
    """The lightest design whose system β meets a target."""

    kind: Literal["lightest"] = "lightest"
    target: TargetBeta = 3.0


class Sweep(Value):
    """β against one parameter of one variable."""

    kind: Literal["sweep"] = "sweep"
    quantity: str
    parameter: Parameter = "cov"
    """A new `mean` keeps the COV or standard deviation as given. `bound` makes sway uniform from 0 to the value."""
    values: Annotated[tuple[float, ...], Field(min_length=1, max_length=MAX_POINTS), _Ascending]

    @model_validator(mode="after")
    def _names_a_quantity(self) -> Self:
        if self.quantity not in QUANTITIES:
            raise InputError(f"there is no random quantity '{self.quantity}'{suggestion(self.quantity, QUANTITIES)}")
        if self.parameter == "bound" and self.quantity != "sway":
            raise InputError(f"only sway has a bound to sweep; for {self.quantity}, sweep its mean or COV")
        if self.parameter == "bound" and self.values[0] <= 0:
            raise InputError("the bound on sway must be above 0, such as 0.002 for H/500")
        return self

    def model_at(self, model: StatisticalModel, value: float) -> StatisticalModel:
        if self.parameter == "bound":
            uniform = {"quantity": "sway", "distribution": "uniform", "mean": value / 2, "cov": 3**-0.5}
            return model.with_variable(RandomVariable.parse(uniform))
        if self.quantity not in model.by_quantity:
            raise InputError(f"the statistics of {model.name} have no {self.quantity}: {', '.join(model.by_quantity)}")
        variable = model.by_quantity[self.quantity]
        if self.parameter == "cov" and variable.mean == 0:
            raise InputError(f"{self.quantity} has a mean of 0, and so no COV; sweep its std")
        cleared = {} if self.parameter == "mean" else {"cov": None, "std": None}
        return model.with_variable(variable.replace(**cleared | {self.parameter: value}))

    def value_in(self, model: StatisticalModel) -> float | None:
        """Where the model itself lies on the sweep's axis."""
        variable = model.by_quantity.get(self.quantity)
        if variable is None or (self.parameter == "bound" and variable.distribution != "uniform"):
            return None
        mean, std = variable.mean, variable.deviation
        cov = std / abs(mean) if mean else None
        return {"mean": mean, "std": std, "cov": cov, "bound": mean + 3**0.5 * std}[self.parameter]


class Stochastic(Value):
    """The scatter of the collapse factor, from a full trace of each sample (Dang et al.)."""

    kind: Literal["stochastic"] = "stochastic"
    combination: CombinationText = ALL_LOADS
    samples: Annotated[int, Field(ge=2, le=MAX_TRACES)] = 1_000
    random_loads: bool = True
    """Each load is multiplied by its lifetime maximum, or else stays nominal."""
    full: bool = True
    """False gives the distribution alone, for a fraction of the work."""
    predictors: Literal["group", "member"] = "group"
    """What model averaging tells apart. Parts are merged when there are too many for the samples."""
    demand: Annotated[float, Field(gt=0, le=100)] = 1.0
    """The load factor at which displacement is demanded."""
    displacement_limit: Annotated[float, Field(gt=0)] | None = None
    """In the frame's units. The capacity is the displacement at collapse, or this if it is less."""

    @model_validator(mode="after")
    def _has_enough_samples(self) -> Self:
        if self.full and self.samples < LEAST_FOR_FULL_STUDY:
            raise InputError(f"the full study needs at least {LEAST_FOR_FULL_STUDY} samples")
        return self


class Seismic(SeismicOptions):
    """Drifts at three performance levels, and the probability that each passes its limit. It designs by itself."""

    kind: Literal["seismic"] = "seismic"


Inquiry = Annotated[Calibration | Lightest | Sweep | Stochastic | Seismic, Field(discriminator="kind")]
