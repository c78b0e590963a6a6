"""The units that a reader has chosen, and numbers as pages write them."""

import math
from dataclasses import dataclass

from engine.frames.convert import convert_units
from engine.frames.frame import Frame
from engine.frames.units import INCHES, KG_PER_LB, Units


@dataclass(frozen=True)
class Display:
    name: str
    units: Units
    weight_unit: str
    kg: float
    """Kilograms in one unit of weight."""

    def weight(self, kg: float) -> float:
        return kg / self.kg

    def weight_text(self, kg: float) -> str:
        return f"{self.weight(kg):,.0f} {self.weight_unit}"

    def frame(self, frame: Frame) -> Frame:
        """The frame in this system. One that is already in it keeps its own units, and so its round numbers."""
        in_us_units = (frame.units.force in ("kip", "lb"), frame.units.length in ("in", "ft"))
        return frame if set(in_us_units) == {self.name == "US"} else convert_units(frame, self.units)

    def scale(self, frame: Frame) -> float:
        """Turns the frame's lengths into `small_unit`."""
        return frame.units.inches / INCHES[self.small_unit]

    @property
    def metre(self) -> float:
        """In `small_unit`. The tables hold their lengths in metres."""
        return INCHES["m"] / INCHES[self.small_unit]

    @property
    def small_unit(self) -> str:
        """For sections and displacements."""
        return self.units.section or self.units.length


SI = Display("SI", Units(length="m", force="kN", stress="MPa", section="mm"), "kg", 1.0)
US = Display("US", Units(length="ft", force="kip", stress="ksi", section="in"), "lb", KG_PER_LB)
DISPLAYS = {display.name: display for display in (SI, US)}


def significant(value: float, digits: int = 4) -> str:
    """1234567 as 1,234,567 and 0.012345 as 0.01235: never an exponent for a size that a frame has."""
    if value == 0 or not 1e-6 < abs(value) < 1e12:
        return f"{value + 0.0:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def duration(seconds: float) -> str:
    for unit, size in (("days", 86_400), ("hours", 3_600), ("minutes", 60)):
        if seconds >= 1.5 * size:
            return f"{seconds / size:.0f} {unit}"
    return f"{seconds:.0f} seconds" if seconds >= 1.5 else "1 second"
