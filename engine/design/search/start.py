"""A constructable, nearly feasible start: size every group for its elastic forces, analyse again, and repeat."""

import numpy as np

from engine.design.cases import design_cases
from engine.design.checks.members import MemberCheck
from engine.design.linearised import LinearConstraints
from engine.design.methods.component import dam
from engine.design.search.design_search import DesignSearch
from engine.design.search.moves import Annealing
from engine.design.search.state import Phase
from engine.parallel import in_parallel
from engine.values import Ints

_SETTLING_ROUNDS = 4
# After that, the forces are overstated by more each round, until a design passes.
_OVERLOAD_GROWTH = 1.12
_MOST_ROUNDS = 30
_MOVES_A_GROUP = 1_500
_TRIES = 2
_RANDOM_STARTS = 2_000


def resize(search: DesignSearch) -> Phase:
    space, checker = search.space, search.checker
    if search.round == 0:
        search.population = _constructable(search)
        if not len(search.population):
            return "enumeration"
    design = search.population[-1]
    overload = _OVERLOAD_GROWTH ** max(search.round - _SETTLING_ROUNDS, 0)
    cases = design_cases(space.structure, search.options.combinations, search.options.directions)
    ratios = np.max(
        [MemberCheck(space, search.solver, dam(), case).resized(design, overload)[0] for case in cases], axis=0
    )
    checker.analyses += len(cases)
    groups = np.arange(len(design))
    constraints = LinearConstraints.around(
        space, design, np.log(np.maximum(ratios, 1e-9)), np.zeros((len(design), len(design), 4)), groups
    )
    plans = [
        Annealing(search.moves.allowed, groups, _MOVES_A_GROUP, 0.1, seed)
        for seed in search.generator().integers(2**31, size=_TRIES).tolist()
    ]
    tries = in_parallel(
        lambda plan: search.moves.annealed(design, constraints, checker.tried, plan)[0], plans, search.workers
    )
    resized = np.array([each for each in tries if each is not None] or [design])
    misses = np.maximum(constraints.excess(space, resized), 0.0).sum(axis=1)
    search.population = resized[np.lexsort((space.weight(resized), misses))[:1]]
    checker.demands(search.population)
    found = checker.best is not None and search.round >= _SETTLING_ROUNDS
    return "descent" if found or search.round >= _MOST_ROUNDS else "start"


def _constructable(search: DesignSearch) -> Ints:
    """One design of middling size, or none. One section throughout fits itself, but not on its minor axis."""
    space, moves, random = search.space, search.moves, search.generator()
    if not moves.allowed.any(axis=1).all():
        return search.population
    uniform = moves.similar[:, :, 0].T.astype(np.int64)
    designs = moves.repaired(uniform, np.zeros(uniform.shape))
    if not len(designs):
        drawn = np.column_stack([random.choice(np.flatnonzero(allowed), _RANDOM_STARTS) for allowed in moves.allowed])
        designs = moves.repaired(drawn, random.random(drawn.shape))
    return designs[np.argsort(space.weight(designs), kind="stable")][len(designs) // 2 :][:1]
