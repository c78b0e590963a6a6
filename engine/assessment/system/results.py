"""What a reliability analysis returns. Importing this loads no solver."""

from engine.analysis.results import Notice
from engine.assessment.options import Method
from engine.frames.frame import Side
from engine.values import Value


class FailureMode(Value):
    """The design point of one random load combination: by FORM, or by the approximation that was asked for."""

    combination: str
    """Its name, such as 'D + L apt + W max'."""
    beta: float
    """The reliability index of this combination alone. It is ±38.5 if nothing in it is random."""
    converged: bool
    """Whether the search found the design point. If not, the rest is for the best point that it met."""
    importance: dict[str, float]
    """Quantity -> its importance factor, α². They add up to 1."""
    design_point: dict[str, float] = {}
    """Quantity -> its value there; for one with many variables, that of the most important.

    Each is a multiplier on its nominal value, except sway and bow, which are the imperfection over the length.
    """
    history: tuple[float, ...] = ()
    """β at each iteration."""


class Reliability(Value):
    """A frame's system reliability, for the period of the loads' maxima in the statistical model."""

    method: Method = "importance-sampling"
    """How β was found."""
    beta: float | None
    """The reliability index, −Φ⁻¹(Pf). None when there is no estimate; see `beta_bound` and `warnings`."""
    beta_error: float | None
    """One standard error of β from sampling; None for an approximation."""
    beta_bound: float | None = None
    """When no sample failed, β exceeds this with 95 % confidence."""
    pf: float | None
    """The probability that the frame collapses under any of the random load combinations."""
    cov: float | None
    """The coefficient of variation of Pf from sampling; None for an approximation."""
    pf_low: float | None = None
    """Pf with the unresolved samples counted as safe."""
    pf_high: float | None = None
    """Pf with the unresolved samples counted as failed."""
    samples: int
    """The number of samples behind β; 0 for an approximation."""
    unresolved: int
    """The number of those whose path the solver lost."""
    analyses: int
    """The number of frame analyses, searches and checks included."""
    converged: bool
    """Whether β can be trusted; otherwise `warnings` says why not."""
    direction: Side
    """The worse direction of wind and sway, which the result is for."""
    modes: tuple[FailureMode, ...] = ()
    """One for each random load combination."""
    convergence: list[tuple[int, float, float]] = []
    """(samples, β, standard error) as sampling went on."""
    check_beta: float | None = None
    """The β that importance sampling found, when it was used to check another method."""
    check_error: float | None = None
    """One standard error of `check_beta`."""
    warnings: tuple[Notice, ...] = ()
    """Those about β. The run's `warnings` has those about the frame too."""
