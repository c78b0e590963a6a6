"""What figures and tables show of a cell. The same measure serves frel's results and the published ones."""

import math
from collections.abc import Callable
from typing import NamedTuple

from studies.figures.results import LOADINGS, FrameLabel, Outcome, Results


class Measured(NamedTuple):
    value: float
    runs: tuple[Outcome, ...]
    error: float | None = None
    """One standard error."""

    @property
    def overstated(self) -> bool:
        return any(run.overstated for run in self.runs)


Measure = Callable[[Results, FrameLabel, str, str], Measured | None]


def weight(results: Results, frame: FrameLabel, method: str, loading: str) -> Measured | None:
    run = results.at(frame, method, loading)
    return Measured(run.sound_weight, (run,)) if run and run.sound_weight else None


def beta(results: Results, frame: FrameLabel, method: str, loading: str) -> Measured | None:
    run = results.at(frame, method, loading)
    return Measured(run.sound_beta, (run,), run.beta_error) if run and run.sound_beta is not None else None


def weight_over(reference: str) -> Measure:
    def measure(results: Results, frame: FrameLabel, method: str, loading: str) -> Measured | None:
        return _ratio(weight(results, frame, method, loading), weight(results, frame, reference, loading))

    return measure


def weight_between_loadings(results: Results, frame: FrameLabel, method: str, _: str) -> Measured | None:
    return _ratio(*(weight(results, frame, method, loading) for loading in LOADINGS))


def beta_between_loadings(results: Results, frame: FrameLabel, method: str, _: str) -> Measured | None:
    first, second = (beta(results, frame, method, loading) for loading in LOADINGS)
    if not first or not second:
        return None
    error = None if first.error is None or second.error is None else math.hypot(first.error, second.error)
    return Measured(first.value - second.value, first.runs + second.runs, error)


def _ratio(top: Measured | None, bottom: Measured | None) -> Measured | None:
    return Measured(top.value / bottom.value, top.runs + bottom.runs) if top and bottom else None
