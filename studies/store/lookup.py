"""Finding things by what people type, for the command line and the API."""

import uuid
from collections.abc import Iterable
from typing import TypeVar

from django.db.models import Model

from engine.errors import InputError
from engine.values import suggestion
from studies.accounts.teams import home_team
from studies.models import StatisticalModel, Study, Team
from studies.store.library import default_model

Row = TypeVar("Row", bound=Model)


def as_id(text: str) -> uuid.UUID | None:
    try:
        return uuid.UUID(text)
    except ValueError:
        return None


def named(rows: Iterable[Row], text: str, noun: str) -> Row:
    """By id, or by name in any letter case."""
    names = {row: str(row) for row in rows}
    found = [row for row, name in names.items() if row.pk == as_id(text) or name.casefold() == text.casefold()]
    if not found:
        raise InputError(f"there is no {noun} '{text[:100]}'{suggestion(text, names.values())}")
    if len(found) > 1:
        raise InputError(
            f"more than one {noun} is named '{text}'; give its id: {', '.join(str(row.pk) for row in found[:3])}"
        )
    return found[0]


def team_named(text: str | None) -> Team:
    return home_team() if text is None else named(Team.objects.all(), text, "team")


def model_named(text: str | None) -> StatisticalModel:
    """Also by a preset's name, as `frel reliability --model` takes it."""
    if not text:
        return default_model()
    models = list(StatisticalModel.objects.all())
    return next((row for row in models if row.preset == text), None) or named(models, text, "statistical model")


def study_named(text: str) -> Study:
    return Study.objects.filter(pk=as_id(text) or uuid.UUID(int=0)).first() or named(Study.objects.all(), text, "study")
