"""The warnings about a run's frame that every question gives."""

from typing import Protocol

from engine.analysis.caveats.compactness import compactness_notices
from engine.analysis.caveats.demands import Demands
from engine.analysis.caveats.notices import checked, slip_notices
from engine.analysis.caveats.sideways import may_buckle_sideways
from engine.analysis.patterns import load_patterns
from engine.analysis.results import Notice
from engine.assessment.options import RunSpec
from engine.assessment.results import RunResult
from engine.design.pool import pool_notices
from engine.frames.shapes import AnySection

_SIDEWAYS, _LOCAL = "buckling out of the plane", "local buckling"
_NO_OPPOSITE_WIND = Notice(
    code="wind-not-mirrored",
    message="The frame is not symmetric where the wind acts, so the wind from the other side is not known. Its "
    "horizontal loads were turned round in place and its uplift left where it is, which is no real wind. Give each "
    "wind as a copy of the frame with its own `sway`, and run each with the direction as given.",
)


class Loads(Protocol):
    """The loads under which a question looks for buckling."""

    @property
    def utmost(self) -> Demands: ...

    def sideways_notices(self) -> list[Notice]: ...


def frame_warnings(
    spec: RunSpec, result: RunResult, loads: Loads, pool: tuple[AnySection, ...] | None, *, chooses_sections: bool
) -> list[Notice]:
    frame, notices = result.frame, slip_notices(spec.frame)
    if spec.reverses_wind and not load_patterns(spec.frame).has_opposite_wind:
        notices.append(_NO_OPPOSITE_WIND)
    if pool and chooses_sections:
        notices += checked("shapes left out", lambda: pool_notices(frame, pool, is_feasible=not result.blocked_by))
    # The nearest miss is not to be built, and has its own warning.
    if result.blocked_by:
        return notices
    if not chooses_sections:
        notices += checked(_LOCAL, lambda: compactness_notices(frame, lambda: loads.utmost, is_plastic=True))
    if may_buckle_sideways(frame):
        notices += checked(_SIDEWAYS, loads.sideways_notices)
    return notices
