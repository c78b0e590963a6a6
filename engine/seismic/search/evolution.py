"""pymoo's genetic algorithm, started from resized designs and helped by changes to the best. One generation a step."""

from typing import NamedTuple

import numpy as np
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.population import Population
from pymoo.core.problem import Problem
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair

from engine.errors import NoAnswerError
from engine.parallel import in_parallel
from engine.seismic.options import SeismicSpec
from engine.seismic.search.space import SeismicSpace
from engine.values import Floats, Ints, Packed, Value
from engine.work import Data, Pause, Work

_POPULATION, _NEIGHBOURS = 24, 40
_RESIZINGS = 14
_TARGET_RATIOS = (0.98, 0.9, 0.8, 0.65, 0.5, 0.35)


class Generation(Value):
    """The best design is the first."""

    designs: Packed
    weights: Packed
    demands: Packed
    generation: int = 0
    analyses: int = 0
    history: tuple[tuple[int, float], ...] = ()

    @property
    def is_feasible(self) -> bool:
        return bool(self.demands[0] <= 1)


class _Candidate(NamedTuple):
    design: Ints
    weight: float
    demand: float


class Evolution:
    def __init__(self, spec: SeismicSpec, space: SeismicSpace, workers: int) -> None:
        self._spec, self._space, self._workers = spec, space, workers
        self._allowed = [*map(np.flatnonzero, space.moves.allowed), *[np.arange(2)] * len(space.bays)]
        ranks = np.array(list(map(len, self._allowed)))
        self._problem = Problem(n_var=len(ranks), n_obj=1, n_ieq_constr=1, xl=0 * ranks - 0.49, xu=ranks - 0.51)
        mutation = PM(eta=30, vtype=float, repair=RoundingRepair())
        self._algorithm = GA(crossover=UniformCrossover(), mutation=mutation, eliminate_duplicates=False)

    def evolve(self, start: Generation | None, saved: Data | None) -> Work[Generation]:
        """`start` is the search with the frame's own bracing, so freeing it can only gain."""
        state = Generation.parse(saved) if saved else None
        while state is None or state.generation < self._spec.generations:
            state = self._first(start) if state is None else self._next(state)
            stage = f"Designing: {state.weights[0]:,.0f} kg so far" if state.is_feasible else "Designing"
            yield Pause(stage, state.generation / max(self._spec.generations, 1), state.dump)
        return state

    def _random(self, *stream: int) -> np.random.Generator:
        return np.random.default_rng([self._spec.seed, len(self._space.bays), *stream])

    def _first(self, start: Generation | None) -> Generation:
        space = self._space
        if start is not None:
            designs = np.column_stack([start.designs, np.tile(space.given_bays, (len(start.designs), 1))])
            return start.replace(designs=designs, generation=0)
        uniform = space.moves.similar[:, :, 0].T.astype(np.int64)
        built = space.repaired(uniform, self._random()) if space.moves.allowed.any(axis=1).all() else []
        if not built:
            raise NoAnswerError("no sections of the pool fit one another, so nothing can be built")
        heavy = sorted(built, key=space.weight)[2 * len(built) // 3]
        runs = in_parallel(
            lambda at: self._improve(heavy, _TARGET_RATIOS[at], _RESIZINGS, (0, at)),
            range(len(_TARGET_RATIOS)),
            self._workers,
        )
        empty = Generation(designs=uniform[:0], weights=np.zeros(0), demands=np.zeros(0))
        return self._survive(empty, [each for run in runs for each in run])

    def _improve(self, design: Ints, aim: float, resizings: int, stream: tuple[int, ...]) -> list[_Candidate]:
        """Analyse a design, and then what resizing makes of it."""
        space, random, tried = self._space, self._random(1, *stream), []
        for left in range(resizings, -1, -1):
            found = space.evaluator.evaluate(space.sections(design))
            tried.append(_Candidate(design, space.weight(design), found.demand(self._spec.rules.drift_limits)))
            resized = space.repaired(space.resized(design, found, aim, braces=left > 1)[None], random) if left else []
            if not resized or np.array_equal(resized[0], design):
                break
            design = resized[0]
        return tried

    def _next(self, state: Generation) -> Generation:
        space, random = self._space, self._random(2, state.generation)
        bred = self._algorithm.mating.do(
            self._problem, self._population(state), _POPULATION, algorithm=self._algorithm, random_state=random
        )
        genes = bred.get("X").round().astype(np.int64)
        offspring = np.column_stack([allowed[gene] for allowed, gene in zip(self._allowed, genes.T, strict=True)])
        nearby = [
            self._neighbour(state.designs[int(len(state.designs) * random.random() ** 3)], random)
            for _ in range(_NEIGHBOURS)
        ]
        known = {design.tobytes() for design in state.designs}
        fresh = {each.tobytes(): each for each in space.repaired(np.vstack([offspring, nearby]), random)}
        heaviest = state.weights.max() if (state.demands <= 1).all() else np.inf
        worth = [each for key, each in fresh.items() if key not in known and space.weight(each) < heaviest]
        resizings = random.choice((0, 1, 3), size=len(worth), p=(0.5, 0.35, 0.15)).tolist()
        runs = in_parallel(
            lambda at: self._improve(worth[at], _TARGET_RATIOS[0], resizings[at], (state.generation + 1, at)),
            range(len(worth)),
            self._workers,
        )
        return self._survive(state.replace(generation=state.generation + 1), [each for run in runs for each in run])

    def _neighbour(self, design: Ints, random: np.random.Generator) -> Ints:
        """With a similar section in a few groups, or other braced bays in one storey and perhaps all above it."""
        space, design = self._space, design.copy()
        if space.bays and random.random() < 0.4:
            storeys = np.array([bay.storey for bay in space.bays])
            first, pattern = random.choice(storeys), random.random(len(storeys)) < 0.45
            for storey in np.unique(storeys[storeys >= first] if random.random() < 0.5 else [first]):
                bays = space.groups + np.flatnonzero(storeys == storey)
                design[bays] = pattern[: len(bays)]
            return design
        for group in random.choice(space.groups, random.integers(1, 4)):
            alike = space.moves.similar[group, design[group], :8]
            design[group] = random.choice(alike[alike >= 0])
        return design

    def _population(self, state: Generation) -> Population:
        genes = np.column_stack([np.searchsorted(*pair) for pair in zip(self._allowed, state.designs.T, strict=True)])
        violations: Floats = np.maximum(state.demands - 1, 0.0)[:, None]
        rows = np.arange(len(genes))
        return Population.new(X=genes.astype(float), F=state.weights[:, None], G=violations, CV=violations, row=rows)

    def _survive(self, state: Generation, tried: list[_Candidate]) -> Generation:
        old = map(_Candidate, state.designs, state.weights, state.demands)
        distinct = {each.design.tobytes(): each for each in (*old, *tried)}.values()
        designs, weights, demands = map(np.array, zip(*distinct, strict=True))
        everyone = state.replace(designs=designs, weights=weights, demands=np.nan_to_num(demands, nan=1e6, posinf=1e6))
        rows = self._algorithm.survival.do(self._problem, self._population(everyone), n_survive=_POPULATION).get("row")
        analyses, best = state.analyses + len(tried), float(weights[rows[0]])
        gained = demands[rows[0]] <= 1 and (not state.history or best < state.history[-1][1])
        history = (*state.history, (analyses, best)) if gained else state.history
        kept = {name: getattr(everyone, name)[rows] for name in ("designs", "weights", "demands")}
        return state.replace(**kept, analyses=analyses, history=history)
