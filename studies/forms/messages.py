"""Django's messages about a field, in the words that the engine uses, for every form and the admin's too."""

from typing import Any

from django import forms
from django.core.validators import ProhibitNullCharactersValidator
from django.db import models

_GONE = "has been deleted, or is no longer open to you."
_MESSAGES: dict[Any, dict[str, str]] = {
    forms.Field: {
        "min_value": "Must be at least %(limit_value)s, not %(show_value).40s.",
        "max_value": "Must be at most %(limit_value)s, not %(show_value).40s.",
        "min_length": "Must have at least %(limit_value)d characters, not %(show_value)d.",
        "max_length": "Must have at most %(limit_value)d characters, not %(show_value)d.",
    },
    forms.FloatField: {
        "min_value": "Must be at least %(limit_value).10g, not %(show_value).10g.",
        "max_value": "Must be at most %(limit_value).10g, not %(show_value).10g.",
    },
    forms.ChoiceField: {"invalid_choice": "“%(value).60s” is not offered here. Choose from the list."},
    forms.MultipleChoiceField: {"invalid_choice": "“%(value).60s” is not offered here. Tick from the list."},
    forms.ModelChoiceField: {"invalid_choice": f"The one that you chose {_GONE} Choose again."},
    forms.ModelMultipleChoiceField: dict.fromkeys(
        ("invalid_choice", "invalid_pk_value"), f"One that you ticked {_GONE} Check the rest, and try again."
    ),
    # A choice of rows passes this one on.
    models.UUIDField: {"invalid": "That is not offered here. Choose from the list."},
    forms.BaseFormSet: {"missing_management_form": "A part of the form did not arrive. Open the page again."},
}


def use_plain_messages() -> None:
    ProhibitNullCharactersValidator.message = "Holds a character that is not text."
    for field, messages in _MESSAGES.items():
        field.default_error_messages.update(messages)
