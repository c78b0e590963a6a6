"""The cost of one collapse trace."""

from collections.abc import Iterator
from statistics import geometric_mean

from benchmarks.speed.measure import PRECISION, Figure, fastest_system, opensees_trace, seconds
from engine.analysis.options import Fidelity
from engine.analysis.solver import FINE, make_solver
from engine.analysis.structure import Structure
from engine.analysis.variants import nominal_variant
from engine.design.cases import Case, design_cases
from engine.design.options import PAPER_COMBINATIONS
from engine.frames import library_frame
from engine.frames.generator import RegularFrame, generate

FRAMES = ("frame-01", "frame-09", "frame-13", "frame-22")


def _cases(structure: Structure) -> list[Case]:
    """One that gravity governs, and one with wind."""
    return design_cases(structure, PAPER_COMBINATIONS[1:], "given")


def _native_seconds(structure: Structure, fidelity: Fidelity) -> float:
    """The mean of the cases, each called from Python on its own."""
    solver, variant = make_solver(structure, fidelity), nominal_variant(structure, stiffness=0.9, strength=0.9)
    times = []
    for _, loads in _cases(structure):
        factor, fine = solver.collapse(variant, loads).factors[0], solver.collapse(variant, loads, FINE).factors[0]
        assert abs(factor / fine - 1) < PRECISION, (structure.frame.name, fidelity, factor, fine)
        times.append(seconds(lambda loads=loads: solver.collapse(variant, loads), repeats=20))
    return sum(times) / len(times)


def _opensees_seconds(structure: Structure) -> tuple[float, str]:
    variant, cases = nominal_variant(structure, stiffness=0.9, strength=0.9), _cases(structure)
    system = fastest_system(structure, variant, cases[0].loads)
    times = [min(opensees_trace(structure, variant, loads, system)[1] for _ in range(2)) for _, loads in cases]
    return sum(times) / len(times), system


def traces() -> Iterator[Figure]:
    gains, costs = [], []
    for name in FRAMES:
        structure = Structure.of(library_frame(name))
        native, (baseline, system) = _native_seconds(structure, "paper"), _opensees_seconds(structure)
        gains.append(baseline / native)
        costs.append(_native_seconds(structure, "converged") / native)
        basis = f"{1000 * native:.3g} ms against {1000 * baseline:,.0f} ms with {system}"
        yield Figure(f"one trace of {structure.frame.title}", gains[-1], basis, least=40 * (name == "frame-13"))
    yield Figure("one trace, geometric mean", geometric_mean(gains), "the four above", least=40)
    each = ", ".join(f"{cost:.1f}" for cost in costs)
    yield Figure("`converged` over `paper`", geometric_mean(costs), f"geometric mean of {each}", most=4)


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
        low, tall = (_native_seconds(_tower(storeys), fidelity) for storeys in (4, 40))
        basis = f"{1000 * tall:.3g} ms over {1000 * low:.3g} ms"
        yield Figure(f"a trace of 40 storeys over one of 4, `{fidelity}`", tall / low, basis, most=15)
