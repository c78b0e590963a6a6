"""The hazard and the limits of a seismic study."""

from typing import Any, get_args

from django import forms

from engine.assessment.questions.seismic.options import Seismic
from engine.errors import InputError
from engine.frames.formats import parse_json
from engine.frames.formats.numbers import Numbers
from engine.problems import KeyPath, Problem, blaming, refusal
from engine.seismic.catalogue import default_hazard
from engine.seismic.hazard import ZONES, Hazard, Soil
from engine.seismic.rules import LEAST_DRIFT, Rules
from studies.forms.fields import NumberField, NumbersField, as_validation_error, choice_field, words_of
from studies.forms.question_part import QuestionPart


def _hazard_initial(hazard: Hazard) -> dict[str, Any]:
    code = hazard.standard_2800 or default_hazard().standard_2800
    assert code is not None
    points = "\n".join(f"{period:.10g} {sa:.10g}" for period, sa in hazard.table.points) if hazard.table else ""
    table = {"spectrum": points, "corner_period": hazard.table and hazard.table.corner_period}
    return table | {
        "zone": f"{code.zone:.2f}",
        "soil": code.soil,
        "importance": code.importance,
        "hazard_factors": hazard.factors,
    }


class SpectrumField(forms.CharField):
    def clean(self, value: Any) -> list[list[float]]:
        """A header, as copied from a spreadsheet, is passed over."""
        lines = [(number, words_of(line)) for number, line in enumerate(super().clean(value).splitlines(), start=1)]
        rows = [(number, words) for number, words in lines if words]
        points = []
        for number, words in rows[1:] if rows and rows[0][1][0][0].isalpha() else rows:
            with as_validation_error():
                if len(words) != 2:
                    raise InputError(f"line {number} needs a period and Sa, with a space between")
                points.append([Numbers().read(word) for word in words])
        if rows and not points:
            raise forms.ValidationError("The table has no numbers.")
        return points


class _HazardAndLimits(forms.Form):
    zone = choice_field("Standard 2800: A", {f"{zone:.2f}": f"{zone:.2f} g" for zone in ZONES})
    soil = choice_field("Soil", {soil: soil for soil in get_args(Soil)})
    importance = NumberField(label="Importance factor", required=False)
    spectrum = SpectrumField(
        label="Or your own spectrum",
        required=False,
        max_length=50_000,
        widget=forms.Textarea({"rows": 2}),
        help_text="A period in s and Sa in g on each line. It takes the place of Standard 2800.",
    )
    corner_period = NumberField(
        label="Its corner period Ts (s)", required=False, help_text="Empty: where its peak ends."
    )
    hazard_factors = NumbersField(label="Factors for IO, LS, CP", help_text="On the spectrum. Use your site's own.")
    drift_limits = NumbersField(label="Drift limits for IO, LS, CP (%)")
    # Carries a clone's other limits, which only the API sets.
    rules = forms.CharField(label="Other limits", required=False, max_length=10_000, widget=forms.HiddenInput)


class SeismicPart(QuestionPart):
    by_own_fields = ("hazard", "rules")

    def fields(self) -> dict[str, forms.Field]:
        return _HazardAndLimits().fields | super().fields()

    @property
    def places(self) -> dict[KeyPath, str]:
        code = {("hazard", "standard_2800", name): name for name in ("zone", "soil", "importance")}
        table = {("hazard", "table"): "spectrum", ("hazard", "table", "points"): "spectrum"}
        others = {("hazard", "table", "corner_period"): "corner_period", ("hazard", "factors"): "hazard_factors"}
        return super().places | code | table | others

    def initial(self, inquiry: Any) -> dict[str, Any]:
        asked = inquiry or Seismic()
        drifts = tuple(round(100 * limit, 10) for limit in asked.rules.drift_limits)
        limits = {"drift_limits": drifts, "rules": asked.rules.model_dump_json(exclude_defaults=True)}
        return super().initial(inquiry) | _hazard_initial(asked.hazard) | limits

    def own_values(self, data: dict[str, Any]) -> dict[str, Any]:
        for name in ("hazard_factors", "drift_limits"):
            if len(data[name]) != 3:
                raise refusal([Problem((name,), f"give three numbers, for IO, LS and CP, not {len(data[name])}")])
        if data["spectrum"]:
            spectrum: dict[str, Any] = {"table": {"points": data["spectrum"], "corner_period": data["corner_period"]}}
        else:
            importance = 1.0 if data["importance"] is None else data["importance"]
            spectrum = {"standard_2800": {"zone": data["zone"], "soil": data["soil"], "importance": importance}}
        with blaming("rules"):
            rules = Rules.parse(parse_json((data["rules"] or "{}").encode(), "rules"))
        # The engine would speak of fractions.
        least, most = 100 * LEAST_DRIFT, 100 * rules.collapse_drift
        if not all(least <= limit < most for limit in data["drift_limits"]):
            raise refusal([Problem(("drift_limits",), f"each must be at least {least:g} % and below {most:g} %")])
        return {
            "hazard": spectrum | {"factors": data["hazard_factors"]},
            "rules": rules.replace(drift_limits=[limit / 100 for limit in data["drift_limits"]]),
        }
