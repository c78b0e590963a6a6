"""Compiled moves through the design space: repair, and annealing. They analyse nothing."""

import math
from typing import NamedTuple

import numpy as np

from engine.jit import entry, inline, kernel
from engine.values import Bools, Floats, Ints

# One per cent of strength costs less than one per cent of weight, so this penalty is never worth paying.
_PENALTY = 1.5
# Ranks a design that breaks a constraint behind every design that breaks none.
_INFEASIBLE = 1e3


class Rules(NamedTuple):
    """Which sections each group may take, and constructability."""

    allowed: Bools
    """[group, section]"""
    choices: Ints
    """How many sections each group is allowed."""
    similar: Ints
    """[group, section, rank]: the group's sections from the most like this one, padded with -1."""
    dimensions: Floats
    fits: Ints
    """[row, (own dimension, other group, its dimension, +1 if the own one must be the smaller, else -1)]"""
    first_fit: Ints
    """Group g has rows first_fit[g] to first_fit[g + 1]."""


class Subproblem(NamedTuple):
    """The least weight under the linearised constraints."""

    weights: Floats
    """[group, section], over the weight to beat."""
    features: Floats
    slopes: Floats
    """[group, feature, constraint]"""
    own: Floats
    """[section, constraint]"""
    owner: Ints
    excess: Floats
    """[(current, trial), constraint]"""
    keys: Ints
    """[group, section]; a design's key is their sum."""
    tried: Ints
    """Sorted keys of designs that are not worth proposing."""
    movable: Ints
    """The groups at which a move may begin."""


@inline
def _breaks(rules: Rules, row: int, section: int, design: Ints) -> bool:
    own, other, dimension, sign = rules.fits[row, 0], rules.fits[row, 1], rules.fits[row, 2], rules.fits[row, 3]
    return sign * (rules.dimensions[section, own] - rules.dimensions[design[other], dimension]) > 0.0


@inline
def _is_among(changed: Ints, count: int, group: int) -> bool:
    found = False
    for at in range(count):
        found |= changed[at] == group
    return found


@inline
def _refit(rules: Rules, design: Ints, changed: Ints, count: int, group: int, skip: int) -> bool:
    """Give a group the most similar section that fits the groups changed so far, passing over `skip` of them."""
    least_a = least_b = least_c = -math.inf
    most_a = most_b = most_c = math.inf
    for row in range(rules.first_fit[group], rules.first_fit[group + 1]):
        own, other, dimension, sign = rules.fits[row, 0], rules.fits[row, 1], rules.fits[row, 2], rules.fits[row, 3]
        if _is_among(changed, count, other):
            limit = rules.dimensions[design[other], dimension]
            least, most = (-math.inf, limit) if sign > 0 else (limit, math.inf)
            if own == 0:
                least_a, most_a = max(least_a, least), min(most_a, most)
            elif own == 1:
                least_b, most_b = max(least_b, least), min(most_b, most)
            else:
                least_c, most_c = max(least_c, least), min(most_c, most)
    choice, unseen = -1, rules.choices[group]
    for rank in range(rules.similar.shape[2]):
        section = rules.similar[group, design[group], rank]
        if unseen == 0 or skip < 0:
            break
        unseen -= rules.allowed[group, section]
        a, b, c = rules.dimensions[section, 0], rules.dimensions[section, 1], rules.dimensions[section, 2]
        fitting = rules.allowed[group, section] & (least_a <= a) & (a <= most_a)
        fitting &= (least_b <= b) & (b <= most_b) & (least_c <= c) & (c <= most_c)
        choice, skip = section if fitting else choice, skip - fitting
    if choice >= 0:
        design[group] = choice
    return choice >= 0


@inline
def _propagate(rules: Rules, design: Ints, changed: Ints, count: int, variety: float) -> tuple[bool, int]:
    """Refit the neighbours of the changed groups, and theirs in turn. `changed` grows to list them all."""
    at = 0
    while at < count:
        group, at = changed[at], at + 1
        for row in range(rules.first_fit[group], rules.first_fit[group + 1]):
            other = rules.fits[row, 1]
            if _breaks(rules, row, design[group], design):
                skip = int(-variety * math.log(1.0 - np.random.random()))
                if _is_among(changed, count, other) or not _refit(rules, design, changed, count, other, skip):
                    return False, count
                changed[count], count = other, count + 1
    return True, count


