"""Writes docs/reference from the docstrings of the stable Python names: `python -m tools.reference`."""
