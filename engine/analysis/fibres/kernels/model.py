"""The fibre model, as the path follower sees it."""

from typing import NamedTuple

from engine.analysis.fibres.kernels.band import factorise, solve
from engine.analysis.fibres.kernels.fields import deformation_rates, rotation_reached, weigh
from engine.analysis.fibres.kernels.layout import Record, Topology, Workspace
from engine.analysis.fibres.kernels.member import evaluate_members
from engine.analysis.fibres.kernels.section import commit_sections, measure_yield
from engine.analysis.mesh import Mesh
from engine.analysis.path import model as asked
from engine.analysis.path.vectors import SCALED, SOUND
from engine.jit import implements, kernel
from engine.values import Floats


class Fibres(NamedTuple):
    vectors: Floats
    """The workspace's fields, each as one row."""
    mesh: Mesh
    topology: Topology
    work: Workspace
    record: Record


@kernel
def keep(work: Workspace, record: Record, factor: float) -> None:
    """Record the sound state. A full record overwrites its last step."""
    if len(record.factors) == 0:
        return
    step = min(record.counts[0], len(record.factors) - 1)
    record.counts[0], record.factors[step] = step + 1, factor
    source, target = work.fields[SOUND].flat, record.fields[step].flat
    for at in range(len(source)):
        target[at] = source[at]
    measure_yield(work.sections, record.yielded[step])


@implements(asked.revert, Fibres)
def _revert(model: Fibres) -> None:
    """Every evaluation starts from the sound state's plastic strains."""


@implements(asked.evaluate, Fibres)
def _evaluate(model: Fibres, factor: float) -> int:
    return evaluate_members(model.mesh, model.topology.flags, model.work)


@implements(asked.factorise, Fibres)
def _factorise(model: Fibres) -> int:
    return factorise(model.topology.slots, model.work.joints)


@implements(asked.solve, Fibres)
def _solve(model: Fibres, loads: int, result: int) -> None:
    solve(model.topology.equations, model.work, loads, result)


@implements(asked.solve_tangent, Fibres)
def _solve_tangent(model: Fibres, result: int) -> None:
    solve(model.topology.equations, model.work, SCALED, result)


@implements(asked.weigh, Fibres)
def _weigh(model: Fibres, row: int) -> None:
    weigh(model.work, row)


@implements(asked.rotation_reached, Fibres)
def _rotation_reached(model: Fibres) -> float:
    return rotation_reached(model.work)


@implements(asked.rotation_of, Fibres)
def _rotation_of(model: Fibres, row: int) -> float:
    return deformation_rates(model.work, row)[0]


@implements(asked.yield_rate, Fibres)
def _yield_rate(model: Fibres, row: int) -> float:
    return deformation_rates(model.work, row)[1]


@implements(asked.commit, Fibres)
def _commit(model: Fibres, factor: float) -> None:
    commit_sections(model.work.sections)
    keep(model.work, model.record, factor)
