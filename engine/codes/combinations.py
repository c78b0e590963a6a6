"""Sets of load combinations."""

from engine.frames.frame import Frame
from engine.frames.load_types import LIVE_TYPES
from engine.frames.loads import Combination

# Akchurin et al., Eq. 10.
PAPER_COMBINATIONS = ("1.4D", "1.2D+1.6L+1.6Lr", "1.2D+0.5L+0.5Lr+1.0W")
UPLIFT = "0.9D+1.0W"
# Those of ASCE 7 that their Eq. 8 lists and their Eq. 10 drops.
_DROPPED = ("1.2D+1.6L+0.5Lr", "1.2D+0.5L+1.6Lr", "1.2D+1.6Lr+0.5W", UPLIFT)


def dropped_combinations(frame: Frame) -> list[str]:
    """Those that can load this frame beyond the paper's three: with wind, or with floor and roof loaded unequally."""
    has_wind, has_both = "W" in frame.loads, set(LIVE_TYPES) <= set(frame.loads)
    return [text for text in _DROPPED if (has_wind if Combination.from_text(text).on("W") else has_both)]
