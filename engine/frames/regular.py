"""The few numbers that describe a regular frame."""

from string import ascii_uppercase as LINES
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from engine.frames.checks import check_count
from engine.frames.convert import US
from engine.frames.frame import Material, Side, Unbraced
from engine.frames.names import Name, Title
from engine.frames.units import Units
from engine.values import Value

MAX_STOREYS = 200
MAX_BAYS = len(LINES) - 1

Length = Annotated[float, Field(gt=0, le=1e9)]
Intensity = Annotated[float, Field(ge=0, le=1e12)]


class RegularFrame(Value):
    """Every number is in `units`. Gravity loads are positive downward, and wind is positive toward `sway`."""

    name: Title = "Regular frame"
    units: Units = US
    material: Material | None = None  # Left out: 29,000 and 50 ksi, or 200,000 and 345 MPa.
    sway: Side = "right"

    storeys: Annotated[int, Field(ge=1, le=MAX_STOREYS)]
    storey_height: Length
    first_storey_height: Length | None = None
    bay_widths: Annotated[tuple[Length, ...], Field(min_length=1, max_length=MAX_BAYS)]
    # Bays along z make it a space frame. Its gravity loads are then per unit area, and its wind is for a whole floor.
    bay_depths: Annotated[tuple[Length, ...], Field(max_length=MAX_BAYS)] = ()
    rigid_floors: bool = False
    bases: Literal["fixed", "pinned"] = "fixed"
    beams: Literal["rigid", "pinned"] = "rigid"
    column_axis: Literal["major", "minor"] = "major"
    bracing: Literal["none", "diagonal", "X", "chevron"] = "none"
    braced_bays: tuple[int, ...] = ()  # Counted from 1 at the left. Left out: every bay.
    unbraced: Unbraced = None
    beam_unbraced: Unbraced = None  # A slab or joists hold the beams more closely than the rest. Left out: `unbraced`.
    lean_on_columns: Annotated[int, Field(ge=0, le=1000)] = 0
    lean_on_span: Length | None = None  # The length of loaded beam that each one carries. Left out: the mean bay.

    floor_dead: Intensity = 0.0  # These four are per unit length of beam.
    floor_live: Intensity = 0.0
    roof_dead: Intensity = 0.0
    roof_live: Intensity = 0.0
    cladding: Intensity = 0.0  # A dead force on both outer columns at each floor; half of it at the roof.
    floor_wind: Intensity = 0.0  # A force on the windward column at each floor.
    roof_wind: Intensity | None = None  # Left out: half of `floor_wind`.

    group_every: Annotated[int, Field(ge=1, le=MAX_STOREYS)] = 2
    column_section: Name | None = None
    beam_section: Name | None = None
    brace_section: Name | None = None

    @model_validator(mode="after")
    def _braces_bays_that_exist(self) -> Self:
        if self.braced_bays and self.bracing == "none":
            raise ValueError("braced_bays: choose a kind of bracing for these bays")
        for bay in self.braced_bays:
            if not 1 <= bay <= len(self.bay_widths):
                raise ValueError(f"braced_bays: there is no bay {bay}; they run from 1 to {len(self.bay_widths)}")
        if self.bay_depths and self.lean_on_columns:
            raise ValueError("lean_on_columns: they stand for the frames beside a planar one; a space frame has none")
        if self.rigid_floors and not self.bay_depths:
            raise ValueError("rigid_floors: they are for a space frame; give it bays in depth")
        check_count("members", self.storeys * (len(self.bay_widths) + 1) * (len(self.bay_depths) + 1))
        return self

    def bracing_of(self, bay: int) -> str:
        """The bracing of a bay counted from 0."""
        return self.bracing if not self.braced_bays or bay + 1 in self.braced_bays else "none"
