"""A `Label` on a field makes it an option of a study. The form, the API, the commands and the settings list follow.

Importing this loads no pydantic, so that `frel --help` stays quick.
"""

import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, NamedTuple


class Group(NamedTuple):
    """A fold of the study form, and a panel of a command's help."""

    title: str
    hint: str


ANALYSIS = Group("Analysis", "fidelity, wind directions, hinges")
DESIGN_RULES = Group("Design rules", "load combinations, section pool")
SERVICE_LIMITS = Group("Service limits", "storey drift, beam deflection")
RELIABILITY = Group("Reliability", "method, what varies together")
COMPUTING = Group("Computing", "samples, search, solver, seed")
GROUPS = (ANALYSIS, DESIGN_RULES, SERVICE_LIMITS, RELIABILITY, COMPUTING)


@dataclass(frozen=True, eq=False)
class Label:
    """Goes in a field's `Annotated`. Fields that share one label are one option."""

    text: str
    help: str = ""
    """Its meaning and unit, in words that suit both the form and the command line."""
    _: KW_ONLY
    group: Group | None = None
    """None takes that of the field's class."""
    choices: Mapping[Any, str] = field(default_factory=dict)
    """Value -> words."""
    empty: str = "None"
    """What None, or an empty list, means."""
    words: str | Callable[[Any], str] | None = None
    """A format or a function that puts a value in words."""
    heading: str = ""
    """In the settings list, if not `text`."""
    is_key: bool = False
    """The form repeats it beside its estimate."""
    name: str = ""
    """In the form, the API and the study's table, if not the field's own."""
    flag: str = ""
    """On the command line, if it does not follow from the name."""
    flag_values: Mapping[str, Any] = field(default_factory=dict)
    """What is typed after the flag -> the value, where they differ."""

    def __get_pydantic_json_schema__(self, schema: Any, handler: Callable[[Any], dict[str, Any]]) -> dict[str, Any]:
        return handler(schema) | {"title": self.heading or self.text, "description": self.help}


class OnlyIf(NamedTuple):
    """Goes beside a `Label`, where the option's effect depends on other fields of its class."""

    holds: Callable[[Any], object]
    otherwise: str
    """Why it has no effect."""


def short_digest(content: Any) -> str:
    """Tells apart two values whose words would be the same."""
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:6]
