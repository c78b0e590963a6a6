"""The interface that both solvers implement. Everything is in kips and inches."""

import math
from typing import NamedTuple, Protocol

from engine.analysis.options import Fidelity, SolverName
from engine.analysis.steps import BIFURCATION as BIFURCATION
from engine.analysis.steps import CARRIED as CARRIED
from engine.analysis.steps import COLLAPSE_ROTATION as COLLAPSE_ROTATION
from engine.analysis.steps import ELASTIC as ELASTIC
from engine.analysis.steps import FINE as FINE
from engine.analysis.steps import LIMIT_POINT as LIMIT_POINT
from engine.analysis.steps import ROTATION_LIMIT as ROTATION_LIMIT
from engine.analysis.steps import STANDARD as STANDARD
from engine.analysis.steps import UNRESOLVED as UNRESOLVED
from engine.analysis.steps import Steps as Steps
from engine.analysis.structure import Structure
from engine.analysis.variants import LoadCase, Variants
from engine.values import Floats, Ints


class Collapse(NamedTuple):
    factors: Floats
    """The last sound load factor. If the held loads collapse the frame, the share of them it lacked, as a negative."""
    outcomes: Ints


class Elastic(NamedTuple):
    reached: Floats
    """1, or the share of the load at which the frame lost stability; the rest is then for that load."""
    forces: Floats
    """[variant, member, (least axial force, greatest axial force, largest moment in size)]"""
    shapes: Floats
    """[variant, member, station, (ux, uy, rz)]"""
    reactions: Floats
    """[variant, node, (fx, fy, mz)], leaving out loads that act directly on a held freedom."""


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


class Mechanism(NamedTuple):
    """How a frame was deforming as it collapsed; arrays are [member, element, (axial, end i, end j)]."""

    factor: float
    outcome: int
    forces: Floats
    force_rates: Floats
    deformation_rates: Floats
    """The rates are per unit of work by the scaled loads."""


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


def make_solver(structure: Structure, fidelity: Fidelity, name: SolverName = "native", workers: int = 1) -> Solver:
    if name == "opensees":
        from engine.analysis.opensees.solver import OpenSeesSolver

        return OpenSeesSolver(structure, fidelity)
    from engine.analysis.native.solver import NativeSolver

    return NativeSolver(structure, fidelity, workers)
