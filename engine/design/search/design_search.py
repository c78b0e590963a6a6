"""A search in progress: what its phases share, and its way to and from a checkpoint."""

import math
from collections.abc import Iterable
from typing import TypeVar

import numpy as np

from engine.analysis.pieces.solver import on_whole_members
from engine.analysis.solver import Solver
from engine.design.checks import checks_for
from engine.design.linearised import LinearConstraints
from engine.design.options import DesignOptions
from engine.design.requirements import Governing
from engine.design.search.checker import DesignChecker
from engine.design.search.moves import Moves
from engine.design.search.state import Phase, SearchState
from engine.design.space import DesignSpace
from engine.frames.frame import Frame
from engine.frames.physical import sizing_groups
from engine.values import Ints

T = TypeVar("T")


class DesignSearch:
    def __init__(self, solver: Solver, options: DesignOptions, seed: int, workers: int = 1) -> None:
        solver, self.joining = on_whole_members(solver)
        self.solver, self.options, self.seed, self.workers = solver, options, seed, workers
        self.space = DesignSpace(solver.structure, options.pool)
        self.moves = Moves(self.space)
        self.checker = DesignChecker(self.space, self.moves, checks_for(self.space, solver, options), workers)
        self.phase: Phase = "start" if options.search == "guided" else "genetic"
        self.round = self.stalled = self.step = 0
        self.proven = False
        self.constraints = LinearConstraints.none(self.space)
        self.population: Ints = np.zeros((0, len(self.space.groups)), dtype=np.int64)
        self.governing: list[Governing] = []

    def frame(self, design: Ints) -> Frame:
        """In the user's own pieces. The search itself knows only whole members."""
        return self.joining.sized(self.space.frame(design))

    def by_own_group(self, values: Iterable[T]) -> dict[str, T]:
        """One value for each of the search's groups, as one for each of the user's. Pieces may be sized together."""
        frame, by_group = self.joining.pieces.frame, dict(zip(self.space.groups, values, strict=True))
        sized_with = sizing_groups(frame)
        return {group: by_group[sized_with[names[0]]] for group, names in frame.groups.items()}

    def generator(self) -> np.random.Generator:
        """Each step has its own stream, so a checkpoint need not hold one."""
        return np.random.default_rng([self.seed, self.step])

    def state(self) -> SearchState:
        checker = self.checker
        return SearchState(
            phase=self.phase,
            round=self.round,
            stalled=self.stalled,
            step=self.step,
            analyses=checker.analyses,
            proven=self.proven,
            history=checker.history,
            best=checker.best,
            nearest=checker.nearest,
            nearest_demand=None if checker.nearest is None else checker.nearest_demand,
            population=self.population,
            failures=checker.failures,
            cuts=list(self.constraints),
            memory=[checker.tried, np.array(list(checker.memory.values()))],
            governing=self.governing,
        )

    def restore(self, state: SearchState) -> None:
        checker, (keys, demands) = self.checker, (array.tolist() for array in state.memory)
        self.phase, self.round, self.stalled, self.step = state.phase, state.round, state.stalled, state.step
        self.proven, self.population, self.constraints = state.proven, state.population, LinearConstraints(*state.cuts)
        checker.analyses, checker.history, checker.failures = state.analyses, list(state.history), state.failures.copy()
        checker.best, checker.nearest, checker.nearest_demand = (
            state.best,
            state.nearest,
            state.nearest_demand or math.inf,
        )
        checker.memory = dict(zip(keys, demands, strict=True))
        self.governing = list(state.governing)
