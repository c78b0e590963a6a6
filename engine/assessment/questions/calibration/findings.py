"""The answer of a calibration. Importing this loads no solver."""

from typing import Literal

from engine.assessment.findings import Findings, Point
from engine.assessment.questions.calibration.options import Approach, Family
from engine.values import Value


class CalibrationPoint(Point):
    """β at one factor."""

    factor: float
    """AIAM's reduction factor or DDM's φs, such as 0.85."""
    load_scale: float = 1.0
    """What the nominal loads were multiplied by to reach the design limit; 1 when redesigning."""
    weight_kg: float | None
    """The weight of the steel in kg. None when no design is feasible, and then there is no β."""


class CalibrationCurve(Value):
    """β against the factor, for one ratio of live to dead load."""

    live_to_dead: float | None
    """The ratio of the nominal loads; None for the frame's own loads."""
    points: tuple[CalibrationPoint, ...]
    """By rising factor."""
    factor: float | None
    """Where β falls to the target; None if it does not do so between the points."""


class CalibrationFindings(Findings):
    """The answer to a `Calibration`, for one frame."""

    kind: Literal["calibration"] = "calibration"
    target: float
    """The β that was asked for."""
    family: Family
    """The design method whose factor it is."""
    approach: Approach
    """How the frame was brought to its design limit at each factor."""
    curves: tuple[CalibrationCurve, ...]
    """One for each ratio of live to dead load."""
    factor: float | None
    """Where the mean β of the curves falls to the target; None if it does not do so between the points."""

    @property
    def headline(self) -> float | None:
        """The factor."""
        return self.factor
