"""What a run is asked to do. Importing this loads no solver."""

from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from engine.analysis.options import USUAL_HINGES, Directions, Fidelity, HingeOptions, SolverName, kernels_of
from engine.assessment.question_options import QuestionOptions
from engine.assessment.registry import BETA, any_declared
from engine.assessment.statistics.model import StatisticalModel
from engine.design.options import DesignOptions
from engine.frames.frame import Frame
from engine.kernel_cache import KernelSet
from engine.values import Value

if TYPE_CHECKING:
    Inquiry = QuestionOptions
else:
    Inquiry = any_declared("options", QuestionOptions)

MIN_SAMPLES = 100
MAX_SAMPLES = 10_000_000

Seed = Annotated[int, Field(ge=0, lt=2**31)]
Method = Literal[
    "importance-sampling", "monte-carlo", "latin-hypercube", "subset-simulation", "form", "sorm", "response-surface"
]
METHOD_LABELS: dict[Method, str] = {
    "importance-sampling": "Importance sampling",
    "monte-carlo": "Crude Monte Carlo",
    "latin-hypercube": "Latin hypercube Monte Carlo",
    "subset-simulation": "Subset simulation",
    "form": "FORM",
    "sorm": "SORM",
    "response-surface": "Adaptive response surface",
}
# These give β from design points, with no sampling error; `samples` and `precision` mean nothing to them.
APPROXIMATIONS: tuple[Method, ...] = ("form", "sorm", "response-surface")


class ReliabilityOptions(Value):
    model: StatisticalModel
    method: Method = "importance-sampling"
    directions: Directions = "both"
    samples: Annotated[int, Field(ge=MIN_SAMPLES, le=MAX_SAMPLES)] = 10_000
    precision: Annotated[float, Field(gt=0, le=1)] | None = None
    """Stop before `samples` once the 95 % interval of β is within ± this."""
    verify: bool = True
    """Check an approximation, or subset simulation, by a little importance sampling."""


class RunSpec(Value):
    """Everything that decides a run's numbers."""

    format: Literal["frel-run/1"] = "frel-run/1"
    frame: Frame
    design: DesignOptions | None
    """None keeps the frame's own sections."""
    reliability: ReliabilityOptions | None
    """None stops after the design."""
    inquiry: Inquiry | None = None
    """Asked in place of a single β, with the statistics and the method of `reliability`."""
    fidelity: Fidelity = "converged"
    hinges: HingeOptions = USUAL_HINGES
    solver: SolverName = "native"
    seed: Seed = 1

    @property
    def kind(self) -> str:
        """Which question it asks."""
        return self.inquiry.kind if self.inquiry else BETA

    @property
    def kernels(self) -> KernelSet:
        return (self.inquiry.own_kernels if self.inquiry else None) or kernels_of(self.fidelity)

    @property
    def has_hinges(self) -> bool:
        """OpenSeesPy has none: at that fidelity it uses fibres."""
        return self.fidelity == "hinge" and self.solver == "native"

    @property
    def has_buckling_limits(self) -> bool:
        return self.has_hinges and self.hinges.buckling_limits

    @property
    def reverses_wind(self) -> bool:
        sampling = self.reliability if self.inquiry is None or self.inquiry.samples_reversed_wind else None
        return "W" in self.frame.loads and any(each.directions == "both" for each in (self.design, sampling) if each)

    @property
    def design_rules(self) -> DesignOptions:
        """For an inquiry that designs, or checks a design limit, although the frame came with its sections."""
        return self.design or DesignOptions(directions=self.reliability.directions if self.reliability else "both")
