"""Gathering the warnings about a frame, so that no fault in a check can cost a result."""

import logging
from collections.abc import Callable, Iterable
from functools import cache

import numpy as np

from engine.analysis.caveats.compactness import compactness_notices
from engine.analysis.caveats.demands import Demands, LoadState
from engine.analysis.caveats.sideways import Criterion, may_buckle_sideways
from engine.analysis.caveats.sideways_notices import sideways_notices
from engine.analysis.results import Notice
from engine.analysis.structure import Structure
from engine.errors import FrelError
from engine.frames.frame import Frame
from engine.frames.slips import find_slips

_log = logging.getLogger(__name__)


def checked(subject: str, check: Callable[[], Iterable[Notice]]) -> list[Notice]:
    """A check that breaks says so, since its silence would read as a pass."""
    try:
        with np.errstate(all="ignore"):
            return list(check())
    except Exception as error:
        _log.info("The check for %s broke", subject, exc_info=True)
        cause = str(error) if isinstance(error, FrelError) else type(error).__name__
        message = f"The frame could not be checked for {subject} ({cause}). Check that by other means."
        return [Notice(code="unchecked", message=message)]


def slip_notices(frame: Frame) -> list[Notice]:
    return checked("slips", lambda: [Notice(code="slip", message=slip.message) for slip in find_slips(frame)])


def analysis_notices(
    structure: Structure, state: LoadState, criterion: Criterion | None, *, is_plastic: bool
) -> list[Notice]:
    """Without a criterion, buckling out of the plane is not looked for."""
    frame, demands = structure.frame, cache(lambda: Demands(structure, [state]))
    notices = slip_notices(frame)
    notices += checked("local buckling", lambda: compactness_notices(frame, demands, is_plastic=is_plastic))
    if criterion and may_buckle_sideways(frame):
        notices += checked("buckling out of the plane", lambda: sideways_notices(demands(), criterion))
    return notices
