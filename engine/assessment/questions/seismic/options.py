"""What a seismic study asks. Importing this loads no solver."""

from typing import Literal

from engine.assessment.question_options import QuestionOptions
from engine.seismic.options import SeismicOptions


class Seismic(SeismicOptions, QuestionOptions):
    """Drifts at three performance levels, and the probability that each passes its limit. It designs by itself."""

    kind: Literal["seismic"] = "seismic"

    own_kernels = "pushover"
    samples_reversed_wind = False
