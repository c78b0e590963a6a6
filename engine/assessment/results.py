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
    def sizing(self) -> Sizing | None:
        """The design, or the question's own in its place."""
        return (self.findings.own_sizing if self.findings else None) or self.design

    @property
    def blocked_by(self) -> str | None:
        """The constraint that the frame misses, if a search found nothing feasible."""
        sizing = self.sizing
        return None if sizing is None or sizing.feasible else sizing.blocked_by or "a constraint"

    @property
    def warnings(self) -> tuple[Notice, ...]:
        return tuple(dict.fromkeys((*self.answer_warnings, *self.frame_warnings)))

    @property
    def answer_warnings(self) -> tuple[Notice, ...]:
        """Those that the search or the sampling raised, which say why there is no answer if there is none."""
        parts = (self.design, self.reliability, self.findings)
        return tuple(dict.fromkeys(notice for part in parts if part for notice in part.warnings))
