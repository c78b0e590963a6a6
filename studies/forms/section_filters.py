"""Finding shapes in a section table, and which of them a design may use."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from engine.design.pool import exclusion, suits_columns
from engine.frames.generator import steel
from engine.frames.shapes import SECTION_POWERS, SHAPE_POWERS, AnySection
from engine.frames.units import INCHES
from studies.figures.display import DISPLAYS, Display, significant
from studies.forms.fields import NumberField, sentence
from studies.forms.filters import Filters, choice

POWERS = {key: SECTION_POWERS[key] for key in (*SHAPE_POWERS, "Ix", "Zx", "Iy")}


class Judged(NamedTuple):
    section: AnySection
    use: str
    reason: str


class SectionFilters(Filters):
    use = choice("In the pool", [("in", "Yes"), ("columns", "Yes, also for columns"), ("out", "No")])
    fy = NumberField(required=False, min_value=1)

    ORDERS = dict.fromkeys(POWERS)

    def __init__(self, request: Any, display: Display) -> None:
        super().__init__(request)
        self.display, fy = display, self.cleaned_data.get("fy")
        usual = steel(display.units)
        self.material = usual.replace(Fy=fy) if fy else usual
        self.is_usual = self.material == usual
        self.fields["q"].widget.attrs["placeholder"] = "W14, or w14 x 68"
        self["fy"].label = f"Fy ({display.units.stress})"
        self.fields["fy"].widget.attrs["placeholder"] = significant(usual.Fy)

    def judge(self, sections: Iterable[AnySection], *, own: bool) -> list[Judged]:
        return [self._with_edge(self._judge(section, own)) for section in sections]

    def _with_edge(self, row: Judged) -> Judged:
        """50 ksi is 344.7 MPa and not 345, which is enough to move a shape that lies on a limit."""
        units = next(each.units for each in DISPLAYS.values() if each != self.display)
        other, is_out = steel(units), row.use == "out"
        if not self.is_usual or is_out == bool(exclusion(row.section, other)):
            return row
        converted = f"{significant(other.Fy * units.ksi / self.display.units.ksi)} {self.display.units.stress}"
        edge = f"{'in' if is_out else 'out'} for a frame with Fy = {other.Fy:g} {units.stress} ({converted})"
        return row._replace(reason=f"{row.reason} It lies on the limit, and is {edge}.")

    def _judge(self, section: AnySection, own: bool) -> Judged:
        if reason := exclusion(section, self.material):
            return Judged(section, "out", sentence(reason))
        if own or suits_columns(section):
            return Judged(section, "columns", "Compact flange and nonslender web.")
        return Judged(section, "beams", "Compact and nonslender, but columns are W8 to W14.")

    def pick(self, judged: list[Judged]) -> list[Judged]:
        uses = {"in": ("beams", "columns"), "columns": ("columns",), "out": ("out",)}.get(
            self.cleaned_data.get("use", "")
        )
        wanted = _plain(self.cleaned_data.get("q", ""))
        found = [row for row in judged if wanted in _plain(row.section.name) and (not uses or row.use in uses)]
        if key := self.order.removeprefix("-"):
            found.sort(key=lambda row: getattr(row.section, key), reverse=self.order.startswith("-"))
        return found

    @property
    def headings(self) -> list[tuple[str, str]]:
        return [(name, f"{name} ({self._unit(power)}{'  ²³⁴'[power].strip()})") for name, power in POWERS.items()]

    def numbers(self, section: AnySection) -> list[str]:
        return [significant(getattr(section, name) * self._per_inch(power) ** power) for name, power in POWERS.items()]

    def _unit(self, power: int) -> str:
        # Metric tables give dimensions in mm and properties in cm.
        return "cm" if self.display.small_unit == "mm" and power > 1 else self.display.small_unit

    def _per_inch(self, power: int) -> float:
        return 2.54 if self._unit(power) == "cm" else 1 / INCHES[self._unit(power)]


def _plain(name: str) -> str:
    return "".join(name.casefold().split()).replace("×", "x").replace("*", "x")
