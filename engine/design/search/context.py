"""What the phases of a search share, and its way to and from a checkpoint."""

import math

import numpy as np

from engine.analysis.piecewise import on_whole_members
from engine.analysis.solver import Solver
from engine.design.checks import checks_for
from engine.design.cuts import Cuts
from engine.design.options import DesignOptions
from engine.design.search.judge import Judge
from engine.design.search.moves import Moves
from engine.design.search.state import Phase, SearchState
from engine.design.space import DesignSpace
from engine.frames.frame import Frame
from engine.values import Ints


class Context:
    def __init__(self, solver: Solver, options: DesignOptions, seed: int, workers: int = 1) -> None:
        solver, self.joining = on_whole_members(solver)
        self.solver, self.options, self.seed, self.workers = solver, options, seed, workers
        self.space = DesignSpace(solver.structure, options.pool)
        self.moves = Moves(self.space)
        self.judge = Judge(self.space, self.moves, checks_for(self.space, solver, options), workers)
        self.phase: Phase = "start" if options.search == "guided" else "genetic"
        self.round = self.stalled = self.step = 0
        self.proven = False
        self.cuts = Cuts.none(self.space)
        self.population: Ints = np.zeros((0, len(self.space.groups)), dtype=np.int64)

    def frame(self, design: Ints) -> Frame:
        """In the user's own pieces. The search itself knows only whole members."""
        return self.joining.sized(self.space.frame(design))

    def generator(self) -> np.random.Generator:
        """Each step has its own stream, so a checkpoint need not hold one."""
        return np.random.default_rng([self.seed, self.step])

    def state(self) -> SearchState:
        judge = self.judge
        return SearchState(
            phase=self.phase,
            round=self.round,
            stalled=self.stalled,
            step=self.step,
            analyses=judge.analyses,
            proven=self.proven,
            history=judge.history,
            best=judge.best,
            nearest=judge.nearest,
            nearest_demand=None if judge.nearest is None else judge.nearest_demand,
            population=self.population,
            failures=judge.failures,
            cuts=list(self.cuts),
            memory=[judge.tried, np.array(list(judge.memory.values()))],
        )

    def restore(self, state: SearchState) -> None:
        judge, (keys, demands) = self.judge, (array.tolist() for array in state.memory)
        self.phase, self.round, self.stalled, self.step = state.phase, state.round, state.stalled, state.step
        self.proven, self.population, self.cuts = state.proven, state.population, Cuts(*state.cuts)
        judge.analyses, judge.history, judge.failures = state.analyses, list(state.history), state.failures.copy()
        judge.best, judge.nearest, judge.nearest_demand = state.best, state.nearest, state.nearest_demand or math.inf
        judge.memory = dict(zip(keys, demands, strict=True))
