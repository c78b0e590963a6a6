"""The form field that follows from an option's type and label."""

from collections.abc import Mapping
from typing import Any

from django import forms

from engine.errors import InputError
from engine.labelled_fields import Option
from studies.forms.fields import LinesField, NumberField, NumbersField, sentence
from studies.models.option_columns import LONGEST_TEXT


def option_field(option: Option, *, must_be_filled: bool = False) -> forms.Field:
    """One that is left empty takes its default, unless it `must_be_filled`."""
    label, initial = option.label, as_shown(option, option.default)
    shared: dict[str, Any] = {"label": label.text, "help_text": label.help, "initial": initial, "required": False}
    if option.choices and not option.is_list:
        choices = ({"": label.empty} if option.is_optional else {}) | option.choices
        values = {str(value): value for value in choices}
        return forms.TypedChoiceField(choices=list(choices.items()), coerce=values.get, empty_value=None, **shared)
    if option.type is bool:
        return forms.BooleanField(**shared)
    if option.is_optional or option.default == ():
        shared["help_text"] = f"{label.help} Empty: {_lowered(label.empty)}.".strip()
    else:
        shared["required"] = must_be_filled
    if option.is_list and option.type is str:
        return LinesField(**shared | {"help_text": f"{shared['help_text']} One a line."})
    if option.is_list:
        return NumbersField(**shared)
    if option.type is str:
        return forms.CharField(max_length=LONGEST_TEXT, empty_value=None, **shared)
    if option.type not in (int, float):
        raise TypeError(f"the option '{option.name}' needs fields of its own, in its question's form.py")
    number = forms.IntegerField if option.type is int else NumberField
    return number(min_value=option.limit("ge"), max_value=option.limit("le"), **shared)


def read_options(form: forms.BaseForm, options: Mapping[str, Option]) -> dict[str, Any]:
    """The values of a cleaned form. One that the engine refuses becomes its field's error."""
    values = {}
    for name, option in options.items():
        if form.has_error(name):
            continue
        typed = form.cleaned_data[name]
        try:
            if typed not in (None, []):
                values[name] = option.parse(typed)
            elif option.info.is_required():
                form.add_error(name, form.fields[name].error_messages["required"])
            else:
                values[name] = None if option.is_optional and name in form.data else option.default
        except InputError as error:
            form.add_error(name, sentence(error))
    return values


def as_shown(option: Option, value: Any) -> Any:
    """Choices and lines are shown as text; the fields of numbers format their own."""
    is_text = option.type is str if option.is_list else option.choices
    return as_typed(value) if is_text else value


def as_typed(value: Any) -> str:
    """What the form's control holds for this value."""
    if isinstance(value, tuple):
        return "\n".join(map(str, value))
    return "" if value is None else str(value)


def _lowered(words: str) -> str:
    return words if words[1:2].isupper() else words[:1].lower() + words[1:]
