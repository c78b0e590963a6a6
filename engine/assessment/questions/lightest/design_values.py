"""Load combinations that stand for a β: the design-value method, with the frame's own FORM directions."""

import numpy as np

from engine.analysis.variants import nominal_variant
from engine.assessment.options import RunSpec
from engine.assessment.static.stages import solver_for
from engine.assessment.statistics.random_frame import RandomFrame
from engine.assessment.system.design_points import Mode, find_mode
from engine.assessment.system.limit_states import LimitStates
from engine.errors import NoAnswerError
from engine.frames.load_types import LOAD_TYPES
from engine.frames.loads import Combination
from engine.values import Value


class DesignValues(Value):
    combinations: tuple[str, ...]
    analyses: int


def design_values(spec: RunSpec, side: int, beta: float) -> DesignValues:
    """A frame like this one that just carries them, with nominal steel, has about this β in each combination."""
    assert spec.reliability is not None
    solver = solver_for(spec)
    states = LimitStates(RandomFrame(solver.structure, spec.reliability.model), solver, side)
    modes = [find_mode(states, index) for index in range(len(states.combinations))]
    combinations = [_combination(states, mode, beta) for mode in modes if mode.normal.any()]
    if not combinations:
        raise NoAnswerError("FORM found no way for this frame to fail, so nothing can stand for the target")
    return DesignValues(combinations=combinations, analyses=sum(mode.analyses for mode in modes))


def _combination(states: LimitStates, mode: Mode, beta: float) -> str:
    """The loads at β along the mode's normal, raised by what the frame there lacks of its nominal strength."""
    random, structure = states.random, states.random.structure
    drawn = random.realise(beta * mode.normal[None])
    case = states.case(drawn.values, states.combinations[mode.combination], "proportional")
    nominal, there = (
        states.solver.collapse(each, case).factors[0] for each in (nominal_variant(structure), drawn.variants)
    )
    loads = np.abs(case.scaled[0]) * nominal / there
    factors = {kind: loads[structure.has(kind)].max(initial=0.0).round(3) for kind in LOAD_TYPES}
    return str(Combination(**factors))
