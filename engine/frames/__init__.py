"""Frames, sections, loads and units, with their files and the library."""

from engine.frames.files import read_frame, write_frame
from engine.frames.frame import Frame
from engine.frames.library import library_frame, library_names, open_frame
from engine.frames.loads import Combination
from engine.frames.sections import Section

__all__ = [
    "Combination",
    "Frame",
    "Section",
    "library_frame",
    "library_names",
    "open_frame",
    "read_frame",
    "write_frame",
]
