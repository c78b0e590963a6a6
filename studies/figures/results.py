"""A study's numbers, arranged by frame, method and loading."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from engine.frames.library import Published, published_results
from studies.figures.palette import method_order
from studies.models import WITHOUT_LOADING

LOADINGS = ("proportional", "nonproportional")
Z_95 = 1.96


@dataclass(frozen=True)
class FrameLabel:
    key: str
    title: str
    """Says so if the frame is a stand-in."""
    stand_in: bool = False
    library_name: str = ""
    provenance: str = ""

    @property
    def order(self) -> tuple[Any, ...]:
        """Stand-ins last, and 'Frame 9' before 'Frame 10'."""
        parts = re.split(r"([0-9]+)", self.title.casefold())
        return self.stand_in, [int(part) if index % 2 else part for index, part in enumerate(parts)], self.key


@dataclass(frozen=True)
class Outcome:
    """One run, as far as figures and tables need it."""

    frame: FrameLabel
    method: str
    loading: str
    status: str = "finished"
    url: str = ""
    feasible: bool = True
    weight_kg: float | None = None
    beta: float | None = None
    beta_error: float | None = None
    beta_bound: float | None = None
    beta_converged: bool = True
    converged_factor: float | None = None
    """Only for a design made at paper fidelity."""
    overstated: bool = False
    """The design passes on the paper's mesh, and misses its criterion on a converged one."""
    unlike_paper: tuple[str, ...] = ()
    """Its settings that are not those of Akchurin et al."""

    @property
    def in_paper(self) -> Published | None:
        """What they published for the frame of this number, this method and this loading, under their own settings."""
        return published_results().get((self.frame.library_name, self.method, self.loading))

    @property
    def sound_weight(self) -> float | None:
        """An infeasible design has a weight, but none to compare."""
        return self.weight_kg if self.status == "finished" and self.feasible else None

    @property
    def sound_beta(self) -> float | None:
        return self.beta if self.status == "finished" and self.feasible and self.beta_converged else None


class Results:
    def __init__(self, outcomes: Iterable[Outcome]) -> None:
        self.outcomes = list(outcomes)
        self._cells = {cell(outcome.frame, outcome.method, outcome.loading): outcome for outcome in self.outcomes}
        self.frames = sorted({outcome.frame for outcome in self.outcomes}, key=lambda frame: frame.order)
        self.methods = sorted({outcome.method for outcome in self.outcomes}, key=method_order)
        designed = {outcome.loading for outcome in self.outcomes if outcome.method not in WITHOUT_LOADING}
        self.loadings = [loading for loading in LOADINGS if loading in designed] or [LOADINGS[0]]

    def at(self, frame: FrameLabel, method: str, loading: str) -> Outcome | None:
        return self._cells.get(cell(frame, method, loading))

    def without_links(self) -> "Results":
        return Results(replace(outcome, url="") for outcome in self.outcomes)

    @cached_property
    def published(self) -> "Results":
        """What Akchurin et al. published for the runs with their settings and their frames, which no stand-in is."""
        return Results(
            Outcome(run.frame, run.method, run.loading, weight_kg=value.weight_kg, beta=value.beta)
            for run in self.outcomes
            if (value := run.in_paper) and not run.frame.stand_in and not run.unlike_paper
        )

    def why_empty(self, *, methods: Iterable[str] = (), both_loadings: bool = False, beta: bool = False) -> str:
        """Why a figure with these needs has nothing to show."""
        if missing := [method for method in methods if method not in self.methods]:
            return f"It needs designs by {' and '.join(missing)}, which this study does not have."
        if both_loadings and len(self.loadings) < len(LOADINGS):
            return "It needs designs under both proportional and nonproportional loading; this study has only one."
        if any(outcome.status in ("queued", "running") for outcome in self.outcomes):
            return "The runs that it needs have not finished yet."
        if beta and not any(outcome.beta is not None for outcome in self.outcomes):
            return "No run of this study has an estimate of β."
        return "The runs that it needs were cancelled, failed, or found no feasible design or converged β."


def cell(frame: FrameLabel, method: str, loading: str) -> tuple[str, str, str]:
    # Loading is a choice of the design, so given sections have one run for both.
    return frame.key, method, "" if method in WITHOUT_LOADING else loading
