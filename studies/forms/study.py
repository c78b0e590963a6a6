"""A new study."""

from typing import Any

from django import forms

from engine.assessment.options import MAX_SAMPLES, METHOD_LABELS, MIN_SAMPLES
from engine.frames.loads import Combination
from studies.accounts.access import section_tables_of
from studies.figures.facts import DIRECTIONS, FIDELITIES, SEARCHES, SOLVERS, SURFACES
from studies.forms.fields import NumberField, TeamForm, as_validation_error, choice_field
from studies.forms.grid import GridForm
from studies.forms.question import QuestionForm
from studies.jobs.planning import Grid
from studies.models import SectionTable, StatisticalModel, Study, Team


class CombinationField(forms.CharField):
    def validate(self, value: str) -> None:
        super().validate(value)
        with as_validation_error():
            for line in filter(str.strip, value.splitlines()):
                Combination.from_text(line)


class StudyForm(TeamForm, GridForm, QuestionForm):
    name = forms.CharField(max_length=200)
    description = forms.CharField(required=False, max_length=10_000, widget=forms.Textarea({"rows": 2}))
    model = forms.ModelChoiceField(
        StatisticalModel.objects.all(),
        required=False,
        empty_label="None: design only, no β",
        label="Statistical model",
        help_text="How loads, steel and geometry scatter.",
    )
    fidelity = forms.ChoiceField(
        choices=list(FIDELITIES.items()),
        help_text="The paper's mesh overstates collapse loads by 10 % to 30 % where hinges form. "
        "Space frames use plastic hinges.",
    )
    surface = choice_field("Yield surface of the hinges", SURFACES)
    buckling_limits = forms.BooleanField(
        required=False,
        label="Limit the hinges by buckling",
        help_text="Local and lateral-torsional, over a member's length.",
    )
    directions = forms.ChoiceField(
        choices=list(DIRECTIONS.items()), label="Wind and sway", help_text="With both, β is that of the worse one."
    )
    combinations = CombinationField(
        max_length=10_000,
        widget=forms.Textarea({"rows": 3}),
        label="Load combinations",
        help_text="One a line, with factors on D, L, Lr and W.",
    )
    pool = forms.ModelChoiceField(
        SectionTable.objects.none(),
        required=False,
        empty_label="AISC W-shapes",
        label="Section pool",
        help_text="Add your own under Sections.",
    )
    drift_limit = NumberField(
        required=False, min_value=10, label="Storey drift: height over", help_text="Such as 400. Empty for no limit."
    )
    drift_combination = CombinationField(max_length=200, label="Loads for drift")
    deflection_limit = NumberField(
        required=False, min_value=10, label="Beam deflection: span over", help_text="Such as 360. Empty for no limit."
    )
    deflection_combination = CombinationField(max_length=200, label="Loads for deflection")
    reliability_method = forms.ChoiceField(
        choices=list(METHOD_LABELS.items()),
        required=False,
        help_text="FORM, SORM and the response surface are approximations, and are checked by a little sampling.",
    )
    member_scope = forms.ChoiceField(
        choices=[("", "As in the model"), ("frame", "All members"), ("group", "A group"), ("member", "No two members")],
        required=False,
        label="Steel and sizes are shared by",
    )
    live_scope = forms.ChoiceField(
        choices=[
            ("", "As in the model"),
            ("frame", "All floors"),
            ("occupancy", "Like floors"),
            ("floor", "No two floors"),
        ],
        required=False,
        label="Live load is shared by",
    )
    samples = forms.IntegerField(
        min_value=MIN_SAMPLES,
        max_value=MAX_SAMPLES,
        help_text="For each β, at most. In a seismic study, the pushovers.",
    )
    precision = NumberField(
        required=False,
        min_value=0.001,
        max_value=1,
        label="Stop once β is within ±",
        help_text="Such as 0.02, at 95 %. Empty to take every sample.",
    )
    search = forms.ChoiceField(
        choices=list(SEARCHES.items()), help_text="The plain GA has a population of 1000, and is far slower."
    )
    solver = forms.ChoiceField(
        choices=list(SOLVERS.items()), help_text="Either way, OpenSeesPy checks each design if it is installed."
    )
    seed = forms.IntegerField(min_value=0, max_value=2**31 - 1, help_text="The same seed gives the same numbers.")

    FOLDS = (
        ("Analysis", "fidelity, wind directions, hinges", ("fidelity", "directions", "surface", "buckling_limits")),
        ("Design rules", "load combinations, section pool", ("combinations", "pool")),
        (
            "Service limits",
            "storey drift, beam deflection",
            ("drift_limit", "drift_combination", "deflection_limit", "deflection_combination"),
        ),
        ("Reliability", "method, what varies together", ("reliability_method", "member_scope", "live_scope")),
        ("Computing", "samples, search, solver, seed", ("samples", "precision", "search", "solver", "seed")),
    )
    OPTIONS = ("name", "description", "model", *(name for _, _, names in FOLDS for name in names))

    def __init__(self, user: Any, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.offer_teams(user)
        self.offer_frames(user)
        self.fields["pool"].queryset = section_tables_of(user).exclude(team=None)  # type: ignore[attr-defined]

    @property
    def folds(self) -> list[dict[str, Any]]:
        return [
            {"title": title, "hint": hint, "fields": [self[n] for n in names], "open": any(map(self.has_error, names))}
            for title, hint, names in self.FOLDS
        ]

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        self.read_question()
        team = data.get("team") or self.fields["team"].queryset.first()  # type: ignore[attr-defined]
        # A study shows its frames and sections to its whole team.
        for field, rows in (("frames", data.get("frames") or ()), ("pool", filter(None, [data.get("pool")]))):
            for row in rows:
                if row.team_id and row.team != team:
                    self.add_error(field, f"“{row}” belongs to {row.team}. Make a copy of it in the study's team.")
        return data

    def clean_reliability_method(self) -> str:
        return self.cleaned_data["reliability_method"] or "importance-sampling"

    def clean_surface(self) -> str:
        return self.cleaned_data["surface"] or "orbison"

    def grid(self) -> Grid:
        return super().grid()._replace(inquiry=self.inquiry)

    def study(self, team: Team | None) -> Study:
        return Study(team=team, created_by=self.user, **{name: self.cleaned_data[name] for name in self.OPTIONS})


class RenameForm(forms.ModelForm):
    class Meta:
        model = Study
        fields = ("name", "description")
        widgets = {"description": forms.Textarea({"rows": 4})}
