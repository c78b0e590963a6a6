"""A new study."""

from typing import Any

from django import forms

from engine.assessment.registry import QUESTION_KINDS
from engine.assessment.study_options import STUDY_OPTIONS, in_groups, options_taken
from studies.accounts.access import section_tables_of
from studies.forms.fields import TeamForm
from studies.forms.grid import GridForm
from studies.forms.option_fields import as_shown, option_field, read_options
from studies.forms.question import QuestionForm
from studies.forms.usual import default_values, question_rules
from studies.jobs.planning import Grid
from studies.models import SectionTable, StatisticalModel, Study, Team
from studies.models.option_columns import PLAIN_OPTIONS

_MODEL, _POOL = STUDY_OPTIONS["model"].label, STUDY_OPTIONS["pool"].label


class StudyForm(TeamForm, GridForm, QuestionForm):
    name = forms.CharField(max_length=200)
    description = forms.CharField(required=False, max_length=10_000, widget=forms.Textarea({"rows": 2}))
    model = forms.ModelChoiceField(
        StatisticalModel.objects.all(),
        required=False,
        empty_label="None: design only, no β",
        label=_MODEL.text,
        help_text=_MODEL.help,
    )
    pool = forms.ModelChoiceField(
        SectionTable.objects.none(),
        required=False,
        empty_label=_POOL.empty,
        label=_POOL.text,
        help_text=f"{_POOL.help} Add your own under Sections.",
    )

    def __init__(self, user: Any, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, option in PLAIN_OPTIONS.items():
            # A script that was written before an option existed does not send it.
            self.add_field(name, option_field(option, must_be_filled=name in self.data or not self.is_bound))
        self.offer_teams(user)
        self.offer_frames(user)
        self.fields["pool"].queryset = section_tables_of(user).exclude(team=None)  # type: ignore[attr-defined]

    @property
    def folds(self) -> list[dict[str, Any]]:
        """Each fold and each field comes with the questions that take it. The model stands beside the methods."""
        taken = {kind: set(options_taken(kind)) for kind in QUESTION_KINDS}

        def questions(*names: str) -> str:
            return " ".join(kind for kind in taken if taken[kind].intersection(names))

        folds = []
        for group, options in in_groups(each for each in STUDY_OPTIONS.values() if each.name != "model").items():
            names = [option.name for option in options]
            fields = [(self[name], questions(name)) for name in names]
            state = {"questions": questions(*names), "open": any(map(self.has_error, names))}
            folds.append(group._asdict() | {"fields": fields} | state)
        return folds

    @property
    def for_script(self) -> dict[str, Any]:
        return {"questions": question_rules(), "defaults": default_values(self.fields)}

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        taken = options_taken(self.kind)
        data |= read_options(self, {name: each for name, each in PLAIN_OPTIONS.items() if name in taken})
        # Those that the question does not take are hidden. They are sent only so that a refused form keeps them.
        for name in PLAIN_OPTIONS.keys() - taken:
            self.errors.pop(name, None)
            data[name] = PLAIN_OPTIONS[name].default
        self.read_question()
        team = data.get("team") or self.fields["team"].queryset.first()  # type: ignore[attr-defined]
        # A study shows its frames and sections to its whole team.
        for field, rows in (("frames", data.get("frames") or ()), ("pool", filter(None, [data.get("pool")]))):
            for row in rows:
                if row.team_id and row.team != team:
                    self.add_error(field, f"“{row}” belongs to {row.team}. Make a copy of it in the study's team.")
        return data

    def grid(self) -> Grid:
        return super().grid()._replace(inquiry=self.inquiry)

    def study(self, team: Team | None) -> Study:
        data = self.cleaned_data
        study = Study(team=team, created_by=self.user, name=data["name"], description=data["description"])
        return study.with_options(data)


def study_initial(study: Study) -> dict[str, Any]:
    rows = {"model": study.model_id, "pool": study.pool_id}
    values = study.options
    plain = {name: as_shown(option, values[name]) for name, option in PLAIN_OPTIONS.items()}
    return {"name": study.name, "description": study.description} | plain | rows


class RenameForm(forms.ModelForm):
    class Meta:
        model = Study
        fields = ("name", "description")
        widgets = {"description": forms.Textarea({"rows": 4})}

    def __init__(self, *args: Any, **more: Any) -> None:
        super().__init__(*args, **more)
        for field in self.fields.values():
            field.show_hidden_initial = True

    @property
    def edited(self) -> list[str]:
        """A field that was left alone must not undo what someone else has saved since the page was opened."""
        return [name for name in self.fields if name in self.changed_data or f"initial-{name}" not in self.data]
