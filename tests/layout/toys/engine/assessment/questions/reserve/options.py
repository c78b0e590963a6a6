from typing import Annotated, Literal

from pydantic import Field

from engine.assessment.question_options import QuestionOptions
from engine.labels import Label


class Reserve(QuestionOptions):
    kind: Literal["reserve"] = "reserve"
    overload: Annotated[float, Field(gt=0), Label("Overload", "The factor on all nominal loads.")] = 1.0
