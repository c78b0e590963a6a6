"""What the tables share."""

import json
import uuid
from typing import Any, get_args

from django.conf import settings
from django.db import models
from django.utils import timezone


class Record(models.Model):
    """A row that has an address, which nobody can guess from another's."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        abstract = True


class Authored(Record):
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, editable=False, related_name="+"
    )

    class Meta:
        abstract = True


class ExactJSONField(models.Field):
    """JSON kept as text. PostgreSQL's jsonb sorts keys, and the order of a frame's members decides a run's samples."""

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str | None, expression: Any, connection: Any) -> Any:
        return None if value is None else json.loads(value)

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else json.dumps(value, separators=(",", ":"))

    def value_to_string(self, obj: models.Model) -> Any:
        return self.value_from_object(obj)


def choices_of(literal: Any) -> list[tuple[str, str]]:
    return [(value, value) for value in get_args(literal)]


def one_of(name: str, field: str, values: Any) -> models.CheckConstraint:
    return models.CheckConstraint(name=name, condition=models.Q(**{f"{field}__in": list(values)}))
