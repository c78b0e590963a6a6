"""The random load combinations (Akchurin et al., Eq. 25 and 27), and the limit state g = λu - 1 of each."""

import math
from typing import NamedTuple

import numpy as np

from engine.analysis.options import Loading
from engine.analysis.solver import Solver
from engine.analysis.steps import CARRIED, STANDARD, UNRESOLVED, Steps
from engine.analysis.variants import LoadCase, staged
from engine.assessment.statistics.loads import RandomCombination, turkstra_combinations
from engine.assessment.statistics.model import QUANTITIES
from engine.assessment.statistics.random_frame import RandomFrame, Realisations
from engine.frames.load_types import LOAD_TYPE_TABLE
from engine.frames.loads import ALL_LOADS, Combination
from engine.values import Bools, Floats

_NOMINAL = Combination.from_text(ALL_LOADS)
_FARTHEST_FACTOR = 1e3


class Verdicts(NamedTuple):
    failed: Bools
    unresolved: Bools
    analyses: int


def random_combinations(random: RandomFrame) -> list[RandomCombination]:
    """By Turkstra's rule. One with no load on this frame is left out."""
    kinds = {pattern.kind for pattern in random.structure.patterns}

    def acts(combination: RandomCombination) -> bool:
        quantities = filter(None, (combination.quantities[kind] for kind in kinds))
        return any(name in random.columns or QUANTITIES[name].nominal for name in quantities)

    return list(filter(acts, turkstra_combinations(kinds, random.model)))


class LimitStates:
    """A random frame's limit states with wind and sway toward one side."""

    def __init__(self, random: RandomFrame, solver: Solver, side: int) -> None:
        self.random, self.solver, self.side = random, solver, side
        self.combinations = random_combinations(random)
        self._signs = random.structure.pattern_factors(_NOMINAL, side)

    def case(self, values: Floats, combination: RandomCombination, loading: Loading = "nonproportional") -> LoadCase:
        factors = self.random.load_multipliers(values, combination.quantities) * self._signs
        return staged(self.random.structure, factors, self.side, loading)

    def factors(
        self,
        drawn: Realisations,
        combination: RandomCombination,
        steps: Steps = STANDARD,
        loading: Loading = "nonproportional",
    ) -> Floats:
        """λu from a full trace, or NaN where that is unknown. It is below 0 where gravity alone is too much."""
        result = self.solver.collapse(drawn.variants, self.case(drawn.values, combination, loading), steps, math.inf)
        return np.where(
            drawn.possible & (result.outcomes != UNRESOLVED), np.minimum(result.factors, _FARTHEST_FACTOR), np.nan
        )

    def carries(self, drawn: Realisations, combination: RandomCombination) -> Floats:
        """The sign of λu - 1 under proportional loading, or NaN where that is unknown."""
        case = self.case(drawn.values, combination, "proportional")
        outcomes = self.solver.collapse(drawn.variants, case, STANDARD, 1.0).outcomes
        return np.where(drawn.possible & (outcomes != UNRESOLVED), np.where(outcomes == CARRIED, 1.0, -1.0), np.nan)

    def g(self, u: Floats) -> Floats:
        """The series system's G of Eq. 22."""
        drawn = self.random.realise(u)
        factors = np.array([self.factors(drawn, combination) for combination in self.combinations])
        lowest = np.fmin.reduce(factors, axis=0)
        return np.where(lowest < 1, lowest, factors.min(axis=0)) - 1

    def verdicts(self, u: Floats, likeliest: np.ndarray | None = None) -> Verdicts:
        """Whether G ≤ 0, asking only if each load is carried. `likeliest` is each sample's combination to try first."""
        drawn = self.random.realise(u)
        failed, unresolved, analyses = np.zeros(len(u), dtype=bool), ~drawn.possible, 0
        first = np.full(len(u), -1) if likeliest is None else likeliest
        needed = [at for at in range(len(self.combinations)) if not self._is_first_stage_of_wind(at)]
        for is_first_pass in (True, False):
            for at in needed:
                rows = np.flatnonzero(drawn.possible & ~failed & ((first == at) == is_first_pass))
                if len(rows):
                    case = self.case(drawn.values[rows], self.combinations[at])
                    outcomes = self.solver.collapse(drawn.variants.take(rows), case, STANDARD, 1.0).outcomes
                    failed[rows] = (outcomes != CARRIED) & (outcomes != UNRESOLVED)
                    unresolved[rows] |= outcomes == UNRESOLVED
                    analyses += len(rows)
        return Verdicts(failed, unresolved & ~failed, analyses)

    def _is_first_stage_of_wind(self, at: int) -> bool:
        """The wind combination starts by applying the everyday loads, so it fails whenever they do."""
        quantities = self.combinations[at].quantities
        with_wind = quantities | {"W": LOAD_TYPE_TABLE["W"].maximum.quantity}
        return any(other.quantities == with_wind != quantities for other in self.combinations)
