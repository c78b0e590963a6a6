"""The fibre model, as the path follower sees it."""

from typing import NamedTuple

from engine.analysis.fibres.kernels.band import factorise, solve
from engine.analysis.fibres.kernels.fields import deformation_rates, rotation_reached, weigh
from engine.analysis.fibres.kernels.layout import PathHistory, Topology, Workspace
from engine.analysis.fibres.kernels.member import evaluate_members
from engine.analysis.fibres.kernels.section import commit_sections, measure_yield
from engine.analysis.mesh import Mesh
from engine.analysis.path import model as operations
from engine.analysis.path.model import STEPS_KEPT
from engine.analysis.path.vectors import COMMITTED, SCALED
from engine.jit import implements, kernel
from engine.values import Floats


class Fibres(NamedTuple):
    vectors: Floats
    """The workspace's fields, each as one row."""
    mesh: Mesh
    topology: Topology
    workspace: Workspace
    history: PathHistory


@kernel
def record_step(workspace: Workspace, history: PathHistory, factor: float) -> None:
    """Add the committed state. A full history overwrites its last step."""
    if len(history.factors) == 0:
        return
    step = min(history.counts[STEPS_KEPT], len(history.factors) - 1)
    history.counts[STEPS_KEPT], history.factors[step] = step + 1, factor
    source, target = workspace.fields[COMMITTED].flat, history.fields[step].flat
    for at in range(len(source)):
        target[at] = source[at]
    measure_yield(workspace.sections, history.yielded[step])


@implements(operations.revert, Fibres)
def _revert(model: Fibres) -> None:
    """Every evaluation starts from the committed state's plastic strains."""


@implements(operations.evaluate, Fibres)
def _evaluate(model: Fibres, factor: float) -> int:
    return evaluate_members(model.mesh, model.topology.flags, model.workspace)


@implements(operations.factorise, Fibres)
def _factorise(model: Fibres) -> int:
    return factorise(model.topology.slots, model.workspace.joints)


@implements(operations.solve, Fibres)
def _solve(model: Fibres, loads: int, result: int) -> None:
    solve(model.topology.equations, model.workspace, loads, result)


@implements(operations.solve_tangent, Fibres)
def _solve_tangent(model: Fibres, result: int) -> None:
    solve(model.topology.equations, model.workspace, SCALED, result)


@implements(operations.weigh, Fibres)
def _weigh(model: Fibres, row: int) -> None:
    weigh(model.workspace, row)


@implements(operations.rotation_reached, Fibres)
def _rotation_reached(model: Fibres) -> float:
    return rotation_reached(model.workspace)


@implements(operations.rotation_of, Fibres)
def _rotation_of(model: Fibres, row: int) -> float:
    rotation, _ = deformation_rates(model.workspace, row)
    return rotation


@implements(operations.yield_rate, Fibres)
def _yield_rate(model: Fibres, row: int) -> float:
    _, strain = deformation_rates(model.workspace, row)
    return strain


@implements(operations.commit, Fibres)
def _commit(model: Fibres, factor: float) -> None:
    commit_sections(model.workspace.sections)
    record_step(model.workspace, model.history, factor)
