"""The answer of a search for the lightest design. Importing this loads no solver."""

from typing import Literal

from engine.assessment.findings import Findings, Point
from engine.design.options import DesignOptions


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
