"""The traces of a stochastic study, a batch at a time."""

from typing import NamedTuple

import numpy as np

from engine.analysis.solver import Collapse, Solver
from engine.analysis.steps import CARRIED, UNRESOLVED
from engine.analysis.variants import LoadCase
from engine.assessment.questions.stochastic.options import Stochastic
from engine.assessment.statistics.loads import lifetime_maxima
from engine.assessment.statistics.model import QUANTITIES, StatisticalModel
from engine.assessment.statistics.random_frame import RandomFrame, Realisations
from engine.design.cases import design_cases
from engine.reliability.draws import derived_seed, generator, latin_normals
from engine.values import Floats, Ints

LATIN, CRUDE = "latin", "crude"
# One variable family at a time needs far fewer samples than a probability does.
_MOST_FOR_A_SHARE = 1_000
_LEAST_HYPERCUBES = 10
_PAIRS = {"flange_width_2": "flange_width_1", "flange_thickness_2": "flange_thickness_1"}
_PAIR_LABELS = {"flange_width_1": "Flange width", "flange_thickness_1": "Flange thickness", "bow_1": "Bow"}


class Batch(NamedTuple):
    columns: Floats
    """[sample, (collapse factor, displacement then, displacement at the demand)]; NaN where unknown or not asked."""
    drawn: Realisations


def source_of(quantity: str) -> str:
    """Variables that describe one thing are varied together: both flanges, and the modes of a bow."""
    return "bow_1" if quantity.startswith("bow") else _PAIRS.get(quantity, quantity)


def source_label(source: str) -> str:
    return _PAIR_LABELS.get(source) or QUANTITIES[source].label


class Traces:
    """A series is `LATIN`, `CRUDE`, or one source of scatter, which reuses the Latin samples for its own variables."""

    def __init__(self, solver: Solver, model: StatisticalModel, asked: Stochastic, seed: int) -> None:
        self.solver, self.asked, self._seed = solver, asked, seed
        self.random = RandomFrame(solver.structure, model)
        self.loads = design_cases(solver.structure, [asked.combination], "given")[0].loads
        self._quantities = lifetime_maxima(model) if asked.random_loads else None
        self.size = min(self.random.batch_size, max(asked.samples // _LEAST_HYPERCUBES, 2))
        self.acting = {quantity: at for quantity in model.by_quantity if len(at := self._acting_columns(quantity))}
        self.sources = list(dict.fromkeys(map(source_of, self.acting)))

    def _acting_columns(self, quantity: str) -> Ints:
        columns, family = self.random.columns[quantity], QUANTITIES[quantity].family
        if family == "loads":
            its_own = [(self._quantities or {}).get(each.kind) == quantity for each in self.solver.structure.patterns]
            columns = columns[its_own & (self.loads.scaled[0] != 0)]
        varying = [at for at in np.unique(columns) if not self.random.variables[at].constant]
        return np.array([] if family == "hazard" else varying, dtype=np.int64)

    def pieces(self) -> list[tuple[str, int]]:
        """(series, batch), in the order of the work."""
        series = [LATIN, CRUDE, *self.sources] if self.asked.full else [LATIN]
        return [(name, batch) for name in series for batch in range(-(-self.samples(name) // self.size))]

    def samples(self, series: str) -> int:
        whole_batches = -(-_MOST_FOR_A_SHARE // self.size) * self.size
        return self.asked.samples if series in (LATIN, CRUDE) else min(self.asked.samples, whole_batches)

    def trace(self, piece: tuple[str, int]) -> Batch:
        drawn = self.random.realise(self._draw(*piece))
        case, columns = self._case(drawn), np.full((len(drawn.values), 3), np.nan)
        if piece[0] != LATIN or not self.asked.full:
            columns[:, 0] = _sound(drawn, self.solver.collapse(drawn.variants, case))
            return Batch(columns, drawn)
        collapse, columns[:, 1] = self.solver.displaced(drawn.variants, case)
        demand, moved = self.solver.displaced(drawn.variants, case, self.asked.demand)
        columns[:, 0], columns[:, 2] = _sound(drawn, collapse), np.where(demand.outcomes == CARRIED, moved, np.nan)
        return Batch(columns, drawn)

    def _draw(self, series: str, batch: int) -> Floats:
        shape = min(self.size, self.samples(series) - batch * self.size), len(self.random.variables)
        if series == CRUDE:
            return generator(derived_seed(self._seed, CRUDE), batch).standard_normal(shape)
        u = latin_normals(*shape, generator(self._seed, batch))
        if series == LATIN:
            return u
        kept = [columns for name, columns in self.random.columns.items() if source_of(name) == series]
        return u * np.isin(np.arange(shape[1]), np.concatenate(kept))

    def _case(self, drawn: Realisations) -> LoadCase:
        multipliers = self.random.load_multipliers(drawn.values, self._quantities)
        return self.loads._replace(held=0 * multipliers, scaled=self.loads.scaled * multipliers)


def _sound(drawn: Realisations, found: Collapse) -> Floats:
    return np.where(drawn.possible & (found.outcomes != UNRESOLVED) & np.isfinite(found.factors), found.factors, np.nan)
