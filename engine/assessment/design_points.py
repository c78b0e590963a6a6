"""FORM for one random load combination.

Finite differences over every member's variables would cost more than the sampling they serve. The search moves each
quantity's variables together, along one direction of standard space; sampling then draws them all.
"""

import numpy as np

from engine.analysis.options import Loading
from engine.analysis.solver import STANDARD
from engine.assessment.limit_states import LimitStates, RandomCombination
from engine.assessment.random_frame import BOWS, RandomFrame
from engine.assessment.results import FailureMode
from engine.assessment.statistics import QUANTITIES
from engine.reliability import DesignPoint, find_design_point
from engine.values import Floats, Packed, Value

_STEPS = STANDARD._replace(tolerance=2e-4)
_DIFFERENCE, _TOLERANCE, _ITERATIONS = 0.3, 0.03, 12
# A mode this far beyond the nearest adds nothing to Pf, and its design point needs no polishing.
_IRRELEVANT_BETA = 7.0


class Mode(Value):
    side: int
    combination: int
    centre: Packed
    """The design point, in the whole standard space."""
    summary: FailureMode
    analyses: int


def search_directions(random: RandomFrame, combination: RandomCombination) -> tuple[list[str], Floats]:
    """Orthonormal rows, and each one's quantity. Bows have none: their signs are random, so no shift helps."""
    names, rows = [], []
    for quantity in random.model.by_quantity:
        columns = random.columns[quantity]
        if QUANTITIES[quantity].family == "loads":
            columns = columns[[combination.quantities.get(each.kind) == quantity for each in random.structure.patterns]]
        columns = np.intersect1d(columns, random.nataf.active)
        if quantity in BOWS or not len(columns):
            continue
        # Floors differ too much in what they carry to move as one.
        for together in (
            np.split(columns, len(columns)) if random.model.by_quantity[quantity].scope == "floor" else [columns]
        ):
            names.append(quantity)
            rows.append(np.zeros(len(random.variables)))
            rows[-1][together] = len(together) ** -0.5
    return names, np.array(rows).reshape(len(rows), len(random.variables))


def find_mode(states: LimitStates, index: int) -> Mode:
    random, combination = states.random, states.combinations[index]
    names, directions = search_directions(random, combination)
    if not names:
        summary = FailureMode(combination=combination.name, beta=0.0, converged=False, importance={})
        return Mode(
            side=states.side, combination=index, centre=np.zeros(directions.shape[1]), summary=summary, analyses=0
        )

    def search(loading: Loading, start: Floats | None, iterations: int) -> DesignPoint:
        def g(points: Floats) -> Floats:
            factors = states.factors(
                random.realise(np.einsum("pd,dv->pv", points, directions)), combination, _STEPS, loading
            )
            # The logarithm has the same root and is nearly linear in standard space.
            return np.log(np.maximum(factors, 1e-9)) if loading == "proportional" else factors - 1

        return find_design_point(
            g, len(names), start=start, step=_DIFFERENCE, tolerance=_TOLERANCE, max_iterations=iterations
        )

    point = search("proportional", None, _ITERATIONS)
    analyses = point.evaluations
    if "W" in combination.quantities and abs(point.beta) < _IRRELEVANT_BETA:
        # A factor on the wind alone is too steep to search from afar, but its root is all but the same.
        polished = search("nonproportional", point.u, 3)
        point, analyses = polished if polished.converged else point, analyses + polished.evaluations
    gamma, importance = random.nataf.importance(point.alpha @ directions), {}
    for quantity in random.model.by_quantity:
        importance[quantity] = float((gamma[np.unique(random.columns[quantity])] ** 2).sum())
    summary = FailureMode(
        combination=combination.name,
        beta=point.beta,
        converged=point.converged,
        importance={quantity: share for quantity, share in importance.items() if quantity not in BOWS},
    )
    return Mode(side=states.side, combination=index, centre=point.u @ directions, summary=summary, analyses=analyses)
