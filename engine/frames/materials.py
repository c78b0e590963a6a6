"""Steel."""

import math
from typing import NamedTuple

from pydantic import PositiveFloat

from engine.values import Value


class Material(Value):
    """A steel."""

    E: PositiveFloat
    """The elastic modulus, in the frame's unit of stress."""
    Fy: PositiveFloat
    """The yield stress, in the same unit."""


class Steel(NamedTuple):
    """In ksi."""

    E: float
    Fy: float

    @property
    def root(self) -> float:
        """√(E/Fy), of which the limits on slenderness are multiples."""
        return math.sqrt(self.E / self.Fy)
