"""A search's checkpoint."""

from typing import Literal

from engine.design.requirements import Governing
from engine.values import Packed, Value

Phase = Literal["start", "descent", "enumeration", "genetic", "local", "nearest", "done"]


class SearchState(Value):
    phase: Phase
    round: int
    """Steps taken in this phase."""
    stalled: int
    """Steps, or setbacks, since the last improvement."""
    step: int
    analyses: int
    proven: bool
    history: list[tuple[int, float]]
    best: Packed | None
    nearest: Packed | None
    nearest_demand: float | None
    population: Packed
    failures: Packed
    cuts: list[Packed]
    """The arrays of the `LinearConstraints`."""
    memory: list[Packed]
    """Keys of the designs analysed, and each one's demand."""
    governing: list[Governing] = []
    """Of the best design's first groups, once the search is done."""
