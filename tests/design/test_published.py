"""Tables 4 and 5 of Akchurin et al."""

import pytest

from engine.design.options import PAPER_METHODS
from engine.design.pool import section_pool
from engine.frames import library_frame
from engine.frames.library import published_results
from tests.builders import assessed, searched

CELLS = [(method, loading) for method in PAPER_METHODS for loading in ("proportional", "nonproportional")]


def test_the_pool_has_168_sections_and_72_columns():
    steel = library_frame("frame-01").material
    assert (len(section_pool(steel)), len(section_pool(steel, columns=True))) == (168, 72)


@pytest.mark.parametrize(("method", "loading"), CELLS)
def test_frame_1_returns_the_published_weight_and_beta(method, loading):
    search, published = searched(library_frame("frame-01"), method=method, loading=loading), published_results()
    expected = published["frame-01", method, loading]
    assert search.checker.best_weight == pytest.approx(expected.weight_kg, abs=2)
    found = assessed(search.space.frame(search.checker.best), samples=3_000)
    assert found.beta == pytest.approx(expected.beta, abs=0.1)
    assert (found.converged, found.unresolved) == (True, 0)


@pytest.mark.parametrize(("method", "loading"), CELLS)
def test_frame_2_returns_the_published_weight(method, loading):
    weight = searched(library_frame("frame-02"), method=method, loading=loading).checker.best_weight
    assert weight == pytest.approx(published_results()["frame-02", method, loading].weight_kg, rel=0.005)
