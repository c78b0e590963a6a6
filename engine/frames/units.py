"""Units of a frame. The engine computes in kips and inches and converts at its edges."""

from typing import Literal

from engine.values import Value

LengthUnit = Literal["in", "ft", "mm", "m"]
ForceUnit = Literal["kip", "lb", "N", "kN"]
StressUnit = Literal["ksi", "psi", "MPa", "GPa"]

KG_PER_LB = 0.45359237
_NEWTONS_PER_KIP = 1000 * KG_PER_LB * 9.80665

INCHES: dict[str, float] = {"in": 1.0, "ft": 12.0, "mm": 1 / 25.4, "m": 1000 / 25.4}
KIPS: dict[str, float] = {"kip": 1.0, "lb": 1e-3, "N": 1 / _NEWTONS_PER_KIP, "kN": 1000 / _NEWTONS_PER_KIP}
_KSI_PER_MPA = KIPS["N"] / INCHES["mm"] ** 2
KSI: dict[str, float] = {"ksi": 1.0, "psi": 1e-3, "MPa": _KSI_PER_MPA, "GPa": 1000 * _KSI_PER_MPA}


class Units(Value):
    """The units of a frame, and of the results for it. Weights of steel are always in kg."""

    length: LengthUnit
    """Of coordinates, unbraced lengths and displacements."""
    force: ForceUnit
    """Of loads and forces. A moment is in force × length, and a line load in force per length."""
    stress: StressUnit | None = None
    """Of E and Fy. None is force per length squared."""
    section: LengthUnit | None = None
    """Of the dimensions of the frame's own sections. None is `length`."""

    @property
    def inches(self) -> float:
        """Inches in one unit of length."""
        return INCHES[self.length]

    @property
    def kips(self) -> float:
        """Kips in one unit of force."""
        return KIPS[self.force]

    @property
    def ksi(self) -> float:
        """Ksi in one unit of stress."""
        return KSI[self.stress] if self.stress else self.kips / self.inches**2

    @property
    def section_inches(self) -> float:
        """Inches in one unit of a section's dimensions."""
        return INCHES[self.section or self.length]
