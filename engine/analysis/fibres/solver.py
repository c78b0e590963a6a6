"""The native solver's side of the solver interface."""

import math
from queue import SimpleQueue

import numpy as np

from engine.analysis.fibres.buckling import lowest_mode
from engine.analysis.fibres.fibre_models import fibre_models
from engine.analysis.fibres.kernels import analyses
from engine.analysis.fibres.kernels.analyses import Output
from engine.analysis.fibres.kernels.layout import (
    AXIAL_MODE,
    DEFORMATION_RATES,
    FORCE_RATES,
    RATES,
    RZ,
    PathHistory,
    Workspace,
)
from engine.analysis.fibres.workspace import build_history, build_topology, build_workspace, by_member
from engine.analysis.lanes import WIDTH
from engine.analysis.mechanism import element_work
from engine.analysis.mesh import Mesh, member_mesh
from engine.analysis.options import Fidelity
from engine.analysis.solver import Collapse, Elastic, Mechanism, Path, first_order
from engine.analysis.steps import ELASTIC, FINE, STANDARD, Steps
from engine.analysis.structure import Structure
from engine.analysis.variants import AREA, INERTIA, E, LoadCase, Variants
from engine.parallel import in_parallel
from engine.values import Floats

_RECORDED_STEPS = 400
_CHUNKS_A_WORKER = 8
# Below this many member-analyses, handing a chunk to a thread costs more than it saves.
_SMALLEST_CHUNK = 60


