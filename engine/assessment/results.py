"""What a whole run returns. Importing this loads no solver."""

from typing import TYPE_CHECKING

from engine.analysis.results import Curve, Notice
from engine.assessment.findings import Findings, Sizing
from engine.assessment.registry import any_declared
from engine.assessment.system.results import Reliability
from engine.design.results import Design
from engine.frames.frame import Frame
from engine.values import Value

if TYPE_CHECKING:
    AnyFindings = Findings
else:
    AnyFindings = any_declared("findings", Findings)


class RunResult(Value):
    """The result of `run`."""

    frame: Frame
    """The frame, with the sections that the results are for."""
    weight_kg: float
    """The weight of its steel in kg, whatever the frame's units. Leaning members are left out."""
    design: Design | None
    """None for given sections, and in a seismic run, whose `findings` hold its design."""
    reliability: Reliability | None
    """β. None when not asked for, when no design is feasible, and for an inquiry other than `Lightest`."""
    findings: AnyFindings | None = None
    """The answer to the inquiry; None without one, or when the design that it needs is not feasible."""
    curve: Curve | None = None
    """For given sections: the frame traced to collapse with nominal steel and loads. A design has its own."""
    assumptions: tuple[str, ...] = ()
    """Sentences that say what the run takes for granted. Empty in a result stored by release 0.1.0."""
    frame_warnings: tuple[Notice, ...] = ()
    """The warnings about the frame, its statistics and what was assumed of it, whatever the question."""

    @property
    def sizing(self) -> Sizing | None:
        """Internal: the design, or the question's own in its place."""
        return (self.findings.own_sizing if self.findings else None) or self.design

    @property
    def blocked_by(self) -> str | None:
        """The constraint that the frame misses, if a search found nothing feasible."""
        sizing = self.sizing
        return None if sizing is None or sizing.feasible else sizing.blocked_by or "a constraint"

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """Every warning. Read these before you use the numbers."""
        return tuple(dict.fromkeys((*self.answer_warnings, *self.frame_warnings)))

    @property
    def answer_warnings(self) -> tuple[Notice, ...]:
        """The warnings that the search or the sampling raised, which say why there is no answer if there is none."""
        parts = (self.design, self.reliability, self.findings)
        return tuple(dict.fromkeys(notice for part in parts if part for notice in part.warnings))
