"""A frame as tables. The browser keeps each table's cells as JSON in one hidden field."""

import json
from typing import Any, get_args

from django import forms

from engine.errors import InputError
from engine.frames.formats.tables import COLUMNS, TableError, frame_from_tables, frame_to_tables
from engine.frames.frame import Frame
from engine.frames.units import ForceUnit, LengthUnit, StressUnit, Units
from studies.forms.fields import TeamForm, sentence

TABLES = ("nodes", "supports", "members", "loads", "sections")


class RowsField(forms.CharField):
    widget = forms.HiddenInput

    def clean(self, value: Any) -> list[list[str]]:
        try:
            rows = json.loads(super().clean(value) or "[]")
        except (ValueError, RecursionError):
            rows = None
        is_table = isinstance(rows, list) and all(isinstance(row, list) for row in rows)
        if not is_table or not all(isinstance(cell, str) for row in rows for cell in row):
            raise forms.ValidationError("This is not a table of text.")
        return rows


def _unit(label: str, literal: Any, default: str = "") -> forms.ChoiceField:
    choices = [("", default)] * bool(default) + [(unit, unit) for unit in get_args(literal)]
    return forms.ChoiceField(label=label, choices=choices, required=not default)


class EditorForm(TeamForm, forms.Form):
    name = forms.CharField(max_length=200)
    description = forms.CharField(required=False, widget=forms.Textarea({"rows": 2}))
    source = forms.CharField(required=False, widget=forms.Textarea({"rows": 2}))
    provenance = forms.CharField(required=False, widget=forms.HiddenInput)
    length_unit = _unit("Length", LengthUnit)
    force_unit = _unit("Force", ForceUnit)
    stress_unit = _unit("Stress", StressUnit, "F / L²")
    section_unit = _unit("Sections", LengthUnit, "as length")
    E = forms.CharField(label="E", max_length=100)
    Fy = forms.CharField(label="Fy", max_length=100)
    sway = forms.ChoiceField(label="Sway to the", choices=[("right", "Right"), ("left", "Left")])
    rigid_floors = forms.ChoiceField(label="Rigid floors (3D)", choices=[("", "No"), ("yes", "Yes")], required=False)
    unbraced = forms.CharField(label="Unbraced length", max_length=100, required=False)
    based_on = forms.CharField(required=False, widget=forms.HiddenInput)

    SETTINGS = (*(f"{name}_unit" for name in Units.model_fields), "E", "Fy", "sway", "rigid_floors", "unbraced")
    frame: Frame
    fault: dict[str, Any] | None = None
    """The table and row that the error is about."""

    def __init__(self, user: Any, data: Any = None, *, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial=initial)
        self.fields |= {table: RowsField(label=table.capitalize(), required=False) for table in TABLES}
        self.offer_teams(user)

    @property
    def settings(self) -> list[forms.BoundField]:
        return [self[name] for name in self.SETTINGS]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        names = ("name", "description", "source", "provenance", *self.SETTINGS)
        settings = [[name.replace("_", " "), data[name].replace("\r\n", "\n")] for name in names]
        try:
            self.frame = frame_from_tables({"frame": settings} | {table: data[table] for table in TABLES})
        except TableError as error:
            # The settings are fields here, so the number of their row would mean nothing.
            in_settings = error.table == "frame"
            self.fault = None if in_settings else {"table": error.table, "row": error.row}
            self.add_error(None, sentence(str(error).partition(": ")[2] if in_settings else error))
        except InputError as error:
            self.add_error(None, sentence(error))
        return data


def editor_initial(frame: Frame) -> dict[str, Any]:
    tables = frame_to_tables(frame)
    settings = {key.replace(" ", "_"): value for key, value in tables["frame"]}
    return settings | {table: json.dumps(tables[table]) for table in TABLES}


def editor_columns() -> dict[str, tuple[str, ...]]:
    return {table: COLUMNS[table] for table in TABLES}
