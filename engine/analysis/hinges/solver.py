"""The hinge solver's side of the solver interface."""

import math
import threading
from typing import Literal, NamedTuple, get_args

import numpy as np

from engine.analysis.hinges import reading
from engine.analysis.hinges.buckling import lowest_mode
from engine.analysis.hinges.kernels import layout
from engine.analysis.hinges.kernels.batch import Batch, Output, analyse
from engine.analysis.hinges.kernels.layout import PathHistory, Workspace
from engine.analysis.hinges.mesh import HingeMesh
from engine.analysis.hinges.strengths import member_properties
from engine.analysis.mechanism import element_work
from engine.analysis.options import HingeOptions, Surface
from engine.analysis.skeleton import Skeleton
from engine.analysis.solver import Collapse, Elastic, Mechanism, Path, first_order
from engine.analysis.steps import ELASTIC, FINE, STANDARD, UNRESOLVED, Steps
from engine.analysis.structure import Structure
from engine.analysis.variants import BOW1, LoadCase, Variants
from engine.parallel import in_parallel
from engine.values import Floats

_WHOLE, _HALVES, _QUARTERS = (0.0, 1.0), (0.0, 0.5, 1.0), tuple(reading.STATIONS.tolist())
# Within 1 % of the plastic mechanism of a simple, a propped and a fixed-ended beam.
_UNDER_A_LINE_LOAD = (0.0, 0.25, 0.4, 0.5, 0.6, 0.75, 1.0)
_RECORDED_STEPS = 400
_CHUNKS_A_WORKER = 4
_RETRIES = (0.6, 0.3)
# A strut of one element whose α at mid-length passes this needs a hinge there.
_INNER_HINGE = 0.95

Wanted = Literal["factors", "states", "rates"]


class _Division(NamedTuple):
    strut: tuple[float, ...]
    """Of a column or a brace."""
    loaded: tuple[float, ...]
    other: tuple[float, ...] = _WHOLE


