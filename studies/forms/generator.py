"""A regular frame from a few numbers."""

import re
from typing import Any

from django import forms

from engine.errors import InputError
from engine.frames.frame import Frame
from engine.frames.generator import RegularFrame, generate
from engine.frames.regular import MAX_BAYS, MAX_STOREYS
from engine.frames.sections import w_name, w_shapes
from engine.wording import listed, suggestion
from studies.figures.display import DISPLAYS, Display
from studies.forms.fields import NumberField, NumbersField, TeamForm, add_refusal, choice_field, sentence, words_of

_EXAMPLE = {"name": "My frame", "storeys": 3, "bays": 2, "group_every": 2, "lean_on_columns": 0}
_CHOSEN = {"loads_per": "length", "braced_lines": "needed"}
_SIZES = ("storey_height", "bay_widths", "floor_dead", "floor_live", "roof_dead", "roof_live", "floor_wind")
_EXAMPLE_SIZES = {"SI": (3.6, 7.5, 20, 12, 15, 6, 30), "US": (12, 25, 1.4, 0.8, 1, 0.4, 7)}


def _choice(label: str, **labels: str) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=list(labels.items()), initial=next(iter(labels)))


def _optional(label: str, help_text: str = "") -> NumberField:
    return NumberField(label=label, help_text=help_text, required=False, min_value=0)


class _ShapeField(forms.CharField):
    def __init__(self) -> None:
        super().__init__(required=False, max_length=100)

    def clean(self, value: Any) -> str:
        name = w_name(super().clean(value))
        if name and name not in w_shapes():
            raise forms.ValidationError(sentence(f"there is no W-shape '{name}'{suggestion(name, w_shapes())}"))
        return name


def _unstated(data: Any) -> dict[str, str]:
    """What a post means without the choices that release 0.1.0's form lacked."""
    return _CHOSEN | ({"loads_per": "area"} if words_of(str(data.get("bay_depths", ""))) else {})


