"""The ground shaking: a spectrum at 5 % damping, and its factor at each performance level."""

import itertools
from typing import Annotated, Literal, Self, get_args

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from engine.frames.names import Name, Prose
from engine.values import Floats, Value

Level = Literal["IO", "LS", "CP"]
LEVELS: tuple[Level, ...] = get_args(Level)
LEVEL_NAMES = {"IO": "Immediate occupancy", "LS": "Life safety", "CP": "Collapse prevention"}
Soil = Literal["I", "II", "III", "IV"]
MAX_POINTS = 1_000

Period = Annotated[float, Field(ge=0, le=100)]
Acceleration = Annotated[float, Field(gt=0, le=10)]
Factor = Annotated[float, Field(ge=0.01, le=10)]

# Soil -> T0, Ts, (S, S0) in the zones of low hazard, (S, S0) in those of high hazard.
_SOILS = {
    "I": (0.10, 0.4, (1.5, 1.0), (1.5, 1.0)),
    "II": (0.10, 0.5, (1.5, 1.0), (1.5, 1.0)),
    "III": (0.15, 0.7, (1.75, 1.1), (1.75, 1.1)),
    "IV": (0.15, 1.0, (2.25, 1.3), (1.75, 1.1)),
}
ZONES = (0.20, 0.25, 0.30, 0.35)
_LONG_PERIOD = 4.0


class Standard2800(Value):
    """The Iranian Standard No. 2800, 4th edition: Sa/g = A·I·B1·N."""

    zone: float
    """A, the zone's base acceleration in g: 0.20, 0.25, 0.30 or 0.35."""
    soil: Soil
    """The standard's soil type."""
    importance: Annotated[float, Field(ge=0.5, le=2)] = 1.0
    """I, the building's importance factor."""

    @model_validator(mode="after")
    def _is_a_zone(self) -> Self:
        if self.zone not in ZONES:
            raise ValueError(f"the zone's acceleration A is 0.20, 0.25, 0.30 or 0.35, not {self.zone:g}")
        return self

    @property
    def corner(self) -> float:
        """Ts, where the plateau ends, in seconds."""
        return _SOILS[self.soil][1]

    @property
    def periods(self) -> Floats:
        """Internal: between these, a straight line is within 0.01 % of the spectrum."""
        return np.unique([0.0, _SOILS[self.soil][0], _LONG_PERIOD, *np.geomspace(self.corner, 50.0, 400)])

    def acceleration(self, period: ArrayLike) -> Floats:
        """Sa in g.

        Args:
            period: In seconds: one, or an array.
        """
        t0, ts, low, high = _SOILS[self.soil]
        (s, s0), c = (high, 0.7) if self.zone >= 0.30 else (low, 0.4)
        t = np.asarray(period, dtype=float)
        b1 = np.where(t < t0, s0 + (s - s0 + 1) * t / t0, (s + 1) * ts / np.maximum(t, ts))
        return self.zone * self.importance * b1 * np.interp(t, (ts, _LONG_PERIOD), (1.0, 1.0 + c))

    def __str__(self) -> str:
        return f"Standard 2800, A = {self.zone:.2f}, soil {self.soil}, I = {self.importance:g}"


class SpectrumTable(Value):
    """A spectrum of one's own: straight lines between the points, and level beyond them."""

    points: Annotated[tuple[tuple[Period, Acceleration], ...], Field(min_length=2, max_length=MAX_POINTS)]
    """(period in seconds, Sa in g), by rising period."""
    corner_period: Annotated[float, Field(gt=0, le=10)] | None = None
    """Ts in seconds. None is the longest period whose Sa is within 1 % of the peak."""

    @model_validator(mode="after")
    def _periods_rise(self) -> Self:
        for (before, _), (after, _) in itertools.pairwise(self.points):
            if after <= before:
                raise ValueError(f"the periods must rise, but {after:g} s follows {before:g} s")
        return self

    @property
    def corner(self) -> float:
        """Ts in seconds, as given or else from the points."""
        peak = max(sa for _, sa in self.points)
        return self.corner_period or max(period for period, sa in self.points if sa >= 0.99 * peak)

    @property
    def periods(self) -> Floats:
        """Internal: those of the points."""
        return np.array([period for period, _ in self.points])

    def acceleration(self, period: ArrayLike) -> Floats:
        """Sa in g.

        Args:
            period: In seconds: one, or an array.
        """
        return np.interp(np.asarray(period, dtype=float), self.periods, [sa for _, sa in self.points])

    def __str__(self) -> str:
        return f"a table of {len(self.points)} points, Ts = {self.corner:g} s"


class Hazard(Value):
    """The ground shaking at each performance level. Give exactly one of `standard_2800` and `table`."""

    format: Literal["frel-hazard/1"] = "frel-hazard/1"
    """Names the file format."""
    name: Name = "Hazard"
    """The hazard's name."""
    source: Prose = ""
    """Where its figures come from."""
    standard_2800: Standard2800 | None = None
    """The spectrum of that standard, at 5 % damping."""
    table: SpectrumTable | None = None
    """A spectrum of one's own, at 5 % damping."""
    factors: tuple[Factor, Factor, Factor]
    """On the spectrum, for IO, LS and CP."""

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if (self.standard_2800 is None) == (self.table is None):
            raise ValueError("a hazard needs one spectrum: either standard_2800 or table")
        if list(self.factors) != sorted(self.factors):
            raise ValueError("factors: they are for IO, LS and CP in that order, so they cannot fall")
        return self

    @property
    def spectrum(self) -> Standard2800 | SpectrumTable:
        """Whichever of the two is given."""
        spectrum = self.standard_2800 or self.table
        assert spectrum is not None
        return spectrum

    def __str__(self) -> str:
        factors = ", ".join(f"{factor:g} for {level}" for level, factor in zip(LEVELS, self.factors, strict=True))
        return f"{self.spectrum}; factors {factors}"
