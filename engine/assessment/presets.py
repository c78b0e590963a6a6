"""The statistical models that ship with frel, and one's own from a file."""

from engine.assessment.statistics.presets import DEFAULT_PRESET, preset, preset_names, read_model

__all__ = ["DEFAULT_PRESET", "preset", "preset_names", "read_model"]
