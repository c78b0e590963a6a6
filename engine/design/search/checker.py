"""Deciding whether designs pass, with as few analyses as possible, and remembering the best."""

import math
from typing import NamedTuple

import numpy as np

from engine.design.checks import Check
from engine.design.linearised import CheckResult
from engine.design.search.moves import Moves
from engine.design.space import DesignSpace
from engine.parallel import in_parallel
from engine.values import Floats, Ints

# Bounds the memory that one batch of variants and their results takes.
_MEMBERS_A_BATCH = 40_000


class Trial(NamedTuple):
    design: Ints
    result: CheckResult
    check: int
    """The last one that it was put to."""


class DesignChecker:
    def __init__(self, space: DesignSpace, moves: Moves, checks: list[Check], workers: int) -> None:
        self.space, self.moves, self.checks, self._workers = space, moves, checks, workers
        self.memory: dict[int, float] = {}
        self.failures = np.zeros(len(checks), dtype=np.int64)
        self.analyses = 0
        self.history: list[tuple[int, float]] = []
        self.best: Ints | None = None
        self.nearest: Ints | None = None
        """While the search goes on, the least demand at a first failure picks it. The last phase ranks in full."""
        self.nearest_demand = math.inf

    @property
    def best_weight(self) -> float:
        return math.inf if self.best is None else float(self.space.weight(self.best))

    @property
    def tried(self) -> Ints:
        return np.fromiter(self.memory, dtype=np.int64, count=len(self.memory))

    def unseen(self, designs: Ints) -> Ints:
        """Without repeats, in their order."""
        first: dict[int, int] = {}
        for row, key in enumerate(self.moves.keys(designs).tolist()):
            if key not in self.memory:
                first.setdefault(key, row)
        return designs[list(first.values())]

    def demands(self, designs: Ints) -> Floats:
        """Above 1 fails. The lightest constructable design that passes, and is confirmed, becomes the best."""
        fresh = self.unseen(designs)
        size = max(_MEMBERS_A_BATCH // len(self.space.structure.ends), 1)
        for at in range(0, len(fresh), size):
            self._screen(fresh[at : at + size])
        weights, constructable = self.space.weight(designs), ~self.space.misfits(designs).any(axis=1)
        demands = np.array([self.memory[key] for key in self.moves.keys(designs).tolist()])
        candidates = np.flatnonzero(constructable & (demands <= 1) & (weights < self.best_weight))
        for row in candidates[np.argsort(weights[candidates], kind="stable")]:
            if weights[row] < self.best_weight:
                self.confirm(designs[row])
                demands[row] = self.memory[int(self.moves.keys(designs[row]))]
        if constructable.any():
            row = np.where(constructable, demands, np.inf).argmin()
            self._note_nearest(designs[row], float(demands[row]))
        return demands

    def examine(self, design: Ints) -> Trial:
        """Analyse a constructable design as far as its first failure. It changes nothing, so threads may do it."""
        analyses = 0
        for index in self._likeliest_first():
            result = self.checks[index].examine(design)
            analyses += result.analyses
            if result.demand > 1:
                break
        return Trial(design, result._replace(analyses=analyses), index)

    def record(self, trial: Trial) -> None:
        design, result, index = trial
        self.analyses += result.analyses
        self.failures[index] += result.demand > 1
        self.memory[int(self.moves.keys(design))] = result.demand
        self._note_nearest(design, result.demand)

    def confirm(self, design: Ints) -> Check | None:
        """Make a design the best if it passes with the care that a reported one gets; else name the check it fails."""
        demands = in_parallel(lambda check: float(check.confirm(design[None])[0]), self.checks, self._workers)
        self.analyses += len(demands)
        if max(demands) > 1:
            self.memory[int(self.moves.keys(design))] = max(demands)
            return self.checks[int(np.argmax(demands))]
        self.best = design.copy()
        self.history.append((self.analyses, self.best_weight))
        return None

    def _note_nearest(self, design: Ints, demand: float) -> None:
        if self.best is None and demand < self.nearest_demand:
            self.nearest, self.nearest_demand = design.copy(), demand

    def _likeliest_first(self) -> list[int]:
        return np.argsort(-self.failures, kind="stable").tolist()

    def _screen(self, designs: Ints) -> None:
        """A design is dropped at the first check that it fails."""
        demands, passing = np.zeros(len(designs)), np.arange(len(designs))
        for index in self._likeliest_first():
            if len(passing):
                self.analyses += len(passing)
                found = np.nan_to_num(self.checks[index].screen(designs[passing]), nan=1e6, posinf=1e6)
                demands[passing] = np.maximum(demands[passing], found)
                self.failures[index] += np.count_nonzero(found > 1)
                passing = passing[found <= 1]
        self.memory.update(zip(self.moves.keys(designs).tolist(), demands.tolist(), strict=True))
