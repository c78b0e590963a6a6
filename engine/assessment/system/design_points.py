"""The design points of one random load combination, and what FORM, SORM or a response surface makes of them."""

from collections.abc import Iterator

import numpy as np

from engine.analysis.options import Loading
from engine.analysis.steps import STANDARD
from engine.assessment.options import APPROXIMATIONS, Method
from engine.assessment.statistics.random_frame import BOWS, RandomFrame, Realisations
from engine.assessment.system.limit_states import LimitStates
from engine.assessment.system.results import FailureMode
from engine.assessment.system.subspace import Subspace, search_subspace
from engine.reliability import DesignPoint, Problem, find_design_point
from engine.reliability.exploration import Exploration, searcher
from engine.reliability.problem import Counted
from engine.reliability.response_surface import iterate_surfaces
from engine.reliability.sorm import curvatures_at, second_order_beta
from engine.reliability.variables import FARTHEST
from engine.values import Floats, Packed, Value

_STEPS = STANDARD._replace(tolerance=2e-4)
# A trace is only so precise, so differences are wide and tolerances loose; all in standard deviations.
_DIFFERENCE, _SECOND_DIFFERENCE, _TOLERANCE, _ITERATIONS = 0.3, 0.7, 0.03, 12
_SURFACE_TOLERANCE = 0.01
# A probe with less than this share of a flat surface's margin starts a search; its point is new if this far away.
_CONCAVE, _DISTINCT, _MOST_NEIGHBOURS = 0.6, 1.0, 2
# A mode this far out adds nothing to Pf, and its design point needs no refining.
IRRELEVANT_BETA = 7.0


class Mode(Value):
    side: int
    combination: int
    centres: Packed
    """[design point, variable], in the whole standard space; the first is the one of `summary`."""
    normal: Packed
    """The unit normal there, toward failure; zero if there is none."""
    summary: FailureMode
    analyses: int


def find_mode(states: LimitStates, index: int, method: Method = "importance-sampling", seed: int = 0) -> Mode:
    random, combination = states.random, states.combinations[index]

    def batches(u: Floats) -> Iterator[Realisations]:
        return (random.realise(u[at : at + random.batch_size]) for at in range(0, len(u), random.batch_size))

    def g(u: Floats, loading: Loading = "proportional") -> Floats:
        factors = np.concatenate(
            [np.zeros(0), *(states.factors(each, combination, _STEPS, loading) for each in batches(u))]
        )
        # The logarithm has the same root and is nearly linear in standard space.
        return np.log(np.maximum(factors, 1e-9)) if loading == "proportional" else factors - 1

    def sign(u: Floats) -> Floats:
        return np.concatenate([np.zeros(0), *(states.carries(each, combination) for each in batches(u))])

    proportional, wind_alone, signs = Counted(g), Counted(lambda u: g(u, "nonproportional")), Counted(sign)
    subspace = search_subspace(random, combination, bows=method in APPROXIMATIONS)
    if not subspace.dimension:
        # Nothing in this combination is random, so it is certain to hold or to fail.
        nowhere = np.zeros(len(random.variables))
        beta = FARTHEST if proportional.at(nowhere) > 0 else -FARTHEST
        summary = FailureMode(combination=combination.name, beta=beta, converged=True, importance={})
        return Mode(
            side=states.side, combination=index, centres=nowhere[None], normal=nowhere, summary=summary, analyses=0
        )

    point, *further = _design_points(subspace, proportional, signs, seed)
    others = [subspace.in_full_space(each.u) for each in further]
    if method in APPROXIMATIONS and abs(point.beta) < IRRELEVANT_BETA:
        centre = subspace.in_full_space(point.u)
        subspace = subspace.along_gradient(proportional, centre)
        point = _approximate(method, random, subspace, proportional, subspace.rows @ centre)
        # A response surface starts afresh from the mean, and may settle on one of the further points.
        others = [centre if np.linalg.norm(u - subspace.in_full_space(point.u)) < _DISTINCT else u for u in others]
    elif combination.quantities["W"] and abs(point.beta) < IRRELEVANT_BETA:
        # A factor on the wind alone is too steep to search from afar, but its root is all but the same.
        refined = _search(subspace, wind_alone, point.u, 3)
        point = refined if refined.converged else point
    centre, normal = subspace.in_full_space(point.u), subspace.in_full_space(point.alpha)
    return Mode(
        side=states.side,
        combination=index,
        centres=np.array([centre, *others]),
        normal=normal,
        summary=_summary(random, combination.name, point, centre, normal),
        analyses=proportional.evaluations + wind_alone.evaluations + signs.evaluations,
    )


