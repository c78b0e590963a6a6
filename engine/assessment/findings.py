"""The answers to a run's questions. Importing this loads no solver."""

from collections.abc import Sequence
from typing import Literal

from engine.analysis.results import Notice
from engine.assessment.inquiries import Approach, Family, Parameter
from engine.design.options import DesignOptions
from engine.frames.frame import Side
from engine.seismic.results import SeismicResult
from engine.values import Value


class Point(Value):
    """One reliability analysis among many. Its β is to be trusted only if it has converged."""

    beta: float | None = None
    beta_error: float | None = None
    beta_bound: float | None = None
    pf: float | None = None
    converged: bool = False
    direction: Side | None = None


def unconverged_points(points: Sequence[Point]) -> tuple[Notice, ...]:
    count = sum(not point.converged for point in points)
    message = f"{count} of {len(points)} points have no feasible design or no converged β, and are left out."
    return (Notice(code="sampling", message=message),) if count else ()


class Findings(Value):
    converged: bool
    """The question has an answer that can be trusted; otherwise `warnings` says why not."""
    analyses: int
    warnings: tuple[Notice, ...] = ()

    @property
    def headline(self) -> float | None:
        """The one number that a list shows."""
        return None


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
    """Of one frame. `calibration.pooling.pool` joins those of several."""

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


class Candidate(Point):
    weight_kg: float
    meets_target: bool


class LightestFindings(Findings):
    """The run's `frame`, `design` and `reliability` are those of the answer, or else of the nearest miss."""

    kind: Literal["lightest"] = "lightest"
    target: float
    beta_at_least: float | None
    """With 95 % confidence, from samples that took no part in the search."""
    options: DesignOptions
    """The load combinations that stand for the target, which the design was made and verified with."""
    candidates: tuple[Candidate, ...]
    """Every design that was sampled, in order."""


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


class SeismicFindings(SeismicResult, Findings):
    kind: Literal["seismic"] = "seismic"

    @property
    def headline(self) -> float | None:
        """The largest of the three probabilities of exceedance."""
        found = [level.pf for level in self.levels.values() if level.pf is not None]
        return max(found) if found and self.converged else None
