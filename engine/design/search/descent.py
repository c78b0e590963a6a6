"""The main phase: propose the lightest designs that the cuts allow, analyse them, and learn from their failures.

`context.population` holds the designs that have passed, each lighter than the last. Fine traces are dear, so the
last one is confirmed only now and then.
"""

from typing import NamedTuple

import numpy as np

from engine.design.cuts import Cuts
from engine.design.search.context import Context
from engine.design.search.judge import Trial
from engine.design.search.moves import Annealing
from engine.design.search.state import Phase
from engine.parallel import in_parallel
from engine.values import Ints


class _Effort(NamedTuple):
    moves_a_group: int
    reaches: tuple[float, ...]
    heats: tuple[float, ...]
    patience: int


# Far, hot proposals change a whole family of columns at once. A tall frame gains more from many near ones.
_BOLD = _Effort(moves_a_group=1_200, reaches=(0.3, 0.5, 0.9, 1.6, 2.5), heats=(0.02, 0.08, 0.2, 0.4), patience=40)
_CAUTIOUS = _Effort(moves_a_group=600, reaches=(0.25, 0.5, 0.9), heats=(0.01, 0.03, 0.08), patience=20)
_PROPOSALS = 4
# In a tall frame, a proposal that changes everything nearly always fails somewhere. Most keep to a few storeys.
_WINDOW = 12
_TALL = 22
_SHARE_OF_WHOLE_PROPOSALS = 0.15
# A cut is exact only where it was made. When the cuts allow nothing lighter, they all give way a little.
_SLACK = 0.004
_GAIN_WORTH_CONFIRMING = 0.02


def most_rounds(groups: int) -> int:
    return 100 + 8 * groups


def _effort(design: Ints) -> _Effort:
    return _CAUTIOUS if len(design) >= _TALL else _BOLD


def descend(context: Context) -> Phase:
    space, judge = context.space, context.judge
    if context.round == 0:
        context.population = context.population[:0] if judge.best is None else judge.best[None]
    centre = context.population[-1] if len(context.population) else judge.nearest
    assert centre is not None
    trials = _try_proposals(context, centre)
    if not trials:
        context.cuts, context.stalled = context.cuts.loosened(_SLACK), context.stalled + 1
    elif passed := _passing(context, trials):
        merged = judge.unseen(_merged(context, centre, passed)[None])
        leaders = [passed[0], *_passing(context, [judge.examine(design) for design in merged])]
        context.population, context.stalled = np.vstack([context.population, *leaders]), 0
    finished = context.stalled >= _effort(centre).patience or context.round >= most_rounds(len(centre))
    worthwhile = judge.best_weight * (1 if finished else 1 - _GAIN_WORTH_CONFIRMING)
    while len(context.population) and space.weight(context.population[-1]) < worthwhile:
        if (check := judge.promote(context.population[-1])) is None:
            break
        cuts, analyses = check.cuts(context.population[-1])
        judge.analyses, context.population = judge.analyses + analyses, context.population[:-1]
        _learn(context, cuts)
    if finished and not len(context.population):
        context.population = centre[None]
    return "enumeration" if finished else "descent"


def _try_proposals(context: Context, centre: Ints) -> list[Trial]:
    space, judge, random = context.space, context.judge, context.generator()
    tried, plans = judge.tried, [_plan(context, centre, random) for _ in range(_PROPOSALS)]

    def attempt(plan: Annealing) -> Trial | None:
        design, expected_to_pass = context.moves.annealed(centre, context.cuts, tried, plan)
        if design is None:
            return None
        is_promising = expected_to_pass and space.weight(design) < space.weight(centre)
        return judge.examine(design) if is_promising or not len(context.population) else None

    trials = in_parallel(attempt, plans, context.workers)
    return list({trial.design.tobytes(): trial for trial in trials if trial is not None}.values())


def _plan(context: Context, centre: Ints, random: np.random.Generator) -> Annealing:
    movable, effort = np.arange(len(centre)), _effort(centre)
    if len(centre) >= _TALL and len(context.population) and random.random() > _SHARE_OF_WHOLE_PROPOSALS:
        heights = context.moves.heights
        movable = np.argsort(np.abs(heights - random.choice(heights)), kind="stable")[:_WINDOW]
    allowed = context.moves.within(centre, random.choice(effort.reaches))
    return Annealing(allowed, movable, effort.moves_a_group, random.choice(effort.heats), int(random.integers(2**31)))


def _passing(context: Context, trials: list[Trial]) -> list[Ints]:
    """Those that pass, lightest first. The others leave cuts."""
    for trial in trials:
        context.judge.record(trial)
        if trial.finding.cuts is not None:
            _learn(context, trial.finding.cuts)
    passed = [trial.design for trial in trials if trial.finding.demand <= 1]
    return sorted(passed, key=lambda design: float(context.space.weight(design)))


def _learn(context: Context, cuts: Cuts) -> None:
    """No cut may rule out the design that leads."""
    if len(context.population):
        cuts = cuts.loosened(np.maximum(cuts.excess(context.space, context.population[-1:])[0], 0.0))
    context.cuts = context.cuts.joined(cuts, 40 + 5 * len(context.space.groups))


def _merged(context: Context, centre: Ints, passed: list[Ints]) -> Ints:
    """The lightest design, with the savings that the others made in other groups."""
    space, merged = context.space, passed[0]
    for other in passed[1:]:
        both = np.where(other != centre, other, merged)
        apart = not ((other != centre) & (merged != centre)).any()
        if apart and space.weight(both) < space.weight(merged) and not space.misfits(both[None]).any():
            merged = both
    return merged
