"""The main phase: analyse the lightest designs that the linearised constraints allow, and linearise those that fail.

`search.population` holds the designs that have passed, each lighter than the last. Fine traces are dear, so the
last one is confirmed only now and then.
"""

from typing import NamedTuple

import numpy as np

from engine.design.linearised import LinearConstraints
from engine.design.search.checker import Trial
from engine.design.search.design_search import DesignSearch
from engine.design.search.moves import Annealing
from engine.design.search.state import Phase
from engine.parallel import in_parallel
from engine.values import Ints


class _Tuning(NamedTuple):
    moves_a_group: int
    move_limits: tuple[float, ...]
    temperatures: tuple[float, ...]
    most_stalled: int


# Long, hot moves change a whole family of columns at once. A tall frame gains more from many short ones.
_FEW_GROUPS = _Tuning(
    moves_a_group=1_200, move_limits=(0.3, 0.5, 0.9, 1.6, 2.5), temperatures=(0.02, 0.08, 0.2, 0.4), most_stalled=40
)
_MANY_GROUPS = _Tuning(
    moves_a_group=600, move_limits=(0.25, 0.5, 0.9), temperatures=(0.01, 0.03, 0.08), most_stalled=20
)
_PROPOSALS = 4
# In a tall frame, a proposal that changes everything nearly always fails somewhere. Most keep to a few storeys.
_WINDOW = 12
_TALL = 22
_SHARE_OF_WHOLE_PROPOSALS = 0.15
# A linearisation is exact only where it was made. When nothing lighter is allowed, all are relaxed a little.
_SLACK = 0.004
_GAIN_WORTH_CONFIRMING = 0.02


def most_rounds(groups: int) -> int:
    return 100 + 8 * groups


def _tuning(design: Ints) -> _Tuning:
    return _MANY_GROUPS if len(design) >= _TALL else _FEW_GROUPS


def descend(search: DesignSearch) -> Phase:
    space, checker = search.space, search.checker
    if search.round == 0:
        search.population = search.population[:0] if checker.best is None else checker.best[None]
    centre = search.population[-1] if len(search.population) else checker.nearest
    assert centre is not None
    trials = _try_proposals(search, centre)
    if not trials:
        search.constraints, search.stalled = search.constraints.relaxed(_SLACK), search.stalled + 1
    elif passed := _passing(search, trials):
        merged = checker.unseen(_merged(search, centre, passed)[None])
        leaders = [passed[0], *_passing(search, [checker.examine(design) for design in merged])]
        search.population, search.stalled = np.vstack([search.population, *leaders]), 0
    finished = search.stalled >= _tuning(centre).most_stalled or search.round >= most_rounds(len(centre))
    worthwhile = checker.best_weight * (1 if finished else 1 - _GAIN_WORTH_CONFIRMING)
    while len(search.population) and space.weight(search.population[-1]) < worthwhile:
        if (check := checker.confirm(search.population[-1])) is None:
            break
        constraints, analyses = check.linearise(search.population[-1])
        checker.analyses, search.population = checker.analyses + analyses, search.population[:-1]
        _add_constraints(search, constraints)
    if finished and not len(search.population):
        search.population = centre[None]
    return "enumeration" if finished else "descent"


def _try_proposals(search: DesignSearch, centre: Ints) -> list[Trial]:
    space, checker, random = search.space, search.checker, search.generator()
    tried, plans = checker.tried, [_plan(search, centre, random) for _ in range(_PROPOSALS)]

    def attempt(plan: Annealing) -> Trial | None:
        design, expected_to_pass = search.moves.annealed(centre, search.constraints, tried, plan)
        if design is None:
            return None
        is_promising = expected_to_pass and space.weight(design) < space.weight(centre)
        return checker.examine(design) if is_promising or not len(search.population) else None

    trials = in_parallel(attempt, plans, search.workers)
    return list({trial.design.tobytes(): trial for trial in trials if trial is not None}.values())


def _plan(search: DesignSearch, centre: Ints, random: np.random.Generator) -> Annealing:
    movable, tuning = np.arange(len(centre)), _tuning(centre)
    if len(centre) >= _TALL and len(search.population) and random.random() > _SHARE_OF_WHOLE_PROPOSALS:
        heights = search.moves.heights
        movable = np.argsort(np.abs(heights - random.choice(heights)), kind="stable")[:_WINDOW]
    allowed = search.moves.within(centre, random.choice(tuning.move_limits))
    return Annealing(
        allowed, movable, tuning.moves_a_group, random.choice(tuning.temperatures), int(random.integers(2**31))
    )


def _passing(search: DesignSearch, trials: list[Trial]) -> list[Ints]:
    """Those that pass, lightest first. The others leave constraints."""
    for trial in trials:
        search.checker.record(trial)
        if trial.result.constraints is not None:
            _add_constraints(search, trial.result.constraints)
    passed = [trial.design for trial in trials if trial.result.demand <= 1]
    return sorted(passed, key=lambda design: float(search.space.weight(design)))


def _add_constraints(search: DesignSearch, constraints: LinearConstraints) -> None:
    """No constraint may rule out the design that leads."""
    if len(search.population):
        constraints = constraints.relaxed(np.maximum(constraints.excess(search.space, search.population[-1:])[0], 0.0))
    search.constraints = search.constraints.joined(constraints, 40 + 5 * len(search.space.groups))


def _merged(search: DesignSearch, centre: Ints, passed: list[Ints]) -> Ints:
    """The lightest design, with the savings that the others made in other groups."""
    space, merged = search.space, passed[0]
    for other in passed[1:]:
        both = np.where(other != centre, other, merged)
        apart = not ((other != centre) & (merged != centre)).any()
        if apart and space.weight(both) < space.weight(merged) and not space.misfits(both[None]).any():
            merged = both
    return merged
