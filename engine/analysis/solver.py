"""The interface that both solvers implement. Everything is in kips and inches."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from engine.analysis.joining import join
from engine.analysis.options import USUAL_HINGES, Fidelity, HingeOptions, SolverName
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
from engine.errors import InputError, NoAnswerError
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


def check_fidelity(structure: Structure, fidelity: Fidelity) -> None:
    if structure.dimensions == 3 and fidelity != "hinge":
        raise InputError(f"'{structure.frame.name}' is a space frame, so its fidelity is hinge, not {fidelity}")


def make_solver(
    structure: Structure,
    fidelity: Fidelity,
    name: SolverName = "native",
    workers: int = 1,
    hinges: HingeOptions = USUAL_HINGES,
) -> Solver:
    """OpenSeesPy has no hinges: at that fidelity it is the converged fibre model, which checks them."""
    check_fidelity(structure, fidelity)
    given, joining = _solver(structure, fidelity, name, workers, hinges), join(structure)
    if joining.changes_nothing:
        return given
    from engine.analysis.piecewise import PiecewiseSolver

    return PiecewiseSolver(joining, given, _solver(joining.whole, fidelity, name, workers, hinges))


def _solver(structure: Structure, fidelity: Fidelity, name: SolverName, workers: int, hinges: HingeOptions) -> Solver:
    if name == "opensees":
        from engine.analysis.opensees.solver import OpenSeesSolver

        return OpenSeesSolver(structure, fidelity)
    if fidelity == "hinge":
        from engine.analysis.hinges.solver import HingeSolver

        return HingeSolver(structure, hinges, workers)
    from engine.analysis.fibres.solver import NativeSolver

    return NativeSolver(structure, fidelity, workers)
