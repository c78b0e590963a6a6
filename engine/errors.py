"""Errors whose message is meant for the user."""

from collections.abc import Sequence


class FrelError(Exception):
    """Base of every error that frel explains in plain words."""


class InputError(FrelError, ValueError):
    """The input is wrong; the message names the cause."""

    problems: Sequence[tuple[tuple[str | int, ...], str]] = ()
    """Internal: the keys of each wrong value, where known, and what is wrong. A form shows it at that field."""


class UnstableError(InputError):
    """The frame is a mechanism, or cannot stand under the given loads."""


class NoAnswerError(FrelError):
    """The input is valid, but the computation has no answer."""
