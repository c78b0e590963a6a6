"""What a family of shapes gives the rest of frel. A family is a subclass of `BaseShape` and one of `BaseSection`.

y is the direction that a section bends in. Its *sizes* are the few numbers that an analysis knows it by.
"""

from abc import abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, ClassVar, Literal, NamedTuple, Self

from pydantic import PositiveFloat

from engine.errors import InputError
from engine.values import Floats, Value

# Each property's power of length.
PROPERTY_POWERS = {"A": 2, "Ix": 4, "Zx": 3, "Iy": 4, "Zy": 3, "J": 4, "Cw": 6}

_DEPTH_INCHES = (0.1, 1000.0)
_THINNEST_INCHES = 1e-4

ElementKind = Literal["flange", "web"]


class Element(NamedTuple):
    """A part of a section that can buckle locally. A design code has limits for each kind."""

    kind: ElementKind
    symbol: str
    """Of its slenderness, such as D/t."""
    slenderness: float
    area: float


class Outline(NamedTuple):
    """What must fit where members meet."""

    width: float
    depth: float
    clear_depth: float
    """The room for a beam that frames into the side."""


class Fibre(NamedTuple):
    place: float
    """From its plate's `y`, over the plate's `height`."""
    share: float
    """Of its plate's area."""
    residual: float
    """Its residual stress over the section's amplitude; tension is positive."""


class Plate(NamedTuple):
    """A part of a section, of area `height` × `width`. Those two and `y` must be linear in the section's sizes."""

    y: float
    height: float
    width: float
    fibres: Sequence[Fibre]


class Properties(NamedTuple):
    """Of many sections at once. A pair, on the last axis, is (strong axis, weak axis)."""

    area: Floats
    inertias: Floats
    moduli: Floats
    """Plastic."""
    shear_areas: Floats
    torsion: Floats
    depth: Floats
    width: Floats
    thickness: Floats
    """Of the flanges."""


class RandomDimension(NamedTuple):
    label: str
    size: int
    """Which of the sizes it multiplies."""


class BaseShape(Value):
    """A shape by its dimensions, in any one unit. Its fields are `dimensions`, and an optional area `A`."""

    family: ClassVar[str]
    dimensions: ClassVar[tuple[str, ...]]
    """Lengths, with the overall depth first."""
    synonyms: ClassVar[dict[str, str]] = {}
    """Other headings that a table of sections may give a dimension, with commas between them."""

    if TYPE_CHECKING:  # Each family declares it, so that it is written after the dimensions.
        A: float | None = None

    @abstractmethod
    def with_radius(self, radius: float) -> Self:
        """Internal: with the area that this radius in its corners gives, unless it has an `A`."""

    @abstractmethod
    def named(self, name: str) -> "BaseSection":
        """Internal: with its properties. The shape must be in inches."""

    @abstractmethod
    def scaled(self, factor: float) -> "BaseShape":
        """The shape alone, in another unit.

        Args:
            factor: Multiplies every length.
        """

    def check_size(self, unit_inches: float) -> None:
        """Internal: refuses dimensions that no steel member has, which usually means a wrong unit."""
        for key in self.dimensions:
            inches = getattr(self, key) * unit_inches
            if not (_DEPTH_INCHES[0] if key == self.dimensions[0] else _THINNEST_INCHES) <= inches <= _DEPTH_INCHES[1]:
                size = "large" if inches > _DEPTH_INCHES[1] else "small"
                raise InputError(f"{key} = {getattr(self, key):g} is impossibly {size}; check the unit of sections")


class BaseSection(BaseShape):
    """A named shape with its properties, always in inches."""

    random_dimensions: ClassVar[dict[str, RandomDimension]]
    """By the name of the quantity in a statistical model."""

    name: str
    """Names it in frames and results."""
    A: PositiveFloat
    """The area (in²)."""
    Ix: PositiveFloat
    """The second moment of area about the strong axis (in⁴)."""
    Zx: PositiveFloat
    """The plastic modulus about the strong axis (in³)."""
    Iy: PositiveFloat
    """The second moment of area about the weak axis (in⁴)."""
    Zy: PositiveFloat
    """The plastic modulus about the weak axis (in³)."""
    J: PositiveFloat
    """The torsion constant (in⁴)."""
    Cw: PositiveFloat
    """The warping constant (in⁶)."""

    @property
    @abstractmethod
    def outline(self) -> Outline:
        """Internal: what must fit where members meet."""

    @property
    @abstractmethod
    def flange_distance(self) -> float:
        """Internal: ho, between the centroids of the flanges."""

    @abstractmethod
    def elements(self, *, clear_of_corners: bool = True) -> tuple[Element, ...]:
        """Internal: a width that is clear of the corners stops where their radii begin."""

    @property
    @abstractmethod
    def residual_stress(self) -> float:
        """Internal: the amplitude, over Fy."""

    @property
    @abstractmethod
    def sizes(self) -> tuple[float, ...]:
        """Internal: with the overall depth first. A variant's row has room for eight, and fills up with zeros."""

    @staticmethod
    @abstractmethod
    def plates(sizes: Sequence[float], *, minor: bool, corners: bool) -> list[Plate]:
        """Internal: from a row's eight sizes, the fibre model about one axis, with or without the corners' radii."""

    @staticmethod
    @abstractmethod
    def properties(sizes: Floats) -> Properties:
        """Internal: from [..., size]."""
