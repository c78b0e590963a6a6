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
    length: LengthUnit
    force: ForceUnit
    stress: StressUnit | None = None
    section: LengthUnit | None = None

    @property
    def inches(self) -> float:
        """Inches in one unit of length; likewise for the other properties."""
        return INCHES[self.length]

    @property
    def kips(self) -> float:
        return KIPS[self.force]

    @property
    def ksi(self) -> float:
        return KSI[self.stress] if self.stress else self.kips / self.inches**2

    @property
    def section_inches(self) -> float:
        return INCHES[self.section or self.length]
