"""How far standard and fine steps are from far finer ones, on random frames: python -m benchmarks.step_sizes"""

import numpy as np

from benchmarks.tables import print_head, print_row
from engine.analysis.solver import FINE, STANDARD, UNRESOLVED, make_solver
from engine.analysis.structure import Structure
from engine.analysis.variants import load_case, nominal_variant
from engine.frames import Combination
from tests.builders import random_frame

FRAMES, LOADS = 1_200, Combination.from_text("1.2D+1.0L+1.0W")
FINEST = FINE._replace(
    tolerance=FINE.tolerance / 2, rotation=FINE.rotation / 3, load=FINE.load / 3, first=FINE.first / 3
)


def factors(seed: int, fidelity: str) -> list[float]:
    structure = Structure.of(random_frame(seed))
    solver, case = make_solver(structure, fidelity), load_case(structure, LOADS, 1, "proportional")
    traces = [solver.collapse(nominal_variant(structure), case, steps) for steps in (STANDARD, FINE, FINEST)]
    return [np.nan if trace.outcomes[0] == UNRESOLVED else trace.factors[0] for trace in traces]


if __name__ == "__main__":
    print_head(f"{FRAMES:,} frames", "fidelity", "steps", "over 0.5 % high", "over 0.5 % low", "range", "unresolved")
    for fidelity in ("paper", "converged"):
        *tried, finest = np.array([factors(seed, fidelity) for seed in range(FRAMES)]).T
        for name, found in zip(("standard", "fine"), tried, strict=True):
            error = found / finest - 1
            span = f"{np.nanmin(error):+.1%} to {np.nanmax(error):+.1%}"
            print_row(fidelity, name, (error > 0.005).sum(), (error < -0.005).sum(), span, np.isnan(found).sum())
