"""The mathematics of frel: frames, analysis, design and reliability. No Django."""

from engine.moved import keep_old_paths

__version__ = "0.2.0"

keep_old_paths(__file__)
