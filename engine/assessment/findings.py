"""What the answers to all questions share. Importing this loads no solver."""

from collections.abc import Sequence
from typing import Protocol

from engine.analysis.results import Notice
from engine.design.requirements import Cause, Governing
from engine.frames.frame import Side
from engine.values import Value


class Point(Value):
    """One reliability analysis among many. Its β is to be trusted only if it has converged."""

    beta: float | None = None
    """The reliability index; None when there is no estimate."""
    beta_error: float | None = None
    """One standard error of β from sampling; None for an approximation."""
    beta_bound: float | None = None
    """When no sample failed, β exceeds this with 95 % confidence."""
    pf: float | None = None
    """The probability of failure."""
    converged: bool = False
    """Whether β can be trusted."""
    direction: Side | None = None
    """The worse direction of wind and sway, where directions were compared."""


def unconverged_points(points: Sequence[Point]) -> tuple[Notice, ...]:
    count = sum(not point.converged for point in points)
    message = f"{count} of {len(points)} points have no feasible design or no converged β, and are left out."
    return (Notice(code="sampling", message=message),) if count else ()


class Sizing(Protocol):
    """The outcome of a search for sections, or of a check of given ones."""

    @property
    def feasible(self) -> bool: ...

    @property
    def blocked_by(self) -> str | None: ...

    @property
    def utilisations(self) -> dict[str, float]: ...

    @property
    def governing(self) -> dict[str, Governing]: ...

    @property
    def governed_by(self) -> Cause | None: ...


class Findings(Value):
    """The answer to a question other than β."""

    kind: str
    """Names the question."""
    converged: bool
    """The question has an answer that can be trusted; otherwise `warnings` says why not."""
    analyses: int
    """The number of frame analyses that it took."""
    warnings: tuple[Notice, ...] = ()
    """Those about the answer. The run's `warnings` has those about the frame too."""

    @property
    def headline(self) -> float | None:
        """The one number that a list shows."""
        return None

    @property
    def own_sizing(self) -> Sizing | None:
        """Internal: for a question that designs and checks the frame by itself."""
        return None
