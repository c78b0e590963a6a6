import itertools

import numpy as np
import pytest

from engine.design.pool import section_pool
from engine.design.search import enumeration, genetic
from engine.frames import library_frame
from tests.builders import searched

POOL = section_pool(library_frame("frame-09").material)[::12]


def two_storeys():
    """Frame 9 in four groups."""
    frame = library_frame("frame-09")
    levels = {name: max(frame.nodes[each.i][1], frame.nodes[each.j][1]) for name, each in frame.members.items()}
    return frame.replace(
        members={name: each.replace(group=f"{each.role}s {levels[name]}") for name, each in frame.members.items()}
    )


def lightest_by_brute_force(search):
    """Every constructable design, lightest first, with no help from the search."""
    space = search.space
    designs = np.array(list(itertools.product(*map(np.flatnonzero, space.allowed))))
    designs = designs[~space.misfits(designs).any(axis=1)]
    for design in designs[np.argsort(space.weight(designs))]:
        if all(check.confirm(design[None])[0] <= 1 for check in search.checker.checks):
            return space.weight(design)
    raise AssertionError("nothing is feasible")


@pytest.mark.parametrize("method", ["DAM", "AIAM90"])
def test_ten_seeds_of_ten_find_the_optimum_even_without_the_final_enumeration(method, monkeypatch):
    proven = searched(two_storeys(), method=method, pool=POOL)
    optimum = lightest_by_brute_force(proven)
    assert (proven.checker.best_weight, proven.proven) == (optimum, True)
    monkeypatch.setattr(enumeration, "_MOST_MEMBER_ANALYSES", 0)
    found = [searched(two_storeys(), seed, method=method, pool=POOL) for seed in range(10)]
    assert [(each.checker.best_weight, each.proven) for each in found] == [(optimum, False)] * 10


def test_the_plain_genetic_algorithm_comes_near_the_enumerated_optimum(monkeypatch):
    monkeypatch.setattr(genetic, "_PAPER_MOST_STALLED", 5)
    plain = searched(two_storeys(), pool=POOL, search="paper")
    assert (len(plain.population), plain.proven) == (genetic.PAPER_POPULATION, False)
    assert 1 <= plain.checker.best_weight / lightest_by_brute_force(plain) < 1.1


def test_the_plain_search_enumerates_a_tiny_space():
    plain = searched(library_frame("frame-01"), search="paper")
    assert plain.proven
    assert plain.checker.best_weight == pytest.approx(1555, abs=1)  # Table 4 of Akchurin et al.


def test_the_number_of_workers_changes_nothing():
    one, two = (searched(two_storeys(), workers=workers, method="AIAM90", pool=POOL).checker for workers in (1, 2))
    assert (one.history, one.analyses) == (two.history, two.analyses)
