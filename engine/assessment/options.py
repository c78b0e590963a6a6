"""What a run is asked to do. Importing this loads no solver."""

from typing import TYPE_CHECKING, Annotated, Literal, get_args

from pydantic import Field

from engine.analysis.options import (
    DIRECTIONS_LABEL,
    FIDELITIES,
    SOLVERS,
    USUAL_HINGES,
    Directions,
    Fidelity,
    HingeOptions,
    SolverName,
    kernels_of,
)
from engine.assessment.question_options import QuestionOptions
from engine.assessment.registry import BETA, any_declared
from engine.assessment.statistics.model import QUANTITIES, LiveScope, MemberScope, StatisticalModel
from engine.design.options import DesignOptions
from engine.frames.frame import Frame
from engine.kernel_cache import KernelSet
from engine.labels import COMPUTING, Label, OnlyIf
from engine.values import Value

if TYPE_CHECKING:
    Inquiry = QuestionOptions
else:
    Inquiry = any_declared("options", QuestionOptions)

MIN_SAMPLES = 100
MAX_SAMPLES = 10_000_000

Seed = Annotated[int, Field(ge=0, le=2**31 - 1)]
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
_SAMPLES = OnlyIf(lambda options: options.method not in APPROXIMATIONS, "the reliability method is an approximation")


class ReliabilityOptions(Value):
    """How β is found."""

    model: Annotated[StatisticalModel, Label("Statistical model", "How loads, steel and geometry scatter.")]
    method: Annotated[
        Method,
        Label(
            "Reliability method",
            "FORM, SORM and the response surface are approximations, and are checked by a little sampling.",
            choices=METHOD_LABELS,
            name="reliability_method",
        ),
    ] = "importance-sampling"
    directions: Annotated[Directions, DIRECTIONS_LABEL] = "both"
    samples: Annotated[
        int,
        Field(ge=MIN_SAMPLES, le=MAX_SAMPLES),
        Label("Samples", "How many to draw for each probability, at most.", group=COMPUTING, is_key=True),
        _SAMPLES,
    ] = 10_000
    precision: Annotated[
        Annotated[float, Field(gt=0, le=1)] | None,
        Label(
            "Stop once β is within ±",
            "Sampling stops once the 95 % interval of β is within ± this, such as 0.02.",
            group=COMPUTING,
            empty="Every sample is taken",
            words="β within ± {:g}",
            heading="Precision",
            is_key=True,
        ),
        _SAMPLES,
        OnlyIf(lambda options: options.method != "subset-simulation", "subset simulation takes every sample"),
    ] = None
    verify: bool = True
    """Check an approximation, or subset simulation, by a little importance sampling."""


class Scopes(Value):
    """What shares one value of a random variable. A run keeps these in its statistical model."""

    members: Annotated[
        MemberScope | None,
        Label(
            "Steel and sizes are shared by",
            "What has one value of each of a member's variables.",
            choices={"frame": "All members", "group": "A group", "member": "No two members"},
            empty="As in the model",
            name="member_scope",
            flag="share-members",
        ),
    ] = None
    live: Annotated[
        LiveScope | None,
        Label(
            "Live load is shared by",
            "What has one value of the live load.",
            choices={"frame": "All floors", "occupancy": "Like floors", "floor": "No two floors"},
            empty="As in the model",
            name="live_scope",
            flag="share-live",
        ),
    ] = None

    @classmethod
    def of(cls, model: StatisticalModel) -> "Scopes":
        """None for each in which the model's variables differ."""
        found = {}
        for name, family in (("members", MemberScope), ("live", LiveScope)):
            used = {each.scope for each in model.variables if QUANTITIES[each.quantity].scopes == get_args(family)}
            found[name] = used.pop() if len(used) == 1 else None
        return cls.parse(found)


class RunSpec(Value):
    """Everything that decides a run's numbers."""

    format: Literal["frel-run/1"] = "frel-run/1"
    """Names the layout of a stored spec."""
    frame: Frame
    """With its nominal loads, in its own units."""
    design: DesignOptions | None
    """None keeps the frame's own sections."""
    rules: DesignOptions | None = None
    """With no `design`: the rules of an inquiry that designs or checks by itself. None takes the usual ones."""
    reliability: ReliabilityOptions | None
    """None stops after the design."""
    inquiry: Inquiry | None = None
    """Asked in place of a single β, with the statistics and the method of `reliability`."""
    fidelity: Annotated[
        Fidelity,
        Label(
            "Fidelity",
            "Converged is the answer to rely on. The paper's mesh overstates collapse loads by 10 % to 30 % where "
            "hinges form. Space frames use plastic hinges.",
            choices=FIDELITIES,
            is_key=True,
        ),
    ] = "converged"
    hinges: HingeOptions = USUAL_HINGES
    """Used at `hinge` fidelity."""
    solver: Annotated[
        SolverName,
        Label(
            "Solver",
            "OpenSeesPy is slower, and independent. Either way, it checks each design if it is installed.",
            group=COMPUTING,
            choices=SOLVERS,
        ),
    ] = "native"
    seed: Annotated[Seed, Label("Seed", "The same seed gives the same numbers.", group=COMPUTING, words="{}")] = 1

    @property
    def kind(self) -> str:
        """Which question it asks."""
        return self.inquiry.kind if self.inquiry else BETA

    @property
    def kernels(self) -> KernelSet:
        """Internal: the compiled code that the run needs."""
        return (self.inquiry.own_kernels if self.inquiry else None) or kernels_of(self.fidelity)

    @property
    def has_hinges(self) -> bool:
        """Whether it analyses with plastic hinges. OpenSeesPy has none: at that fidelity it uses fibres."""
        return self.fidelity == "hinge" and self.solver == "native"

    @property
    def has_buckling_limits(self) -> bool:
        """Whether those hinges are limited by buckling."""
        return self.has_hinges and self.hinges.buckling_limits

    @property
    def reverses_wind(self) -> bool:
        """Whether the frame's wind is also applied from the other side."""
        sampling = self.reliability if self.inquiry is None or self.inquiry.samples_reversed_wind else None
        return "W" in self.frame.loads and any(each.directions == "both" for each in (self.design, sampling) if each)

    @property
    def design_rules(self) -> DesignOptions:
        """The rules that an inquiry designs or checks by: `design`, or else `rules`, or else the usual ones."""
        directions = self.reliability.directions if self.reliability else "both"
        return self.design or self.rules or DesignOptions(directions=directions)
