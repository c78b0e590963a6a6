"""What a design code gives the design methods, the pool, the warnings and the pushover, in kips and inches."""

from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from engine.frames.materials import Steel
from engine.frames.shapes import AnySection
from engine.frames.shapes.family import Element
from engine.values import Floats


class SlendernessLimits(NamedTuple):
    """On one element of a section."""

    compact: float
    """In bending, up to which the section reaches Mp."""
    slender: float
    """In bending, beyond which the element buckles before it yields."""
    slender_in_compression: float


class DesignCode(Protocol):
    """A module with these names. Its strengths are nominal, and it refuses by name a shape that it has no rule for."""

    NAME: str
    RESISTANCE_FACTOR: float

    def slenderness_limits(self, element: Element, steel: Steel) -> SlendernessLimits: ...

    def plastic_web_limit(self, steel: Steel, axial: float) -> float:
        """The slenderness up to which a web can take part in a plastic hinge, under `axial` = P/φPy."""

    def elastic_web_limit(self, steel: Steel, stress: float) -> float:
        """The slenderness up to which all of a web is effective, under `stress` = P/Py."""

    def column_curve(self, slenderness: Any) -> Any:
        """The stress of flexural buckling over Fy, from Fy/Fe: a number or an array."""

    def compression_strength(
        self, section: AnySection, steel: Steel, strong_length: float, weak_length: float
    ) -> float:
        """From the effective length about each axis; 0 is held all along."""

    def moment_gradient(
        self, largest: ArrayLike, quarter: ArrayLike, middle: ArrayLike, three_quarters: ArrayLike
    ) -> Floats:
        """The factor on a segment's strength under uniform moment, from its moments."""

    def critical_moment(self, section: AnySection, steel: Steel, unbraced: float) -> float:
        """Of elastic lateral-torsional buckling under uniform moment."""

    def major_moment_strength(
        self, section: AnySection, steel: Steel, unbraced: float = 0.0, cb: ArrayLike = 1.0
    ) -> Floats:
        """For each moment gradient `cb`; an `unbraced` of 0 is held all along."""

    def minor_moment_strength(self, section: AnySection, steel: Steel) -> float: ...

    def interaction(self, axial: Any, bending: Any) -> Any:
        """The ratio that may not pass 1, from Pr/Pc and the sum of Mr/Mc: numbers or arrays."""


def either(condition: Any, if_true: Any, if_false: Any) -> Any:
    """`np.where`, in a formula that kernels compile too. They give it a meaning for plain numbers."""
    return np.where(condition, if_true, if_false)


def euler_load(steel: Steel, inertia: float, length: float) -> float:
    return np.pi**2 * steel.E * inertia / length**2 if length else np.inf
