"""What a seismic run returns, in the frame's units. Drifts and probabilities are plain ratios."""

from typing import Literal

from engine.analysis.options import SolverName
from engine.analysis.results import Notice
from engine.design.requirements import Cause, Governing
from engine.frames.frame import Frame, Side
from engine.seismic.hazard import Level
from engine.values import Value

Outcome = Literal["reached", "collapsed", "unresolved"]
BraceCondition = Literal["elastic", "buckled", "yielded"]


class Mode(Value):
    """A mode of free vibration."""

    period: float
    """In seconds."""
    mass_share: float
    """The effective mass over the whole."""
    shape: tuple[float, ...]
    """By floor; the largest is ±1, and the roof's is positive."""


class CapacityCurve(Value):
    """Base shear against roof displacement, in one push."""

    solver: SolverName
    """The solver that pushed it."""
    direction: Side
    """The side that it was pushed toward."""
    roof: tuple[float, ...]
    """In the frame's length unit, along the push, from where gravity leaves the roof."""
    shear: tuple[float, ...]
    """The base shear at each of those, in the frame's force unit."""
    collapse: str | None
    """Why the frame collapses at the curve's end, if it does."""


class Target(Value):
    """The terms of δt = C0·C1·C2·C3·Sa·Te²/4π², and of the bilinear fit behind them."""

    displacement: float
    """δt, of the roof, in the frame's length unit."""
    shear: float
    """The base shear there, in the frame's force unit."""
    c0: float
    """The first mode's participation at the roof."""
    c1: float
    """Inelastic over elastic displacement; from 1 to 1.5."""
    c2: float
    """For the shape of the hysteresis loops, as the rules give it."""
    c3: float
    """For P-Δ; above 1 only where `alpha` is negative."""
    acceleration: float
    """Sa at `period`, in g."""
    period: float
    """The effective period Te, in seconds."""
    stiffness: float
    """The effective stiffness Ke, the slope of the fit's first line, in force per length."""
    yield_shear: float
    """Vy, where the fit's two lines meet, in the force unit."""
    alpha: float
    """The slope of the second line over Ke."""
    strength_ratio: float
    """R = Cm·Sa·W/Vy: the elastic demand over the yield strength."""


class BraceState(Value):
    """A brace at one performance level."""

    condition: BraceCondition
    """Whether it has buckled, or yielded in tension."""
    ductility: float
    """Elongation over that at yield or, negative, shortening over that at buckling."""
    utilisation: float
    """Its demand over the level's limit, in the worse direction of the push; 1 at the limit."""


class Exceedance(Value):
    """The probability that the drift limit is reached, or that the frame collapses before its target."""

    pf: float | None
    """Given the level's earthquake, and among the resolved samples; None if there are none."""
    interval: tuple[float, float]
    """At 95 %. Its low end counts every unresolved sample as safe, and its high end as an exceedance."""
    samples: int
    """The number of pushovers, or of the network's predictions."""
    exceeded: int
    """The number that reach the limit or collapse."""
    collapsed: int | None
    """How many of `exceeded` collapse. None for the network, which does not tell them apart."""
    unresolved: int
    """The number that the solver failed on."""

    def __str__(self) -> str:
        low, high = self.interval
        if self.pf is None:
            return "no answer"
        if self.collapsed is None:
            # The network's error is its own, not that of its million samples, so no interval is claimed.
            return f"{self.pf:.3g}" if self.exceeded else "none seen"
        return f"{self.pf:.3g} ({low:.3g} to {high:.3g})" if self.exceeded else f"< {high:.2g}"


class NetworkFit(Value):
    """How well the network predicts the drift at one level."""

    training_mape: float
    """The mean absolute error on the pushovers that trained it, in per cent."""
    test_mape: float
    """The same on those that were held back."""
    training_samples: int
    """The number of pushovers that trained it."""
    test_samples: int
    """The number that were held back."""
    missed: int
    """Test pushovers that exceed the limit while the network says that they do not."""
    false_alarms: int
    """Test pushovers that keep within the limit while the network says that they do not."""
    counted: Exceedance
    """The pushovers behind the network, counted directly."""

    @property
    def misjudged(self) -> float:
        """The share of the test pushovers that are misses or false alarms."""
        return (self.missed + self.false_alarms) / self.test_samples


