"""A solver for a frame with extra nodes. Where hinges form must not depend on them, so collapse is traced without."""

import math

import numpy as np

from engine.analysis.pieces.joining import Joining
from engine.analysis.pieces.splitting import split_forces, split_shapes
from engine.analysis.solver import Collapse, Elastic, Mechanism, Path, Solver
from engine.analysis.steps import ELASTIC, FINE, STANDARD, Steps
from engine.analysis.variants import LoadCase, Variants
from engine.values import Floats


class PiecewiseSolver:
    """Variants and results have a row for each of the user's pieces."""

    def __init__(self, joining: Joining, pieces: Solver, whole: Solver) -> None:
        self.structure, self.stations = joining.pieces, whole.stations
        self.joining, self.whole, self._pieces = joining, whole, pieces

    def collapse(
        self, variants: Variants, case: LoadCase, steps: Steps = STANDARD, target: float = math.inf
    ) -> Collapse:
        return self.whole.collapse(self.joining.variants(variants), case, steps, target)

    def displaced(self, variants: Variants, case: LoadCase, target: float = math.inf) -> tuple[Collapse, Floats]:
        return self.whole.displaced(self.joining.variants(variants), case, target)

    def path(self, variant: Variants, case: LoadCase, steps: Steps = FINE, target: float = math.inf) -> Path:
        joined = self.joining.variants(variant)
        path = split_forces(self.joining, self.stations, self.whole.path(joined, case, steps, target), joined, case)
        return split_shapes(self.joining, self.stations, path)

    def mechanism(self, variant: Variants, case: LoadCase, target: float = math.inf) -> Mechanism:
        found, joining = self.whole.mechanism(self.joining.variants(variant), case, target), self.joining
        return found._replace(work=found.work[joining.member] * np.abs(joining.end - joining.start)[:, None])

    def elastic(self, variants: Variants, case: LoadCase, steps: Steps = ELASTIC, *, tau_b: bool = False) -> Elastic:
        return self._pieces.elastic(variants, case, steps, tau_b=tau_b)

    def linear(self, variant: Variants, case: LoadCase) -> Elastic:
        return self._pieces.linear(variant, case)

    def buckling(self, variant: Variants, case: LoadCase) -> Elastic:
        return self._pieces.buckling(variant, case)


def on_whole_members(solver: Solver) -> tuple[Solver, Joining]:
    """The solver of the joined frame, and the way back."""
    if isinstance(solver, PiecewiseSolver):
        return solver.whole, solver.joining
    return solver, Joining.none(solver.structure)
