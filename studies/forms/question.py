"""What a study asks of each frame, beyond its β."""

import json
from typing import Any

from django import forms

from engine.assessment.options import Inquiry
from engine.assessment.question import question_named
from engine.assessment.registry import BETA, QUESTION_KINDS
from engine.assessment.study_options import by_name, inquiry_of, question_options
from engine.errors import InputError
from studies.forms.fields import choice_field, sentence
from studies.forms.grid import methods_for
from studies.forms.option_fields import as_typed, read_options
from studies.forms.question_part import question_part
from studies.models import StatisticalModel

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
    def questions(self) -> list[dict[str, str]]:
        """For each: what choosing it sets and hides in the rest of the form, its methods, and its statistics."""
        models = dict(StatisticalModel.objects.values_list("preset", "pk"))
        return [
            {
                "name": kind,
                "text": question.description,
                "sets": json.dumps(_usual(kind)),
                "hides": "loadings other_methods" if question.own_methods else "",
                "methods": " ".join(methods_for(kind)),
                "model": str(models.get(question.usual_statistics, "")),
            }
            for kind, question in zip(QUESTION_KINDS, map(question_named, QUESTION_KINDS), strict=True)
        ]

    def read_question(self) -> None:
        kind = self.cleaned_data.get("question") or BETA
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
            self.add_error("question", sentence(error))


def _usual(kind: str) -> dict[str, Any]:
    """The presets choose the methods for β, so that question leaves them."""
    if kind == BETA:
        return {}
    question = question_named(kind)
    grid = {"other_methods": "", "loadings": []} if question.own_methods else {"loadings": ["proportional"]}
    options = {name: as_typed(value) for name, value in question.usual_options.items()}
    return {"methods": question.usual_methods} | grid | options


def question_initial(inquiry: Inquiry | None) -> dict[str, Any]:
    return {"question": inquiry.kind} | question_part(inquiry.kind).initial(inquiry) if inquiry else {}
