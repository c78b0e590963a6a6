"""The hinge model, as the path follower sees it."""

from typing import NamedTuple

from engine.analysis.hinges.kernels.assembly import (
    evaluate,
    largest_rotation,
    load_response,
    measure_motion,
    refactorise,
)
from engine.analysis.hinges.kernels.layout import Elements, Record, Sparsity, Work
from engine.analysis.hinges.kernels.tiles import substitute
from engine.analysis.path import model as asked
from engine.analysis.path.vectors import SOUND, TRIAL, copy
from engine.jit import implements, kernel
from engine.values import Floats


class Hinges(NamedTuple):
    vectors: Floats
    elements: Elements
    sparsity: Sparsity
    weights: Floats
    """As in `Loads`."""
    work: Work
    record: Record


@kernel
def copy_table(target: Floats, source: Floats) -> None:
    to, values = target.flat, source.flat
    for at in range(source.size):
        to[at] = values[at]


@kernel
def keep(work: Work, record: Record, factor: float) -> None:
    """Record the sound state. A full record overwrites its last step."""
    if len(record.factors):
        step = min(record.counts[0], len(record.factors) - 1)
        record.counts[0], record.factors[step] = step + 1, factor
        copy_table(record.states[step], work.sound)
        copy_table(record.displacements[step], work.vectors[SOUND])


@kernel
def _times_squares(values: Floats, weights: Floats) -> None:
    for at in range(len(values)):
        values[at] *= weights[at] ** 2


@implements(asked.revert, Hinges)
def _revert(model: Hinges) -> None:
    copy_table(model.work.trial, model.work.sound)


@implements(asked.evaluate, Hinges)
def _evaluate(model: Hinges, factor: float) -> int:
    return evaluate(model.elements, model.work, factor)


@implements(asked.factorise, Hinges)
def _factorise(model: Hinges) -> int:
    return refactorise(model.elements, model.sparsity, model.work)


@implements(asked.solve, Hinges)
def _solve(model: Hinges, loads: int, result: int) -> None:
    copy(model.vectors, result, loads)
    substitute(model.sparsity, model.work.tiles, model.vectors[result])


@implements(asked.solve_tangent, Hinges)
def _solve_tangent(model: Hinges, result: int) -> None:
    load_response(model.elements, model.sparsity, model.work, result)


@implements(asked.weigh, Hinges)
def _weigh(model: Hinges, row: int) -> None:
    _times_squares(model.vectors[row], model.weights)


@implements(asked.rotation_reached, Hinges)
def _rotation_reached(model: Hinges) -> float:
    return largest_rotation(model.elements, model.work, TRIAL)


@implements(asked.rotation_of, Hinges)
def _rotation_of(model: Hinges, row: int) -> float:
    return largest_rotation(model.elements, model.work, row)


@implements(asked.yield_rate, Hinges)
def _yield_rate(model: Hinges, row: int) -> float:
    return measure_motion(model.elements, model.work, row)


@implements(asked.commit, Hinges)
def _commit(model: Hinges, factor: float) -> None:
    copy_table(model.work.sound, model.work.trial)
    keep(model.work, model.record, factor)
