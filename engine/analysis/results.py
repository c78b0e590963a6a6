"""What an analysis returns, in the frame's units."""

from typing import Literal

from engine.analysis.options import Kind
from engine.values import Value

Cause = Literal["limit point", "bifurcation", "rotation limit"]


class Notice(Value):
    """A warning in plain words. `code` is its heading in docs/warnings.md."""

    code: str
    message: str


class MemberForces(Value):
    axial: float
    """The largest in size along the member; tension is positive."""
    max_moment: float
    max_minor_moment: float | None = None
    """In a space frame, about the weak axis; `max_moment` is then about the strong one."""


class Snapshot(Value):
    """The deformed frame at one point of a curve."""

    point: int
    shape: dict[str, list[tuple[float, ...]]]
    """Member -> (ux, uy), or (ux, uy, uz), at each of the curve's stations."""
    yielded: dict[str, list[float]]
    """Member -> the share of the section that has yielded, between stations. Elastic members are left out."""


class PlasticHinge(Value):
    member: str
    place: float
    """From 0 at end i to 1 at end j."""
    factor: float


class Curve(Value):
    """Load factor against the displacement that grows most at collapse."""

    label: str
    """Such as 'ux of top_left'."""
    displacements: list[float]
    factors: list[float]
    peak: int
    """The index of collapse. The curve goes on past it."""
    stations: list[float]
    """Places along every member, from 0 at end i to 1 at end j."""
    snapshots: list[Snapshot]
    hinges: list[PlasticHinge] = []
    """In the order in which they form, at `hinge` fidelity."""


class Analysis(Value):
    kind: Kind
    load_factor: float
    displacements: dict[str, dict[str, float]]
    members: dict[str, MemberForces]
    reactions: dict[str, dict[str, float]]
    cause: Cause | None = None
    curve: Curve | None = None
    warnings: tuple[Notice, ...] = ()
    assumptions: tuple[str, ...] = ()
