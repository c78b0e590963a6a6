"""Proving a design the lightest, where the lighter ones are few enough to analyse them all."""

import numpy as np

from engine.design.search.design_search import DesignSearch
from engine.design.search.state import Phase
from engine.design.space import DesignSpace
from engine.values import Ints

_MOST_MEMBER_ANALYSES = 400_000
_MEMBERS_A_STEP = 8_000
_ROUNDING_KG = 1e-5


def designs_up_to(space: DesignSpace, heaviest: float, most: int) -> Ints | None:
    """Every constructable design of at most this weight, lightest first; None if there are too many to list."""
    weights = np.where(space.allowed, space.weights, np.nan)
    still_to_add = np.append(np.cumsum(np.nanmin(weights, axis=1)[::-1])[::-1][1:], 0.0)
    designs, so_far = np.zeros((1, 0), dtype=np.int64), np.zeros(1)
    for group in range(len(space.groups)):
        if len(designs) * len(space.pool) > 200 * most:
            return None
        possible = so_far[:, None] + weights[group] + still_to_add[group] <= heaviest + _ROUNDING_KG
        for inner, inner_dimension, outer, outer_dimension in space.fit_table:
            if max(inner, outer) == group:
                inside, outside = (
                    space.dimensions[:, dimension] if at == group else space.dimensions[designs[:, at], dimension, None]
                    for at, dimension in ((inner, inner_dimension), (outer, outer_dimension))
                )
                possible &= inside <= outside
        if np.count_nonzero(possible) > most:
            return None
        rows, sections = np.nonzero(possible)
        designs, so_far = np.column_stack([designs[rows], sections]), so_far[rows] + weights[group, sections]
    return designs[np.argsort(space.weight(designs), kind="stable")]


def listable(space: DesignSpace, heaviest: float) -> Ints | None:
    """`designs_up_to`, if they are few enough to analyse them all."""
    return designs_up_to(space, heaviest, _MOST_MEMBER_ANALYSES // len(space.structure.ends))


def batch_size(space: DesignSpace) -> int:
    """The designs to analyse in one step."""
    return max(_MEMBERS_A_STEP // len(space.structure.ends), 1)


def enumerate_lighter(search: DesignSearch) -> Phase:
    space, checker = search.space, search.checker
    designs = listable(space, checker.best_weight)
    if designs is None:
        return "genetic" if len(search.population) else "done"
    waiting = checker.unseen(designs)
    if len(waiting):
        checker.demands(waiting[: batch_size(space)])
        return "enumeration"
    search.proven = True
    if checker.best is not None:
        _prefer_the_strongest(search, designs[space.weight(designs) == checker.best_weight])
    return "done"


def _prefer_the_strongest(search: DesignSearch, ties: Ints) -> None:
    """Sections of equal area are common, and the choice between them should not be the seed's."""
    checker = search.checker
    ties = ties[checker.demands(ties) <= 1]
    if len(ties) > 1:
        demands = [max(check.shortfall(design)[0] for check in checker.checks) for design in ties]
        checker.analyses += len(ties) * len(checker.checks)
        for design in ties[np.argsort(demands, kind="stable")]:
            if (design == checker.best).all() or checker.confirm(design) is None:
                return
