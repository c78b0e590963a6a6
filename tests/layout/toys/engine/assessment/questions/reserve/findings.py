from typing import Literal

from engine.assessment.findings import Findings


class ReserveFindings(Findings):
    kind: Literal["reserve"] = "reserve"
    reserve: float
    """The collapse factor over the overload."""

    @property
    def headline(self) -> float:
        return self.reserve
