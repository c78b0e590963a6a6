"""One question's fields in the study form."""

from functools import cache
from typing import Any, ClassVar

from django import forms

from engine.assessment.registry import subclass_in
from engine.assessment.study_options import question_options
from engine.problems import KeyPath
from studies.forms.option_fields import as_shown, option_field
from studies.questions.registry import has_module


class QuestionPart:
    """They follow from its options' labels. For more, its folder's `form.py` defines a subclass."""

    by_own_fields: ClassVar[tuple[str, ...]] = ()
    """The options that the subclass asks for in its own way, and gives in `own_values`."""

    def __init__(self, kind: str) -> None:
        self.options = {name: each for name, each in question_options(kind).items() if name not in self.by_own_fields}

    def fields(self) -> dict[str, forms.Field]:
        return {name: option_field(option) for name, option in self.options.items()}

    @property
    def places(self) -> dict[KeyPath, str]:
        """The keys of a value in the question's options -> the field that asks for it."""
        return {(option.field,): name for name, option in self.options.items()}

    def initial(self, inquiry: Any) -> dict[str, Any]:
        """What the fields show for these options of the question; for None, the usual ones."""
        return {
            name: as_shown(option, getattr(inquiry, option.field) if inquiry else option.default)
            for name, option in self.options.items()
        }

    def own_values(self, data: dict[str, Any]) -> dict[str, Any]:
        """From the form's cleaned data. It may raise an `InputError`."""
        return {}


@cache
def question_part(kind: str) -> QuestionPart:
    has_own = has_module(kind, "form")
    return (subclass_in(f"studies.questions.{kind}.form", QuestionPart) if has_own else QuestionPart)(kind)
