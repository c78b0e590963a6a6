"""What a sweep asks. Importing this loads no solver."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from engine.assessment.question_options import MAX_POINTS, Ascending, QuestionOptions
from engine.assessment.statistics.model import QUANTITIES, RandomVariable, StatisticalModel
from engine.assessment.statistics.plausibility import doubts_about
from engine.errors import InputError
from engine.labels import Label, OnlyIf
from engine.problems import blaming
from engine.values import suggestion

Parameter = Literal["mean", "cov", "std", "bound"]
PARAMETERS = {"cov": "COV", "mean": "Mean", "std": "Standard deviation", "bound": "Upper bound"}


class Sweep(QuestionOptions):
    """β against one parameter of one variable."""

    kind: Literal["sweep"] = "sweep"
    quantity: Annotated[
        str,
        Label(
            "Variable",
            "The random quantity whose statistics are varied, such as Fy or sway.",
            choices={name: each.label for name, each in QUANTITIES.items() if each.family != "hazard"},
            flag="variable",
        ),
    ]
    parameter: Annotated[
        Parameter,
        Label(
            "Its",
            "A new mean keeps the COV or standard deviation as given. The bound makes sway uniform from 0 to it.",
            choices=PARAMETERS,
            heading="Parameter",
        ),
    ] = "cov"
    values: Annotated[
        tuple[float, ...],
        Field(min_length=1, max_length=MAX_POINTS),
        Ascending,
        Label("Values", "Of that parameter, such as 0.02, 0.06, 0.1."),
    ]
    confirmed: Annotated[
        tuple[float, ...],
        Field(max_length=MAX_POINTS, exclude_if=lambda values: not values),
        Ascending,
        Label("Confirmed values", "Implausible values, such as a COV of 19, are refused unless repeated here."),
        OnlyIf(lambda asked: asked.confirmed, "no value is confirmed"),
    ] = ()

    @model_validator(mode="after")
    def _names_a_quantity(self) -> Self:
        if self.quantity not in QUANTITIES:
            raise InputError(f"there is no random quantity '{self.quantity}'{suggestion(self.quantity, QUANTITIES)}")
        if self.parameter == "bound" and self.quantity != "sway":
            raise InputError(f"only sway has a bound to sweep; for {self.quantity}, sweep its mean or COV")
        if self.parameter == "bound" and self.values[0] <= 0:
            raise InputError("the bound on sway must be above 0, such as 0.002 for H/500")
        if strays := [value for value in self.confirmed if value not in self.values]:
            raise InputError(f"{strays[0]:g} is confirmed, but is not among the sweep's values")
        return self

    def models_used(self, model: StatisticalModel) -> list[StatisticalModel]:
        """Internal: one for each point."""
        try:
            return [self.model_at(model, value) for value in self.values]
        except InputError as error:
            # Its own keys are those of a random variable, and no option's.
            with blaming("values" if self.quantity in model.by_quantity else "quantity"):
                raise InputError(str(error)) from None

    def check_plausible(self, model: StatisticalModel) -> None:
        """Internal: only the doubts that the sweep brings count, and not the model's own."""
        known = doubts_about(model)
        doubts = {
            value: doubt
            for value, swept in zip(self.values, self.models_used(model), strict=True)
            for doubt in doubts_about(swept)
            if doubt not in known
        }
        if refused := [value for value in doubts if value not in self.confirmed]:
            with blaming("values"):
                raise InputError(
                    f"the sweep has implausible statistics for {doubts[refused[0]]} Correct its values, or if they are "
                    f"meant, give {', '.join(f'{value:.12g}' for value in doubts)} as its confirmed values too "
                    "(in a command, with --confirmed)"
                )

    def model_at(self, model: StatisticalModel, value: float) -> StatisticalModel:
        """Internal: the model at one point of the sweep."""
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
        """Internal: where the model itself lies on the sweep's axis."""
        variable = model.by_quantity.get(self.quantity)
        if variable is None or (self.parameter == "bound" and variable.distribution != "uniform"):
            return None
        mean, std = variable.mean, variable.deviation
        cov = std / abs(mean) if mean else None
        return {"mean": mean, "std": std, "cov": cov, "bound": mean + 3**0.5 * std}[self.parameter]
