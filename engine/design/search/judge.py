"""Deciding whether designs pass, with as few analyses as possible, and remembering the best."""

import math

import numpy as np

from engine.design.checks import Check
from engine.design.search.moves import Moves
from engine.design.space import DesignSpace
from engine.values import Floats, Ints

# Bounds the memory that one batch of variants and their results takes.
_MEMBERS_A_BATCH = 40_000


class Judge:
    def __init__(self, space: DesignSpace, moves: Moves, checks: list[Check]) -> None:
        self.space, self.moves, self.checks = space, moves, checks
        self.memory: dict[int, tuple[float, int]] = {}
        self.failures = np.zeros(len(checks), dtype=np.int64)
        self.analyses = 0
        self.history: list[tuple[int, float]] = []
        self.best: Ints | None = None
        self.nearest: Ints | None = None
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
        demands = np.array([self.memory[key][0] for key in self.moves.keys(designs).tolist()])
        hopeful = np.flatnonzero(constructable & (demands <= 1) & (weights < self.best_weight))
        for row in hopeful[np.argsort(weights[hopeful], kind="stable")]:
            if weights[row] < self.best_weight:
                demands[row] = self.confirm(designs[row])
                if demands[row] <= 1:
                    self.best = designs[row].copy()
                    self.history.append((self.analyses, float(weights[row])))
        if self.best is None and constructable.any():
            row = np.where(constructable, demands, np.inf).argmin()
            if demands[row] < self.nearest_demand:
                self.nearest, self.nearest_demand = designs[row].copy(), float(demands[row])
        return demands

    def governing(self, design: Ints) -> Check:
        return self.checks[self.memory[int(self.moves.keys(design))][1]]

    def confirm(self, design: Ints) -> float:
        for index in self._likeliest_first():
            self.analyses += 1
            demand = float(self.checks[index].confirm(design[None])[0])
            if demand > 1:
                self.memory[int(self.moves.keys(design))] = demand, index
                return demand
        return 1.0

    def _likeliest_first(self) -> list[int]:
        return np.argsort(-self.failures, kind="stable").tolist()

    def _screen(self, designs: Ints) -> None:
        """A design is dropped at the first check that it fails."""
        demands, governing = np.zeros(len(designs)), np.zeros(len(designs), dtype=np.int64)
        passing = np.arange(len(designs))
        for index in self._likeliest_first():
            if len(passing):
                self.analyses += len(passing)
                found = np.nan_to_num(self.checks[index].screen(designs[passing]), nan=1e6, posinf=1e6)
                governing[passing[found > demands[passing]]] = index
                demands[passing] = np.maximum(demands[passing], found)
                self.failures[index] += np.count_nonzero(found > 1)
                passing = passing[found <= 1]
        verdicts = zip(demands.tolist(), governing.tolist(), strict=True)
        self.memory.update(zip(self.moves.keys(designs).tolist(), verdicts, strict=True))
