"""The frame."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import model_validator

from engine.errors import InputError
from engine.frames.checks import check_frame
from engine.frames.materials import Material
from engine.frames.parts import (
    FREEDOMS,
    NAMED_SUPPORTS,
    STEEL_KG_PER_CUBIC_INCH,
    FrameParts,
    Freedom,
    Member,
    Provenance,
    Role,
    Side,
    Unbraced,
)
from engine.frames.sections import w_name, w_shapes
from engine.frames.shapes import AnySection
from engine.values import suggestion

__all__ = [
    "FREEDOMS",
    "NAMED_SUPPORTS",
    "STEEL_KG_PER_CUBIC_INCH",
    "Frame",
    "Freedom",
    "Material",
    "Member",
    "Provenance",
    "Role",
    "Side",
    "Unbraced",
]


class Frame(FrameParts):
    """A planar or space frame with its nominal loads, all in its own `units`.

    Build one with `Frame.parse(data)`, from the content of a frame file.
    """

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        check_frame(self)
        return self

    def with_sections(self, chosen: Mapping[str, str | AnySection]) -> "Frame":
        """A copy with other sections.

        Args:
            chosen: Group or member -> a section's name, or a `Section` in inches.

        Raises:
            InputError: There is no such group, member or section.
        """
        groups, members, own = self.groups, dict(self.members), dict(self.sections)
        for target, section in chosen.items():
            if target not in groups and target not in members:
                raise InputError(f"there is no group or member '{target}'{suggestion(target, [*groups, *members])}")
            name = w_name(section if isinstance(section, str) else section.name)
            if isinstance(section, AnySection) and w_shapes().get(name) == section:
                own.pop(name, None)
            elif isinstance(section, AnySection):
                own[name] = section.scaled(1 / self.units.section_inches)
            for member in groups.get(target, [target]):
                members[member] = members[member].model_copy(update={"section": name})
        return self.replace(members=members, sections=own)

    def dump(self) -> dict[str, Any]:
        """The content of the frame's file."""
        return self.model_dump(mode="json", exclude_defaults=True) | {"sway": self.sway}