class NativeSolver:
    def __init__(self, structure: Structure, fidelity: Fidelity, workers: int = 1, mesh: Mesh | None = None) -> None:
        self.structure = structure
        self._mesh = mesh or member_mesh(fidelity)
        self._elastic_mesh = mesh or member_mesh(fidelity, elastic=True)
        self.stations = self._mesh.stations
        self._topology = build_topology(structure, self.stations)
        self._models = fibre_models(corners=bool(self._mesh.fillets))
        self._workers = workers
        self._idle: SimpleQueue[tuple[Workspace, PathHistory]] = SimpleQueue()
        for _ in range(workers):
            self._workspace = build_workspace(structure, self._mesh)
            self._idle.put((self._workspace, build_history(self._workspace, 0)))

    def collapse(
        self, variants: Variants, case: LoadCase, steps: Steps = STANDARD, target: float = math.inf
    ) -> Collapse:
        output = self._output(len(variants.sway))
        self._analyse(variants, case, steps, analyses.INELASTIC, target, output)
        return Collapse(output.factors, output.outcomes)

    def displaced(self, variants: Variants, case: LoadCase, target: float = math.inf) -> tuple[Collapse, Floats]:
        output = self._output(len(variants.sway), states=True)
        self._analyse(variants, case, STANDARD, analyses.INELASTIC, target, output)
        return Collapse(output.factors, output.outcomes), np.linalg.norm(output.shapes[..., :2], axis=-1).max(
            axis=(1, 2)
        )

    def path(self, variant: Variants, case: LoadCase, steps: Steps = FINE, target: float = math.inf) -> Path:
        output, history = self._output(1, states=True), build_history(self._workspace, _RECORDED_STEPS)
        self._analyse_chunk(variant, case, steps, analyses.INELASTIC, target, output, history)
        kept, peak = history.counts
        return Path(
            factor=float(output.factors[0]),
            outcome=int(output.outcomes[0]),
            peak=int(peak),
            factors=history.factors[:kept],
            shapes=by_member(self._topology, history.fields[:kept, :, :, :AXIAL_MODE].swapaxes(0, 1)).swapaxes(0, 1),
            yielded=by_member(self._topology, history.yielded[:kept].swapaxes(0, 1)).swapaxes(0, 1),
            forces=output.forces[0],
            reactions=self._reactions(output)[0],
            end_moments=self._end_moments(output, case.applied(output.factors[0])[0]),
        )

    def mechanism(self, variant: Variants, case: LoadCase, target: float = math.inf) -> Mechanism:
        shape = (*self._workspace.elements.state.shape[:2], RATES, WIDTH)
        output = self._output(1)._replace(rates=np.zeros(shape))
        self._analyse_chunk(variant, case, STANDARD, analyses.INELASTIC, target, output)
        forces, dq, dv = np.split(by_member(self._topology, output.rates), [FORCE_RATES, DEFORMATION_RATES], axis=-1)
        lengths = np.outer(self.structure.lengths, np.diff(self.stations))
        rigidities = variant.members[0][:, None, (AREA, INERTIA)] * variant.members[0, :, None, E, None]
        work = element_work(lengths, rigidities, forces, dq, dv)
        return Mechanism(float(output.factors[0]), int(output.outcomes[0]), work.sum(axis=1))

    def elastic(self, variants: Variants, case: LoadCase, steps: Steps = ELASTIC, *, tau_b: bool = False) -> Elastic:
        output = self._output(len(variants.sway), states=True)
        material = analyses.ELASTIC_WITH_TAU_B if tau_b else analyses.ELASTIC
        self._analyse(variants, case.at_once(), steps, material, 1.0, output)
        return Elastic(output.factors, output.forces, output.shapes, self._reactions(output))

    def linear(self, variant: Variants, case: LoadCase) -> Elastic:
        return first_order(self, variant, case)

    def buckling(self, variant: Variants, case: LoadCase) -> Elastic:
        linear = self.linear(variant, case)
        factor, mode = lowest_mode(self.structure, variant.members[0], self.stations, linear.shapes[0])
        return linear._replace(reached=np.array([factor]), shapes=mode[None])

    def _reactions(self, output: Output) -> Floats:
        reactions = np.zeros((len(output.end_forces), *self.structure.held.shape))
        for member, end in np.argwhere(self.structure.held[self.structure.ends].any(axis=2)):
            reactions[:, self.structure.ends[member, end]] += output.end_forces[:, member, end]
        return reactions * self.structure.held

    def _end_moments(self, output: Output, applied: Floats) -> Floats:
        """A moment on a joint was given to one member's end, and is no part of that member's load."""
        topology, moments = self._topology, output.end_forces[0, :, :, RZ].copy()
        *_, component, _ = topology.load_targets.T
        is_moment = component == RZ
        pattern, block, end, _, lane = topology.load_targets[is_moment].T
        np.add.at(moments, (topology.member[block, lane], end), applied[pattern] * topology.load_values[is_moment])
        return (moments * (-1, 1))[..., None]

    def _output(self, count: int, states: bool = False) -> Output:
        rows, members = count if states else 0, len(self.structure.ends)
        return Output(
            factors=np.empty(count),
            outcomes=np.empty(count, dtype=np.int64),
            forces=np.empty((rows, members, 3)),
            shapes=np.empty((rows, members, len(self.stations), 3)),
            end_forces=np.empty((rows, members, 2, 3)),
            rates=np.empty((0, 0, RATES, WIDTH)),
        )

    def _analyse(
        self, variants: Variants, case: LoadCase, steps: Steps, material: int, target: float, output: Output
    ) -> None:
        """Each variant is analysed from scratch, so its result cannot depend on how a batch is shared out."""
        count = len(variants.sway)
        size = max(-(-count // (_CHUNKS_A_WORKER * self._workers)), _SMALLEST_CHUNK // len(self.structure.ends), 1)
        if self._workers == 1 or size >= count:
            self._analyse_chunk(variants, case, steps, material, target, output)
            return

        def analyse_rows(rows: slice) -> None:
            part = Output._make(array[rows] for array in output)
            self._analyse_chunk(variants.take(rows), case.take(rows), steps, material, target, part)

        in_parallel(analyse_rows, [slice(at, at + size) for at in range(0, count, size)], self._workers)

    def _analyse_chunk(
        self,
        variants: Variants,
        case: LoadCase,
        steps: Steps,
        material: int,
        target: float,
        output: Output,
        history: PathHistory | None = None,
    ) -> None:
        mesh = self._mesh if material == analyses.INELASTIC else self._elastic_mesh
        workspace, empty = self._idle.get()
        try:
            analyses.analyse(
                mesh,
                self._topology,
                self._models,
                workspace,
                history or empty,
                variants,
                case,
                steps,
                material,
                float(target),
                output,
            )
        finally:
            self._idle.put((workspace, empty))
