"""Local search: change one to four groups around the best design, and analyse the likeliest of the lighter results."""

import numpy as np

from engine.design.search.context import Context
from engine.design.search.state import Phase
from engine.values import Ints

_NEIGHBOURS_A_GROUP = 150
_ANALYSED_A_STEP = 64
_PATIENCE = 6
MOST_ROUNDS = 100


def polish(context: Context) -> Phase:
    space, judge = context.space, context.judge
    if judge.best is None:
        return "done"
    before, neighbours = judge.best_weight, _neighbours(context, judge.best)
    lighter = judge.unseen(neighbours[space.weight(neighbours) < before])
    doubt = context.cuts.excess(space, lighter).max(axis=1, initial=-np.inf)
    if len(lighter):
        judge.demands(lighter[np.argsort(doubt, kind="stable")[:_ANALYSED_A_STEP]])
    context.stalled = context.stalled + 1 if judge.best_weight == before else 0
    return "done" if context.stalled >= _PATIENCE or context.round >= MOST_ROUNDS else "local"


def _neighbours(context: Context, design: Ints) -> Ints:
    random, similar = context.generator(), context.moves.similar
    shape = (min(_NEIGHBOURS_A_GROUP * len(design), 8_000), len(design))
    order = random.random(shape)
    changed = order.argsort(axis=1).argsort(axis=1) < random.integers(1, 5, size=(shape[0], 1))
    ranks = (context.moves.allowed.sum(axis=1) ** (random.random(shape) ** 1.5)).astype(np.int64)
    sections = similar[np.arange(len(design)), design, ranks]
    return context.moves.repaired(np.where(changed & (sections >= 0), sections, design), changed + order)
