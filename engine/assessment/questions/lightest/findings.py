"""The answer of a search for the lightest design. Importing this loads no solver."""

from typing import Literal

from engine.assessment.findings import Findings, Point
from engine.design.options import DesignOptions


class Candidate(Point):
    """A design that was sampled on the way to the answer."""

    weight_kg: float
    """The weight of its steel in kg."""
    meets_target: bool
    """Its β exceeded the target with 95 % confidence, on the search's own samples."""


class LightestFindings(Findings):
    """The answer to a `Lightest`.

    The run's `frame`, `design` and `reliability` are those of the answer, or else of the nearest miss.
    """

    kind: Literal["lightest"] = "lightest"
    target: float
    """The β that was asked for."""
    beta_at_least: float | None
    """What the design's β exceeds with 95 % confidence, from samples that took no part in the search."""
    options: DesignOptions
    """The load combinations that stand for the target, which the design was made and verified with."""
    candidates: tuple[Candidate, ...]
    """Every design that was sampled, in order."""
