"""What the study form's script needs, to tell a person's own choices from the usual ones, and to know which apply."""

from collections.abc import Mapping
from typing import Any

from django import forms

from engine.assessment.question import question_named
from engine.assessment.registry import BETA, QUESTION_KINDS
from engine.assessment.statistics.model import QUANTITIES
from engine.assessment.study_options import STUDY_OPTIONS
from studies.forms.grid import methods_for
from studies.forms.option_fields import as_typed
from studies.forms.presets import DEFAULTS
from studies.forms.question_part import question_part
from studies.models import StatisticalModel, Variable

_NOT_SETTINGS = ("name", "description", "team", "frames", "question")


def question_rules() -> dict[str, dict[str, Any]]:
    """For each question: the usual values of the fields that any question steers, and what it takes."""
    presets = {str(pk): preset for pk, preset in StatisticalModel.objects.values_list("pk", "preset")}
    hazards = [name for name, quantity in QUANTITIES.items() if quantity.family == "hazard"]
    seismic = set(map(str, Variable.objects.filter(quantity__in=hazards).values_list("model", flat=True)))
    steered = {name for kind in QUESTION_KINDS for name in question_named(kind).usual_options}
    rules = {}
    for kind in QUESTION_KINDS:
        question = question_named(kind)
        model = next((pk for pk, preset in presets.items() if preset == question.usual_statistics), "")
        loadings = DEFAULTS["loadings"] if kind == BETA else [] if question.own_methods else ["proportional"]
        usual = {name: as_typed(question.usual_options.get(name, STUDY_OPTIONS[name].default)) for name in steered}
        usual |= {"other_methods": "", "model": model}
        rules[kind] = {
            "usual": {"methods": question.usual_methods, "loadings": loadings} | usual,
            "methods": methods_for(kind),
            "models": [pk for pk in presets if (pk in seismic) == (model in seismic)] + [""] * (kind == BETA),
            "hides": ["loadings", "other_methods"] if question.own_methods else [],
        }
    return rules


def default_values(fields: Mapping[str, forms.Field]) -> dict[str, Any]:
    """Each visible setting as its control holds it in a new form: text, or the values of the ticked boxes."""
    initial = {name: value for kind in QUESTION_KINDS for name, value in question_part(kind).initial(None).items()}
    values: dict[str, Any] = {}
    for name, field in fields.items():
        if name not in _NOT_SETTINGS and not field.widget.is_hidden:
            value = field.prepare_value(initial.get(name, field.initial))
            values[name] = ["on"] * bool(value) if isinstance(field, forms.BooleanField) else as_typed(value)
    return values
