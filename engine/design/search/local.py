"""Local search: change one to four groups around the best design, and analyse the likeliest of the lighter results."""

import numpy as np

from engine.design.search.design_search import DesignSearch
from engine.design.search.state import Phase
from engine.values import Ints

_NEIGHBOURS_A_GROUP = 150
_ANALYSED_A_STEP = 64
_MOST_STALLED = 6
MOST_ROUNDS = 100


def search_locally(search: DesignSearch) -> Phase:
    space, checker = search.space, search.checker
    if checker.best is None:
        return "done"
    before, neighbours = checker.best_weight, _neighbours(search, checker.best)
    lighter = checker.unseen(neighbours[space.weight(neighbours) < before])
    predicted = search.constraints.excess(space, lighter).max(axis=1, initial=-np.inf)
    if len(lighter):
        checker.demands(lighter[np.argsort(predicted, kind="stable")[:_ANALYSED_A_STEP]])
    search.stalled = search.stalled + 1 if checker.best_weight == before else 0
    return "done" if search.stalled >= _MOST_STALLED or search.round >= MOST_ROUNDS else "local"


def _neighbours(search: DesignSearch, design: Ints) -> Ints:
    random, similar = search.generator(), search.moves.similar
    shape = (min(_NEIGHBOURS_A_GROUP * len(design), 8_000), len(design))
    order = random.random(shape)
    changed = order.argsort(axis=1).argsort(axis=1) < random.integers(1, 5, size=(shape[0], 1))
    ranks = (search.moves.allowed.sum(axis=1) ** (random.random(shape) ** 1.5)).astype(np.int64)
    sections = similar[np.arange(len(design)), design, ranks]
    return search.moves.repaired(np.where(changed & (sections >= 0), sections, design), changed + order)
