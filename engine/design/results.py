"""What a design returns."""

from engine.analysis.results import Curve, Notice
from engine.frames.frame import Side
from engine.values import Value


class Verification(Value):
    """The design, analysed afresh by a fine trace under every combination and direction."""

    combination: str
    direction: Side
    """The combination and direction with the lowest collapse factor."""
    collapse_factor: float
    required_factor: float | None
    """What AIAM or DDM asks of it. DAM and AEAM limit `utilisation`; their factor, at 0.9E and 0.9Fy, only informs."""
    converged_collapse_factor: float
    """The same as `collapse_factor`, unless the design was made at `paper` fidelity."""
    utilisation: float | None
    """The largest value of Eq. 13, for DAM and AEAM."""
    opensees_collapse_factor: float | None = None
    opensees_utilisation: float | None = None
    opensees_difference: float | None = None
    """The larger relative difference between the solvers; None without OpenSeesPy."""


class Design(Value):
    feasible: bool
    """When false, this is the nearest design found, and `blocked_by` says what it misses."""
    blocked_by: str | None = None
    weight_kg: float
    sections: dict[str, str]
    """Member -> section name."""
    utilisations: dict[str, float]
    """Member -> Eq. 13: the method's own check for DAM and AEAM, else on the inelastic forces at the design load."""
    analyses: int
    proven_optimal: bool
    """Every lighter constructable design was analysed, and failed."""
    history: list[tuple[int, float]]
    """(analyses so far, kg) at each improvement."""
    verification: Verification | None
    """None only for an infeasible design that could not be traced."""
    curve: Curve | None
    warnings: tuple[Notice, ...] = ()
