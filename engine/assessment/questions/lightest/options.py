"""What a search for the lightest design asks. Importing this loads no solver."""

from typing import Literal

from engine.assessment.question_options import QuestionOptions, TargetBeta


class Lightest(QuestionOptions):
    """The lightest design whose system β meets a target."""

    kind: Literal["lightest"] = "lightest"
    target: TargetBeta = 3.0
