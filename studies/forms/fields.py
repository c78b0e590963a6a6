"""Fields and checks that several forms share."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django import forms

from engine.errors import InputError
from engine.frames.formats.numbers import Numbers
from engine.problems import KeyPath, Problem
from engine.wording import listed
from studies.accounts.access import teams_of
from studies.accounts.teams import planned_team
from studies.models import Role, Team

_OWN_TEAM = "You are no team's editor, so this makes a team of your own. Only you will see it."
# One number with a decimal comma, or with its thousands marked.
_WITH_COMMA = re.compile(
    r"[+-]?([0-9]*,[0-9]+([eE][+-]?[0-9]+)?|[1-9][0-9]{0,2}((,[0-9]{3})+(\.[0-9]+)?|(\.[0-9]{3})+,[0-9]+))"
)


def sentence(message: object) -> str:
    """The engine's messages are written to follow 'error:'. A first word that may be a name keeps its case."""
    text = str(message)
    if re.match(r"[a-z]+ ", text):
        text = text[0].upper() + text[1:]
    return text if not text or text.endswith((".", "?", "!", "?)")) else f"{text}."


@contextmanager
def as_validation_error() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise forms.ValidationError(sentence(error)) from None


def add_refusal(form: forms.BaseForm, error: InputError, fields: Mapping[KeyPath, str] = {}) -> None:
    """Each wrong value goes to its field: the one that `fields` gives for its keys, or the one named like its key."""
    places = {(name,): name for name in form.fields} | dict(fields)
    for path, text in error.problems or [((), str(error))]:
        keys = max((keys for keys in places if path[: len(keys)] == keys), key=len, default=())
        # A key that only blames a field, which this form lacks, would mean nothing to its reader.
        rest = () if text == str(error) else path[len(keys) :]
        form.add_error(places.get(keys), sentence(Problem(rest, text)))


class NumberField(forms.FloatField):
    """Takes a decimal comma too, and refuses `1,234`, which could be either."""

    widget = forms.TextInput

    def to_python(self, value: Any) -> Any:
        if value in self.empty_values or not str(value).strip():
            return None
        with as_validation_error():
            return Numbers().read(str(value))

    def prepare_value(self, value: Any) -> Any:
        return repr(value).removesuffix(".0") if isinstance(value, float) else value


def words_of(text: str) -> list[str]:
    """Spaces and semicolons part words. So does a comma, unless it may be inside a number, as in `6,9`."""
    words = re.split(r"[,;]?\s+|;|,$", text)
    return [part for word in words for part in ([word] if _WITH_COMMA.fullmatch(word) else word.split(",")) if part]


def _check_commas(text: str) -> None:
    """`6,9` is one number only if the rest shows it: something else parts the list, and no point is a decimal mark."""
    words = words_of(text)
    if any(re.match("0[0-9]", word) and f",{word}" in text for word in words):
        raise InputError("commas here seem both to part the numbers and to mark decimals. Part them with spaces")
    is_settled = len(words) > 1 and not re.search(r",\s|\.", text)
    for word in () if is_settled else filter(_WITH_COMMA.fullmatch, words):
        parts = word.split(",")
        if all(re.match(r"[+-]?(0(?![0-9])|[1-9])", part) for part in parts):
            has_thousands = re.search("[.,][0-9]{3}(?![0-9])", word) and parts[0] != "0"
            one = "one number with no comma" if has_thousands else f"{'.'.join(parts)} for one"
            raise InputError(f"“{word}” could be a list or one number. Write {' '.join(parts)} for a list, or {one}")


class _BoundNumbers(forms.BoundField):
    @property
    def reading(self) -> str:
        """What was made of a list with commas, to be said back."""
        numbers = getattr(self.form, "cleaned_data", {}).get(self.name)
        if not numbers or "," not in str(self.data):
            return ""
        return f"{self.label}: read as {listed([f'{each:.10g}' for each in numbers], len(numbers))}."


class NumbersField(forms.CharField):
    def __init__(self, *, required: bool = False, **options: Any) -> None:
        super().__init__(required=required, max_length=1000, **options)

    def prepare_value(self, value: Any) -> Any:
        return " ".join(f"{each:.10g}" for each in value) if isinstance(value, tuple) else value

    def clean(self, value: Any) -> list[float]:
        with as_validation_error():
            _check_commas(text := super().clean(value))
            return [Numbers().read(word) for word in words_of(text)]

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        return _BoundNumbers(form, self, field_name)


class LinesField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=10_000, widget=forms.Textarea({"rows": 3}), **options)

    def clean(self, value: Any) -> list[str]:
        return [line for line in super().clean(value).splitlines() if line.strip()]


def choice_field(label: str, choices: dict[str, str], help_text: str = "") -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=list(choices.items()), required=False, help_text=help_text)


class TeamForm(forms.BaseForm):
    """Adds the team that is to own the new thing. It is shown also where there is no choice."""

    def offer_teams(self, user: Any) -> None:
        self.user = user
        teams = teams_of(user, Role.EDITOR).order_by("created_at")
        self.fields["team"] = forms.ModelChoiceField(
            teams,
            required=len(teams) > 1,
            empty_label=None if teams else f"{planned_team(user)} (new)",
            help_text="Its members will see it." if teams else _OWN_TEAM,
            error_messages={"invalid_choice": "You can no longer add to that team. Check this one, and try again."},
        )

    def chosen_team(self) -> Team:
        return self.cleaned_data.get("team") or planned_team(self.user)
