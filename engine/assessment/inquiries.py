"""The questions that a run can ask in place of "what is β?". Importing this loads no solver."""

from engine.assessment.options import Inquiry
from engine.assessment.questions.calibration.options import Calibration
from engine.assessment.questions.lightest.options import Lightest
from engine.assessment.questions.seismic.options import Seismic
from engine.assessment.questions.stochastic.options import Stochastic
from engine.assessment.questions.sweep.options import Sweep

__all__ = ["Calibration", "Inquiry", "Lightest", "Seismic", "Stochastic", "Sweep"]
