"""pymoo's genetic algorithm with the operators of Akchurin et al., section 2.5.2, one generation a step.

`GA` objects do not pickle, so the population is the only state, and pymoo's operators work on it afresh.
"""

import numpy as np
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.population import Population
from pymoo.core.problem import Problem
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair

from engine.design.search.design_search import DesignSearch
from engine.design.search.enumeration import designs_up_to
from engine.design.search.state import Phase
from engine.design.space import DesignSpace
from engine.values import Floats, Ints

PAPER_POPULATION = 1_000
_PAPER_MOST_STALLED = 60
PAPER_GENERATIONS = 3_000
_GUIDED_POPULATION = 40
_GUIDED_MOST_STALLED = 6
GUIDED_GENERATIONS = 40
# Below this many designs pymoo cannot fill a generation with new ones.
_TINY_SPACE = 20 * PAPER_POPULATION


def evolve(search: DesignSearch) -> Phase:
    return _guided_generation(search) if search.options.search == "guided" else _plain_generation(search)


def _plain_generation(search: DesignSearch) -> Phase:
    space, random = search.space, search.generator()
    if search.round == 0:
        if (
            np.prod(space.allowed.sum(axis=1), dtype=float) <= _TINY_SPACE
            and designs_up_to(space, np.inf, _TINY_SPACE) is not None
        ):
            search.population = search.population[:0]
            return "enumeration" if search.step == 0 else "done"
        offspring = np.column_stack([random.choice(np.flatnonzero(each), PAPER_POPULATION) for each in space.allowed])
    else:
        offspring = _breed(search, PAPER_POPULATION)
    _survive(search, offspring, PAPER_POPULATION)
    return "done" if search.stalled >= _PAPER_MOST_STALLED or search.round >= PAPER_GENERATIONS else "genetic"


def _guided_generation(search: DesignSearch) -> Phase:
    """Breeds the descent's designs. Offspring are repaired, and one that is too heavy to survive is not analysed."""
    space, checker = search.space, search.checker
    if search.round == 0:
        _survive(search, np.array([checker.nearest if checker.best is None else checker.best]), _GUIDED_POPULATION)
    offspring = _breed(search, 2 * _GUIDED_POPULATION)
    offspring = search.moves.repaired(
        offspring, np.random.default_rng([search.seed, search.step, 1]).random(offspring.shape)
    )
    if len(search.population) == _GUIDED_POPULATION and not _violations(search, search.population).any():
        offspring = offspring[space.weight(offspring) < space.weight(search.population).max()]
    _survive(search, offspring, _GUIDED_POPULATION)
    return "local" if search.stalled >= _GUIDED_MOST_STALLED or search.round >= GUIDED_GENERATIONS else "genetic"


def _violations(search: DesignSearch, designs: Ints) -> Floats:
    """The paper's average violation: every term is a share of its limit."""
    misfits = search.space.misfits(designs)
    return (np.maximum(search.checker.demands(designs) - 1, 0.0) + misfits.sum(axis=1)) / (1 + misfits.shape[1])


def _algorithm(space: DesignSpace) -> tuple[GA, Problem]:
    """A gene is a section's rank by area among those that its group may use."""
    ranks = space.allowed.sum(axis=1)
    problem = Problem(
        n_var=len(ranks), n_obj=1, n_ieq_constr=1, xl=np.full(len(ranks), -0.49), xu=ranks - 0.51, vtype=float
    )
    operators = {"vtype": float, "repair": RoundingRepair()}
    return GA(crossover=SBX(eta=15, **operators), mutation=PM(eta=20, **operators), eliminate_duplicates=False), problem


def _individuals(search: DesignSearch, designs: Ints) -> Population:
    genes = (np.cumsum(search.space.allowed, axis=1) - 1)[np.arange(designs.shape[1]), designs]
    violations = _violations(search, designs)[:, None]
    return Population.new(X=genes.astype(float), F=search.space.weight(designs)[:, None], G=violations, CV=violations)


def _designs(space: DesignSpace, individuals: Population) -> Ints:
    genes = individuals.get("X").round().astype(np.int64)
    return np.column_stack([np.flatnonzero(each)[column] for each, column in zip(space.allowed, genes.T, strict=True)])


def _breed(search: DesignSearch, count: int) -> Ints:
    algorithm, problem = _algorithm(search.space)
    parents = _individuals(search, search.population)
    offspring = algorithm.mating.do(problem, parents, count, algorithm=algorithm, random_state=search.generator())
    return _designs(search.space, offspring)


def _survive(search: DesignSearch, offspring: Ints, size: int) -> None:
    algorithm, problem = _algorithm(search.space)
    leader, everyone = search.population[:1], np.vstack([search.population, offspring])
    distinct = everyone[np.sort(np.unique(search.moves.keys(everyone), return_index=True)[1])]
    survivors = algorithm.survival.do(problem, _individuals(search, distinct), n_survive=size)
    search.population = _designs(search.space, survivors)
    search.stalled = search.stalled + 1 if np.array_equal(leader, search.population[:1]) else 0
