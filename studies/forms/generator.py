"""A regular frame from a few numbers."""

import re
from typing import Any

from django import forms

from engine.errors import InputError
from engine.frames.frame import Frame
from engine.frames.generator import RegularFrame, generate
from engine.frames.regular import MAX_BAYS, MAX_STOREYS
from engine.frames.sections import w_name
from studies.figures.display import DISPLAYS, Display
from studies.forms.fields import NumberField, NumbersField, TeamForm, add_refusal

_EXAMPLE = {"name": "My frame", "storeys": 3, "bays": 2, "group_every": 2, "lean_on_columns": 0}
_SIZES = ("storey_height", "bay_widths", "floor_dead", "floor_live", "roof_dead", "roof_live", "floor_wind")
_EXAMPLE_SIZES = {"SI": (3.6, 7.5, 20, 12, 15, 6, 30), "US": (12, 25, 1.4, 0.8, 1, 0.4, 7)}


def _choice(label: str, **labels: str) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=list(labels.items()), initial=next(iter(labels)))


def _optional(label: str, help_text: str = "") -> NumberField:
    return NumberField(label=label, help_text=help_text, required=False, min_value=0)


class GeneratorForm(TeamForm, forms.Form):
    # The numbers keep their meaning if the reader changes units in another tab.
    system = forms.ChoiceField(choices=[(name, name) for name in DISPLAYS], widget=forms.HiddenInput)
    name = forms.CharField(max_length=200)
    storeys = forms.IntegerField(min_value=1, max_value=MAX_STOREYS)
    storey_height = NumberField(label="Storey height ({length})")
    first_storey_height = _optional("First storey ({length})", "If it differs.")
    bays = forms.IntegerField(min_value=1, max_value=MAX_BAYS)
    bay_widths = NumbersField(label="Bay width ({length})", help_text="Or one each: 6 9 6.")
    bay_depths = NumbersField(label="Bays in depth ({length})", help_text="For a space frame, such as 6 6.")
    rigid_floors = forms.BooleanField(required=False, help_text="For a space frame.")
    bases = _choice("Bases", fixed="Fixed", pinned="Pinned")
    beams = _choice("Beam ends", rigid="Rigid", pinned="Pinned")
    column_axis = _choice("Columns bend about", major="Major axis", minor="Minor axis")
    bracing = _choice("Bracing", none="None", diagonal="Diagonal", X="X", chevron="Chevron")
    braced_bays = forms.CharField(required=False, max_length=200, help_text="Such as 1 3. Empty for all.")
    unbraced = _optional("Unbraced length ({length})", "Out of the plane. 0: held all along. Empty: at ends only.")
    beam_unbraced = _optional("Beams unbraced ({length})", "If it differs, such as 0 under a slab.")
    lean_on_columns = forms.IntegerField(label="Lean-on columns", required=False, min_value=0, max_value=1000)
    lean_on_span = _optional("Span on each ({length})", "Empty for the mean bay.")
    floor_dead = _optional("Floor dead ({force}/{length}, or /{length}² in 3D)")
    floor_live = _optional("Floor live ({force}/{length}, or /{length}² in 3D)")
    roof_dead = _optional("Roof dead ({force}/{length}, or /{length}² in 3D)")
    roof_live = _optional("Roof live ({force}/{length}, or /{length}² in 3D)")
    cladding = _optional("Cladding ({force})", "Each side, each floor.")
    floor_wind = _optional("Wind at a floor ({force})")
    roof_wind = _optional("Wind at the roof ({force})", "Empty for half a floor's.")
    sway = _choice("Wind and sway to the", right="Right", left="Left")
    group_every = forms.IntegerField(label="Floors in a group", min_value=1, max_value=MAX_STOREYS)
    column_section = forms.CharField(required=False, max_length=100)
    beam_section = forms.CharField(required=False, max_length=100)
    brace_section = forms.CharField(required=False, max_length=100)

    PARTS = (
        ("Geometry", "", "storeys", "bases"),
        ("Joints and bracing", "", "bases", "floor_dead"),
        (
            "Nominal loads",
            "Unfactored, and positive downward. In a space frame, floor and roof loads are per unit area, and "
            "the wind is for a whole floor.",
            "floor_dead",
            "group_every",
        ),
        ("Sections", "Leave them empty for a frame that a study is to design.", "group_every", "team"),
    )
    frame: Frame

    def __init__(self, user: Any, display: Display, data: Any = None) -> None:
        display = DISPLAYS.get((data or {}).get("system", ""), display)
        sizes = dict(zip(_SIZES, _EXAMPLE_SIZES[display.name], strict=True))
        super().__init__(data, initial=_EXAMPLE | sizes | {"system": display.name})
        self.offer_teams(user)
        for field in self.fields.values():
            field.label = field.label and str(field.label).format(**dict(display.units))

    @property
    def parts(self) -> list[tuple[str, str, list[forms.BoundField]]]:
        names = list(self.fields)
        return [
            (title, hint, [self[name] for name in names[names.index(first) : names.index(end)]])
            for title, hint, first, end in self.PARTS
        ]

    def clean_bay_widths(self) -> list[float]:
        widths = self.cleaned_data["bay_widths"]
        bays = self.cleaned_data.get("bays", len(widths))
        if len(widths) not in (1, bays):
            raise forms.ValidationError(f"Give one width, or one for each of the {bays} bays.")
        return widths * bays if len(widths) == 1 else widths

    def clean_braced_bays(self) -> list[int]:
        words = re.findall(r"[^\s,;]+", self.cleaned_data["braced_bays"])
        if not all(re.fullmatch("[0-9]+", word) for word in words):
            raise forms.ValidationError("Give the bays' numbers, from 1 at the left.")
        return [int(word) for word in words]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors:
            plan = {name: data[name] for name in RegularFrame.model_fields if data.get(name) not in (None, "")}
            plan |= {name: w_name(text) for name, text in plan.items() if name.endswith("_section")}
            try:
                self.frame = generate(RegularFrame.parse(plan | {"units": DISPLAYS[data["system"]].units}))
            except InputError as error:
                add_refusal(self, error)
        return data
