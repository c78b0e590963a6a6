"""Where plastic hinges overstate a collapse load, because they do not follow the spread of yield."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from engine.analysis.choice import make_solver
from engine.analysis.opensees.child import is_installed
from engine.analysis.options import HingeOptions
from engine.analysis.pieces.joining import join
from engine.analysis.results import Notice
from engine.analysis.solver import Solver
from engine.analysis.steps import FINE, STANDARD, UNRESOLVED, Steps
from engine.analysis.structure import Structure
from engine.analysis.variants import BOW1, LoadCase, Variants
from engine.errors import NoAnswerError

SPREAD_OF_YIELD = "the spread of yield"

# The promise is 5 %; the rest allows for the steps.
_LARGEST_EXCESS = 0.045
# A space frame has no native fibre model. It is in doubt if softening its members just below collapse, at this share of
# the load, costs more than the second figure.
_NEAR_COLLAPSE, _LARGEST_SOFTENING = 0.98, 0.06
# OpenSeesPy settles such a doubt in a second or two, up to this many members.
_MOST_MEMBERS_IN_OPENSEES = 100
# Below this share of the hinges' factor, it has lost its way and found no collapse.
_LOST_IN_OPENSEES = 0.5
# Loads whose collapse factor is more than this many times the lowest decide neither a design nor β.
_FAR_FROM_GOVERNING = 1.25


class Factors(NamedTuple):
    hinge: float
    trusted: float
    """By fibres, or by softened members. It is `hinge` where that is not in doubt."""


def hinge_notices(
    structure: Structure,
    options: HingeOptions,
    variant: Variants,
    cases: Iterable[tuple[str, LoadCase]],
    enough: float = math.inf,
) -> list[Notice]:
    """`cases` are named by their combinations. Nothing is said of one whose trusted factor is `enough`."""
    compare = by_fibres if structure.dimensions == 2 else by_screening
    found = [(compare(structure, options, variant, loads), name, loads) for name, loads in cases]
    lowest = min(factors.hinge for factors, _, _ in found)
    relevant = min(enough, _FAR_FROM_GOVERNING * lowest)
    for (hinge, trusted), name, loads in sorted(found, key=lambda each: each[0].trusted):
        if trusted >= min(hinge, relevant):
            continue
        if structure.dimensions == 2:
            return [_overstated(name, hinge, f"converged fibres {trusted:.2f}. Use converged fidelity.")]
        fibre = _by_opensees(structure, variant, loads)
        if fibre is None or not fibre > _LOST_IN_OPENSEES * hinge:
            return [_in_doubt(name, hinge, trusted)]
        if fibre < relevant and _excess(hinge, fibre, loads) > _LARGEST_EXCESS:
            return [_overstated(name, hinge, f"OpenSeesPy's fibres {fibre:.2f}. Rely on the lower one.")]
    return []


def _overstated(combination: str, hinge: float, ending: str) -> Notice:
    message = (
        f"Plastic hinges overstate this frame's strength: under {combination} they give a collapse factor of "
        f"{hinge:.2f}, and {ending}"
    )
    return Notice(code="hinges-overstate", message=message)


def _in_doubt(combination: str, hinge: float, softened: float) -> Notice:
    message = (
        f"Plastic hinges may overstate this frame's strength by over 5 %: under {combination} its collapse factor is "
        f"{hinge:.2f}, and {softened:.2f} with a cautious allowance for the spread of yield. Check it with a fibre "
        "model, such as the OpenSeesPy solver's."
    )
    return Notice(code="hinges-overstate", message=message)


def _by_opensees(structure: Structure, variant: Variants, loads: LoadCase) -> float | None:
    """None where it cannot tell. It passes the bifurcation of a straight column, so the members must be bowed."""
    if not is_installed() or len(structure.ends) > _MOST_MEMBERS_IN_OPENSEES or not variant.members[..., BOW1].any():
        return None
    found = make_solver(structure, "hinge", "opensees").collapse(variant, loads)
    return None if found.outcomes[0] == UNRESOLVED else float(found.factors[0])


def by_fibres(structure: Structure, options: HingeOptions, variant: Variants, loads: LoadCase) -> Factors:
    hinge = _factor(make_solver(structure, "hinge", hinges=options), variant, loads)
    fibre = _factor(make_solver(structure, "converged"), variant, loads)
    return Factors(hinge, fibre if _excess(hinge, fibre, loads) > _LARGEST_EXCESS else hinge)


def by_screening(structure: Structure, options: HingeOptions, variant: Variants, loads: LoadCase) -> Factors:
    from engine.analysis.hinges.softened import SoftenedHingeSolver

    joining = join(structure)
    structure, variant = joining.whole, joining.variants(variant)
    solver = make_solver(structure, "hinge", hinges=options)
    hinge = _factor(solver, variant, loads, (STANDARD, FINE))
    if hinge <= 0:
        return Factors(hinge, hinge)
    forces = solver.path(variant, loads, STANDARD, _NEAR_COLLAPSE * hinge).forces
    softened = _factor(SoftenedHingeSolver(structure, options, forces), variant, loads, (STANDARD, FINE))
    return Factors(hinge, softened if _excess(hinge, softened, loads) > _LARGEST_SOFTENING else hinge)


def _factor(solver: Solver, variant: Variants, loads: LoadCase, tried: Iterable[Steps] = (FINE, STANDARD)) -> float:
    for steps in tried:
        found = solver.collapse(variant, loads, steps)
        if found.outcomes[0] != UNRESOLVED:
            return float(found.factors[0])
    raise NoAnswerError("the solver lost the path before collapse")


def _excess(factor: float, lower: float, loads: LoadCase) -> float:
    """A factor on the wind alone can be near zero, where a ratio means nothing."""
    return (factor - lower) / (max(lower, 1.0) if loads.held.any() else lower)
