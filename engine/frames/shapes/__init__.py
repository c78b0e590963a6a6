"""The families of shapes, a file a family, and their registry."""

from collections.abc import Collection

from engine.frames.shapes import i_shape
from engine.frames.shapes.family import PROPERTY_POWERS

# A family joins both unions and the table.
AnyShape = i_shape.Shape
AnySection = i_shape.Section
FAMILIES: dict[type[AnyShape], type[AnySection]] = {i_shape.Shape: i_shape.Section}

DIMENSIONS = tuple(dict.fromkeys(name for family in FAMILIES for name in family.dimensions))
# The numbers that describe a shape, and a section, each with its power of length. A later family's come last, so
# that it moves no column of a table.
SHAPE_POWERS = {name: PROPERTY_POWERS.get(name, 1) for family in FAMILIES for name in (*family.dimensions, "A")}
SECTION_POWERS = SHAPE_POWERS | PROPERTY_POWERS
RANDOM_DIMENSIONS = {name: each for family in FAMILIES.values() for name, each in family.random_dimensions.items()}


def family_index(shape: type[AnyShape]) -> int:
    """The place of a shape's or a section's family in the registry, by which arrays name it."""
    return [family.family for family in FAMILIES].index(shape.family)


def family_with(dimensions: Collection[str]) -> type[AnyShape]:
    """The family whose dimensions differ least from these, so that it can name those that are missing."""
    return min(FAMILIES, key=lambda family: len(set(family.dimensions) ^ (set(dimensions) & set(DIMENSIONS))))
