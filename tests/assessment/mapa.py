"""Tables 2-7 of Mapa et al.: by analysing their frames, and by a closed form from their collapse factors."""

from typing import NamedTuple

from engine.analysis.options import HingeOptions
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.questions.calibration.loads import scaled_loads, with_live_to_dead
from engine.assessment.run import run
from engine.assessment.statistics.presets import preset
from engine.frames import library_frame
from engine.reliability import Problem, Variable, form


class Table(NamedTuple):
    frame: str | None
    """In the library, which lacks their inverted L."""
    collapse_factor: float
    """Published, at 0.9E and 0.9Fy."""
    live_to_dead: float
    betas: dict[float, float]
    """Load level -> published β."""


TABLES = {
    2: Table("mapa-three-span", 1.29, 1.5, {1.00: 4.05, 1.29: 2.95}),
    3: Table("mapa-three-span", 1.29, 3.0, {0.99: 3.80, 1.00: 3.76, 1.21: 3.03, 1.29: 2.78}),
    4: Table("mapa-two-storey", 1.18, 1.5, {1.00: 3.65, 1.19: 2.90}),
    5: Table("mapa-two-storey", 1.18, 3.0, {0.90: 3.81, 1.00: 3.40, 1.11: 3.00, 1.19: 2.73}),
    6: Table(None, 1.00, 1.5, {1.00: 2.94, 1.03: 2.81}),
    7: Table(None, 1.00, 3.0, {0.76: 3.82, 0.94: 3.00, 1.00: 2.76, 1.03: 2.65}),
}
CELLS = [(number, level, beta) for number, table in TABLES.items() for level, beta in table.betas.items()]


def analysed_beta(table, level, *, random_sections=False, directions="given"):
    """FORM on plastic hinges with McGuire's surface, as in the paper, under the level times the frame's loads."""
    frame = with_live_to_dead(library_frame(TABLES[table].frame), TABLES[table].live_to_dead)
    model = preset("mapa")
    if not random_sections:
        model = model.replace(variables=[each for each in model.variables if each.quantity not in ("area", "inertia")])
    spec = RunSpec(
        frame=scaled_loads(frame, {"D": level, "L": level}),
        design=None,
        reliability=ReliabilityOptions(model=model, method="form", directions=directions, verify=False),
        fidelity="hinge",
        hinges=HingeOptions("mcguire"),
    )
    found = run(spec).reliability
    assert found.converged, found.warnings
    return found.beta


def closed_form_beta(table, level):
    """Capacity is (λu/0.9)·P·Fy/Fyn, where the level times P is 1.2D + 1.6L."""
    _, factor, ratio, _ = TABLES[table]
    dead = level / (1.2 + 1.6 * ratio)
    variables = [
        Variable("Fy", "lognormal", mean=1.1, std=1.1 * 0.06),
        Variable("D", "normal", mean=1.05 * dead, std=0.105 * dead),
        Variable("L", "gumbel", mean=ratio * dead, std=0.25 * ratio * dead),
    ]
    return form(Problem(variables, lambda x: factor / 0.9 * x[:, 0] - x[:, 1] - x[:, 2]), verify=False).beta