def _search(subspace: Subspace, g: Counted, start: Floats | None = None, iterations: int = _ITERATIONS) -> DesignPoint:
    options = {"step": _DIFFERENCE, "tolerance": _TOLERANCE}
    return find_design_point(
        subspace.restricted(g), subspace.dimension, start=start, max_iterations=iterations, **options
    )


def _design_points(subspace: Subspace, g: Counted, signs: Counted, seed: int) -> list[DesignPoint]:
    """Nearest first. Where floors or groups vary on their own, each may fail on its own."""
    first = _search(subspace, g)
    if first.converged and not 0 < first.beta < IRRELEVANT_BETA:
        return [first]
    if not subspace.splits_a_quantity:
        return with_neighbours(subspace, g, first) if first.converged else [first]
    # Only the searches need g itself. The many wide samples need its sign, which is far cheaper.
    search = searcher(Counted(subspace.restricted(g)), subspace.dimension, _DIFFERENCE, _TOLERANCE, _ITERATIONS)
    exploration = Exploration(Counted(subspace.restricted(signs)), subspace.dimension, seed, search)
    exploration.run(first)
    return exploration.design_points or [first]


def with_neighbours(subspace: Subspace, g: Counted, first: DesignPoint) -> list[DesignPoint]:
    """A frame that fails by its beams at the median sway may fail sideways at a large one, and nearer the origin.

    Probes as far out as the first point, but turned 45° toward each axis, show where the surface bends inward.
    """
    axes = np.vstack([np.eye(subspace.dimension), -np.eye(subspace.dimension)])
    across = axes - np.outer(axes @ first.alpha, first.alpha)
    across = across[np.linalg.norm(across, axis=1) > 0.1]
    probes = first.beta * (first.alpha + across / np.linalg.norm(across, axis=1, keepdims=True)) / 2**0.5
    flat, *margins = g(subspace.in_full_space(np.vstack([first.beta * first.alpha / 2**0.5, probes])))
    points = [first]
    for at in np.argsort(margins)[:_MOST_NEIGHBOURS]:
        if margins[at] < _CONCAVE * flat:
            found = _search(subspace, g, probes[at])
            if found.converged and all(np.linalg.norm(found.u - known.u) > _DISTINCT for known in points):
                points.append(found)
    return sorted(points, key=lambda point: point.beta)


def _approximate(method: Method, random: RandomFrame, subspace: Subspace, g: Counted, start: Floats) -> DesignPoint:
    if method == "response-surface":
        variables = subspace.variables(random)

        def at_values(x: Floats) -> Floats:
            u = np.column_stack([variable.to_standard(column) for variable, column in zip(variables, x.T, strict=True)])
            return g(subspace.in_full_space(u))

        return iterate_surfaces(Problem(variables, at_values), Counted(at_values), tolerance=_SURFACE_TOLERANCE)
    point = _search(subspace, g, start)
    if method == "form" or not point.converged:
        return point
    curvatures = curvatures_at(Counted(subspace.restricted(g)), point, _SECOND_DIFFERENCE)
    beta = None if curvatures is None else second_order_beta(point.beta, curvatures)
    return point.replace(converged=False) if beta is None else point.replace(beta=beta)


def _summary(random: RandomFrame, name: str, point: DesignPoint, centre: Floats, normal: Floats) -> FailureMode:
    shares, values = random.nataf.importance(normal) ** 2, random.nataf.to_physical(centre)
    columns = {quantity: np.unique(random.columns[quantity]) for quantity in random.model.by_quantity}
    acting = {quantity: at for quantity, at in columns.items() if quantity not in BOWS or shares[at].any()}
    return FailureMode(
        combination=name,
        beta=point.beta,
        converged=point.converged,
        importance={quantity: shares[at].sum() for quantity, at in acting.items()},
        design_point={quantity: values[at[shares[at].argmax()]] for quantity, at in acting.items() if shares[at].any()},
        history=[iteration.beta for iteration in point.history],
    )
