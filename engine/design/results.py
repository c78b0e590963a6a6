"""What a design returns."""

from engine.analysis.results import Curve, Notice
from engine.frames.frame import Side
from engine.values import Value


class Verification(Value):
    """The design, analysed afresh by a fine trace under every combination and direction."""

    combination: str
    """The load combination with the lowest collapse factor."""
    direction: Side
    """The direction of wind and sway in that case."""
    collapse_factor: float
    """λu in that case, with the method's reduction of E and Fy."""
    required_factor: float | None
    """What AIAM or DDM asks of it. DAM and AEAM limit `utilisation`; their factor, at 0.9E and 0.9Fy, only informs."""
    converged_collapse_factor: float
    """The same as `collapse_factor`, unless the design was made at `paper` fidelity."""
    utilisation: float | None
    """For DAM and AEAM, the largest value of the interaction equation in any member; 1 at the limit."""
    opensees_collapse_factor: float | None = None
    """OpenSeesPy's λu in the same case; None without OpenSeesPy, or if it gave no answer."""
    opensees_utilisation: float | None = None
    """OpenSeesPy's `utilisation`, for DAM and AEAM."""
    opensees_difference: float | None = None
    """The larger relative difference between the solvers; None without OpenSeesPy."""


class Design(Value):
    """The lightest sections that the search found."""

    feasible: bool
    """When false, this is the nearest design found, and `blocked_by` says what it misses."""
    blocked_by: str | None = None
    """The constraint that an infeasible design misses, in words."""
    weight_kg: float
    """The weight of its steel in kg, whatever the frame's units. Leaning members are left out."""
    sections: dict[str, str]
    """Member -> section name."""
    utilisations: dict[str, float]
    """Member -> the interaction equation of axial force and bending; 1 at the limit.

    For DAM and AEAM it is the method's own check. For AIAM and DDM it only informs: it sets the inelastic forces at the
    design load against the cross-section's strength.
    """
    analyses: int
    """The number of frame analyses in the search."""
    proven_optimal: bool
    """Every lighter constructable design was analysed, and failed."""
    history: list[tuple[int, float]]
    """(analyses so far, kg) at each improvement."""
    verification: Verification | None
    """The design's check. None only for an infeasible design that could not be traced."""
    curve: Curve | None
    """The trace to collapse in the case that `verification` names."""
    warnings: tuple[Notice, ...] = ()
    """Those about the design. The run's `warnings` has those about the frame too."""
