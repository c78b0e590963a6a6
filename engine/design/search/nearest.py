"""When nothing is feasible: the constructable design whose worst ratio of demand to limit is least."""

import numpy as np

from engine.design.search.design_search import DesignSearch
from engine.design.search.enumeration import batch_size, listable
from engine.design.search.ranking import SAME_RATIO, nearest_of
from engine.design.search.state import Phase
from engine.values import Bools, Ints

_ORDERS_OF_REPAIR = 8
_FEWEST_SECTIONS = 16
_MOST_SWEEPS = 5


def approach(search: DesignSearch) -> Phase:
    if search.round == 0:
        _adopt_nearest(search, _strongest(search))
        finished = search.checker.nearest is None
    else:
        finished = _go_through_the_list(search) if search.proven else _change_a_block(search)
    if search.checker.best is not None:
        search.proven = False
        return "descent"
    return "done" if finished else "nearest"


def _adopt_nearest(search: DesignSearch, rivals: Ints) -> float:
    """Returns the worst ratio of the one that is nearest now. If that passes after all, it becomes the best."""
    checker = search.checker
    designs = rivals if checker.nearest is None else np.vstack([checker.nearest, rivals])
    if not len(designs):
        return np.inf
    designs = designs[np.sort(np.unique(search.moves.keys(designs), return_index=True)[1])]
    found = nearest_of(search.space, checker.checks, designs)
    checker.nearest, checker.analyses = designs[found.row], checker.analyses + found.analyses
    search.stalled = 0 if found.row else search.stalled + 1
    if found.ratios.max() <= 1:
        checker.confirm(designs[found.row])
    return float(found.ratios.max())


def _strongest(search: DesignSearch) -> Ints:
    """Every group at its largest A, I or Z, made to fit in several ways."""
    largest = np.where(search.moves.allowed[..., None], search.space.properties, 0.0).argmax(axis=1).T
    designs = np.repeat(largest, _ORDERS_OF_REPAIR, axis=0)
    if not search.moves.allowed.any(axis=1).all():
        return designs[:0]
    return search.moves.repaired(designs, search.generator().random(designs.shape))


def _go_through_the_list(search: DesignSearch) -> bool:
    """Every design has been screened, and the demand at its first failure is a lower bound on its worst ratio."""
    designs, size = listable(search.space, np.inf), batch_size(search.space)
    assert designs is not None
    bounds = np.array([search.checker.memory[key] for key in search.moves.keys(designs).tolist()])
    waiting = np.argsort(bounds, kind="stable")[(search.round - 1) * size :]
    worst = _adopt_nearest(search, designs[waiting[:size]])
    return len(waiting) <= size or bool(bounds[waiting[size]] > worst * (1 + 2 * SAME_RATIO))


def _change_a_block(search: DesignSearch) -> bool:
    """Give one group, or all the groups of one kind, each section in turn, and make the others fit."""
    moves, nearest, blocks = search.moves, search.checker.nearest, _blocks(search)
    assert nearest is not None
    block = blocks[(search.round - 1) % len(blocks)]
    group, most = int(block.argmax()), max(batch_size(search.space), _FEWEST_SECTIONS)
    sections = moves.similar[group, nearest[group], : moves.allowed[group].sum()].astype(np.int64)
    if len(sections) > most:
        sections = sections[np.geomspace(1, len(sections), most).round().astype(np.int64) - 1]
    designs = np.where(block, sections[:, None], nearest)
    _adopt_nearest(search, moves.repaired(designs, block + search.generator().random(designs.shape)))
    return search.stalled > len(blocks) or search.round >= _MOST_SWEEPS * len(blocks)


def _blocks(search: DesignSearch) -> Bools:
    """[block, group]. Groups are of one kind if they have the same sections to choose from, and bend the same way."""
    groups = len(search.space.groups)
    choices = (search.space.properties * search.moves.allowed[..., None]).reshape(groups, -1)
    kinds = np.unique(choices, axis=0, return_inverse=True)[1].ravel()
    together = kinds == np.flatnonzero(np.bincount(kinds) > 1)[:, None]
    return np.vstack([together, np.eye(groups, dtype=bool)])
