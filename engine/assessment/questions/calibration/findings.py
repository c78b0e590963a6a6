"""The answer of a calibration. Importing this loads no solver."""

from typing import Literal

from engine.assessment.findings import Findings, Point
from engine.assessment.questions.calibration.options import Approach, Family
from engine.values import Value


class CalibrationPoint(Point):
    factor: float
    load_scale: float = 1.0
    """What the nominal loads were multiplied by to reach the design limit; 1 when redesigning."""
    weight_kg: float | None
    """None when no design is feasible, and then there is no β."""


class CalibrationCurve(Value):
    live_to_dead: float | None
    """None for the frame's own loads."""
    points: tuple[CalibrationPoint, ...]
    factor: float | None
    """Where β falls to the target; None if it does not do so between the points."""


class CalibrationFindings(Findings):
    """Of one frame. `pooling.pool` joins those of several."""

    kind: Literal["calibration"] = "calibration"
    target: float
    family: Family
    approach: Approach
    curves: tuple[CalibrationCurve, ...]
    factor: float | None
    """Where the mean β of the curves falls to the target."""

    @property
    def headline(self) -> float | None:
        return self.factor
