"""The answer of a sweep. Importing this loads no solver."""

from typing import Literal

from engine.assessment.findings import Findings, Point
from engine.assessment.questions.sweep.options import Parameter


class SweepPoint(Point):
    value: float


class SweepFindings(Findings):
    kind: Literal["sweep"] = "sweep"
    quantity: str
    parameter: Parameter
    base_value: float | None
    """The statistical model's own value of the parameter."""
    points: tuple[SweepPoint, ...]

    @property
    def headline(self) -> float | None:
        return min((point.beta for point in self.points if point.converged and point.beta is not None), default=None)
