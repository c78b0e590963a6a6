"""The answer of a sweep. Importing this loads no solver."""

from typing import Literal

from engine.assessment.findings import Findings, Point
from engine.assessment.questions.sweep.options import Parameter


class SweepPoint(Point):
    """β at one value of the parameter."""

    value: float
    """The parameter's value."""


class SweepFindings(Findings):
    """The answer to a `Sweep`. It has converged if any point has, so read each point's `converged` too."""

    kind: Literal["sweep"] = "sweep"
    quantity: str
    """The random quantity that was varied."""
    parameter: Parameter
    """Which of its parameters."""
    base_value: float | None
    """The statistical model's own value of the parameter."""
    points: tuple[SweepPoint, ...]
    """By rising value."""

    @property
    def headline(self) -> float | None:
        """The lowest β of the points that have converged."""
        return min((point.beta for point in self.points if point.converged and point.beta is not None), default=None)
