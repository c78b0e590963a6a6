"""The forms of a statistical model. The engine's own values decide what is valid."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, combinations
from typing import Any, NamedTuple

from django import forms
from django.core.exceptions import ValidationError

from engine.assessment.statistics import model as engine
from engine.errors import InputError
from engine.frames.formats.numbers import Numbers
from studies.admin.effect import Effect
from studies.forms.fields import add_refusal
from studies.models import Correlation, StatisticalModel, Variable
from studies.store.statistics import VARIABLE_FIELDS, model_value


class NumberField(forms.FloatField):
    """A text box, so that a decimal comma or a pasted minus sign is read as in a frame's file."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "class": "number", "autocomplete": "off"})

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str) and value.strip():
            try:
                value = Numbers().read(value)
            except InputError as error:
                raise ValidationError(str(error)) from None
        return super().to_python(value)


class ModelForm(forms.ModelForm):
    based_on = forms.IntegerField(widget=forms.HiddenInput, required=False)
    reason = forms.CharField(
        label="Reason for this change", max_length=200, required=False, help_text="Shown in the history."
    )

    class Meta:
        model = StatisticalModel
        fields = ["name", "description", "source"]
        widgets = {
            name: forms.Textarea(attrs={"rows": 2, "class": "vLargeTextField"}) for name in ("description", "source")
        }

    refusal: Sequence[str] = ()
    """Why this post cannot be saved, whatever it holds."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["based_on"] = self.instance.revision

    def clean(self) -> dict[str, Any] | None:
        for line in self.refusal:
            self.add_error(None, line)
        return super().clean()


class VariableForm(forms.ModelForm):
    class Meta:
        model = Variable
        fields = ["quantity", "distribution", "mean", "cov", "std", "scope", "source"]
        field_classes = dict.fromkeys(("mean", "cov", "std"), NumberField)
        widgets = {"source": forms.Textarea(attrs={"rows": 2})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = f"{field.label} {self.instance.quantity}".strip()

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            try:
                self.value = engine.RandomVariable.parse({field: self.cleaned_data[field] for field in VARIABLE_FIELDS})
            except InputError as error:
                add_refusal(self, error)
        return self.cleaned_data

    @property
    def problem(self) -> str:
        field, errors = next(iter(self.errors.items()))
        return f"{self.fields[field].label}: {errors[0]}" if field in self.fields else str(errors[0])

    def _get_validation_exclusions(self) -> set[str]:
        # The table's constraints would only repeat what the engine says better.
        return {*super()._get_validation_exclusions(), "cov", "std", "quantity"}  # type: ignore[misc]


class Block(NamedTuple):
    """The variables of one scope. A row is its name, its label and the cells left of the diagonal."""

    scope: str
    columns: list[str]
    rows: list[tuple[str, str, list[forms.BoundField]]]


class CorrelationGrid(forms.Form):
    prefix = "correlation"

    def __init__(self, model: StatisticalModel, data: Any, typed: dict[str, str]) -> None:
        """`typed` gives the scope of each variable in the form, saved or not."""
        super().__init__(data)
        self.scopes: dict[str, list[str]] = {}
        saved = dict(Variable.objects.filter(model__pk=model.pk).values_list("quantity", "scope"))
        for quantity, scope in (saved | {name: scope for name, scope in typed.items() if name not in saved}).items():
            self.scopes.setdefault(scope, []).append(quantity)
        pairs = Correlation.objects.filter(model__pk=model.pk).values_list(
            "first__quantity", "second__quantity", "coefficient"
        )
        stored = {frozenset(pair): coefficient for *pair, coefficient in pairs}
        self.pairs = {f"{a}-{b}": (a, b) for names in self.scopes.values() for a, b in combinations(names, 2)}
        for name, (a, b) in self.pairs.items():
            field = NumberField(label=f"Correlation of {a} with {b}", min_value=-1, max_value=1, required=False)
            field.initial, field.widget.attrs["aria-label"] = stored.get(frozenset((a, b))), field.label
            self.fields[name] = field

    @classmethod
    def pair_of(cls, name: str) -> frozenset[str] | None:
        """The two quantities of the cell that is posted under this name."""
        prefix, *pair = name.split("-")
        return frozenset(pair) if prefix == cls.prefix and len(set(pair)) == len(pair) == 2 else None

    def blocks(self) -> Iterator[Block]:
        for scope, names in self.scopes.items():
            if len(names) > 1:
                rows = [
                    (b, engine.QUANTITIES[b].label, [self[f"{a}-{b}"] for a in names[:index]])
                    for index, b in enumerate(names)
                ]
                yield Block(scope, names, rows)

    def correlations(self, quantities: set[str]) -> list[dict[str, Any]]:
        """Those of a variable that is being deleted go with it."""
        return [
            {"first": a, "second": b, "coefficient": self.cleaned_data[name]}
            for name, (a, b) in self.pairs.items()
            if self.cleaned_data[name] and {a, b} <= quantities
        ]


class VariableFormSet(forms.BaseInlineFormSet):
    """Once cleaned, `value` is the whole model, correlations included, if that is a possible one."""

    value: engine.StatisticalModel | None = None

    @cached_property
    def grid(self) -> CorrelationGrid:
        typed = {form["quantity"].value(): form["scope"].value() for form in self.extra_forms}
        known = {name: scope for name, scope in typed.items() if name in engine.QUANTITIES}
        return CorrelationGrid(self.instance, self.data if self.is_bound else None, known)

    @cached_property
    def effect(self) -> Effect:
        """Read it once the formset is cleaned."""
        saved = model_value(self.instance) if self.instance.revision else None
        ticked = self.data.getlist("confirmed") if self.data else ()  # type: ignore[attr-defined]
        return Effect(saved, self.value if self.is_bound else saved, ticked)

    @property
    def problem(self) -> str:
        """The first reason why there is no `value`."""
        rows: list[Any] = self.forms
        of_rows = (form.problem for form in rows if form.errors and not self._is_deleted(form))
        return str(next(chain(of_rows, self.non_form_errors()), ""))

    def _is_deleted(self, form: Any) -> bool:
        return self._should_delete_form(form)  # type: ignore[attr-defined]

    def clean(self) -> None:
        if not self.grid.is_valid():
            raise ValidationError([f"{field.label}: {error}" for field in self.grid for error in field.errors])
        kept = [form for form in self.forms if not self._is_deleted(form)]
        if any(form.errors for form in kept):
            return
        variables = [form.value for form in kept if hasattr(form, "value")]
        words = {field: getattr(self.instance, field) for field in ("name", "description", "source")}
        correlations = self.grid.correlations({variable.quantity for variable in variables})
        try:
            self.value = engine.StatisticalModel.parse(words | {"variables": variables, "correlations": correlations})
        except InputError as error:
            raise ValidationError(str(error)) from None
        if doubts := self.effect.unconfirmed:
            advice = "Correct it, or tick “I mean these values” beside the example β."
            raise ValidationError([f"Implausible: {doubt} {advice}" for doubt in doubts])
