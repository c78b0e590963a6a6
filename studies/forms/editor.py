"""A frame as tables. The browser keeps each table's cells as JSON in one hidden field."""

import json
from typing import Any, Self, get_args

from django import forms

from engine.errors import InputError
from engine.frames.formats.columns import COLUMN_UNITS, GROUP_COLUMNS
from engine.frames.formats.frame_data import CHOICES
from engine.frames.formats.pasting import Target
from engine.frames.formats.tables import COLUMNS, TableError, frame_from_tables, frame_to_tables
from engine.frames.frame import NAMED_SUPPORTS, Frame
from engine.frames.load_types import LOAD_TYPES
from engine.frames.sections import w_shapes
from engine.frames.units import ForceUnit, LengthUnit, StressUnit, Units
from studies.forms.fields import TeamForm, sentence

TABLES = ("nodes", "supports", "members", "loads", "sections")
# The groups are a view of the members.
TABS = tuple(tab for table in TABLES for tab in ((table, "groups") if table == "members" else (table,)))
UNIT_FIELDS = tuple(f"{name}_unit" for name in Units.model_fields)
_FIELD_UNITS = {"E": "{stress}", "Fy": "{stress}", "unbraced": "{length}"}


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

    SETTINGS = (*UNIT_FIELDS, "E", "Fy", "sway", "rigid_floors", "unbraced")
    CONVERTED = (*UNIT_FIELDS, *_FIELD_UNITS)
    frame: Frame
    fault: dict[str, Any] | None = None
    """The table and row that the error is about."""

    def __init__(self, user: Any, data: Any = None, *, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial=initial)
        self.fields |= {table: RowsField(label=table.capitalize(), required=False) for table in TABLES}
        self.offer_teams(user)

    @classmethod
    def unfinished(cls, user: Any, data: Any) -> Self:
        """For a frame that is not being saved yet, and so needs no name or team."""
        form = cls(user, data)
        form.fields["name"].required = form.fields["team"].required = False
        return form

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


class PasteForm(forms.Form):
    """Where in the editor something is pasted."""

    table = forms.ChoiceField(choices=[(tab, tab) for tab in TABS])
    row = forms.IntegerField(min_value=0, required=False)
    column = forms.IntegerField(min_value=0, required=False)
    rows = RowsField(required=False)

    def target(self) -> Target:
        if not self.is_valid():
            raise InputError(f"rows can be pasted into a cell of {', '.join(TABS)}")
        data = self.cleaned_data
        units = {name: self.data.get(f"{name}_unit") or None for name in Units.model_fields}
        stated = None if data["table"] == "groups" else Units.parse(units)
        return Target(data["table"], data["row"] or 0, data["column"] or 0, data["rows"], stated)


def editor_initial(frame: Frame) -> dict[str, Any]:
    tables = frame_to_tables(frame)
    settings = {key.replace(" ", "_"): value for key, value in tables["frame"]}
    return settings | {table: json.dumps(tables[table]) for table in TABLES}


def editor_columns() -> dict[str, tuple[str, ...]]:
    return {table: COLUMNS[table] for table in TABLES}


def editor_setup() -> dict[str, Any]:
    """What the page's scripts know of the tables. A cell suggests its column's choices, and the names it refers to."""
    choices = {column: CHOICES[column].words for column in ("role", "axis")}
    choices |= {"pinned": ("i", "j", "both"), "support": tuple(NAMED_SUPPORTS), "type": LOAD_TYPES}
    return {
        "tabs": TABS,
        "columns": editor_columns(),
        "groupColumns": GROUP_COLUMNS,
        "units": COLUMN_UNITS | _FIELD_UNITS,
        "choices": choices | {"section": tuple(w_shapes())},
        "references": {"i": "nodes", "j": "nodes", "node": "nodes", "member": "members", "section": "sections"},
    }
