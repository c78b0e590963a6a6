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

from engine.design.search.context import Context
from engine.design.search.enumeration import designs_up_to
from engine.design.search.state import Phase
from engine.design.space import DesignSpace
from engine.values import Floats, Ints

PAPER_POPULATION = 1_000
_PAPER_PATIENCE = 60
PAPER_GENERATIONS = 3_000
_GUIDED_POPULATION = 40
_GUIDED_PATIENCE = 6
GUIDED_GENERATIONS = 40
# Below this many designs pymoo cannot fill a generation with new ones.
_TINY_SPACE = 20 * PAPER_POPULATION


def evolve(context: Context) -> Phase:
    return _guided_generation(context) if context.options.search == "guided" else _plain_generation(context)


def _plain_generation(context: Context) -> Phase:
    space, random = context.space, context.generator()
    if context.round == 0:
        if (
            np.prod(space.allowed.sum(axis=1), dtype=float) <= _TINY_SPACE
            and designs_up_to(space, np.inf, _TINY_SPACE) is not None
        ):
            context.population = context.population[:0]
            return "enumeration" if context.step == 0 else "done"
        offspring = np.column_stack([random.choice(np.flatnonzero(each), PAPER_POPULATION) for each in space.allowed])
    else:
        offspring = _breed(context, PAPER_POPULATION)
    _survive(context, offspring, PAPER_POPULATION)
    return "done" if context.stalled >= _PAPER_PATIENCE or context.round >= PAPER_GENERATIONS else "genetic"


def _guided_generation(context: Context) -> Phase:
    """Breeds the descent's designs. Offspring are repaired, and one that is too heavy to survive is not analysed."""
    space, judge = context.space, context.judge
    if context.round == 0:
        _survive(context, np.array([judge.nearest if judge.best is None else judge.best]), _GUIDED_POPULATION)
    offspring = _breed(context, 2 * _GUIDED_POPULATION)
    offspring = context.moves.repaired(
        offspring, np.random.default_rng([context.seed, context.step, 1]).random(offspring.shape)
    )
    if len(context.population) == _GUIDED_POPULATION and not _violations(context, context.population).any():
        offspring = offspring[space.weight(offspring) < space.weight(context.population).max()]
    _survive(context, offspring, _GUIDED_POPULATION)
    return "local" if context.stalled >= _GUIDED_PATIENCE or context.round >= GUIDED_GENERATIONS else "genetic"


def _violations(context: Context, designs: Ints) -> Floats:
    """The paper's average violation: every term is a share of its limit."""
    misfits = context.space.misfits(designs)
    return (np.maximum(context.judge.demands(designs) - 1, 0.0) + misfits.sum(axis=1)) / (1 + misfits.shape[1])


def _algorithm(space: DesignSpace) -> tuple[GA, Problem]:
    """A gene is a section's rank by area among those that its group may use."""
    ranks = space.allowed.sum(axis=1)
    problem = Problem(
        n_var=len(ranks), n_obj=1, n_ieq_constr=1, xl=np.full(len(ranks), -0.49), xu=ranks - 0.51, vtype=float
    )
    operators = {"vtype": float, "repair": RoundingRepair()}
    return GA(crossover=SBX(eta=15, **operators), mutation=PM(eta=20, **operators), eliminate_duplicates=False), problem


def _individuals(context: Context, designs: Ints) -> Population:
    genes = (np.cumsum(context.space.allowed, axis=1) - 1)[np.arange(designs.shape[1]), designs]
    violations = _violations(context, designs)[:, None]
    return Population.new(X=genes.astype(float), F=context.space.weight(designs)[:, None], G=violations, CV=violations)


def _designs(space: DesignSpace, individuals: Population) -> Ints:
    genes = individuals.get("X").round().astype(np.int64)
    return np.column_stack([np.flatnonzero(each)[column] for each, column in zip(space.allowed, genes.T, strict=True)])


def _breed(context: Context, count: int) -> Ints:
    algorithm, problem = _algorithm(context.space)
    parents = _individuals(context, context.population)
    offspring = algorithm.mating.do(problem, parents, count, algorithm=algorithm, random_state=context.generator())
    return _designs(context.space, offspring)


def _survive(context: Context, offspring: Ints, size: int) -> None:
    algorithm, problem = _algorithm(context.space)
    leader, everyone = context.population[:1], np.vstack([context.population, offspring])
    distinct = everyone[np.sort(np.unique(context.moves.keys(everyone), return_index=True)[1])]
    survivors = algorithm.survival.do(problem, _individuals(context, distinct), n_survive=size)
    context.population = _designs(context.space, survivors)
    context.stalled = context.stalled + 1 if np.array_equal(leader, context.population[:1]) else 0
