"""A search's checkpoint."""

from typing import Literal

from engine.values import Packed, Value

Phase = Literal["start", "descent", "enumeration", "genetic", "local", "done"]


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
