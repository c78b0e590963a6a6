"""Slips: what a frame says that its author can hardly have meant. They are warnings, and the frame runs as given."""

from engine.frames.slips.finding import find_slips
from engine.frames.slips.kinds import Slip
from engine.frames.slips.mending import Mended, mend, mend_all

__all__ = ["Mended", "Slip", "find_slips", "mend", "mend_all"]
