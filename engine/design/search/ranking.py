"""Which of some designs comes nearest to passing. The checker cannot say: it stops at a design's first failure."""

from typing import NamedTuple

import numpy as np

from engine.design.checks import Check
from engine.design.space import DesignSpace
from engine.values import Floats, Ints

# Ratios within this share of each other count as equal, so that a rounding error does not buy steel.
SAME_RATIO = 1e-3
_UNSOLVED = 1e9


class Ranked(NamedTuple):
    row: int
    ratios: Floats
    """[check]: that design's worst ratio of demand to limit."""
    analyses: int


def nearest_of(space: DesignSpace, checks: list[Check], designs: Ints) -> Ranked:
    """By the worst ratio, then by the sum of all excesses, then by weight. The first design should be a good guess.

    What is known of a design bounds its rank, so only the one whose bound is best is put to its next check.
    """
    ratios, excess = np.zeros((len(designs), len(checks))), np.zeros(len(designs))
    done, weights = np.zeros(len(designs), dtype=np.int64), space.weight(designs)

    def put(rows: Ints, check: int) -> None:
        found = np.nan_to_num(checks[check].overloads(designs[rows]), nan=_UNSOLVED, posinf=_UNSOLVED)
        ratios[rows, check] = found.max(axis=1, initial=0.0)
        excess[rows] += np.maximum(found - 1, 0.0).sum(axis=1)
        done[rows] += 1

    for check in range(len(checks)):
        put(np.array([0]), check)
    order = np.argsort(-ratios[0], kind="stable")
    if len(designs) > 1:
        put(np.arange(1, len(designs)), order[0])
    while True:
        row = np.lexsort((weights, _grade(1 + excess), _grade(ratios.max(axis=1))))[:1]
        if done[row[0]] == len(checks):
            return Ranked(int(row[0]), ratios[row[0]], int(done.sum()))
        put(row, order[done[row[0]]])


def _grade(ratios: Floats) -> Floats:
    """Rounded up, so that no grade holds both a ratio that passes and one that fails."""
    return np.ceil(np.log(np.maximum(ratios, SAME_RATIO)) / SAME_RATIO)
