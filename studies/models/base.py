"""What the tables share."""

import json
import re
import uuid
from typing import Any, get_args

from django.conf import settings
from django.db import models
from django.utils import timezone

# PostgreSQL cannot store a null character, and neither database half of a surrogate pair.
UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_ROUNDING = 1e-9


class UUIDModel(models.Model):
    """A row that has an address, which nobody can guess from another's."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        abstract = True


class Authored(UUIDModel):
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, editable=False, related_name="+"
    )

    class Meta:
        abstract = True


def storable(text: str) -> str:
    return UNSTORABLE.sub("\N{REPLACEMENT CHARACTER}", text)


class ComputedTextField(models.TextField):
    """Text from the engine, of any length. A character that cannot be stored is replaced, lest it cost a result."""

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else storable(str(value))


class BrokenJSON(str):
    """Stored text that is no JSON. It is written back as it is, so that a backup neither fails on it nor loses it."""


class ExactJSONField(models.Field):
    """JSON kept as text. PostgreSQL's jsonb sorts keys, and the order of a frame's members decides a run's samples."""

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str | None, expression: Any, connection: Any) -> Any:
        try:
            return None if value is None else json.loads(value)
        except ValueError:
            return BrokenJSON(value)

    def get_prep_value(self, value: Any) -> str | None:
        if isinstance(value, BrokenJSON):
            return storable(value)
        return None if value is None else json.dumps(value, separators=(",", ":"))

    def value_to_string(self, obj: models.Model) -> Any:
        return self.value_from_object(obj)


def choices_of(literal: Any) -> list[tuple[str, str]]:
    return [(value, value) for value in get_args(literal)]


def one_of(name: str, field: str, values: Any) -> models.CheckConstraint:
    return models.CheckConstraint(name=name, condition=models.Q(**{f"{field}__in": list(values)}))


def not_negative(name: str, *fields: str) -> models.CheckConstraint:
    """Like every check, it lets a null pass."""
    return models.CheckConstraint(name=name, condition=models.Q(**{f"{field}__gte": 0 for field in fields}))


def fraction(name: str, *fields: str) -> models.CheckConstraint:
    """From 0 to 1, with room for a sum's rounding."""
    bounds = {f"{field}__range": (-_ROUNDING, 1 + _ROUNDING) for field in fields}
    return models.CheckConstraint(name=name, condition=models.Q(**bounds))
