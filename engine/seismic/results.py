"""What a seismic run returns, in the frame's units. Drifts and probabilities are plain ratios."""

from typing import Literal

from engine.analysis.options import SolverName
from engine.analysis.results import Notice
from engine.frames.frame import Frame, Side
from engine.seismic.hazard import Level
from engine.values import Value

Outcome = Literal["reached", "collapsed", "unresolved"]
BraceCondition = Literal["elastic", "buckled", "yielded"]


class Mode(Value):
    period: float
    mass_share: float
    """The effective mass over the whole."""
    shape: tuple[float, ...]
    """By floor; the largest is ±1, and the roof's is positive."""


class CapacityCurve(Value):
    solver: SolverName
    direction: Side
    roof: tuple[float, ...]
    """Counted from where gravity leaves the roof."""
    shear: tuple[float, ...]
    collapse: str | None
    """Why the frame collapses at the curve's end, if it does."""


class Target(Value):
    """The terms of δt = C0·C1·C2·C3·Sa·Te²/4π², and of the bilinear fit behind them."""

    displacement: float
    shear: float
    c0: float
    c1: float
    c2: float
    c3: float
    acceleration: float
    """Sa at `period`, in g."""
    period: float
    stiffness: float
    yield_shear: float
    alpha: float
    strength_ratio: float


class BraceState(Value):
    condition: BraceCondition
    ductility: float
    """Elongation over that at yield or, negative, shortening over that at buckling."""
    utilisation: float


class Exceedance(Value):
    """The probability that the drift limit is reached, or that the frame collapses before its target."""

    pf: float | None
    """Among the resolved samples; None if there are none."""
    interval: tuple[float, float]
    """At 95 %. Its low end counts every unresolved sample as safe, and its high end as an exceedance."""
    samples: int
    exceeded: int
    collapsed: int | None
    """How many of `exceeded`. The network does not tell them apart."""
    unresolved: int

    def __str__(self) -> str:
        low, high = self.interval
        if self.pf is None:
            return "no answer"
        if self.collapsed is None:
            # The network's error is its own, not that of its million samples, so no interval is claimed.
            return f"{self.pf:.3g}" if self.exceeded else "none seen"
        return f"{self.pf:.3g} ({low:.3g} to {high:.3g})" if self.exceeded else f"< {high:.2g}"


class NetworkFit(Value):
    training_mape: float
    test_mape: float
    """Both in per cent."""
    training_samples: int
    test_samples: int
    missed: int
    """Test pushovers that exceed the limit while the network says that they do not."""
    false_alarms: int
    counted: Exceedance
    """The pushovers behind the network, counted directly."""

    @property
    def misjudged(self) -> float:
        return (self.missed + self.false_alarms) / self.test_samples


class LevelResult(Value):
    """The nominal frame at one performance level, pushed in the direction of the larger drift."""

    outcome: Outcome
    direction: Side
    limit: float
    drift: float | None
    """The largest storey drift at the target. None if the target is not reached."""
    drifts: tuple[float, ...]
    """By storey, at the target or else at the end of the push; so are `braces`."""
    braces: dict[str, BraceState]
    target: Target | None
    other_outcome: Outcome | None = None
    other_drift: float | None = None
    other_drifts: tuple[float, ...] = ()
    """By the other solver, if it ran."""
    direct: Exceedance | None = None
    network: Exceedance | None = None
    fit: NetworkFit | None = None

    @property
    def exceedance(self) -> Exceedance | None:
        """Direct sampling comes first, where both were asked for."""
        return self.direct or self.network

    @property
    def pf(self) -> float | None:
        return self.exceedance.pf if self.exceedance else None


class Check(Value):
    """One kind of limit, and what comes nearest to it."""

    name: str
    level: Level | None
    utilisation: float | None
    """1 at the limit. None where there is nothing to measure, which fails."""
    where: str

    @property
    def passes(self) -> bool:
        return self.utilisation is not None and self.utilisation <= 1

    def __str__(self) -> str:
        name = f"{self.name} at {self.level}" if self.level else self.name
        return f"{name}: {self.where}" + (
            "" if self.utilisation is None else f" is at {self.utilisation:.2f} of its limit"
        )


class Search(Value):
    analyses: int
    history: tuple[tuple[int, float], ...]
    """(analyses so far, kg) at each improvement."""
    fixed_weight_kg: float | None
    """The lightest feasible design with the frame's own bracing, which a free search starts from."""


class Sized(Value):
    frame: Frame
    search: Search


class SeismicResult(Value):
    frame: Frame
    """With the sections and braces that the results are for."""
    weight_kg: float
    search: Search | None
    """None for given sections."""
    feasible: bool
    """False if a search found no design that passes. `frame` is then the nearest, and has no probabilities."""
    blocked_by: str | None
    converged: bool
    """False if a target or a probability has no answer to rely on; `warnings` say why."""
    analyses: int
    solver: SolverName
    seismic_weight: float
    floors: tuple[float, ...]
    """The height of each storey's top."""
    modes: tuple[Mode, ...]
    curves: tuple[CapacityCurve, ...]
    levels: dict[Level, LevelResult]
    checks: tuple[Check, ...]
    utilisations: dict[str, float]
    """Member -> the largest share of any of its limits."""
    solver_difference: float | None
    """The largest relative difference between the two solvers' drifts, where both reach the target."""
    warnings: tuple[Notice, ...]

    def noting(self, *warnings: Notice) -> "SeismicResult":
        return self.replace(warnings=(*self.warnings, *warnings))
