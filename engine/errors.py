"""Errors whose message is meant for the user."""


class FrelError(Exception):
    """Base of every error that frel explains in plain words."""


class InputError(FrelError, ValueError):
    """The input is wrong; the message names the cause."""


class UnstableError(InputError):
    """The frame is a mechanism, or cannot stand under the given loads."""


class NoAnswerError(FrelError):
    """The input is valid, but the computation has no answer."""
