"""The cost of one collapse trace."""

from collections.abc import Iterator
from statistics import geometric_mean

import numpy as np

from benchmarks.speed.measure import PRECISION, Figure, opensees_seconds, seconds
from engine.analysis.choice import make_solver
from engine.analysis.options import Fidelity
from engine.analysis.steps import FINE
from engine.analysis.structure import Structure
from engine.analysis.variants import nominal_variant
from engine.design.cases import Case, design_cases
from engine.design.options import PAPER_COMBINATIONS
from engine.frames import library_frame
from engine.frames.generator import RegularFrame, generate

FRAMES = ("frame-01", "frame-09", "frame-13", "frame-22")
# Near a plastic plateau, 2 % more strength can double a trace's iterations, so one trace says little about growth.
STRENGTHS = np.linspace(0.8, 1.0, 9)


def _cases(structure: Structure) -> list[Case]:
    """One that gravity governs, and one with wind."""
    return design_cases(structure, PAPER_COMBINATIONS[1:], "given")


def _native(structure: Structure, fidelity: Fidelity, strength: float = 0.9) -> tuple[float, float]:
    """The mean seconds of the cases, each called from Python on its own, and their widest gap from fine steps."""
    solver, variant = make_solver(structure, fidelity), nominal_variant(structure, stiffness=0.9, strength=strength)
    times, gaps = [], []
    for _, loads in _cases(structure):
        factor, fine = solver.collapse(variant, loads).factors[0], solver.collapse(variant, loads, FINE).factors[0]
        gaps.append(abs(factor / fine - 1))
        times.append(seconds(lambda loads=loads: solver.collapse(variant, loads), repeats=20))
    return sum(times) / len(times), max(gaps)


def _opensees_seconds(structure: Structure) -> tuple[float, str]:
    variant = nominal_variant(structure, stiffness=0.9, strength=0.9)
    return opensees_seconds(structure, [(variant, loads) for _, loads in _cases(structure)])


def traces() -> Iterator[Figure]:
    gains, costs, gaps = [], [], []
    for name in FRAMES:
        structure = Structure.of(library_frame(name))
        (native, gap), (baseline, system) = _native(structure, "paper"), _opensees_seconds(structure)
        assert gap < PRECISION, (name, gap)
        converged, gap = _native(structure, "converged")
        gains.append(baseline / native)
        costs.append(converged / native)
        gaps.append(gap)
        basis = f"{1000 * native:.3g} ms against {1000 * baseline:,.0f} ms with {system}"
        yield Figure(f"one trace of {structure.frame.title}", gains[-1], basis, least=40 * (name == "frame-13"))
    yield Figure("one trace, geometric mean", geometric_mean(gains), "the four above", least=40)
    each = ", ".join(f"{cost:.1f}" for cost in costs)
    basis = f"geometric mean of {each}; from fine steps by " + ", ".join(f"{gap:.2%}" for gap in gaps)
    yield Figure("`converged` over `paper`", geometric_mean(costs), basis, most=4)


def _tower(storeys: int) -> Structure:
    """Three bays of one section each; the loads shrink with height, so that both frames fail alike at the base."""
    plan = RegularFrame(
        storeys=storeys,
        storey_height=144,
        bay_widths=(288,) * 3,
        floor_dead=2.4 / storeys,
        floor_live=1.2 / storeys,
        roof_dead=2.4 / storeys,
        floor_wind=120 / storeys,
        column_section="W14X159",
        beam_section="W24X146",
    )
    return Structure.of(generate(plan))


def scaling() -> Iterator[Figure]:
    for fidelity in ("paper", "converged"):
        tried = np.array([[_native(_tower(storeys), fidelity, each) for storeys in (4, 40)] for each in STRENGTHS])
        times, gaps = tried[..., 0], tried[..., 1]
        (low, tall), each = times.mean(axis=0), times[:, 1] / times[:, 0]
        basis = f"{1000 * tall:.3g} ms over {1000 * low:.3g} ms, the means of {len(each)} steel strengths"
        basis += f" ({each.min():.0f}× to {each.max():.0f}× singly); within {gaps.max():.2%} of fine steps"
        yield Figure(f"a trace of 40 storeys over one of 4, `{fidelity}`", tall / low, basis, most=15)