class HingeSolver:
    def __init__(self, structure: Structure, options: HingeOptions, workers: int = 1) -> None:
        self.structure, self.stations, self._options, self._workers = structure, reading.STATIONS, options, workers
        self._skeleton = Skeleton.of(structure)
        self._meshes: dict[_Division, HingeMesh] = {}
        self._workspaces: dict[tuple[int, int], Workspace] = {}
        self._lock = threading.Lock()

    def collapse(
        self, variants: Variants, case: LoadCase, steps: Steps = STANDARD, target: float = math.inf
    ) -> Collapse:
        found = self._collapse(variants, case, steps, target)
        # Newton can cycle where many hinges turn at once, and seldom does so again from other steps.
        for share in _RETRIES:
            if len(rows := np.flatnonzero(found.outcomes == UNRESOLVED)):
                shorter = steps._replace(tolerance=share * steps.tolerance, rotation=share * steps.rotation)
                again = self._collapse(variants.take(rows), case.take(rows), shorter, target)
                found.factors[rows], found.outcomes[rows] = again
        return found

    def _collapse(self, variants: Variants, case: LoadCase, steps: Steps, target: float) -> Collapse:
        found = self._analyse(self._mesh(variants), variants, case, steps, layout.INELASTIC, target)
        if len(rows := np.flatnonzero(found.inner_yield > _INNER_HINGE)):
            finer = self._mesh(variants, split=True)
            again = self._analyse(finer, variants.take(rows), case.take(rows), steps, layout.INELASTIC, target)
            found.factors[rows], found.outcomes[rows] = again.factors, again.outcomes
        return Collapse(found.factors, found.outcomes)

    def displaced(self, variants: Variants, case: LoadCase, target: float = math.inf) -> tuple[Collapse, Floats]:
        factors, moves = np.zeros((2, len(variants.sway)))
        outcomes = np.zeros(len(factors), dtype=np.int64)
        for at in range(len(factors)):
            row = slice(at, at + 1)
            mesh, found, _ = self._trace(variants.take(row), case.take(row), STANDARD, target, "states")
            moved = reading.shapes(mesh, found.displacements, found.states)[..., : self.structure.dimensions]
            factors[row], outcomes[row], moves[row] = (
                found.factors,
                found.outcomes,
                np.linalg.norm(moved, axis=-1).max(),
            )
        return Collapse(factors, outcomes), moves

    def path(self, variant: Variants, case: LoadCase, steps: Steps = FINE, target: float = math.inf) -> Path:
        mesh, found, history = self._trace(variant, case, steps, target, "states", _RECORDED_STEPS)
        (kept, peak), factor = history.counts, float(found.factors[0])
        return Path(
            factor=factor,
            outcome=int(found.outcomes[0]),
            peak=int(peak),
            factors=history.factors[:kept],
            shapes=reading.shapes(mesh, history.displacements[:kept], history.states[:kept]),
            yielded=reading.yielded(mesh, history.states[:kept]),
            forces=self._own_forces(found.forces)[0],
            reactions=reading.reactions(mesh, found.states, case.applied(factor))[0],
            end_moments=reading.end_moments(mesh, found.states[0]),
            hinges=reading.hinges(mesh, history.factors[: peak + 1], history.states[: peak + 1]),
        )

    def mechanism(self, variant: Variants, case: LoadCase, target: float = math.inf) -> Mechanism:
        mesh, found, _ = self._trace(variant, case, STANDARD, target, "rates")
        properties, rates = self._properties(variant, layout.INELASTIC)[0][mesh.member], found.rates[0]
        by_element = element_work(
            mesh.lengths,
            properties[:, (layout.EA, layout.EI, layout.EI + 1)],
            found.states[0, :, : layout.BASIC],
            rates[:, layout.FORCE_RATES :],
            rates[:, : layout.FORCE_RATES],
        )
        work = np.zeros((len(self.structure.ends), by_element.shape[-1]))
        np.add.at(work, mesh.member, by_element)
        return Mechanism(float(found.factors[0]), int(found.outcomes[0]), work)

    def elastic(self, variants: Variants, case: LoadCase, steps: Steps = ELASTIC, *, tau_b: bool = False) -> Elastic:
        mesh, case = self._mesh(variants, elastic=True), case.at_once()
        material = layout.ELASTIC_WITH_TAU_B if tau_b else layout.ELASTIC
        found = self._analyse(mesh, variants, case, steps, material, 1.0, "states")
        return Elastic(
            found.factors,
            self._own_forces(found.forces),
            reading.shapes(mesh, found.displacements, found.states),
            reading.reactions(mesh, found.states, found.factors[:, None] * case.scaled),
        )

    def linear(self, variant: Variants, case: LoadCase) -> Elastic:
        return first_order(self, variant, case)

    def buckling(self, variant: Variants, case: LoadCase) -> Elastic:
        mesh, small = self._divided(_Division(_QUARTERS, _QUARTERS, _QUARTERS)), 2.0**-36
        light = case.at_once()._replace(scaled=small * (case.held + case.scaled))
        states = self._analyse(mesh, variant, light, ELASTIC, layout.ELASTIC, 1.0, "states").states / small
        factor, mode = lowest_mode(mesh, self._properties(variant, layout.ELASTIC)[0], states[0])
        shapes = reading.shapes(mesh, mode[None], 0 * states)
        return self.linear(variant, case)._replace(reached=np.array([factor]), shapes=shapes)

    def _own_forces(self, forces: Floats) -> Floats:
        """A planar frame's members bend about one axis each."""
        if self.structure.dimensions == 3:
            return forces
        axial, moments = np.split(forces, [layout.LARGEST_MOMENT], axis=-1)
        return np.concatenate([axial, moments.max(axis=-1, keepdims=True)], axis=-1)

    def _mesh(self, variants: Variants, *, elastic: bool = False, split: bool = False) -> HingeMesh:
        """One element a member, unless a bow or a hinge needs nodes inside it."""
        first, *higher = np.abs(variants.members[..., BOW1:]).max(axis=(0, 1))
        strut = _QUARTERS if any(higher) else _HALVES if first or split else _WHOLE
        return self._divided(_Division(strut, _HALVES if elastic else _UNDER_A_LINE_LOAD))

    def _divided(self, division: _Division) -> HingeMesh:
        with self._lock:
            if division not in self._meshes:
                across = np.einsum("pmk,mak->pma", self._skeleton.line_loads, self._skeleton.axes[:, 1:])
                is_loaded = np.abs(across).max(axis=(0, 2), initial=0.0) > 1e-12
                by_role = {"column": division.strut, "brace": division.strut, "beam": division.other}
                stations = [
                    _WHOLE
                    if role == "leaning"
                    else self._stations(at, by_role[role], division.loaded if on else _WHOLE)
                    for at, (role, on) in enumerate(zip(self.structure.roles, is_loaded, strict=True))
                ]
                self._meshes[division] = HingeMesh(self._skeleton, stations)
            return self._meshes[division]

    def _stations(self, member: int, for_bow: tuple[float, ...], for_load: tuple[float, ...]) -> tuple[float, ...]:
        spans = self._skeleton.spans
        if (np.abs(spans.end[member] - spans.start[member]) == 1).all():
            return max(for_bow, for_load, key=len)
        return spans.stations(member, for_bow, for_load)

    def _properties(self, variants: Variants, material: int) -> Floats:
        limits = self._options.buckling_limits
        return member_properties(
            self.structure, variants.members, elastic=material != layout.INELASTIC, buckling_limits=limits
        )

    def _trace(
        self, variant: Variants, case: LoadCase, steps: Steps, target: float, wanted: Wanted, recorded: int = 0
    ) -> tuple[HingeMesh, Output, PathHistory]:
        for split in (False, True):
            mesh = self._mesh(variant, split=split)
            found, history = self._output(mesh, 1, wanted), _new_history(mesh, recorded)
            self._run(mesh, variant, case, steps, layout.INELASTIC, target, found, history)
            if not found.inner_yield[0] > _INNER_HINGE:
                break
        return mesh, found, history

    def _output(self, mesh: HingeMesh, count: int, wanted: Wanted) -> Output:
        rows, elements = count * (wanted != "factors"), len(mesh.member)
        return Output(
            factors=np.empty(count),
            outcomes=np.empty(count, dtype=np.int64),
            inner_yield=np.empty(count),
            displacements=np.empty((rows, mesh.motion.shape[1])),
            states=np.empty((rows, elements, layout.STATE)),
            forces=np.empty((rows, len(self.structure.ends), layout.EXTREMES)),
            rates=np.empty((count * (wanted == "rates"), elements, layout.RATES)),
        )

    def _analyse(
        self,
        mesh: HingeMesh,
        variants: Variants,
        case: LoadCase,
        steps: Steps,
        material: int,
        target: float,
        wanted: Wanted = "factors",
    ) -> Output:
        count = len(variants.sway)
        found, size = self._output(mesh, count, wanted), -(-count // (_CHUNKS_A_WORKER * self._workers))

        def analyse_rows(rows: slice) -> None:
            part = Output._make(array[rows] for array in found)
            self._run(mesh, variants.take(rows), case.take(rows), steps, material, target, part, _new_history(mesh, 0))

        in_parallel(analyse_rows, [slice(at, at + size) for at in range(0, count, size or 1)], self._workers)
        return found

    def _run(
        self,
        mesh: HingeMesh,
        variants: Variants,
        case: LoadCase,
        steps: Steps,
        material: int,
        target: float,
        found: Output,
        history: PathHistory,
    ) -> None:
        key = threading.get_ident(), id(mesh)
        workspace = self._workspaces.get(key) or self._workspaces.setdefault(key, mesh.new_workspace())
        workspace.settings[:] = material, get_args(Surface).index(self._options.surface)
        loads = (np.ascontiguousarray(stage, dtype=float) for stage in (case.held, case.scaled))
        batch = Batch(self._properties(variants, material), variants.sway, self._skeleton.bow_signs(case.side), *loads)
        analyse(
            mesh.elements(case.side), mesh.sparsity, mesh.loads, workspace, history, batch, steps, float(target), found
        )


def _new_history(mesh: HingeMesh, steps: int) -> PathHistory:
    shapes = (steps,), (steps, mesh.motion.shape[1]), (steps, len(mesh.member), layout.STATE)
    return PathHistory(np.zeros(shapes[0]), np.zeros(shapes[1]), np.zeros(shapes[2]), np.zeros(2, dtype=np.int64))
