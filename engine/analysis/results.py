"""What an analysis returns, in the frame's units."""

from typing import Literal

from engine.analysis.options import Kind
from engine.values import Value

Cause = Literal["limit point", "bifurcation", "rotation limit"]


class Notice(Value):
    """A warning in plain words."""

    code: str
    """Its heading in docs/warnings.md, which stays the same between releases."""
    message: str
    """What is wrong, and where."""


class MemberForces(Value):
    """The largest forces in a member, in the frame's units."""

    axial: float
    """The axial force that is largest in size along the member, in the force unit. Tension is positive."""
    max_moment: float
    """The size of the largest bending moment, in force × length. In a space frame, about the strong axis."""
    max_minor_moment: float | None = None
    """The same about the weak axis; None in a planar frame."""


class Snapshot(Value):
    """The deformed frame at one point of a curve."""

    point: int
    """An index into the curve's `factors`."""
    shape: dict[str, list[tuple[float, ...]]]
    """Member -> (ux, uy), or (ux, uy, uz), at each of the curve's stations, in the length unit."""
    yielded: dict[str, list[float]]
    """Member -> the share of the section that has yielded, between stations. Elastic members are left out.

    At `hinge` fidelity it runs from 0 at first yield to 1 for a full hinge.
    """


class PlasticHinge(Value):
    """A hinge that has formed."""

    member: str
    """The member's name."""
    place: float
    """From 0 at end i to 1 at end j."""
    factor: float
    """The load factor at which it forms."""


class Curve(Value):
    """Load factor against the displacement that grows most at collapse."""

    label: str
    """Names the displacement, such as 'ux of top_left'."""
    displacements: list[float]
    """At each point, in the frame's length unit."""
    factors: list[float]
    """The load factor at each point."""
    peak: int
    """The index of collapse. The curve goes on past it."""
    stations: list[float]
    """Places along every member, from 0 at end i to 1 at end j."""
    snapshots: list[Snapshot]
    """The deformed frame at a few points, among them collapse and the last."""
    hinges: list[PlasticHinge] = []
    """In the order in which they form, at `hinge` fidelity."""


class Analysis(Value):
    """The result of `analyze`, in the frame's units. That of a collapse analysis is for the collapse load."""

    kind: Kind
    """Which analysis it was."""
    load_factor: float
    """The buckling or collapse factor on the combination; 1 for `linear` and `elastic`.

    Under nonproportional loading it multiplies the wind alone. If gravity alone collapses the frame, it is then the
    share of gravity that was carried, less 1.
    """
    displacements: dict[str, dict[str, float]]
    """Node -> `ux`, `uy` and `rz`, or all six in space: in the length unit, and in radians.

    For `buckling` they are the mode, whose largest translation along any member is 1. A node where every member is
    pinned has no rotation, and shows 0.
    """
    members: dict[str, MemberForces]
    """By member. For `buckling`, these and the reactions are first order, at a load factor of 1."""
    reactions: dict[str, dict[str, float]]
    """Support -> `fx`, `fy` and `mz`, or all six in space: what it applies to the frame, in force and force × length.
    """
    cause: Cause | None = None
    """What ended a collapse analysis; None for the others."""
    curve: Curve | None = None
    """The path of a collapse analysis; None for the others."""
    warnings: tuple[Notice, ...] = ()
    """Read these before you use the numbers."""
    assumptions: tuple[str, ...] = ()
    """Sentences that say what the analysis takes for granted."""
