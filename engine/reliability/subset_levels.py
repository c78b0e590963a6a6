"""One level of subset simulation (Au and Beck), with the conditional sampling of Papaioannou et al."""

import math
from typing import NamedTuple

import numpy as np

from engine.reliability.problem import Problem
from engine.values import Floats, Ints, Packed, Value

CHAIN_LENGTH = 10  # so each level holds a tenth of the probability of the last
_BEST_ACCEPTANCE = 0.44


class Level(Value):
    """The region g < threshold, with samples inside it to start chains from."""

    probability: float
    threshold: float | None  # None stands for infinity
    spread: float
    u: Packed
    g: Packed
    ancestors: Packed


class Population(NamedTuple):
    """Samples of one region. An unresolved sample lies outside every region."""

    probability: float
    spread: float
    u: Floats
    g: Floats
    ancestors: Ints  # the sample of the first level that each descends from
    unresolved: int

    def next_level(self) -> Level | None:
        """None when the failure region is reached, or when g is flat and shows no way on."""
        threshold = float(np.sort(self.g)[len(self.g) // CHAIN_LENGTH])
        # Counting what lies strictly below a sample's own value keeps Pf unbiased when chains repeat a state.
        inside = self.g < threshold
        if threshold <= 0 or not inside.any():
            return None
        return Level(
            probability=self.probability * float(inside.mean()),
            threshold=threshold if math.isfinite(threshold) else None,
            spread=self.spread,
            u=self.u[inside],
            g=self.g[inside],
            ancestors=self.ancestors[inside],
        )


def first_population(problem: Problem, chains: int, rng: np.random.Generator) -> Population:
    u = rng.standard_normal((chains * CHAIN_LENGTH, problem.dimension))
    g = problem.evaluate(u)
    unresolved = np.isnan(g)
    return Population(1.0, 0.6, u, np.where(unresolved, np.inf, g), np.arange(len(u)), int(unresolved.sum()))


def grow_population(problem: Problem, level: Level, chains: int, rng: np.random.Generator) -> Population:
    """Markov chains inside the level. Their moves keep the normal density, so they work in any dimension."""
    starts = np.resize(rng.permutation(len(level.g)), chains)
    u, g, spread, unresolved = level.u[starts], level.g[starts], level.spread, 0
    all_u, all_g = np.empty((CHAIN_LENGTH, *u.shape)), np.empty((CHAIN_LENGTH, chains))
    for move in range(CHAIN_LENGTH):
        trial = math.sqrt(1 - spread**2) * u + spread * rng.standard_normal(u.shape)
        trial_g = problem.evaluate(trial)
        accepted = trial_g < (math.inf if level.threshold is None else level.threshold)
        u[accepted], g[accepted] = trial[accepted], trial_g[accepted]
        all_u[move], all_g[move] = u, g
        unresolved += int(np.isnan(trial_g).sum())
        spread = min(1.0, spread * math.exp((accepted.mean() - _BEST_ACCEPTANCE) / math.sqrt(move + 1)))
    ancestors = np.tile(level.ancestors[starts], CHAIN_LENGTH)
    return Population(level.probability, spread, all_u.reshape(-1, u.shape[1]), all_g.ravel(), ancestors, unresolved)
