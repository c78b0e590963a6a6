"""Timing, and the OpenSeesPy baseline."""

import math
import time
from collections.abc import Callable
from statistics import fmean, mode
from typing import NamedTuple

from engine.analysis.opensees.child import call
from engine.analysis.opensees.model import describe, step_settings
from engine.analysis.steps import STANDARD
from engine.analysis.structure import Structure
from engine.analysis.variants import LoadCase, Variants

PRECISION = 0.002
SYSTEMS = ("BandSPD", "ProfileSPD", "SparseSYM", "UmfPack")


class Figure(NamedTuple):
    work: str
    ratio: float
    basis: str
    least: float = 0.0
    most: float = math.inf

    @property
    def holds(self) -> bool:
        return self.least <= self.ratio <= self.most

    def cells(self) -> tuple[str, ...]:
        goal = f"{self.least:g}×" if self.least else f"at most {self.most:g}×" if self.most < math.inf else ""
        ratio = f"{self.ratio:,.0f}×" if self.ratio >= 20 else f"{self.ratio:.2f}×"
        return self.work, ratio, goal, ("yes" if self.holds else "NO") if goal else "", self.basis


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The least wall time of several tries."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def opensees_trace(
    structure: Structure, variant: Variants, case: LoadCase, system: str, target: float = math.inf
) -> tuple[float, float]:
    """The collapse factor on the paper's mesh, and the seconds inside OpenSees's `analyze` alone."""
    model = describe(structure, "paper", variant, case) | {"system": system}
    steps = step_settings(STANDARD._replace(tolerance=PRECISION))
    answer = call("collapse", model=model, steps=steps, target=target, wanted=[])
    return answer["factor"], answer["seconds"]


def opensees_seconds(
    structure: Structure, analyses: list[tuple[Variants, LoadCase]], target: float = math.inf
) -> tuple[float, str]:
    """The mean time when each analysis gets its fastest linear solver, and the solver that most of them get.

    A solver must find the same collapse load as the first, which alone notices a bifurcation.
    """
    fastest = []
    for analysis in analyses:
        tried = [(*opensees_trace(structure, *analysis, system, target), system) for system in SYSTEMS * 2]
        first = tried[0][0]
        fastest.append(
            min((took, name) for factor, took, name in tried if abs(factor - first) <= 2 * PRECISION * abs(first))
        )
    times, systems = zip(*fastest, strict=True)
    return fmean(times), mode(systems)
