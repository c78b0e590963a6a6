"""A standalone OpenSeesPy script that traces a run's frame to collapse. Importing this loads no solver."""

from typing import Any

from engine.analysis.opensees.child import ANALYSES
from engine.analysis.opensees.model import describe, step_settings
from engine.analysis.opensees.script import script
from engine.analysis.pieces.joining import join
from engine.analysis.steps import STANDARD
from engine.analysis.structure import Structure
from engine.analysis.variants import nominal_variant
from engine.assessment.options import RunSpec
from engine.assessment.results import RunResult
from engine.design.cases import design_cases
from engine.design.methods import traced_as
from engine.design.options import DesignOptions

_MAIN = """

if __name__ == "__main__":
    run = json.loads(RUN)
    print(run["title"])
    for case in run["cases"]:
        answer = collapse(run["model"] | case["changes"], run["steps"], math.inf, [])
        print(f"{case['name']}: collapse factor {answer['factor']:.3f} ({answer['outcome']})")
    print(run["reported"])
"""


def collapse_script(spec: RunSpec, result: RunResult, options: DesignOptions) -> str:
    structure = join(Structure.of(result.frame)).whole
    reduction = traced_as(options.method).reduction
    variant = nominal_variant(structure, stiffness=reduction, strength=reduction)
    cases = design_cases(structure, options.combinations, options.directions, options.loading)
    models = [dict(describe(structure, spec.fidelity, variant, case.loads)) for case in cases]
    verification = result.design and result.design.verification
    run: dict[str, Any] = {
        "title": f"{result.frame.title}, at {reduction:g} E and {reduction:g} Fy, {spec.fidelity} fidelity",
        "reported": f"frel's lowest factor: {verification.collapse_factor:.3f}" if verification else "",
        "steps": step_settings(STANDARD),
        "model": models[0],
        "cases": [
            {"name": str(case), "changes": {key: value for key, value in model.items() if value != models[0][key]}}
            for case, model in zip(cases, models, strict=True)
        ],
    }
    return script(ANALYSES, run, _MAIN)
