"""How a study's table holds each of its options."""

from typing import Any

from django.db import models

from engine.assessment.study_options import STUDY_OPTIONS
from engine.labelled_fields import Option

# The other two are rows of their own tables.
PLAIN_OPTIONS = {name: option for name, option in STUDY_OPTIONS.items() if name not in ("model", "pool")}
LONGEST_TEXT = 200
# These were released wider than their choices need.
_WIDTHS = {"fidelity": 20, "solver": 20, "reliability_method": 30}


def column_of(option: Option) -> models.Field:
    default = to_column(option, option.default)
    if option.is_list:
        return models.TextField(default=default)
    if option.type is str:
        held: dict[str, Any] = {"blank": option.is_optional} | ({"default": default} if default else {})
        if not option.literals:
            return models.CharField(max_length=LONGEST_TEXT, **held)
        width = max(10, _WIDTHS.get(option.name, 0), *map(len, option.literals))
        return models.CharField(max_length=width, choices=[(each, each) for each in option.literals], **held)
    held = {"null": option.is_optional, "blank": option.is_optional} | ({} if default is None else {"default": default})
    least = option.limit("ge")
    whole = models.IntegerField if least is None or least < 0 else models.PositiveIntegerField
    columns: dict[type, Any] = {bool: models.BooleanField, float: models.FloatField, int: whole}
    if option.type not in columns:
        raise TypeError(f"the option '{option.name}' needs a table of its own, as the pool has")
    return columns[option.type](**held)


def to_column(option: Option, value: Any) -> Any:
    """A list is held one item a line, and text that is left open is empty."""
    if value is None and not option.is_optional:
        value = option.default
    if option.is_list:
        return "\n".join(map(str, value or ()))
    return value or "" if option.type is str else value


def from_column(option: Option, held: Any) -> Any:
    if held == "" and option.is_optional:
        return None
    return tuple(option.type(line) for line in held.splitlines() if line.strip()) if option.is_list else held
