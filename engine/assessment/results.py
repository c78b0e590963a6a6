"""What a reliability analysis and a whole run return."""

from typing import Annotated

from pydantic import Field

from engine.analysis.results import Curve, Notice
from engine.assessment.findings import CalibrationFindings, LightestFindings, SeismicFindings, SweepFindings
from engine.assessment.options import Method
from engine.assessment.questions.stochastic.findings import StochasticFindings
from engine.design.results import Design
from engine.frames.frame import Frame, Side
from engine.values import Value

AnyFindings = Annotated[
    CalibrationFindings | LightestFindings | SweepFindings | StochasticFindings | SeismicFindings,
    Field(discriminator="kind"),
]


class FailureMode(Value):
    """The design point of one random load combination: by FORM, or by the approximation that was asked for."""

    combination: str
    beta: float
    converged: bool
    importance: dict[str, float]
    """Quantity -> α². They add up to 1."""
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


class RunResult(Value):
    frame: Frame
    """With the sections that the results are for."""
    weight_kg: float
    design: Design | None
    reliability: Reliability | None
    """None when not asked for, when no design is feasible, and for an inquiry other than `Lightest`."""
    findings: AnyFindings | None = None
    """The answer to the inquiry; None without one, or when the design that it needs is not feasible."""
    curve: Curve | None = None
    """For given sections: the frame traced to collapse with nominal steel and loads. A design has its own."""
    assumptions: tuple[str, ...] = ()
    """Empty in a result of release 0.1.0; `assumptions_of` gives them from its spec."""
    frame_warnings: tuple[Notice, ...] = ()
    """About the frame and what was assumed of it, whatever the question. `warnings` includes them."""

    @property
    def blocked_by(self) -> str | None:
        """The constraint that the frame misses, if a search found nothing feasible."""
        searched = self.findings if isinstance(self.findings, SeismicFindings) else self.design
        return None if searched is None or searched.feasible else searched.blocked_by or "a constraint"

    @property
    def warnings(self) -> tuple[Notice, ...]:
        return tuple(dict.fromkeys((*self.answer_warnings, *self.frame_warnings)))

    @property
    def answer_warnings(self) -> tuple[Notice, ...]:
        """Those that the search or the sampling raised, which say why there is no answer if there is none."""
        parts = (self.design, self.reliability, self.findings)
        return tuple(dict.fromkeys(notice for part in parts if part for notice in part.warnings))
