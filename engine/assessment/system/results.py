"""What a reliability analysis returns. Importing this loads no solver."""

from engine.analysis.results import Notice
from engine.assessment.options import Method
from engine.frames.frame import Side
from engine.values import Value


class FailureMode(Value):
    """The design point of one random load combination: by FORM, or by the approximation that was asked for."""

    combination: str
    beta: float
    converged: bool
    importance: dict[str, float]
    """Quantity -> the sum of γ² over its variables, which is α² where none are correlated. They add up to 1."""
    design_point: dict[str, float] = {}
    """Quantity -> its value there; for one with many variables, that of the most important."""
    history: tuple[float, ...] = ()
    """β at each iteration."""


class Reliability(Value):
    method: Method = "importance-sampling"
    beta: float | None
    """None when there is no estimate, as when no sample failed; see `beta_bound` and `warnings`."""
    beta_error: float | None
    """One standard error from sampling; None for an approximation."""
    beta_bound: float | None = None
    """What β is at least, when no sample failed."""
    pf: float | None
    cov: float | None
    pf_low: float | None = None
    pf_high: float | None = None
    """Pf with the unresolved samples counted as safe, and as failed."""
    samples: int
    unresolved: int
    analyses: int
    converged: bool
    direction: Side
    """The worse direction of wind and sway, which the result is for."""
    modes: tuple[FailureMode, ...] = ()
    convergence: list[tuple[int, float, float]] = []
    """(samples, β, standard error) as sampling went on."""
    check_beta: float | None = None
    check_error: float | None = None
    """What importance sampling found, when it was used to check another method."""
    warnings: tuple[Notice, ...] = ()
