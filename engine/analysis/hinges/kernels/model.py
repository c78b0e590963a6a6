"""The hinge model, as the path follower sees it."""

from typing import NamedTuple

from engine.analysis.hinges.kernels.assembly import (
    evaluate,
    largest_rotation,
    load_response,
    measure_rates,
    refactorise,
)
from engine.analysis.hinges.kernels.layout import Elements, PathHistory, Sparsity, Workspace
from engine.analysis.hinges.kernels.tiles import substitute
from engine.analysis.path import model as operations
from engine.analysis.path.model import STEPS_KEPT
from engine.analysis.path.vectors import COMMITTED, TRIAL, copy
from engine.jit import implements, kernel
from engine.values import Floats


class Hinges(NamedTuple):
    vectors: Floats
    elements: Elements
    sparsity: Sparsity
    weights: Floats
    """As in `Loads`."""
    workspace: Workspace
    history: PathHistory


@kernel
def copy_table(target: Floats, source: Floats) -> None:
    to, values = target.flat, source.flat
    for at in range(source.size):
        to[at] = values[at]


@kernel
def record_step(workspace: Workspace, history: PathHistory, factor: float) -> None:
    """Add the committed state. A full history overwrites its last step."""
    if len(history.factors):
        step = min(history.counts[STEPS_KEPT], len(history.factors) - 1)
        history.counts[STEPS_KEPT], history.factors[step] = step + 1, factor
        copy_table(history.states[step], workspace.committed)
        copy_table(history.displacements[step], workspace.vectors[COMMITTED])


@kernel
def _times_squares(values: Floats, weights: Floats) -> None:
    for at in range(len(values)):
        values[at] *= weights[at] ** 2


@implements(operations.revert, Hinges)
def _revert(model: Hinges) -> None:
    copy_table(model.workspace.trial, model.workspace.committed)


@implements(operations.evaluate, Hinges)
def _evaluate(model: Hinges, factor: float) -> int:
    return evaluate(model.elements, model.workspace, factor)


@implements(operations.factorise, Hinges)
def _factorise(model: Hinges) -> int:
    return refactorise(model.elements, model.sparsity, model.workspace)


@implements(operations.solve, Hinges)
def _solve(model: Hinges, loads: int, result: int) -> None:
    copy(model.vectors, result, loads)
    substitute(model.sparsity, model.workspace.tiles, model.vectors[result])


@implements(operations.solve_tangent, Hinges)
def _solve_tangent(model: Hinges, result: int) -> None:
    load_response(model.elements, model.sparsity, model.workspace, result)


@implements(operations.weigh, Hinges)
def _weigh(model: Hinges, row: int) -> None:
    _times_squares(model.vectors[row], model.weights)


@implements(operations.rotation_reached, Hinges)
def _rotation_reached(model: Hinges) -> float:
    return largest_rotation(model.elements, model.workspace, TRIAL)


@implements(operations.rotation_of, Hinges)
def _rotation_of(model: Hinges, row: int) -> float:
    return largest_rotation(model.elements, model.workspace, row)


@implements(operations.yield_rate, Hinges)
def _yield_rate(model: Hinges, row: int) -> float:
    return measure_rates(model.elements, model.workspace, row)


@implements(operations.commit, Hinges)
def _commit(model: Hinges, factor: float) -> None:
    copy_table(model.workspace.committed, model.workspace.trial)
    record_step(model.workspace, model.history, factor)
