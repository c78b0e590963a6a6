"""How a design stands against each requirement, and which of them sizes a group. Importing this loads no solver."""

import math
from typing import Literal

from engine.frames.frame import Side
from engine.values import Value

Kind = Literal["member strength", "system strength", "stability", "storey drift", "beam deflection", "constructability"]
SeismicKind = Literal["gravity strength", "brace deformation", "column rotation and force", "beam rotation and force"]
Cause = Literal[Kind, SeismicKind, "target β", "lightest in the pool", "nothing"]

_LENGTHS = {"storey drift": "h", "beam deflection": "L"}


class Requirement(Value):
    """One requirement at one place, and how a design stands against it."""

    kind: Kind
    """What is limited. `stability` stands in for an elastic check under whose loads the frame buckles."""
    place: str = ""
    """The group, the column or the beam; for constructability, the rule. Empty for the whole frame."""
    storey: int | None = None
    """For drift, counted from 1 at the base."""
    combination: str | None = None
    """The loads. None for constructability."""
    direction: Side | None = None
    """Of wind and sway; None where neither acts."""
    value: float | None = None
    """The utilisation, the collapse factor, the share of the load that is stable, or n in h/n or L/n.

    None where nothing moves, and for constructability.
    """
    required: float | None = None
    """The limit on `value`. None for a drift or a deflection that the design was not asked to limit."""
    ratio: float | None = None
    """Demand over limit, so that above 1 fails; for a collapse factor, `required` over `value`. None with no limit."""
    displacement: float | None = None
    """The drift or the deflection, in the frame's length unit."""
    length: float | None = None
    """h or L, in the frame's length unit. A cantilever's L is twice its length."""

    @property
    def passes(self) -> bool:
        """Whether the ratio is at most 1, or there is no limit."""
        return self.ratio is None or self.ratio <= 1

    @property
    def where(self) -> str:
        """The storey and the place, in words."""
        return f"storey {self.storey}, {self.place}" if self.storey else self.place

    @property
    def loads(self) -> str:
        """The combination and the direction, in words."""
        return f"{self.combination}, to the {self.direction}" if self.direction else self.combination or ""

    @property
    def value_text(self) -> str:
        """`value` as an engineer writes it, such as h/412."""
        if self.value is None:
            return "none" if self.kind in _LENGTHS else ""
        if self.kind not in _LENGTHS:
            return f"{self.value:.3f}"
        # Rounded down, so that a near miss of h/400 does not read as h/400.
        return f"{_LENGTHS[self.kind]}/{math.floor(self.value) if self.value >= 10 else round(self.value, 1)}"

    @property
    def required_text(self) -> str:
        """`required` in the same way; empty with no limit."""
        if self.required is None:
            return ""
        return f"{_LENGTHS[self.kind]}/{self.required:g}" if self.kind in _LENGTHS else f"{self.required:.3f}"

    def __str__(self) -> str:
        found, limit, value = self.value_text, self.required_text, self.value or 0.0
        match self.kind:
            case "constructability":
                return f"constructability: {self.place}"
            case "stability":
                return f"stability under {self.loads}: it is elastically unstable at {value:.2f} of the load"
            case "system strength" if value < 0:
                return f"{self.kind} under {self.loads}: gravity alone collapses it, at {1 + value:.3f} of the load"
            case "system strength":
                against = "against" if self.passes else "below"
                return f"{self.kind} under {self.loads}: its collapse factor is {found}, {against} {limit}"
            case "member strength":
                return f"{self.kind}: '{self.place}' is at {found} of its capacity under {self.loads}"
        moves = "drift" if self.kind == "storey drift" else "deflect"
        if self.value is None:
            return f"{self.kind}: '{self.place}' does not {moves} under {self.loads}"
        against = f", {'within' if self.passes else 'above'} {limit}" * bool(limit)
        return f"{self.kind}: '{self.place}' {moves}s {found}{against} under {self.loads}"


class Governing(Value):
    """What keeps one group from being lighter, while every other group keeps its section."""

    cause: Cause
    """The kind of requirement that is `missed`, or one of three others.

    `target β` is the system's strength under the loads that stand for a `Lightest` target. `lightest in the pool` has
    no lighter section to try. `nothing` means that `lighter_section` passes too, and the search missed it.
    """
    lighter_section: str | None = None
    """Of the lighter sections that were tried, the one that comes nearest to passing."""
    missed: str | None = None
    """What the frame misses most with that section, in words."""
    ratio: float | None = None
    """Its demand over its limit. None too where a pushover has nothing to measure."""

    def __str__(self) -> str:
        if self.lighter_section is None:
            return "The pool has no lighter section for it."
        if self.missed is None:
            return f"{self.lighter_section} passes too; the search missed it."
        return f"{self.lighter_section} fails on {self.missed}."