class LevelResult(Value):
    """The nominal frame at one performance level, pushed in the direction of the larger drift."""

    outcome: Outcome
    """Whether the push reached the target displacement, collapsed before it, or was lost by the solver."""
    direction: Side
    """The side that it was pushed toward."""
    limit: float
    """The level's limit on storey drift, over the storey's height."""
    drift: float | None
    """The largest storey drift over its height, at the target. None if the target is not reached."""
    drifts: tuple[float, ...]
    """By storey from the lowest, at the target or else at the end of the push."""
    braces: dict[str, BraceState]
    """By member, at the same point."""
    target: Target | None
    """None if it is not reached."""
    other_outcome: Outcome | None = None
    """`outcome` by the other solver, if it ran."""
    other_drift: float | None = None
    """`drift` by the other solver."""
    other_drifts: tuple[float, ...] = ()
    """`drifts` by the other solver."""
    direct: Exceedance | None = None
    """The probability of exceedance by direct sampling, if that was asked for."""
    network: Exceedance | None = None
    """The same by the neural network."""
    fit: NetworkFit | None = None
    """The network's accuracy."""

    @property
    def exceedance(self) -> Exceedance | None:
        """`direct`, or else `network`."""
        return self.direct or self.network

    @property
    def pf(self) -> float | None:
        """The probability in `exceedance`."""
        return self.exceedance.pf if self.exceedance else None


class Check(Value):
    """One kind of limit, and what comes nearest to it."""

    name: str
    """Such as 'Storey drift'."""
    level: Level | None
    """None for gravity strength and constructability."""
    utilisation: float | None
    """1 at the limit. None where there is nothing to measure, which fails."""
    where: str
    """The member or storey that governs, or why there is nothing to measure."""

    @property
    def passes(self) -> bool:
        """Whether the utilisation is at most 1."""
        return self.utilisation is not None and self.utilisation <= 1

    def __str__(self) -> str:
        name = f"{self.name} at {self.level}" if self.level else self.name
        # For constructability, `where` is the whole rule.
        if self.utilisation is None or self.name == "Constructability":
            return f"{name}: {self.where}"
        return f"{name}: {self.where} is at {self.utilisation:.2f} of its limit"


class Search(Value):
    """The course of a seismic design."""

    analyses: int
    """The number of designs that were analysed."""
    history: tuple[tuple[int, float], ...]
    """(analyses so far, kg) at each improvement."""
    fixed_weight_kg: float | None
    """In kg: the lightest feasible design with the frame's own bracing, which a free search starts from."""


class Sized(Value):
    frame: Frame
    search: Search
    governing: dict[str, Governing] = {}


class SeismicResult(Value):
    frame: Frame
    """The frame, with the sections and braces that the results are for."""
    weight_kg: float
    """The weight of its steel in kg, whatever the frame's units."""
    search: Search | None
    """None for given sections."""
    feasible: bool
    """False if a search found no design that passes. `frame` is then the nearest, and has no probabilities."""
    blocked_by: str | None
    """The first check that an infeasible design fails, in words."""
    converged: bool
    """False if a target or a probability has no answer to rely on; `warnings` say why."""
    analyses: int
    """The number of nominal pushes, designs that were analysed, and samples."""
    solver: SolverName
    """The solver that the results are from."""
    seismic_weight: float
    """W, the load that the rules' `mass` combination gives, in the frame's force unit."""
    floors: tuple[float, ...]
    """The y coordinate of each storey's top, in the frame's length unit."""
    modes: tuple[Mode, ...]
    """Up to three, the longest period first."""
    curves: tuple[CapacityCurve, ...]
    """One for each direction that was pushed, and for each solver."""
    levels: dict[Level, LevelResult]
    """By performance level: immediate occupancy, life safety and collapse prevention."""
    checks: tuple[Check, ...]
    """Every kind of limit, at each level."""
    utilisations: dict[str, float]
    """Member -> the largest share of any of its limits."""
    solver_difference: float | None
    """The largest relative difference between the two solvers' drifts, where both reach the target."""
    warnings: tuple[Notice, ...]
    """Those about the answer. The run's `warnings` has those about the frame too."""
    governing: dict[str, Governing] = {}
    """Group -> what keeps it from being lighter. Empty without a feasible search, and in release 0.1.0."""
    governed_by: Cause | None = None
    """The cause in `governing` that sizes the most steel."""

    def noting(self, *warnings: Notice) -> "SeismicResult":
        """Internal: a copy with more warnings."""
        return self.replace(warnings=(*self.warnings, *warnings))
