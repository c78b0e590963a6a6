"""Subset simulation as resumable steps.

The samples are split among independent passes of at most 1,000 a level, which bounds the memory and the checkpoint.
"""

import math
from typing import Self

import numpy as np

from engine.reliability.checks import require_whole
from engine.reliability.draws import generator
from engine.reliability.estimate import Estimate, Simulation, beta_of, unseen_share
from engine.reliability.exploration import Exploration, rough_searcher
from engine.reliability.problem import Counted, Problem
from engine.reliability.subset_levels import CHAIN_LENGTH, Level, first_population, grow_population
from engine.reliability.tally import Sums
from engine.values import Value

_PASS_SIZE = 1000
_SMALLEST_PROBABILITY = 1e-20
_LARGEST_COV = 0.3
_MOST_SEARCHED = 200  # variables; with more, gradients would make the check outlast the simulation


class SubsetState(Value):
    """Subset simulation in steps that can be saved: `start`, then `step` until `finished`, then `result`.

    A step costs up to 1,000 evaluations, except the last, which checks the answer and costs several thousand.
    """

    seed: int
    """Of the random numbers."""
    chains: int
    """The number of Markov chains in a level, each of ten samples."""
    passes: int
    """The number of independent passes through the levels."""
    verify: bool
    """Whether the last step checks the answer."""
    passes_done: int = 0
    """The number of passes that have ended."""
    passes_stuck: int = 0
    """The number of those that found no way to failure."""
    steps: int = 0
    """The number of levels sampled so far, over all passes."""
    level: Level | None = None
    """Internal: where the pass under way stands."""
    lineages: Sums = Sums()
    """What each first-level sample adds to Pf through its descendants.

    These are nearly independent, so their scatter gives an error that includes the correlation within chains and
    between levels.
    """
    failures: int = 0
    """The number of failing samples in the last level of each pass."""
    unresolved: int = 0
    """The number of samples for which g was NaN."""
    unresolved_probability: float = 0.0
    """The probability that those stand for, summed over the passes."""
    check: Estimate | None = None
    """What the check by importance sampling found."""
    check_evaluations: int = 0
    """The number of evaluations of g in that check."""

    @classmethod
    def start(cls, samples: int = 10_000, seed: int = 0, *, verify: bool = True, pass_size: int = _PASS_SIZE) -> Self:
        """The state before any sample.

        Args:
            samples: The number a level, over all passes; at least 100.
            seed: Of the random numbers; 0 or more.
            verify: Check the answer by a little importance sampling.
            pass_size: The greatest number of samples a level in one pass; at least 100.
        """
        require_whole(10 * CHAIN_LENGTH, samples=samples, pass_size=pass_size)
        require_whole(0, seed=seed)
        passes = math.ceil(samples / pass_size)
        return cls(seed=seed, chains=math.ceil(samples / passes / CHAIN_LENGTH), passes=passes, verify=verify)

    @property
    def finished(self) -> bool:
        """Whether every pass and the check are done."""
        return self.passes_done == self.passes and (self.check is not None or not self.verify)

    def step(self, problem: Problem) -> Self:
        """The state after one more level, or after the check.

        Args:
            problem: The same at every step.
        """
        if self.finished:
            return self
        return self._sample_level(problem) if self.passes_done < self.passes else self._check(problem)

    def result(self) -> Simulation:
        """The estimate so far. It has not converged until the simulation has finished."""
        size = self.chains * CHAIN_LENGTH
        result = Simulation(
            samples=self.steps * size,
            evaluations=self.steps * size + self.check_evaluations,
            failures=self.failures,
            unresolved=self.unresolved,
            converged=True,
        ).doubting(*([] if self.finished else ["The simulation has not finished."]))
        if not self.passes_done:
            return result
        roots = self.passes_done * size
        pf, unknown = self.lineages.total / roots, min(self.unresolved_probability / self.passes_done, 1.0)
        result = result.replace(pf=pf, pf_low=pf, pf_high=min(pf + unknown, 1.0)).judging_unresolved()
        if not self.failures:
            # Only the first level is sure to have looked everywhere.
            return result.without_failures(unseen_share(roots) + unknown)
        result = result.with_error(self.lineages.error(roots), _LARGEST_COV)
        if self.passes_stuck:
            result = result.doubting(f"{self.passes_stuck} of {self.passes_done} passes found no way to failure.")
        return result.checked_against(self.check, "importance sampling") if self.check else result

    def _sample_level(self, problem: Problem) -> Self:
        rng = generator(self.seed, self.steps)
        if self.level is None:
            population = first_population(problem, self.chains, rng)
        else:
            population = grow_population(problem, self.level, self.chains, rng)
        unknown = population.probability * population.unresolved / len(population.g)
        state = self.replace(
            steps=self.steps + 1,
            level=population.next_level() if population.probability > _SMALLEST_PROBABILITY else None,
            unresolved=self.unresolved + population.unresolved,
            unresolved_probability=self.unresolved_probability + unknown,
        )
        if state.level is not None:
            return state
        failed = population.ancestors[population.g <= 0]
        return state.replace(
            passes_done=self.passes_done + 1,
            passes_stuck=self.passes_stuck + (len(failed) == 0),
            lineages=self.lineages.add(population.probability * np.unique_counts(failed).counts.astype(float)),
            failures=self.failures + len(failed),
        )

    def _check(self, problem: Problem) -> Self:
        """The levels follow g downhill, and can lose a nearer region behind a slope that starts gently."""
        g = Counted(problem.evaluate)
        search = rough_searcher(g, problem.dimension) if problem.dimension <= _MOST_SEARCHED else None
        exploration = Exploration(g, problem.dimension, self.seed, search)
        exploration.run(beta=beta_of(self.result().pf or 0.0))
        check = exploration.rough_estimate()
        return self.replace(check=check, check_evaluations=g.evaluations)


def subset_simulation(problem: Problem, samples: int = 10_000, seed: int = 0, *, verify: bool = True) -> Simulation:
    """Pf and β by subset simulation, for many ways of failing or no useful design point.

    Args:
        problem: The limit state and its variables.
        samples: The number a level, that is for each factor of ten in Pf; at least 100.
        seed: Of the random numbers; 0 or more.
        verify: Check the answer by a little importance sampling.
    """
    state = SubsetState.start(samples, seed, verify=verify)
    while not state.finished:
        state = state.step(problem)
    return state.result()
