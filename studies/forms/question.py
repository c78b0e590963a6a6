"""What a study asks of each frame, beyond its β."""

import json
import re
from typing import Any, NamedTuple

from django import forms

from engine.assessment.inquiries import ALL_LOADS, Calibration, Inquiry, Lightest, Stochastic, Sweep
from engine.assessment.statistics import QUANTITIES
from engine.errors import InputError
from engine.frames.formats.numbers import Numbers
from studies.figures.answers.sweep import PARAMETERS
from studies.forms.fields import NumberField, as_validation_error, sentence


class Question(NamedTuple):
    title: str
    text: str
    inquiry: type[Calibration | Lightest | Sweep | Stochastic] | None = None
    fields: tuple[str, ...] = ()


QUESTIONS = {
    "beta": Question("Weight and β", "Design each frame by each method, and find its reliability index."),
    "calibration": Question(
        "Which factor gives the β we want?",
        "β against the factor of AIAM or DDM, over all the frames. Each starts from the sections chosen below.",
        Calibration,
        ("target", "family", "approach", "live_to_dead", "factors"),
    ),
    "lightest": Question(
        "The lightest design for a target β",
        "Each frame starts from the sections that you choose below. The answer is confirmed by sampling.",
        Lightest,
        ("target",),
    ),
    "sweep": Question(
        "How does β follow one variable?",
        "β against the mean or COV of a variable, or the bound on sway.",
        Sweep,
        ("quantity", "parameter", "values"),
    ),
    "stochastic": Question(
        "What scatters the collapse factor?",
        "Its distribution, variance shares, correlations and predictors, after Dang et al.",
        Stochastic,
        ("combination", "traces", "random_loads", "predictors", "demand", "displacement_limit"),
    ),
}
# The study's own `samples` is for β.
_ENGINE_NAMES = {"traces": "samples"}
_ONE_DESIGN = json.dumps({"methods": ["AIAM90"], "loadings": ["proportional"], "precision": "0.02"})


class NumbersField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, max_length=1000, **options)

    def prepare_value(self, value: Any) -> Any:
        return " ".join(f"{each:.10g}" for each in value) if isinstance(value, tuple) else value

    def clean(self, value: Any) -> list[float]:
        with as_validation_error():
            return [Numbers().read(word) for word in re.split(r"[,;]?\s+|;", super().clean(value)) if word]


def _choice(label: str, choices: dict[str, str], help_text: str = "") -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=list(choices.items()), required=False, help_text=help_text)


class QuestionForm(forms.Form):
    """The fields of the questions that are not chosen are sent too, and ignored."""

    question = _choice("Question", {name: question.title for name, question in QUESTIONS.items()})
    target = NumberField(label="Target β", required=False, initial=3.0)
    family = _choice("Method", {"AIAM": "AIAM: factor on E and Fy", "DDM": "DDM: system factor φs"})
    approach = _choice(
        "Reach the design limit by",
        {"scaling": "Scaling the loads", "redesigning": "Redesigning"},
        "Scaling follows Mapa et al., and is much quicker.",
    )
    live_to_dead = NumbersField(label="Live-to-dead ratios", help_text="Such as 1.5 3. Empty keeps each frame's loads.")
    factors = NumbersField(label="Factors to try", help_text="Such as 0.7 0.8 0.9. Empty for a wide range.")
    quantity = _choice("Variable", {name: each.label for name, each in QUANTITIES.items() if each.family != "hazard"})
    parameter = _choice("Its", PARAMETERS, "The bound is for sway, which is then uniform from 0 to it.")
    values = NumbersField(label="Values", help_text="Such as 0.02 0.06 0.1.")
    combination = forms.CharField(label="Loads to scale", required=False, max_length=200, initial=ALL_LOADS)
    traces = forms.IntegerField(label="Number of traces", required=False, initial=1000)
    random_loads = forms.BooleanField(label="Loads are random too", required=False, initial=True)
    predictors = _choice("Predictors for each", {"group": "Group", "member": "Member"})
    demand = NumberField(label="Load factor of the demand", required=False, initial=1.0)
    displacement_limit = NumberField(required=False, help_text="In the frame's units. Empty: the one at collapse.")

    inquiry: Inquiry | None = None

    @property
    def question_fields(self) -> list[tuple[forms.BoundField, str]]:
        """Each with the questions that it belongs to."""
        names = dict.fromkeys(name for question in QUESTIONS.values() for name in question.fields)
        return [(self[name], " ".join(key for key, each in QUESTIONS.items() if name in each.fields)) for name in names]

    @property
    def questions(self) -> list[tuple[str, str, str]]:
        """(name, explanation, what choosing it sets in the rest of the form)"""
        return [(name, each.text, _ONE_DESIGN if each.inquiry else "{}") for name, each in QUESTIONS.items()]

    def read_question(self) -> None:
        data = self.cleaned_data
        question = QUESTIONS[data.get("question") or "beta"]
        for name in {name for each in QUESTIONS.values() for name in each.fields} - set(question.fields):
            self.errors.pop(name, None)
        if question.inquiry is None or any(map(self.has_error, question.fields)):
            return
        given = {_ENGINE_NAMES.get(name, name): data[name] for name in question.fields if data[name] not in (None, "")}
        try:
            self.inquiry = question.inquiry.parse(given)
        except InputError as error:
            self.add_error("question", sentence(error))


def question_initial(inquiry: Inquiry | None) -> dict[str, Any]:
    if inquiry is None:
        return {}
    fields = QUESTIONS[inquiry.kind].fields
    return {"question": inquiry.kind} | {name: getattr(inquiry, _ENGINE_NAMES.get(name, name)) for name in fields}
