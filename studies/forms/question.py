"""What a study asks of each frame, beyond its β."""

import json
from typing import Any, NamedTuple

from django import forms

from engine.assessment.options import Inquiry
from engine.assessment.questions.calibration.options import Calibration
from engine.assessment.questions.lightest.options import Lightest
from engine.assessment.questions.seismic.options import Seismic
from engine.assessment.questions.seismic.spec import SEISMIC_PRESET
from engine.assessment.questions.stochastic.options import Stochastic
from engine.assessment.questions.sweep.options import Sweep
from engine.assessment.statistics.model import QUANTITIES
from engine.assessment.statistics.presets import DEFAULT_PRESET
from engine.errors import InputError
from engine.frames.loads import ALL_LOADS
from studies.forms.fields import NumberField, NumbersField, choice_field, sentence
from studies.forms.grid import methods_for
from studies.models import BRACINGS, StatisticalModel
from studies.questions.seismic.form import SeismicForm, read_seismic, seismic_initial
from studies.questions.sweep.figures import PARAMETERS


class Question(NamedTuple):
    title: str
    text: str
    inquiry: type[Calibration | Lightest | Sweep | Stochastic | Seismic] | None = None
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
    "seismic": Question(
        "How does a braced frame fare in an earthquake?",
        "Drifts at three performance levels, and how likely each is to pass its limit. Fixed bracing sizes the frame "
        "as it is braced; free bracing also chooses the braced bays.",
        Seismic,
        tuple(SeismicForm.base_fields),
    ),
}
# The study's own `samples` is for β.
_ENGINE_NAMES = {"traces": "samples"}
_ONE_DESIGN = {"methods": ["AIAM90"], "loadings": ["proportional"], "precision": "0.02"}
_BOTH_BRACINGS = {"methods": BRACINGS, "other_methods": "", "loadings": []}


class QuestionForm(SeismicForm):
    """The fields of the questions that are not chosen are sent too, and ignored."""

    question = choice_field("Question", {name: question.title for name, question in QUESTIONS.items()})
    target = NumberField(label="Target β", required=False, initial=3.0)
    family = choice_field("Method", {"AIAM": "AIAM: factor on E and Fy", "DDM": "DDM: system factor φs"})
    approach = choice_field(
        "Reach the design limit by",
        {"scaling": "Scaling the loads", "redesigning": "Redesigning"},
        "Scaling follows Mapa et al., and is much quicker.",
    )
    live_to_dead = NumbersField(label="Live-to-dead ratios", help_text="Such as 1.5 3. Empty keeps each frame's loads.")
    factors = NumbersField(label="Factors to try", help_text="Such as 0.7 0.8 0.9. Empty for a wide range.")
    quantity = choice_field(
        "Variable", {name: each.label for name, each in QUANTITIES.items() if each.family != "hazard"}
    )
    parameter = choice_field("Its", PARAMETERS, "The bound is for sway, which is then uniform from 0 to it.")
    values = NumbersField(label="Values", help_text="Such as 0.02 0.06 0.1.")
    combination = forms.CharField(label="Loads to scale", required=False, max_length=200, initial=ALL_LOADS)
    traces = forms.IntegerField(label="Number of traces", required=False, initial=1000)
    random_loads = forms.BooleanField(label="Loads are random too", required=False, initial=True)
    predictors = choice_field("Predictors for each", {"group": "Group", "member": "Member"})
    demand = NumberField(label="Load factor of the demand", required=False, initial=1.0)
    displacement_limit = NumberField(required=False, help_text="In the frame's units. Empty: the one at collapse.")

    inquiry: Inquiry | None = None

    @property
    def question_fields(self) -> list[tuple[forms.BoundField, str]]:
        """Each with the questions that it belongs to."""
        names = dict.fromkeys(name for question in QUESTIONS.values() for name in question.fields)
        return [(self[name], " ".join(key for key, each in QUESTIONS.items() if name in each.fields)) for name in names]

    @property
    def questions(self) -> list[dict[str, str]]:
        """For each: what choosing it sets in the rest of the form, the methods that it takes, and its statistics."""
        models = dict(StatisticalModel.objects.values_list("preset", "pk"))
        return [
            {
                "name": name,
                "text": each.text,
                "sets": json.dumps(_BOTH_BRACINGS if name == "seismic" else _ONE_DESIGN if each.inquiry else {}),
                "methods": " ".join(methods_for(seismic=name == "seismic")),
                "model": str(models.get(SEISMIC_PRESET if name == "seismic" else DEFAULT_PRESET, "")),
            }
            for name, each in QUESTIONS.items()
        ]

    def read_question(self) -> None:
        data = self.cleaned_data
        question = QUESTIONS[data.get("question") or "beta"]
        for name in {name for each in QUESTIONS.values() for name in each.fields} - set(question.fields):
            self.errors.pop(name, None)
        if question.inquiry is None or any(map(self.has_error, question.fields)):
            return
        given = {_ENGINE_NAMES.get(name, name): data[name] for name in question.fields if data[name] not in (None, "")}
        try:
            self.inquiry = read_seismic(data) if question.inquiry is Seismic else question.inquiry.parse(given)
        except InputError as error:
            self.add_error("question", sentence(error))


def question_initial(inquiry: Inquiry | None) -> dict[str, Any]:
    if inquiry is None:
        return {}
    if isinstance(inquiry, Seismic):
        return {"question": inquiry.kind} | seismic_initial(inquiry)
    fields = QUESTIONS[inquiry.kind].fields
    return {"question": inquiry.kind} | {name: getattr(inquiry, _ENGINE_NAMES.get(name, name)) for name in fields}
