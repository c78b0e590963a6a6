"""What a seismic run is asked to do. Importing this loads no solver."""

from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from engine.analysis.options import Directions, SolverName
from engine.design.options import Pool
from engine.frames.frame import Frame
from engine.labels import Label, OnlyIf, short_digest
from engine.seismic.catalogue import default_hazard
from engine.seismic.hazard import Hazard
from engine.seismic.rules import Rules
from engine.values import Value

Bracing = Literal["given", "fixed", "free"]
Method = Literal["direct", "network", "both", "none"]
ROUTES = {"direct": "Direct sampling", "network": "Neural network", "both": "Both", "none": "None: drifts only"}

MIN_SAMPLES = 10
MIN_NETWORK_SAMPLES = 500
MAX_NETWORK_SAMPLES = 100_000
MAX_SAMPLES = 10_000_000


class Law(Value):
    """Of a multiplier on a nominal value."""

    distribution: str
    """A name of `engine.reliability.DISTRIBUTIONS`."""
    mean: float = 1.0
    """The mean, over the nominal value."""
    std: float
    """The standard deviation, over the nominal value."""


class Scatter(NamedTuple):
    """By default, Table 1 of the paper."""

    modulus: Law = Law(distribution="normal", std=0.1)
    """On E."""
    strength: Law = Law(distribution="normal", std=0.1)
    """On Fy."""
    acceleration: Law = Law(distribution="lognormal", std=0.15)
    """On the spectral acceleration."""


def _hazard_words(hazard: Hazard) -> str:
    return str(hazard) + (f" ({short_digest(hazard.table.dump())})" if hazard.table else "")


def _rules_words(rules: Rules) -> str:
    changed = rules.model_dump(exclude_defaults=True, exclude={"drift_limits"})
    drifts = ", ".join(f"{100 * limit:g} %" for limit in rules.drift_limits)
    return "; ".join([f"Drift {drifts}", *(f"{name} {value}" for name, value in changed.items())])


_SEARCHES = OnlyIf(lambda asked: asked.design != "given", "the frame keeps its sections")


class SeismicOptions(Value):
    """The earthquake, the limits, and how the frame is sized and sampled."""

    hazard: Annotated[
        Hazard, Label("Hazard", "The spectrum, and its factor at each performance level.", words=_hazard_words)
    ] = Field(default_factory=default_hazard)
    rules: Annotated[
        Rules, Label("Limits", "The limits and coefficients that differ from the usual.", words=_rules_words)
    ] = Rules()
    design: Bracing = "given"
    """`given` keeps the sections, `fixed` sizes the frame as it is braced, and `free` also chooses the braced bays."""
    pool: Annotated[Pool, _SEARCHES] = None
    generations: Annotated[
        int,
        Field(ge=0, le=2_000),
        Label(
            "Generations of the search",
            "More generations of the search may find a lighter frame.",
            heading="Generations",
        ),
        _SEARCHES,
    ] = 40
    method: Annotated[
        Method,
        Label(
            "Probabilities by",
            "Pushovers of samples, or a network trained on them. With both, each has samples of its own.",
            choices=ROUTES,
            heading="Probabilities",
            name="route",
            flag="method",
        ),
    ] = "direct"


class SeismicSpec(SeismicOptions):
    """Everything that decides a seismic run's numbers."""

    frame: Frame
    """Planar, and braced."""
    scatter: Scatter = Scatter()
    """The random multipliers."""
    samples: Annotated[int, Field(ge=MIN_SAMPLES, le=MAX_SAMPLES)] = 10_000
    """How many pushovers each way of finding the probabilities takes."""
    directions: Directions = "both"
    """Push both ways, or to the frame's side."""
    solver: SolverName = "native"
    """Which solver pushes the frame."""
    cross_check: bool = True
    """Push the frame in the other solver too, where OpenSeesPy is installed."""
    seed: Annotated[int, Field(ge=0, lt=2**31)] = 1
    """The same seed gives the same numbers."""

    @model_validator(mode="after")
    def _can_train(self) -> Self:
        if self.method in ("network", "both") and not MIN_NETWORK_SAMPLES <= self.samples <= MAX_NETWORK_SAMPLES:
            raise ValueError(
                f"samples: the network takes {MIN_NETWORK_SAMPLES} to {MAX_NETWORK_SAMPLES:,}, not {self.samples:,}"
            )
        return self
