"""The parts of a frame, as the `frel-frame/1` format describes them."""

import math
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, field_validator

from engine.errors import InputError
from engine.frames.load_types import LoadType
from engine.frames.loads import Load
from engine.frames.materials import Material, Steel
from engine.frames.names import Name, Prose, Title
from engine.frames.sections import w_name, w_shapes
from engine.frames.shapes import AnySection, AnyShape, family_with
from engine.frames.units import KG_PER_LB, Units
from engine.values import Value, suggestion
from engine.wording import quoted

Role = Literal["column", "beam", "brace", "leaning"]
Side = Literal["left", "right"]
Provenance = Literal["published", "inferred loads", "inferred geometry", "stand-in"]
Freedom = Literal["ux", "uy", "uz", "rx", "ry", "rz"]

STEEL_KG_PER_CUBIC_INCH = 0.290 * KG_PER_LB
FREEDOMS: tuple[Freedom, ...] = ("ux", "uy", "uz", "rx", "ry", "rz")
PLANAR_FREEDOMS: tuple[Freedom, ...] = ("ux", "uy", "rz")
NAMED_SUPPORTS: dict[str, tuple[Freedom, ...]] = {"fixed": FREEDOMS, "pinned": FREEDOMS[:3], "roller": ("uy",)}


def _known_support(support: Any) -> Any:
    # Checked by hand, since pydantic would report each branch of the union separately.
    is_list = isinstance(support, list | tuple) and support and all(held in FREEDOMS for held in support)
    if not is_list and not (isinstance(support, str) and support in NAMED_SUPPORTS):
        freedoms = ", ".join(FREEDOMS)
        raise ValueError(f"a support is fixed, pinned, roller or a list of {freedoms}, not {quoted(support)}")
    return support


def _of_its_family(shape: Any) -> Any:
    # Chosen by hand for the same reason.
    return family_with(shape).model_validate(shape) if isinstance(shape, dict) else shape


Support = Annotated[Literal["fixed", "pinned", "roller"] | tuple[Freedom, ...], BeforeValidator(_known_support)]
# The greatest distance between restraints against moving out of the plane and twisting; 0 is held all along.
# Never written when left out, so that the digests of frames without it stay what they were.
Unbraced = Annotated[Annotated[float, Field(ge=0)] | None, Field(exclude_if=lambda length: length is None)]


class Member(Value):
    """A straight member between two nodes."""

    i: Name
    """The node at one end."""
    j: Name
    """The node at the other."""
    role: Role
    """A `leaning` member is pin-ended and elastic, never buckles, and is neither sized nor weighed."""
    section: Annotated[Name, AfterValidator(w_name)] | None = None
    """A W-shape of the AISC table, or a name from the frame's `sections`. None leaves it to a design."""
    group: Name | None = None
    """Members of a group share a section in a design."""
    axis: Literal["major", "minor"] = "major"
    """`minor` bends it about its weak axis."""
    pinned: Annotated[tuple[Literal["i", "j"], ...], AfterValidator(lambda ends: tuple(sorted(set(ends))))] = ()
    """The ends that carry no moment."""
    web: tuple[float, float, float] | None = None
    """In a space frame: the direction of the section's depth, as a global vector of any length.

    None is along x for a member within 5° of plumb, and otherwise upward.
    """
    unbraced: Unbraced = None
    """Its own unbraced length, in the frame's length unit. 0 is held all along, and None takes the frame's."""

    def is_pinned(self, end: str) -> bool:
        """Whether an end carries no moment.

        Args:
            end: `i` or `j`.
        """
        return self.role == "leaning" or end in self.pinned

    def is_pinned_at(self, node: str) -> bool:
        """Whether the end at a node carries no moment.

        Args:
            node: The name of one of its two nodes.
        """
        return self.is_pinned("i" if self.i == node else "j")


