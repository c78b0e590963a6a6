"""The warnings for a design, or a β, that counts on beams hanging as cables. See docs/theory/cable-action.md."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.caveats.cable_notices import cable_notice
from engine.analysis.caveats.cables import Cable, Deflected, find_cables
from engine.analysis.results import Notice
from engine.analysis.solver import Solver
from engine.analysis.steps import STANDARD, UNRESOLVED
from engine.analysis.variants import nominal_variant
from engine.assessment.system.design_points import Mode
from engine.assessment.system.limit_states import LimitStates
from engine.codes.registry import DEFAULT_CODE
from engine.design.cases import design_cases
from engine.design.methods import ComponentMethod, method_named
from engine.design.options import DesignOptions

# Of β. Near 3 it doubles Pf, and less is within the error of the estimate.
_NOTABLE_DROP = 0.2


class _Hanging(NamedTuple):
    beta: float
    """Of a random load combination, if its beams could only bend."""
    combination: str
    cables: list[Cable]


def design_cable_notices(solver: Solver, rules: DesignOptions, *, buckling_limits: bool) -> list[Notice]:
    """`solver` is that of the designed frame."""
    found = [
        (cables, combination)
        for combination, state, limits in _at_required_load(solver, rules, buckling_limits)
        if (cables := find_cables(solver, state, buckling_limits=limits))
    ]
    if not found:
        return []
    cables, combination = max(found, key=lambda each: each[0][0].share)
    verdict = f"The design meets {rules.method} only by cable action."
    remedy = "use a beam that carries the whole load in bending"
    state = f"Under {combination}, at the load that it must carry"
    return [cable_notice(solver.structure.frame, cables, verdict, state, remedy)]


def _at_required_load(
    solver: Solver, rules: DesignOptions, buckling_limits: bool
) -> Iterator[tuple[str, Deflected, bool]]:
    """By the method's own analysis, with the strength that it gives a section."""
    structure, method = solver.structure, method_named(rules.method)
    for name, loads in design_cases(structure, rules.combinations, rules.directions, rules.loading):
        if isinstance(method, ComponentMethod):
            variant = nominal_variant(structure, stiffness=method.stiffness, bow=method.bow)
            found = solver.elastic(variant, loads, tau_b=True)
            factored = nominal_variant(structure, strength=DEFAULT_CODE.RESISTANCE_FACTOR, bow=method.bow)
            yield name, Deflected(factored, loads, 1.0, found.forces[0], found.shapes[0]), False
        else:
            variant = nominal_variant(structure, stiffness=method.reduction, strength=method.reduction)
            path = solver.path(variant, loads, STANDARD, method.required)
            yield name, Deflected.at_peak(variant, loads, path), buckling_limits


def beta_cable_notices(
    states: Mapping[int, LimitStates], modes: Sequence[Mode], beta: float, *, buckling_limits: bool
) -> list[Notice]:
    """Any combination may govern once its beams can only bend, so each is looked at. `states` is by side."""
    found = list(filter(None, (_in_bending_alone(states[mode.side], mode, buckling_limits) for mode in modes)))
    if not found:
        return []
    lowest = min(found, key=lambda each: each.beta)
    if (drop := min(mode.summary.beta for mode in modes) - lowest.beta) < _NOTABLE_DROP:
        return []
    verdict = (
        f"β counts on cable action: with beams that only bend, it would be about {beta - drop:z.1f}, not {beta:.1f}."
    )
    state = f"At the likeliest failure under {lowest.combination}"
    remedy = "rely on the lower β, or use a stronger beam"
    frame = states[modes[0].side].solver.structure.frame
    return [cable_notice(frame, lowest.cables, verdict, state, remedy)]


def _in_bending_alone(states: LimitStates, mode: Mode, buckling_limits: bool) -> _Hanging | None:
    """Eq. 3. None where no beam hangs at the design point."""
    solver, combination, centre = states.solver, states.combinations[mode.combination], mode.centres[:1]
    drawn = states.random.realise(centre)
    case = states.case(drawn.values, combination, "proportional")
    path = solver.path(drawn.variants, case, STANDARD)
    if path.outcome == UNRESOLVED or not drawn.possible[0]:
        return None
    cables = find_cables(solver, Deflected.at_peak(drawn.variants, case, path), buckling_limits=buckling_limits)
    if not cables:
        return None
    safer = states.factors(states.random.realise(centre - mode.normal), combination, loading="proportional")
    slope = float(np.log(safer[0] / path.factor))
    if not slope > 0:
        return None
    return _Hanging(mode.summary.beta + math.log(path.factor * (1 - cables[0].share)) / slope, combination.name, cables)
