"""What a stochastic study asks. Importing this loads no solver."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from engine.assessment.question_options import QuestionOptions
from engine.design.options import CombinationText
from engine.errors import InputError
from engine.frames.loads import ALL_LOADS

MAX_TRACES = 1_000_000
LEAST_FOR_FULL_STUDY = 100


class Stochastic(QuestionOptions):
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

    samples_reversed_wind = False

    @model_validator(mode="after")
    def _has_enough_samples(self) -> Self:
        if self.full and self.samples < LEAST_FOR_FULL_STUDY:
            raise InputError(f"the full study needs at least {LEAST_FOR_FULL_STUDY} samples")
        return self