class GeneratorForm(TeamForm, forms.Form):
    # The numbers keep their meaning if the reader changes units in another tab.
    system = forms.ChoiceField(choices=[(name, name) for name in DISPLAYS], widget=forms.HiddenInput)
    name = forms.CharField(max_length=200)
    storeys = forms.IntegerField(min_value=1, max_value=MAX_STOREYS)
    storey_height = NumberField(label="Storey height ({length})")
    first_storey_height = _optional("First storey ({length})", "If it differs.")
    bays = forms.IntegerField(min_value=1, max_value=MAX_BAYS)
    bay_widths = NumbersField(label="Bay width ({length})", required=True, help_text="Or one each: 6 9 6.")
    bay_depths = NumbersField(label="Bays in depth ({length})", help_text="For a space frame, such as 6 6.")
    rigid_floors = forms.BooleanField(required=False, help_text="For a space frame.")
    bases = _choice("Bases", fixed="Fixed", pinned="Pinned")
    beams = _choice("Beam ends", rigid="Rigid", pinned="Pinned")
    column_axis = _choice("Columns bend about", major="Major axis", minor="Minor axis")
    bracing = _choice("Bracing", none="None", diagonal="Diagonal", X="X", chevron="Chevron")
    braced_bays = forms.CharField(required=False, max_length=200, help_text="Such as 1 3. Empty for all.")
    braced_lines = choice_field(
        "Braced lines", {"needed": "As needed", "outer": "Outer only", "all": "All"}, "For a space frame."
    )
    unbraced = _optional("Unbraced length ({length})", "Out of the plane. 0: held all along. Empty: at ends only.")
    beam_unbraced = _optional("Beams unbraced ({length})", "If it differs, such as 0 under a slab.")
    lean_on_columns = forms.IntegerField(label="Lean-on columns", required=False, min_value=0, max_value=1000)
    lean_on_span = _optional("Span on each ({length})", "Empty for the mean bay.")
    loads_per = choice_field(
        "Floor loads per", {"length": "Length of beam", "area": "Area of floor"}, "And the roof's. Area: 3D only."
    )
    floor_dead = _optional("Floor dead ({gravity})")
    floor_live = _optional("Floor live ({gravity})")
    roof_dead = _optional("Roof dead ({gravity})")
    roof_live = _optional("Roof live ({gravity})")
    cladding = _optional("Cladding ({force})", "On each end column, at each floor.")
    floor_wind = _optional("Wind at a floor ({force})", "On the whole floor.")
    roof_wind = _optional("Wind at the roof ({force})", "Empty for half a floor's.")
    sway = _choice("Wind and sway to the", right="Right", left="Left")
    group_every = forms.IntegerField(label="Floors in a group", min_value=1, max_value=MAX_STOREYS)
    column_section = _ShapeField()
    beam_section = _ShapeField()
    brace_section = _ShapeField()

    PARTS = (
        ("Geometry", "", "storeys", "bases"),
        ("Joints and bracing", "", "bases", "loads_per"),
        (
            "Nominal loads",
            "Unfactored, and positive downward. Floors load the beams along x.",
            "loads_per",
            "group_every",
        ),
        ("Sections", "Leave them empty for a frame that a study is to design.", "group_every", "team"),
    )
    plan: RegularFrame
    frame: Frame

    def __init__(self, user: Any, display: Display, data: Any = None) -> None:
        display = DISPLAYS.get((data or {}).get("system", ""), display)
        sizes = dict(zip(_SIZES, _EXAMPLE_SIZES[display.name], strict=True))
        super().__init__(data, initial=_EXAMPLE | _CHOSEN | sizes | {"system": display.name})
        self.offer_teams(user)
        if self.is_bound:
            self.data = _unstated(data) | {name: data[name] for name in data}
        gravity = f"{display.units.force}/{display.units.length}" + "²" * (self["loads_per"].value() == "area")
        for name, field in self.fields.items():
            self[name].label = field.label = self[name].label.format(**dict(display.units), gravity=gravity)

    @property
    def parts(self) -> list[tuple[str, str, list[forms.BoundField]]]:
        names = list(self.fields)
        return [
            (title, hint, [self[name] for name in names[names.index(first) : names.index(end)]])
            for title, hint, first, end in self.PARTS
        ]

    def clean_bay_widths(self) -> list[float]:
        widths = _lengths(self.cleaned_data["bay_widths"])
        bays = self.cleaned_data.get("bays", len(widths))
        if len(widths) not in (1, bays):
            each = f", or one for each of the {bays} bays" * (bays > 1)
            raise forms.ValidationError(
                f"There are {len(widths)} widths. Give one{each}, or change the number of bays."
            )
        return widths * bays if len(widths) == 1 else widths

    def clean_bay_depths(self) -> list[float]:
        return _lengths(self.cleaned_data["bay_depths"])

    def clean_braced_bays(self) -> list[int]:
        words = re.findall(r"[^\s,;]+", self.cleaned_data["braced_bays"])
        if not all(re.fullmatch("[0-9]+", word) for word in words):
            raise forms.ValidationError("Give the bays' numbers, from 1 at the left.")
        return [int(word) for word in words]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors:
            plan = {name: data[name] for name in RegularFrame.model_fields if data.get(name) not in (None, "")}
            try:
                self.plan = RegularFrame.parse(plan | {"units": DISPLAYS[data["system"]].units})
                self.frame = generate(self.plan)
            except InputError as error:
                add_refusal(self, error)
        return data

    @property
    def reading(self) -> list[str]:
        """How a valid form was read, to be said back beside its drawing."""
        plan, units = self.plan, self.plan.units
        depth = f", and in depth {_bays(plan.bay_depths, units.length)}" if plan.bay_depths else ""
        lines = [f"Read as {_bays(plan.bay_widths, units.length)}{depth}."]
        if plan.bay_depths and plan.loads_per == "area":
            lines.append(f"Floor and roof loads are in {units.force}/{units.length}², over the whole plan.")
        elif plan.bay_depths:
            lines.append(f"Floor and roof loads are in {units.force}/{units.length}, on every beam along x, edges too.")
        has_inner_lines = plan.bay_depths and max(len(plan.bay_widths), len(plan.bay_depths)) > 1
        if has_inner_lines and plan.bracing != "none" and plan.braced_lines == "needed" and plan.braces_inner_lines:
            lines.append("The inner lines are braced too, since no rigid floor ties them to the outer ones.")
        return lines


def _lengths(sizes: list[float]) -> list[float]:
    if sizes and min(sizes) <= 0:
        raise forms.ValidationError(f"Each must be above 0, not {min(sizes):g}.")
    return sizes


def _bays(sizes: tuple[float, ...], unit: str) -> str:
    each = sizes[:1] if len(set(sizes)) == 1 else sizes
    return f"{len(sizes)} bay{'s' * (len(sizes) > 1)} of {listed([f'{size:.10g}' for size in each], MAX_BAYS)} {unit}"
