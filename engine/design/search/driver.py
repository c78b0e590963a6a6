"""The order of the phases."""

from collections.abc import Callable

from engine.design.search.descent import descend, most_rounds
from engine.design.search.design_search import DesignSearch
from engine.design.search.enumeration import enumerate_lighter
from engine.design.search.local import search_locally
from engine.design.search.nearest import approach
from engine.design.search.start import resize
from engine.design.search.state import Phase


def _evolve(search: DesignSearch) -> Phase:
    from engine.design.search.genetic import evolve  # pymoo is slow to import, and small frames never get here.

    return evolve(search)


_PHASES: dict[Phase, Callable[[DesignSearch], Phase]] = {
    "start": resize,
    "descent": descend,
    "enumeration": enumerate_lighter,
    "genetic": _evolve,
    "local": search_locally,
    "nearest": approach,
}
_SHARES_DONE = {
    "start": 0.0,
    "descent": 0.05,
    "enumeration": 0.8,
    "genetic": 0.85,
    "local": 0.92,
    "nearest": 0.95,
    "done": 1.0,
}


def take_step(search: DesignSearch) -> None:
    following = _PHASES[search.phase](search)
    if following == "done" and search.checker.best is None and search.phase != "nearest":
        following = "nearest"
    search.step, search.round = search.step + 1, search.round + 1
    if following != search.phase:
        search.phase, search.round, search.stalled = following, 0, 0


def share_done(search: DesignSearch) -> float:
    """A guess, for a progress bar: the search stops when it stops improving."""
    if search.options.search == "paper" and search.phase == "genetic":
        return search.round / (search.round + 150)
    within = 0.75 * min(search.round / most_rounds(len(search.space.groups)), 1.0) if search.phase == "descent" else 0.0
    return _SHARES_DONE[search.phase] + within
