"""What a seismic run is asked to do. Importing this loads no solver."""

from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from engine.analysis.options import Directions, SolverName
from engine.design.options import MAX_POOL
from engine.frames.frame import Frame
from engine.frames.sections import Section
from engine.seismic.catalogue import default_hazard
from engine.seismic.hazard import Hazard
from engine.seismic.rules import Rules
from engine.values import Value

Bracing = Literal["given", "fixed", "free"]
Method = Literal["direct", "network", "both", "none"]

MIN_SAMPLES = 10
MIN_NETWORK_SAMPLES = 500
MAX_NETWORK_SAMPLES = 100_000
MAX_SAMPLES = 10_000_000


class Law(Value):
    """Of a multiplier on a nominal value."""

    distribution: str
    mean: float = 1.0
    std: float


class Scatter(NamedTuple):
    """By default, Table 1 of the paper."""

    modulus: Law = Law(distribution="normal", std=0.1)
    strength: Law = Law(distribution="normal", std=0.1)
    acceleration: Law = Law(distribution="lognormal", std=0.15)


class SeismicOptions(Value):
    hazard: Hazard = Field(default_factory=default_hazard)
    rules: Rules = Rules()
    design: Bracing = "given"
    """`given` keeps the sections, `fixed` sizes the frame as it is braced, and `free` also chooses the braced bays."""
    pool: Annotated[tuple[Section, ...], Field(min_length=1, max_length=MAX_POOL)] | None = None
    generations: Annotated[int, Field(ge=0, le=2_000)] = 40
    method: Method = "direct"
    """How the probabilities are found. `both` gives each route samples of its own."""


class SeismicSpec(SeismicOptions):
    """Everything that decides a seismic run's numbers."""

    frame: Frame
    scatter: Scatter = Scatter()
    samples: Annotated[int, Field(ge=MIN_SAMPLES, le=MAX_SAMPLES)] = 10_000
    directions: Directions = "both"
    solver: SolverName = "native"
    cross_check: bool = True
    """Push the frame in the other solver too, where OpenSeesPy is installed."""
    seed: Annotated[int, Field(ge=0, lt=2**31)] = 1

    @model_validator(mode="after")
    def _can_train(self) -> Self:
        if self.method in ("network", "both") and not MIN_NETWORK_SAMPLES <= self.samples <= MAX_NETWORK_SAMPLES:
            raise ValueError(
                f"samples: the network takes {MIN_NETWORK_SAMPLES} to {MAX_NETWORK_SAMPLES:,}, not {self.samples:,}"
            )
        return self
