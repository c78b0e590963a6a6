"""The questions that a run can ask. Each is a folder of `questions`; docs/development.md says what it holds."""

from functools import cache, reduce
from importlib import import_module
from operator import or_
from typing import Annotated, Any, TypeVar

from pydantic import Field

from engine.errors import InputError
from engine.values import suggestion

# What a run with no inquiry asks. It alone has no options or findings of its own.
BETA = "beta"
INQUIRY_KINDS = ("calibration", "lightest", "sweep", "stochastic", "seismic")
QUESTION_KINDS = (BETA, *INQUIRY_KINDS)

Base = TypeVar("Base", bound=type)


def declared(kind: str, part: str, base: Base) -> Base:
    """The one subclass of `base` that a question's folder defines in its module `part`."""
    if kind not in QUESTION_KINDS:
        known = ", ".join(QUESTION_KINDS)
        raise InputError(f"there is no question '{kind}'{suggestion(kind, QUESTION_KINDS)}; the questions are {known}")
    found: Base = subclass_in(f"engine.assessment.questions.{kind}.{part}", base)
    return found


def any_declared(part: str, base: type) -> Any:
    """The type of a field that holds this part of any question, told apart by its `kind`."""
    return Annotated[reduce(or_, (declared(kind, part, base) for kind in INQUIRY_KINDS)), Field(discriminator="kind")]


@cache
def subclass_in(module: str, base: type) -> Any:
    """By name, since a question's modules import much of what would otherwise have to import them."""
    classes = (each for each in vars(import_module(module)).values() if isinstance(each, type))
    own = [each for each in classes if issubclass(each, base) and each.__module__ == module]
    if len(own) != 1:
        raise TypeError(f"{module} must define one subclass of {base.__name__}, not {len(own)}")
    return own[0]
