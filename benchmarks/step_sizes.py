"""Steps against far finer ones, and hinges against fibres, on random frames: python -m benchmarks.step_sizes

Exits with 1 if standard steps are too high, or if hinges are in silence.
"""

import sys
from collections.abc import Callable, Iterator
from itertools import product
from typing import get_args

import numpy as np

from benchmarks.tables import print_head, print_row
from engine.analysis.caveats.hinges import Factors, by_fibres, by_screening
from engine.analysis.choice import make_solver
from engine.analysis.options import USUAL_HINGES, Fidelity, HingeOptions
from engine.analysis.steps import FINE, STANDARD, UNRESOLVED, Steps
from engine.analysis.structure import Structure
from engine.analysis.variants import LoadCase, Variants, load_case, nominal_variant
from engine.frames import Combination, Frame
from engine.frames.sections import w_shapes
from engine.values import Floats
from tests.builders import column, random_frame

FRAMES, LOADS = 1_200, Combination.from_text("1.2D+1.0L+1.0W")
FINEST = FINE._replace(
    tolerance=FINE.tolerance / 2,
    rotation=FINE.rotation / 3,
    load=FINE.load / 3,
    first=FINE.first / 3,
    level=FINE.level / 3,
)
NOTABLE, MOST_NOTABLY_HIGH, NEVER_AS_HIGH_AS, HINGE_EXCESS = 0.005, 3, 0.02, 0.05
SURFACES = USUAL_HINGES, HingeOptions("aisc")

Problem = tuple[Structure, Variants, LoadCase]


def problem(frame: Frame, loads: Combination) -> Problem:
    structure = Structure.of(frame)
    return structure, nominal_variant(structure), load_case(structure, loads, 1, "proportional")


def beam_columns() -> Iterator[Frame]:
    """With nothing to shed load to: a cantilever, one that sways between fixed ends, and one in single curvature."""
    slenderness, moment_over_axial = (20, 40, 60, 80, 120), (0, 0.1, 0.3, 1, 3)
    for name, axis, ratio, share in product(("W8X31", "W14X38"), ("major", "minor"), slenderness, moment_over_axial):
        shape = w_shapes()[name]
        inertia, modulus = (shape.Ix, shape.Zx) if axis == "major" else (shape.Iy, shape.Zy)
        length, moment = ratio * (inertia / shape.A) ** 0.5, share * 50 * modulus
        top = {"node": "top", "fy": -50 * shape.A}
        pushed, bent = [top | {"fx": 2 * moment / length}], [top | {"mz": moment}, {"node": "base", "mz": -moment}]
        yield column(length / 2, name, pushed, {"base": "fixed"}, axis=axis)
        yield column(length, name, pushed, {"base": "fixed", "top": ["rz"]}, axis=axis)
        yield column(length, name, bent, {"base": "pinned", "top": ["ux"]}, axis=axis)


def factors(problems: list[Problem], fidelity: Fidelity, *steps: Steps, hinges: HingeOptions = USUAL_HINGES) -> Floats:
    """[steps, frame], with NaN where a trace is unresolved."""
    rows = []
    for structure, variant, case in problems:
        solver = make_solver(structure, fidelity, hinges=hinges)
        traces = [solver.collapse(variant, case, each) for each in steps]
        rows.append([np.nan if trace.outcomes[0] == UNRESOLVED else trace.factors[0] for trace in traces])
    return np.array(rows).T


def span(errors: Floats) -> str:
    return f"{np.nanmin(errors):+.1%} to {np.nanmax(errors):+.1%}"


def compare_steps(found: dict[Fidelity, Floats]) -> bool:
    print_head(f"{FRAMES:,} frames", "fidelity", "steps", "over 0.5 % high", "over 0.5 % low", "range", "unresolved")
    holds = True
    for fidelity, (standard, fine, finest) in found.items():
        for name, tried in (("standard", standard), ("fine", fine)):
            errors = tried / finest - 1
            high = (errors > NOTABLE).sum()
            print_row(fidelity, name, high, (errors < -NOTABLE).sum(), span(errors), np.isnan(tried).sum())
            if tried is standard:
                holds = holds and high <= MOST_NOTABLY_HIGH and np.nanmax(errors) < NEVER_AS_HIGH_AS
    return holds


def compare_hinges(title: str, problems: list[Problem], converged: Floats) -> bool:
    """Planar frames are given the space frames' check too, since only they can show what it misses."""
    excess, on_aisc = (factors(problems, "hinge", FINE, hinges=each)[0] / converged - 1 for each in SURFACES)
    print_head(f"Hinges over converged fibres: {title}", "frames", "count", "median", "range", "over 5 % high")

    def describe(frames: str, errors: Floats) -> None:
        print_row(frames, len(errors), f"{np.nanmedian(errors):+.1%}", span(errors), (errors > HINGE_EXCESS).sum())

    def passes(check: Callable[..., Factors], hinges: HingeOptions = USUAL_HINGES) -> list[bool]:
        found = [check(structure, hinges, variant, case) for structure, variant, case in problems]
        return [each.trusted == each.hinge for each in found]

    in_silence = excess[passes(by_fibres)]
    describe("all", excess)
    describe("with no weak-axis column", excess[[not structure.minor.any() for structure, _, _ in problems]])
    describe("with no warning", in_silence)
    describe("with no warning, if checked as space frames", excess[passes(by_screening)])
    describe("all, on the `aisc` surface", on_aisc)
    describe("of those, with no warning as space frames", on_aisc[passes(by_screening, SURFACES[1])])
    return not (in_silence > HINGE_EXCESS).any()


def main() -> int:
    frames = [problem(random_frame(seed), LOADS) for seed in range(FRAMES)]
    columns = [problem(frame, Combination(D=1)) for frame in beam_columns()]
    found = {fidelity: factors(frames, fidelity, STANDARD, FINE, FINEST) for fidelity in get_args(Fidelity)}
    holding = [
        compare_steps(found),
        compare_hinges("random frames", frames, found["converged"][2]),
        compare_hinges("lone beam-columns", columns, factors(columns, "converged", FINEST)[0]),
    ]
    return int(not all(holding))


if __name__ == "__main__":
    sys.exit(main())
