"""Every limit and coefficient that is not the frame's or the hazard's. Importing this loads no solver.

The defaults come from secondary sources on FEMA 356; docs/seismic.md says which of them could not be checked.
"""

from typing import Annotated, Self

from pydantic import Field, model_validator

from engine.design.options import CombinationText
from engine.frames.loads import Combination
from engine.values import Value

LEAST_DRIFT = 1e-4

Drift = Annotated[float, Field(ge=LEAST_DRIFT, le=0.1)]
Multiple = Annotated[float, Field(ge=0.01, le=100)]
Multiples = tuple[Multiple, Multiple, Multiple]
Share = Annotated[float, Field(ge=0.05, le=1)]
Hardening = Annotated[float, Field(ge=0.001, le=0.2)]


class Rules(Value):
    """The limits and coefficients of a seismic study.

    A triple is for IO, LS and CP. Plastic deformations are in multiples of that at yield or at buckling.
    """

    drift_limits: tuple[Drift, Drift, Drift] = (0.005, 0.015, 0.02)
    """On storey drift over storey height."""
    brace_compression: Multiples = (0.25, 5, 7)
    """On a brace's plastic shortening."""
    brace_tension: Multiples = (0.25, 7, 9)
    """On a brace's plastic elongation."""
    column_rotation: Multiples = (1, 6, 8)
    """On a column's plastic rotation, for P/PCL below 0.2."""
    loaded_column_rotation: Multiples = (0.25, 8, 11)
    """The same for P/PCL from 0.2 to 0.5. The last two are multiplied by 1 − 1.7 P/PCL."""
    lower_bound: Share = 0.9
    """PCL over the strength by the AISC column curve."""
    collapse_drift: Annotated[float, Field(ge=0.005, le=0.15)] = 0.05
    """The storey drift over storey height that counts as collapse."""

    gravity: CombinationText = "1.1D+0.275L+0.275Lr"
    """The load combination that is held during the push."""
    mass: CombinationText = "1.0D+0.25L+0.25Lr"
    """The load combination that gives the seismic weight."""
    strength_combinations: Annotated[tuple[CombinationText, ...], Field(min_length=1, max_length=10)] = (
        "1.4D",
        "1.2D+1.6L+1.6Lr",
    )
    """Those under which gravity strength is checked."""
    c2: Annotated[float, Field(ge=1, le=2)] = 1.0
    """C2 of the target displacement."""
    cm: Annotated[float, Field(ge=0.5, le=1)] = 0.9
    """The effective mass factor Cm, from three storeys up and while the period is at most 1 s. Otherwise Cm is 1."""
    c3_exponent: Annotated[float, Field(ge=1, le=3)] = 1.5
    """The power of R − 1 in C3."""

    brace_length_factor: Share = 1.0
    """K, a brace's buckling length over its length."""
    crossed_brace_length_factor: Share = 0.5
    """K of a brace in an X."""
    residual_strength: Share = 0.3
    """What a buckled brace still carries, over its buckling load."""
    residual_shortening: Annotated[float, Field(ge=2, le=100)] = 5.0
    """The shortening at which it is down to that, over the shortening at buckling."""
    axial_hardening: Hardening = 0.02
    """A member's axial stiffness after yield, over that before."""
    hinge_hardening: Hardening = 0.03
    """A plastic hinge's rotational stiffness after yield, over its member's 6EI/L."""

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.collapse_drift <= max(self.drift_limits):
            raise ValueError(f"collapse_drift: {self.collapse_drift:g} must be above every drift limit")
        for text in (self.gravity, self.mass, *self.strength_combinations):
            if Combination.from_text(text).on("W"):
                raise ValueError(f"'{text}' has wind in it; these combinations are of gravity loads only")
        return self
