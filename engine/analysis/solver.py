"""The interface that every solver implements. Everything is in kips and inches."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from engine.analysis.steps import ELASTIC, FINE, STANDARD, Steps
from engine.analysis.structure import Structure
from engine.analysis.variants import LoadCase, Variants
from engine.errors import NoAnswerError
from engine.values import Floats, Ints

_VANISHING = 2.0**-36


class Collapse(NamedTuple):
    factors: Floats
    """The last sound load factor. If the held loads collapse the frame, the share of them it lacked, as a negative."""
    outcomes: Ints


class Elastic(NamedTuple):
    reached: Floats
    """1, or the share of the load at which the frame lost stability; the rest is then for that load."""
    forces: Floats
    """[variant, member, (least axial force, greatest axial force, largest moment in size)]; in space, of each axis."""
    shapes: Floats
    """[variant, member, station, (ux, uy, rz)]; in space, all six."""
    reactions: Floats
    """[variant, node, (fx, fy, mz)], leaving out loads that act directly on a held freedom."""


class Hinge(NamedTuple):
    member: int
    place: float
    factor: float


class Path(NamedTuple):
    """One trace, step by step."""

    factor: float
    outcome: int
    peak: int
    factors: Floats
    shapes: Floats
    """[step, member, station, (ux, uy, rz)]"""
    yielded: Floats
    """[step, member, element]: the largest share of a section's area that has yielded."""
    forces: Floats
    reactions: Floats
    """As in `Elastic`, at the peak."""
    hinges: Sequence[Hinge] = ()
    """In the order in which they form, at `hinge` fidelity."""
    end_moments: Floats | None = None
    """[member, (i, j), axis] at the peak, as EI v″: v is to the left of a planar member, or along y and z in space."""


class Mechanism(NamedTuple):
    """How a frame was deforming as it collapsed."""

    factor: float
    outcome: int
    work: Floats
    """[member, (plastic axial, plastic bending, elastic axial, elastic bending)], for unit work by the scaled loads."""


class Solver(Protocol):
    structure: Structure
    stations: Floats

    def collapse(
        self, variants: Variants, case: LoadCase, steps: Steps = STANDARD, target: float = math.inf
    ) -> Collapse:
        """Trace each variant to collapse. With a target, stop as soon as it is clear whether that is carried."""

    def displaced(self, variants: Variants, case: LoadCase, target: float = math.inf) -> tuple[Collapse, Floats]:
        """As `collapse`, with each variant's largest displacement where its trace ends."""

    def path(self, variant: Variants, case: LoadCase, steps: Steps = FINE, target: float = math.inf) -> Path:
        """Trace one variant, past its peak where it has one."""

    def mechanism(self, variant: Variants, case: LoadCase, target: float = math.inf) -> Mechanism:
        """Trace one variant to collapse, and describe its last motion, unless it carries the target."""

    def elastic(self, variants: Variants, case: LoadCase, steps: Steps = ELASTIC, *, tau_b: bool = False) -> Elastic:
        """Second-order elastic analysis under the whole load, with AISC 360's τb on EI if asked."""

    def linear(self, variant: Variants, case: LoadCase) -> Elastic:
        """First-order elastic analysis."""

    def buckling(self, variant: Variants, case: LoadCase) -> Elastic:
        """The lowest elastic buckling factor, in `reached`, with its mode and the first-order forces."""


def first_order(solver: Solver, variant: Variants, case: LoadCase) -> Elastic:
    """The second-order analysis as the load goes to zero."""
    small = LoadCase(case.side, case.held * _VANISHING, case.scaled * _VANISHING)
    reached, *responses = solver.elastic(variant, small, ELASTIC._replace(tolerance=1e-5))
    if (reached < 1).any():
        raise NoAnswerError("there is no equilibrium even under a vanishing load: the frame is nearly a mechanism")
    return Elastic(reached, *(response / _VANISHING for response in responses))
