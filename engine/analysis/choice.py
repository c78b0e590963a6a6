"""The choice of a solver. Each is imported when it is chosen, since the native ones load numba."""

from engine.analysis.options import USUAL_HINGES, Fidelity, HingeOptions, SolverName
from engine.analysis.pieces.joining import join
from engine.analysis.solver import Solver
from engine.analysis.structure import Structure
from engine.errors import InputError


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
    from engine.analysis.pieces.solver import PiecewiseSolver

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
