"""What a reliability analysis and a whole run return."""

from engine.analysis.results import Notice
from engine.design.results import Design
from engine.frames.frame import Frame, Side
from engine.values import Value


class FailureMode(Value):
    """FORM's result for one random load combination."""

    combination: str
    beta: float
    converged: bool
    importance: dict[str, float]
    """Quantity -> α². They add up to 1."""


class Reliability(Value):
    beta: float | None
    """None when there is no estimate, as when no sample failed; see `beta_bound` and `warnings`."""
    beta_error: float | None
    """One standard error from sampling."""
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
    warnings: tuple[Notice, ...] = ()


class RunResult(Value):
    frame: Frame
    """With the sections that the results are for."""
    weight_kg: float
    design: Design | None
    reliability: Reliability | None
    """None when not asked for, or when no design is feasible."""
