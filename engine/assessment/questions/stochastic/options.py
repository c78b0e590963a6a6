"""What a stochastic study asks. Importing this loads no solver."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from engine.assessment.question_options import QuestionOptions
from engine.design.options import COMBINATION_HELP, CombinationText
from engine.errors import InputError
from engine.frames.loads import ALL_LOADS
from engine.labels import Label, OnlyIf

MAX_TRACES = 1_000_000
LEAST_FOR_FULL_STUDY = 100

_FULL = OnlyIf(lambda asked: asked.full, "it belongs to the full study")


class Stochastic(QuestionOptions):
    """The scatter of the collapse factor, from a full trace of each sample (Dang et al.)."""

    kind: Literal["stochastic"] = "stochastic"
    combination: Annotated[CombinationText, Label("Loads to scale", COMBINATION_HELP)] = ALL_LOADS
    samples: Annotated[
        int,
        Field(ge=2, le=MAX_TRACES),
        Label(
            "Number of traces", "How many samples are traced to collapse.", is_key=True, name="traces", flag="samples"
        ),
    ] = 1_000
    random_loads: Annotated[
        bool,
        Label(
            "Loads are random too",
            "Each load is multiplied by its lifetime maximum, or else stays nominal.",
            heading="Random loads",
            flag="loads",
            flag_values={"random": True, "nominal": False},
        ),
    ] = True
    full: Annotated[
        bool,
        Label(
            "Extent",
            "The full study adds variance shares, correlations, β by displacement and model averaging.",
            choices={True: "The full study", False: "The distribution alone"},
        ),
    ] = True
    predictors: Annotated[
        Literal["group", "member"],
        Label(
            "Predictors for each",
            "What model averaging tells apart. Parts are merged when there are too many for the samples.",
            choices={"group": "Group", "member": "Member"},
        ),
        _FULL,
    ] = "group"
    demand: Annotated[
        float,
        Field(gt=0, le=100),
        Label("Load factor of the demand", "The load factor at which displacement is demanded."),
        _FULL,
    ] = 1.0
    displacement_limit: Annotated[
        Annotated[float, Field(gt=0)] | None,
        Label(
            "Displacement limit",
            "In the length unit that each frame was saved in, whichever units are shown. It is the capacity where "
            "it is less than the displacement at collapse.",
            empty="The one at collapse",
        ),
        _FULL,
    ] = None

    samples_reversed_wind = False

    @model_validator(mode="after")
    def _has_enough_samples(self) -> Self:
        if self.full and self.samples < LEAST_FOR_FULL_STUDY:
            raise InputError(f"the full study needs at least {LEAST_FOR_FULL_STUDY} samples")
        return self
