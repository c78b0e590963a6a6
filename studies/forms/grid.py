"""Frames × methods × loadings."""

import re
from typing import Any

from django import forms
from django.db.models import Q

from engine.assessment.question import question_named
from engine.assessment.study_options import GIVEN, has_loading, own_methods
from engine.design.options import PAPER_METHODS, method_name
from studies.accounts.access import frames_of
from studies.figures.palette import method_label
from studies.figures.results import LOADINGS
from studies.forms.fields import as_validation_error
from studies.jobs.planning import Grid
from studies.models import Frame, Team

_LISTED_METHODS = (*PAPER_METHODS, *own_methods(), GIVEN)


def methods_for(kind: str) -> tuple[str, ...]:
    return (*(question_named(kind).own_methods or PAPER_METHODS), GIVEN)


class GridForm(forms.Form):
    frames = forms.ModelMultipleChoiceField(
        Frame.objects.none(), error_messages={"required": "Tick at least one frame."}
    )
    methods = forms.MultipleChoiceField(
        choices=[(method, method_label(method)) for method in _LISTED_METHODS],
        widget=forms.CheckboxSelectMultiple,
        required=False,
        label="Design methods",
        help_text="DAM and AEAM check each member; AIAM and DDM check the whole frame for collapse. "
        "“Given sections” designs nothing, and takes the frame as it is.",
    )
    other_methods = forms.CharField(
        required=False,
        max_length=2000,
        label="Other factors",
        help_text="AIAM or DDM with any percentage, such as AIAM80, DDM87.5.",
    )
    loadings = forms.MultipleChoiceField(
        choices=[(loading, loading.capitalize()) for loading in LOADINGS],
        widget=forms.CheckboxSelectMultiple,
        required=False,
        label="Loading",
        help_text="Proportional raises all loads together. Nonproportional applies gravity first, then the wind.",
    )

    offers_loadings = True

    def offer_frames(self, user: Any, team: Team | None = None) -> None:
        frames = frames_of(user).select_related("team")
        self.fields["frames"].queryset = frames.filter(Q(team=None) | Q(team=team)) if team else frames  # type: ignore[attr-defined]

    def offer_methods(self, kind: str) -> None:
        self.offers_loadings = not question_named(kind).own_methods
        self.fields["methods"].choices = [(method, method_label(method)) for method in methods_for(kind)]  # type: ignore[attr-defined]

    @property
    def frame_choices(self) -> list[tuple[Frame, bool]]:
        """Each frame, and whether it is ticked. A team's own come before the library's."""
        ticked = {str(value) for value in self["frames"].value() or ()}
        return [(frame, str(frame.pk) in ticked) for frame in self.fields["frames"].queryset]  # type: ignore[attr-defined]

    def clean_other_methods(self) -> list[str]:
        typed = re.sub(r"(?i)(AIAM|DDM)[\s-]+(?=\d)", r"\1", self.cleaned_data["other_methods"])
        with as_validation_error():
            return [method_name(name) for name in re.split(r"[,;\s]+", typed) if name]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        methods = [*data.get("methods", ()), *data.get("other_methods", ())]
        if not methods and not self.has_error("methods") and not self.has_error("other_methods"):
            self.add_error("methods", "Tick at least one method.")
        if any(map(has_loading, methods)) and data.get("loadings") == []:
            self.add_error("loadings", "Tick at least one loading.")
        return data

    def grid(self) -> Grid:
        data = self.cleaned_data
        return Grid(list(data["frames"]), [*data["methods"], *data["other_methods"]], data["loadings"])


def grid_initial(grid: Grid) -> dict[str, Any]:
    return {
        "frames": [frame.pk for frame in grid.frames],
        "methods": [method for method in grid.methods if method in _LISTED_METHODS],
        "other_methods": ", ".join(method for method in grid.methods if method not in _LISTED_METHODS),
        "loadings": list(grid.loadings),
    }
