"""A standalone OpenSeesPy script that replays a run's frame. Importing this loads no solver."""

import json
import math
from importlib.resources import files
from typing import Any

from engine import __version__
from engine.analysis.joining import join
from engine.analysis.opensees.model import describe, step_settings
from engine.analysis.solver import STANDARD
from engine.analysis.structure import Structure
from engine.analysis.variants import nominal_variant
from engine.assessment.findings import LightestFindings, SeismicFindings
from engine.assessment.inquiries import Seismic
from engine.assessment.options import RunSpec
from engine.assessment.results import RunResult
from engine.design.cases import design_cases
from engine.design.methods import traced_as
from engine.design.options import DesignOptions
from engine.seismic.model import BracedModel
from engine.seismic.opensees import model as pushover

_MAIN = """

if __name__ == "__main__":
    import json

    run = json.loads(RUN)
    print(run["title"])
    for case in run["cases"]:
        answer = collapse(run["model"] | case["changes"], run["steps"], math.inf, [])
        print(f"{case['name']}: collapse factor {answer['factor']:.3f} ({answer['outcome']})")
    print(run["reported"])
"""
_PUSHOVER_MAIN = """

if __name__ == "__main__":
    import json

    run = json.loads(RUN)
    print(run["title"])
    print(f"First period: {modes(run['model'], 1)['periods'][0]:.4f} s")
    print("roof displacement (in), base shear (kip)")
    for state in push(run["model"], run["control"], run["step"], run["steps"])["states"]:
        print(f"{state['moved'][run['control']][0]:.4f}, {state['shear']:.2f}")
"""
_PUSHOVER_STEPS = 80
_LOADED = "ops = _import_opensees()\n"
_LINE = 110


def replay_script(spec: RunSpec, result: RunResult) -> str:
    if isinstance(spec.inquiry, Seismic) and isinstance(result.findings, SeismicFindings):
        return _pushover_script(BracedModel.of(result.frame, spec.inquiry.rules), result.findings)
    options, structure = spec.design or DesignOptions(method="DDM100"), join(Structure.of(result.frame)).whole
    if isinstance(result.findings, LightestFindings):
        options = result.findings.options
    reduction = traced_as(options.method).reduction
    variant = nominal_variant(structure, stiffness=reduction, strength=reduction)
    cases = design_cases(structure, options.combinations, options.directions, options.loading)
    models = [describe(structure, spec.fidelity, variant, case.loads) for case in cases]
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
    return _script(_source("engine.analysis.opensees"), run, _MAIN)


def _pushover_script(model: BracedModel, found: SeismicFindings) -> str:
    curve = found.curves[0]
    side = 1 if curve.direction == "right" else -1
    lateral = {"lateral": pushover.lateral_loads(model, found.modes[0].period, side)}
    run = {
        "title": f"{found.frame.title}, pushed to the {curve.direction}",
        "model": pushover.describe(model, model.sections(), model.steel) | lateral,
        "control": pushover.control_node(model),
        "step": side * curve.roof[-1] * found.frame.units.inches / _PUSHOVER_STEPS,
        "steps": _PUSHOVER_STEPS,
    }
    loader = _source("engine.analysis.opensees")
    loader = loader[: loader.index(_LOADED) + len(_LOADED)]
    program = _source("engine.seismic.opensees").replace("from engine.analysis.opensees.program import ops\n", "")
    return _script(f"{loader}\n{program}", run, _PUSHOVER_MAIN)


def _source(package: str) -> str:
    return files(package).joinpath("program.py").read_text(encoding="utf-8")


def _script(program: str, run: dict[str, Any], main: str) -> str:
    """Users' text reaches the script only inside string literals, as data."""
    text = json.dumps(run, separators=(",", ":"))
    literals = "".join(f"    {text[at * _LINE : (at + 1) * _LINE]!r}\n" for at in range(math.ceil(len(text) / _LINE)))
    heading = f"# Written by frel {__version__}. Run it with Python after `pip install openseespy`."
    return f"{heading}\n{program}\n\nRUN = (\n{literals})\n{main}"
