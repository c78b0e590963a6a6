"""The mathematics of frel: frames, analysis, design and reliability. No Django."""

__version__ = "0.2.0"
