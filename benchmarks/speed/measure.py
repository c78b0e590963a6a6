"""Timing, and the OpenSeesPy baseline."""

import math
import time
from collections.abc import Callable
from typing import NamedTuple

from engine.analysis.opensees.child import call
from engine.analysis.opensees.model import describe, step_settings
from engine.analysis.solver import STANDARD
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


def fastest_system(structure: Structure, variant: Variants, case: LoadCase) -> str:
    """Among those that find the same collapse load as the first, which alone notices a bifurcation."""
    tried = {system: opensees_trace(structure, variant, case, system) for system in SYSTEMS}
    sound = [system for system in SYSTEMS if abs(tried[system][0] / tried[SYSTEMS[0]][0] - 1) < 2 * PRECISION]
    return min(sound, key=lambda system: tried[system][1])
