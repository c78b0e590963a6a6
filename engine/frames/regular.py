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
    """The plan of a regular frame, for `generate`.

    Every number is in `units`. Loads are nominal. Gravity loads are positive downward, and wind is positive toward
    `sway`.
    """

    name: Title = "Regular frame"
    """The frame's name."""
    units: Units = US
    """Of every number here, and of the frame."""
    material: Material | None = None
    """None is 29,000 and 50 ksi where forces are in kips or pounds, and else 200,000 and 345 MPa."""
    sway: Side = "right"
    """The side that the frame leans to, and that the wind blows toward."""

    storeys: Annotated[int, Field(ge=1, le=MAX_STOREYS)]
    """The number of storeys."""
    storey_height: Length
    """In the length unit."""
    first_storey_height: Length | None = None
    """In the length unit. None is `storey_height`."""
    bay_widths: Annotated[tuple[Length, ...], Field(min_length=1, max_length=MAX_BAYS)]
    """Along x, from the left, in the length unit."""
    bay_depths: Annotated[tuple[Length, ...], Field(max_length=MAX_BAYS)] = ()
    """Along z, in the length unit. With any, it is a space frame, whose floors span onto the beams along x."""
    rigid_floors: bool = False
    """Each floor of a space frame is a diaphragm, rigid in its plane."""
    bases: Literal["fixed", "pinned"] = "fixed"
    """The supports of the columns."""
    beams: Literal["rigid", "pinned"] = "rigid"
    """How the beams are joined to the columns."""
    column_axis: Literal["major", "minor"] = "major"
    """The axis that the columns bend about as the frame sways along x."""
    bracing: Literal["none", "diagonal", "X", "chevron"] = "none"
    """Pin-ended braces. The wind stretches a `diagonal`, and an `X` is not joined where it crosses."""
    braced_bays: tuple[int, ...] = ()
    """Counted from 1 at the left. With none, `bracing` is in every bay."""
    braced_lines: Literal["needed", "outer", "all"] = "needed"
    """Which lines of columns in a space frame have the `bracing`.

    `needed` is the outer ones, and the inner ones too if pinned bases and beams and no rigid floors leave them loose.
    """
    unbraced: Unbraced = None
    """The frame's unbraced length, in the length unit. 0 is held all along, and None at the members' ends only."""
    beam_unbraced: Unbraced = None
    """That of the beams, where a slab or joists hold them more closely than the rest. None is `unbraced`."""
    lean_on_columns: Annotated[int, Field(ge=0, le=1000)] = 0
    """The number of gravity columns that a planar frame steadies. Half stand on each side, as one line."""
    lean_on_span: Length | None = None
    """The length of loaded beam that each of those carries, in the length unit. None is the mean bay."""

    loads_per: Literal["length", "area"] | None = None
    """What the four floor and roof loads are forces per: length of each beam along x, or area of a space frame's floor.

    None is `length` in a planar frame and `area` in a space frame.
    """
    floor_dead: Intensity = 0.0
    """Dead load on each floor, as `loads_per` says."""
    floor_live: Intensity = 0.0
    """Live load on each floor, in the same unit."""
    roof_dead: Intensity = 0.0
    """Dead load on the roof, in the same unit."""
    roof_live: Intensity = 0.0
    """Roof live load, in the same unit."""
    cladding: Intensity = 0.0
    """A dead force on each outer column at each floor, and half of it at the roof."""
    floor_wind: Intensity = 0.0
    """A force on the windward column at each floor. In a space frame it is for the whole floor."""
    roof_wind: Intensity | None = None
    """The same at the roof. None is half of `floor_wind`."""

    group_every: Annotated[int, Field(ge=1, le=MAX_STOREYS)] = 2
    """The number of storeys that share their sections in a design."""
    column_section: Name | None = None
    """The W-shape of every column. None leaves it to a design."""
    beam_section: Name | None = None
    """The same for the beams."""
    brace_section: Name | None = None
    """The same for the braces."""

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
        if self.loads_per == "area" and not self.bay_depths:
            raise ValueError(
                "loads_per: a planar frame has no area; give it bays in depth, or loads per length of beam"
            )
        if self.braced_lines == "all" and self.bracing == "none":
            raise ValueError("braced_lines: choose a kind of bracing for these lines")
        check_count("members", self.storeys * (len(self.bay_widths) + 1) * (len(self.bay_depths) + 1))
        return self

    @property
    def braces_inner_lines(self) -> bool:
        """Internal: whether a space frame has bracing inside as well as around it."""
        are_loose = self.bases == self.beams == "pinned" and not self.rigid_floors
        return self.braced_lines == "all" or (self.braced_lines == "needed" and are_loose)

    def bracing_of(self, bay: int) -> str:
        """Internal: the bracing of a bay counted from 0."""
        return self.bracing if not self.braced_bays or bay + 1 in self.braced_bays else "none"