class FrameParts(Value):
    """Each part is sound by itself. A `Frame` is one whose parts have also been checked against each other."""

    format: Literal["frel-frame/1"]
    """Names the file format."""
    name: Title = "Frame"
    """The frame's name."""
    description: Prose = ""
    """Free text."""
    provenance: Provenance | None = None
    """For a library frame: how much of it is as published."""
    source: Prose = ""
    """Where the frame comes from."""
    units: Units
    """Of every number in the frame, and of the results for it."""
    material: Material
    """The steel of the members."""
    sway: Side = "right"
    """The side that the frame leans to, and that its wind as given blows toward."""
    rigid_floors: bool = False
    """Each floor of a space frame is a diaphragm, rigid in its plane."""
    unbraced: Unbraced = None
    """The unbraced length of each member that gives none, in the length unit.

    That is the greatest distance between restraints against moving out of the plane and twisting. 0 is held all along,
    and None at the member's ends only.
    """
    sections: dict[Name, Annotated[AnyShape, BeforeValidator(_of_its_family)]] = {}
    """Name -> a shape of one's own, in the section unit. One named like a W-shape replaces that shape."""
    nodes: dict[Name, Annotated[tuple[float, ...], Field(min_length=2, max_length=3)]]
    """Name -> (x, y), or (x, y, z) in a space frame, in the length unit. y is up."""
    supports: dict[Name, Support]
    """Node -> a kind of support, or the freedoms that it holds. A `roller` holds `uy`."""
    members: dict[Name, Member]
    """By name."""
    loads: dict[LoadType, tuple[Load, ...]] = {}
    """Load type -> its nominal loads. Self-weight is not added."""

    @field_validator("sections")
    @classmethod
    def _spells_w_names_one_way(cls, sections: dict[str, AnyShape]) -> dict[str, AnyShape]:
        spelt: dict[str, AnyShape] = {}
        for name, shape in sections.items():
            if w_name(name) in spelt:
                raise ValueError(f"{w_name(name)} is given twice")
            spelt[w_name(name)] = shape
        return spelt

    @field_validator("loads")
    @classmethod
    def _lists_only_types_with_loads(cls, loads: dict[LoadType, tuple[Load, ...]]) -> dict[LoadType, tuple[Load, ...]]:
        return {kind: some for kind, some in loads.items() if some}

    @property
    def is_planar(self) -> bool:
        """Whether its nodes have two coordinates."""
        return len(next(iter(self.nodes.values()))) == 2

    @property
    def freedoms(self) -> tuple[Freedom, ...]:
        """Those of each node."""
        return PLANAR_FREEDOMS if self.is_planar else FREEDOMS

    @property
    def is_stand_in(self) -> bool:
        """Whether it only resembles a published frame."""
        return self.provenance == "stand-in"

    @property
    def is_sized(self) -> bool:
        """Whether every member that is not leaning has a section."""
        return all(member.section for member in self.members.values() if member.role != "leaning")

    @property
    def title(self) -> str:
        """The name to show, which never hides that the frame is a stand-in."""
        return f"{self.name} (stand-in)" if self.is_stand_in else self.name

    @property
    def groups(self) -> dict[str, list[str]]:
        """Group -> its members. A member without a group stands under its own name, and leaning ones are left out."""
        groups: dict[str, list[str]] = {}
        for name, member in self.members.items():
            if member.role != "leaning":
                groups.setdefault(member.group or name, []).append(name)
        return groups

    def held(self, node: str) -> tuple[Freedom, ...]:
        """The freedoms that a support holds at a node; none if it has no support.

        Args:
            node: The node's name.
        """
        support = self.supports.get(node, ())
        held = NAMED_SUPPORTS[support] if isinstance(support, str) else support
        return tuple(freedom for freedom in self.freedoms if freedom in held)

    def length(self, member: str) -> float:
        """The distance between a member's nodes, in the length unit.

        Args:
            member: The member's name.
        """
        return math.dist(self.nodes[self.members[member].i], self.nodes[self.members[member].j])

    def unbraced_length(self, member: str) -> float | None:
        """The member's `unbraced`, or else the frame's, in the length unit.

        Args:
            member: The member's name.

        Returns:
            0 if it is held all along, and None if at its ends only.
        """
        own = self.members[member].unbraced
        return self.unbraced if own is None else own

    def material_of(self, member: str) -> Material:
        """A member's steel, in the stress unit. Every member is of the frame's `material`.

        Args:
            member: The member's name.
        """
        return self.material

    def steel_of(self, member: str) -> Steel:
        """Internal: the member's material in ksi."""
        material, ksi = self.material_of(member), self.units.ksi
        return Steel(material.E * ksi, material.Fy * ksi)

    def find_section(self, name: str) -> AnySection:
        """A section by its name, in inches whatever the frame's units.

        Args:
            name: One of the frame's `sections`, or else a W-shape of the AISC table.

        Raises:
            InputError: There is no such section.
        """
        name = w_name(name)
        if name in self.sections:
            return self.sections[name].scaled(self.units.section_inches).named(name)
        if name in w_shapes():
            return w_shapes()[name]
        raise InputError(f"there is no section '{name}'{suggestion(name, [*self.sections, *w_shapes()])}")

    def section(self, member: str) -> AnySection:
        """A member's section, in inches whatever the frame's units.

        Args:
            member: The member's name.

        Raises:
            InputError: It has none.
        """
        name = self.members[member].section
        if name is None:
            raise InputError(f"member '{member}' has no section; give it one, or design the frame first")
        return self.find_section(name)

    def weight_kg(self) -> float:
        """The weight of the steel in kg: area × centre-line length × 0.290 lb/in³. Leaning members are left out.

        Raises:
            InputError: A member has no section.
        """
        sized = (member for members in self.groups.values() for member in members)
        volume = sum(self.section(member).A * self.length(member) for member in sized) * self.units.inches
        return volume * STEEL_KG_PER_CUBIC_INCH