@entry
def repair(rules: Rules, designs: Ints, orders: Ints, changed: Ints, repaired: Bools) -> None:
    """Make designs constructable. Groups keep their sections in the order given, as far as they can."""
    for index in range(len(designs)):
        design, repaired[index] = designs[index], True
        for group in orders[index]:
            changed[0] = group
            repaired[index] = _propagate(rules, design, changed, 1, 0.0)[0] and repaired[index]


@inline
def _add_change(problem: Subproblem, group: int, old: int, new: int) -> None:
    features, slopes, trial = problem.features, problem.slopes[group], problem.excess[1]
    d0, d1 = features[group, new, 0] - features[group, old, 0], features[group, new, 1] - features[group, old, 1]
    d2, d3 = features[group, new, 2] - features[group, old, 2], features[group, new, 3] - features[group, old, 3]
    before, after = problem.own[old], problem.own[new]
    for row in range(len(trial)):
        own = after[row] - before[row] if problem.owner[row] == group else 0.0
        trial[row] += own + d0 * slopes[0, row] + d1 * slopes[1, row] + d2 * slopes[2, row] + d3 * slopes[3, row]


@inline
def _violation(excess: Floats) -> float:
    a = b = c = d = 0.0
    for row in range(0, len(excess), 4):
        a, b = a + max(excess[row], 0.0), b + max(excess[row + 1], 0.0)
        c, d = c + max(excess[row + 2], 0.0), d + max(excess[row + 3], 0.0)
    return a + b + c + d


@kernel
def _is_tried(problem: Subproblem, design: Ints) -> bool:
    key = 0
    for group in range(len(design)):
        key += problem.keys[group, design[group]]
    low, high = 0, len(problem.tried)
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if problem.tried[middle] < key else (low, middle)
    return low < len(problem.tried) and problem.tried[low] == key


@inline
def _copy(target: np.ndarray, source: np.ndarray) -> None:
    for at in range(len(source)):
        target[at] = source[at]


@entry
def anneal(
    rules: Rules, problem: Subproblem, designs: Ints, moves: int, initial: float, final: float, seed: int
) -> float:
    """From designs[0], leave in designs[1] the lightest untried design that meets the constraints, or else the nearest.

    Returns its violation, or infinity if nothing untried was seen. Rows 2 and 3 are scratch. The temperature falls
    from `initial` to `final`.
    """
    np.random.seed(seed)
    current, best, trial, changed = designs[0], designs[1], designs[2], designs[3]
    _copy(trial, current)
    weight, violation = 0.0, _violation(problem.excess[0])
    best_cost, best_violation = math.inf, math.inf
    temperature, cooling = initial, (final / initial) ** (1.0 / moves)
    for _ in range(moves):
        temperature *= cooling
        group = problem.movable[int(np.random.random() * len(problem.movable))]
        ranks = rules.similar[group, current[group]]
        section = ranks[int(len(ranks) ** np.random.random())]
        if section < 0 or not rules.allowed[group, section]:
            continue
        trial[group], changed[0] = section, group
        accepted, count = _propagate(rules, trial, changed, 1, 1.0)
        gain = trial_violation = 0.0
        for at in range(count):
            weights = problem.weights[changed[at]]
            gain += weights[trial[changed[at]]] - weights[current[changed[at]]]
        allowance = _PENALTY * violation - gain - temperature * math.log(1.0 - np.random.random())
        if accepted and allowance > 0.0:
            _copy(problem.excess[1], problem.excess[0])
            for at in range(count):
                _add_change(problem, changed[at], current[changed[at]], trial[changed[at]])
            trial_violation = _violation(problem.excess[1])
            accepted = _PENALTY * trial_violation < allowance
        else:
            accepted = False
        for at in range(count):
            section = trial[changed[at]] if accepted else current[changed[at]]
            trial[changed[at]] = current[changed[at]] = section
        if accepted:
            _copy(problem.excess[0], problem.excess[1])
            weight, violation = weight + gain, trial_violation
            cost = weight + (_INFEASIBLE + _INFEASIBLE * violation if violation > 0.0 else 0.0)
            if cost < best_cost and not _is_tried(problem, current):
                best_cost, best_violation = cost, violation
                _copy(best, current)
    return best_violation
