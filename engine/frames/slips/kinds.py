"""The kinds of slip, and how each is told."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from engine.frames.frame import Frame
from engine.wording import figure, listed

Kind = Literal[
    "nodes-almost-meet",
    "member-twice",
    "members-overlap",
    "node-on-member",
    "members-cross",
    "node-off-floor",
    "loose-end",
    "z-up",
    "gravity-upward",
    "short-unbraced",
    "long-unbraced",
    "leaning-unbraced",
]
Place = tuple[str, ...]

MOST_NAMED = 3


class Remedy(NamedTuple):
    effect: str
    advice: str
    can_mend: bool = True


# In the order to mend them in: each may bring one of the later kinds to light.
REMEDIES: dict[Kind, Remedy] = {
    "nodes-almost-meet": Remedy("No force passes between such nodes.", "Merge them into one."),
    "member-twice": Remedy("Each copy adds its strength, stiffness and weight.", "Keep only one."),
    "members-overlap": Remedy("Both carry load where they overlap.", "Keep only one along that stretch."),
    "node-on-member": Remedy("No force passes between such a node and member.", "Split the member at the node."),
    "members-cross": Remedy("No force passes where they cross.", "Add a node there, and split both at it."),
    "node-off-floor": Remedy("A rigid floor ties only the nodes at its height.", "Move the node to that height."),
    "loose-end": Remedy("Nothing holds such an end.", "Give it a support, or join it to the frame.", can_mend=False),
    "z-up": Remedy(
        "frel takes y as up, for storeys, floors and the out-of-plumbness.",
        "Give heights as y, and gravity as a negative fy or wy.",
        can_mend=False,
    ),
    "gravity-upward": Remedy("Gravity is negative, since y is up.", "Change the sign, unless the load does lift."),
    "short-unbraced": Remedy(
        "Restraints are seldom so close, so the unit may be wrong.",
        "Give the length in the frame's unit, or 0 for held all along.",
        can_mend=False,
    ),
    "long-unbraced": Remedy(
        "Both ends of a member count as held out of the plane, so the shorter length is used.",
        "If an end is not held, check that member separately.",
        can_mend=False,
    ),
    "leaning-unbraced": Remedy(
        "A leaning member never buckles, so the length is not used.",
        "Make it a column or a brace to have it checked, or leave the length out.",
        can_mend=False,
    ),
}


@dataclass(frozen=True)
class Slip:
    kind: Kind
    message: str
    places: tuple[Place, ...]
    """The names of the parts at each place, as the message gives them. A folded slip has several places."""

    @property
    def can_mend(self) -> bool:
        """False where only the frame's author can know what was meant."""
        return REMEDIES[self.kind].can_mend

    @property
    def key(self) -> str:
        """Tells it from the frame's other slips, in any units and whatever else is edited."""
        return hashlib.sha256(repr((self.kind, self.places)).encode()).hexdigest()[:12]


class Finding(NamedTuple):
    kind: Kind
    place: Place
    words: str


def named(names: Iterable[str]) -> str:
    return listed([f"'{name}'" for name in names], MOST_NAMED)


def length_text(frame: Frame, inches: float) -> str:
    text = figure(inches / frame.units.inches)
    return f"{text.rstrip('0').rstrip('.') if '.' in text else text} {frame.units.length}"
