"""The order of the phases."""

from collections.abc import Callable

from engine.design.search.context import Context
from engine.design.search.descent import descend, most_rounds
from engine.design.search.enumeration import enumerate_lighter
from engine.design.search.local import polish
from engine.design.search.start import resize
from engine.design.search.state import Phase


def _evolve(context: Context) -> Phase:
    from engine.design.search.genetic import evolve  # pymoo is slow to import, and small frames never get here.

    return evolve(context)


_PHASES: dict[Phase, Callable[[Context], Phase]] = {
    "start": resize,
    "descent": descend,
    "enumeration": enumerate_lighter,
    "genetic": _evolve,
    "local": polish,
}


def take_step(context: Context) -> None:
    following = _PHASES[context.phase](context)
    context.step, context.round = context.step + 1, context.round + 1
    if following != context.phase:
        context.phase, context.round, context.stalled = following, 0, 0


def share_done(context: Context) -> float:
    """A guess, for a progress bar: the search stops when it stops improving."""
    if context.options.search == "paper" and context.phase == "genetic":
        return context.round / (context.round + 150)
    within = (
        0.75 * min(context.round / most_rounds(len(context.space.groups)), 1.0) if context.phase == "descent" else 0.0
    )
    return {"start": 0.0, "descent": 0.05, "enumeration": 0.8, "genetic": 0.85, "local": 0.92, "done": 1.0}[
        context.phase
    ] + within
