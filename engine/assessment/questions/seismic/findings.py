"""The answer of a seismic study. Importing this loads no solver."""

from typing import Literal

from engine.assessment.findings import Findings, Sizing
from engine.seismic.results import SeismicResult


class SeismicFindings(SeismicResult, Findings):
    """The answer to a `Seismic`, in the frame's units. Drifts and probabilities are plain ratios."""

    kind: Literal["seismic"] = "seismic"

    @property
    def headline(self) -> float | None:
        """The largest of the three probabilities of exceedance."""
        found = [level.pf for level in self.levels.values() if level.pf is not None]
        return max(found) if found and self.converged else None

    @property
    def own_sizing(self) -> Sizing:
        return self
