"""Refined plastic hinges against OpenSeesPy's fibre model, on Orbison's space frame."""

from collections.abc import Iterator

import numpy as np

from benchmarks.speed.measure import PRECISION, Figure, seconds
from engine.analysis.choice import make_solver
from engine.analysis.opensees.child import call
from engine.analysis.opensees.model import describe_mesh, step_settings
from engine.analysis.steps import STANDARD
from engine.analysis.structure import Structure
from engine.analysis.variants import load_case, nominal_variant
from engine.assessment.inquiries import Stochastic
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.run import run
from engine.assessment.statistics.presets import preset
from engine.frames import Combination, library_frame

_ELEMENTS, _SYSTEMS = (1, 2, 4), ("UmfPack", "SparseSYM", "BandSPD", "ProfileSPD")
_SAMPLES = 10_000


def hinges() -> Iterator[Figure]:
    """The baseline is the cheapest mesh and linear solver that come as close to the fine fibre model as hinges do."""
    structure = Structure.of(library_frame("orbison-space-frame"))
    variant = nominal_variant(structure, sway=0.0, bow=0.0)
    case = load_case(structure, Combination.from_text("D+W"), structure.given_side, "proportional")
    solver = make_solver(structure, "hinge")
    truth = make_solver(structure, "hinge", "opensees").collapse(variant, case).factors[0]
    error = abs(solver.collapse(variant, case).factors[0] / truth - 1)
    native, steps = seconds(lambda: solver.collapse(variant, case), 20), STANDARD._replace(tolerance=PRECISION)
    tried = []
    for count in _ELEMENTS:
        model = describe_mesh(structure, variant, case, np.linspace(0, 1, count + 1), elastic=False)
        for system in _SYSTEMS:
            asked = {"steps": step_settings(steps), "target": np.inf, "wanted": []}
            answer = call("collapse", model=model | {"system": system}, **asked)
            if (own := abs(answer["factor"] / truth - 1)) <= error:
                tried.append((answer["seconds"], own, count, system))
        if tried:
            break
    baseline, own, count, system = min(tried)
    basis = (
        f"{1000 * native:.3g} ms, {error:.1%} from the fine fibre model, against {1000 * baseline:,.0f} ms, "
        f"{own:.1%} from it, with {count} force-based element{'s' * (count > 1)} a member and {system}"
    )
    yield Figure("one trace of Orbison's space frame", baseline / native, basis, least=100)

    inquiry, model = Stochastic(combination="D+W", samples=_SAMPLES, full=False), preset("dang")
    asked = {"reliability": ReliabilityOptions(model=model), "inquiry": inquiry, "fidelity": "hinge"}
    study = seconds(lambda: run(RunSpec(frame=structure.frame, design=None, **asked)))
    basis = f"{study:.0f} s against {_SAMPLES:,} such traces, extrapolated"
    yield Figure(f"{_SAMPLES:,} samples of it", _SAMPLES * baseline / study, basis)
