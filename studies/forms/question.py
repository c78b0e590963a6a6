"""What a study asks of each frame, beyond its β."""

from typing import Any

from django import forms

from engine.assessment.options import Inquiry
from engine.assessment.question import question_named
from engine.assessment.registry import BETA, QUESTION_KINDS
from engine.assessment.study_options import by_name, inquiry_of, question_options
from engine.errors import InputError
from studies.forms.fields import add_refusal, choice_field
from studies.forms.option_fields import read_options
from studies.forms.question_part import question_part

# The questions share one form, so options with one name must have one label. This raises if not.
by_name(option for kind in QUESTION_KINDS for option in question_options(kind).values())


class QuestionForm(forms.Form):
    """The fields of the questions that are not chosen are sent too, and ignored."""

    question = choice_field("Question", {kind: question_named(kind).title for kind in QUESTION_KINDS})

    inquiry: Inquiry | None = None

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._askers: dict[str, list[str]] = {}
        labelled: set[str] = set()
        for kind in QUESTION_KINDS:
            part = question_part(kind)
            self.initial = part.initial(None) | dict(self.initial)
            for name, field in part.fields().items():
                if name not in part.options or name not in labelled:
                    self.add_field(name, field)
                self._askers.setdefault(name, []).append(kind)
            labelled.update(part.options)

    def add_field(self, name: str, field: forms.Field) -> None:
        if name in self.fields:
            raise TypeError(f"the study form already has a field '{name}'; give the option's label another `name`")
        self.fields[name] = field

    @property
    def question_fields(self) -> list[tuple[forms.BoundField, str]]:
        """Each with the questions that it belongs to."""
        return [(self[name], " ".join(kinds)) for name, kinds in self._askers.items()]

    @property
    def descriptions(self) -> dict[str, str]:
        return {kind: question_named(kind).description for kind in QUESTION_KINDS}

    @property
    def kind(self) -> str:
        """The question of a cleaned form."""
        return self.cleaned_data.get("question") or BETA

    def read_question(self) -> None:
        kind = self.kind
        for name, kinds in self._askers.items():
            if kind not in kinds:
                self.errors.pop(name, None)
        part = question_part(kind)
        values = read_options(self, part.options)
        if any(map(self.has_error, self._askers)):
            return
        try:
            self.inquiry = inquiry_of(kind, values | part.own_values(self.cleaned_data))
        except InputError as error:
            add_refusal(self, error, {(): "question"} | part.places)


def question_initial(inquiry: Inquiry | None) -> dict[str, Any]:
    return {"question": inquiry.kind} | question_part(inquiry.kind).initial(inquiry) if inquiry else {}
