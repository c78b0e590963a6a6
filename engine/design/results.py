"""What a design returns."""

from engine.analysis.results import Curve, Notice
from engine.design.requirements import Cause, Governing, Requirement
from engine.frames.frame import Side
from engine.values import Value


class Verification(Value):
    """The design, analysed afresh by a fine trace under every combination and direction."""

    combination: str
    """The load combination with the lowest collapse factor. It need not be what sized the frame."""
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
    """When false, this is the design found whose worst ratio of demand to limit is least, and it has `misses`."""
    blocked_by: str | None = None
    """The constraint that an infeasible design misses most, in words."""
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
    requirements: tuple[Requirement, ...] = ()
    """Strength under each combination, each storey's drift and each beam group's deflection, where they are worst.

    Empty in a result stored by release 0.1.0, whose infeasible design need not be the nearest.
    """
    governing: dict[str, Governing] = {}
    """Group -> what keeps it from being lighter. Empty if the design is infeasible, or stored by release 0.1.0."""
    governed_by: Cause | None = None
    """The cause in `governing` that sizes the most steel."""

    @property
    def misses(self) -> list[Requirement]:
        """The requirements that it fails, the worst first."""
        return sorted((each for each in self.requirements if not each.passes), key=lambda each: -(each.ratio or 0.0))

    def largest(self, kind: str) -> Requirement | None:
        """The drift or the deflection that is the largest share of its length; None if nothing moves.

        Args:
            kind: `storey drift` or `beam deflection`.
        """
        moving = (each for each in self.requirements if each.kind == kind and each.value)
        return min(moving, key=lambda each: each.value or 0.0, default=None)
