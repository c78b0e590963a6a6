"""A standalone OpenSeesPy script that pushes a run's frame. Importing this loads no solver."""

from engine.analysis.opensees.script import script
from engine.seismic.model import BracedModel
from engine.seismic.opensees import model as pushover
from engine.seismic.results import SeismicResult

_MAIN = """

if __name__ == "__main__":
    run = json.loads(RUN)
    print(run["title"])
    print(f"First period: {modes(run['model'], 1)['periods'][0]:.4f} s")
    print("roof displacement (in), base shear (kip)")
    for state in push(run["model"], run["control"], run["step"], run["steps"])["states"]:
        print(f"{state['moved'][run['control']][0]:.4f}, {state['shear']:.2f}")
"""
_PUSHOVER_STEPS = 80


def pushover_script(model: BracedModel, found: SeismicResult) -> str:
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
    return script(pushover.PROGRAM, run, _MAIN)
