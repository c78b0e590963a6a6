"""What a calibration asks. Importing this loads no solver."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from engine.assessment.question_options import MAX_POINTS, Ascending, QuestionOptions, TargetBeta
from engine.errors import InputError
from engine.labels import Label

MAX_RATIOS = 10

Family = Literal["AIAM", "DDM"]
Approach = Literal["scaling", "redesigning"]

# β is smooth in the factor when loads are scaled, and moves in jumps when sections change.
_USUAL_FACTORS = {
    "scaling": (0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2),
    "redesigning": (0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1.0, 1.1),
}


class Calibration(QuestionOptions):
    """β against AIAM's reduction factor or DDM's φs, for one frame."""

    kind: Literal["calibration"] = "calibration"
    target: TargetBeta = 3.0
    family: Annotated[
        Family,
        Label(
            "Method",
            "Whose factor is calibrated.",
            choices={"AIAM": "AIAM: factor on E and Fy", "DDM": "DDM: system factor φs"},
            heading="Family",
            flag="method",
        ),
    ] = "AIAM"
    approach: Annotated[
        Approach,
        Label(
            "Reach the design limit by",
            "Scaling keeps the sections, follows Mapa et al., and is much quicker. Redesigning keeps the loads.",
            choices={"scaling": "Scaling the loads", "redesigning": "Redesigning"},
            heading="Approach",
        ),
    ] = "scaling"
    live_to_dead: Annotated[
        tuple[Annotated[float, Field(gt=0, le=100)], ...],
        Field(max_length=MAX_RATIOS),
        Ascending,
        Label(
            "Live-to-dead ratios",
            "Total live load over total dead load, with a curve for each, such as 1.5, 3.",
            empty="Each frame's own loads",
            heading="Live to dead",
        ),
    ] = ()
    factors: Annotated[
        tuple[Annotated[float, Field(ge=0.3, le=1.5)], ...],
        Field(max_length=MAX_POINTS),
        Ascending,
        Label(
            "Factors to try",
            "The points of each curve, such as 0.7, 0.8, 0.9.",
            empty="A wide range",
            heading="Factors",
        ),
    ] = ()

    @property
    def grid(self) -> tuple[float, ...]:
        """The factors that are tried: `factors`, or else a range that suits the approach."""
        return self.factors or _USUAL_FACTORS[self.approach]

    @model_validator(mode="after")
    def _makes_a_curve(self) -> Self:
        if len(self.factors) == 1:
            raise InputError("a calibration needs at least two factors")
        return self
