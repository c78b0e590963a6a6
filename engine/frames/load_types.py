"""The types of load. Files, combinations, drawings, statistics and Turkstra's rule all follow from this table."""

from typing import TYPE_CHECKING, Literal, NamedTuple


class Multiplier(NamedTuple):
    """A random quantity that multiplies a nominal load."""

    quantity: str
    unstated: float | None = None
    """Its value under a statistical model that leaves it out. With None, such a model is refused for this load."""


class LoadTypeRow(NamedTuple):
    name: str
    maximum: Multiplier
    """Its largest value in the reference period."""
    everyday: Multiplier | None
    """At an arbitrary point in time. None is absent unless it leads; a permanent load repeats its `maximum`."""
    is_gravity: bool = True
    by_floor: bool = False
    """Floors may be loaded independently."""
    borrows_from: str | None = None
    """The type whose variables it shares, under a model that gives it none of its own."""

    @property
    def is_permanent(self) -> bool:
        return self.everyday == self.maximum

    @property
    def multipliers(self) -> tuple[Multiplier, ...]:
        return (self.maximum,) if self.everyday is None or self.is_permanent else (self.everyday, self.maximum)


# In the order in which a combination is written.
LOAD_TYPE_TABLE: dict[str, LoadTypeRow] = {
    "D": LoadTypeRow("dead", Multiplier("dead"), Multiplier("dead")),
    # Most papers' statistics leave out everyday live load or wind. A result says what took their place.
    "L": LoadTypeRow("live", Multiplier("live_max"), Multiplier("live_apt", unstated=0.0), by_floor=True),
    "Lr": LoadTypeRow("roof live", Multiplier("roof_live_max"), Multiplier("roof_live_apt"), borrows_from="L"),
    "W": LoadTypeRow("wind", Multiplier("wind_max", unstated=1.0), None, is_gravity=False),
}
LOAD_TYPES = tuple(LOAD_TYPE_TABLE)
LIVE_TYPES = ("L", "Lr")

if TYPE_CHECKING:
    LoadType = str
else:
    LoadType = Literal[LOAD_TYPES]
