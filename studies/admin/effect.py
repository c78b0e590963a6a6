"""What a change to a statistical model would do: the examples' β before and after, and what must be confirmed."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from engine.assessment.statistics.example_members import BEAM, ROOF_BEAM, example_betas, unseen_changes
from engine.assessment.statistics.model import StatisticalModel
from engine.assessment.statistics.plausibility import Doubt, doubts_about

# A change of β by this much changes Pf about fivefold.
_LARGE_CHANGE = 0.5


class ExampleRow(NamedTuple):
    name: str
    saved: str
    proposed: str
    change: str
    is_large: bool


@dataclass(frozen=True)
class Effect:
    saved: StatisticalModel | None
    """None for a new model."""
    proposed: StatisticalModel | None
    """None while the form does not hold a valid model."""
    ticked: Collection[str] = ()
    """The figures that the person has confirmed."""

    @cached_property
    def doubts(self) -> list[Doubt]:
        """Those that the change brings."""
        found = doubts_about(self.proposed) if self.proposed else []
        return [doubt for doubt in found if doubt not in self.saved_doubts]

    @cached_property
    def saved_doubts(self) -> list[Doubt]:
        """Those that are saved already, and that the change keeps."""
        found = doubts_about(self.saved) if self.saved else []
        return [doubt for doubt in found if not self.proposed or doubt in doubts_about(self.proposed)]

    @property
    def unconfirmed(self) -> list[Doubt]:
        return [doubt for doubt in self.doubts if doubt.figures not in self.ticked]

    def noted(self, reason: str) -> str:
        """The reason for the history, with what was confirmed."""
        return " ".join([reason, *(f"(confirmed {doubt.figures})" for doubt in self.doubts)]).strip()

    @property
    def unseen(self) -> list[str]:
        return unseen_changes(self.saved, self.proposed) if self.saved and self.proposed else []

    @property
    def rows(self) -> list[ExampleRow]:
        before, after = (example_betas(model) if model else {} for model in (self.saved, self.proposed))
        is_roof_alike = all(betas.get(ROOF_BEAM) == betas.get(BEAM) for betas in (before, after))
        rows = []
        for name in before or after:
            old, new = before.get(name), after.get(name)
            change = None if old is None or new is None else new - old
            saved, proposed = (_number(betas[name]) if betas else "–" for betas in (before, after))
            if name != ROOF_BEAM or not is_roof_alike:
                shown = _number(change, "+") if change and round(change, 2) else ""
                rows.append(ExampleRow(name, saved, proposed, shown, abs(change or 0) >= _LARGE_CHANGE))
        return rows


def _number(value: float | None, sign: str = "") -> str:
    return "not found" if value is None else f"{value:{sign}.2f}".replace("-", "−")
