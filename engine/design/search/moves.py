"""The search's ways from one design to another, none of which needs an analysis."""

from typing import NamedTuple

import numpy as np

from engine.design.linearised import LinearConstraints
from engine.design.search import kernels
from engine.design.space import DesignSpace
from engine.values import Bools, Floats, Ints

# How much a difference in A, I and Z sets two sections apart, on logarithmic scales.
_DISTANCE_SCALES = (2.0, 0.5, 1.5)
_FINAL_TEMPERATURE = 0.002


class Annealing(NamedTuple):
    allowed: Bools
    movable: Ints
    """The groups at which a move may begin."""
    moves_a_group: int
    temperature: float
    seed: int


class Moves:
    def __init__(self, space: DesignSpace) -> None:
        self._space = space
        self.allowed = space.allowed.copy()
        rows: list[list[tuple[int, ...]]] = [[] for _ in space.groups]
        for inner, inner_dimension, outer, outer_dimension in space.fit_table.tolist():
            if inner == outer:
                self.allowed[inner] &= space.dimensions[:, inner_dimension] <= space.dimensions[:, outer_dimension]
            else:
                rows[inner].append((inner_dimension, outer, outer_dimension, 1))
                rows[outer].append((outer_dimension, inner, inner_dimension, -1))
        self.similar = self._rank_by_similarity()
        middles = space.structure.points[space.structure.ends[space.sized], 1].mean(axis=1)
        self.heights: Floats = space.by_group(middles, np.add) / np.bincount(space.group_of)
        self._rules = kernels.Rules(
            self.allowed,
            self.allowed.sum(axis=1),
            self.similar,
            space.dimensions,
            np.array([row for group in rows for row in group], dtype=np.int64).reshape(-1, 4),
            np.cumsum([0, *map(len, rows)]),
        )
        self._keys = np.random.default_rng(0).integers(2**62 // len(space.groups), size=space.weights.shape)

    def _rank_by_similarity(self) -> np.ndarray:
        rankings: dict[bytes, Ints] = {}
        similar = np.empty((*self.allowed.shape, max(self.allowed.shape[1], 2)), dtype=np.int16)
        for group, (properties, allowed) in enumerate(zip(self._space.properties, self.allowed, strict=True)):
            kind = properties.tobytes() + allowed.tobytes()
            if kind not in rankings:
                place = np.log(properties) * _DISTANCE_SCALES
                distance = np.where(allowed, ((place[:, None] - place) ** 2).sum(axis=-1), np.inf)
                rankings[kind] = np.full(similar.shape[1:], -1)
                rankings[kind][:, : allowed.sum()] = np.argsort(distance, kind="stable")[:, : allowed.sum()]
            similar[group] = rankings[kind]
        return similar

    def keys(self, designs: Ints) -> Ints:
        """A number for each design; two designs share one about once in 10¹⁶."""
        return self._keys[np.arange(designs.shape[-1]), designs].sum(axis=-1)

    def repaired(self, designs: Ints, priorities: Floats) -> Ints:
        """The designs that can be made constructable. Groups with a higher priority keep their sections."""
        designs, done = np.array(designs, dtype=np.int64, order="C"), np.empty(len(designs), dtype=bool)
        orders = np.ascontiguousarray(np.argsort(-priorities, axis=1, kind="stable"))
        kernels.repair(self._rules, designs, orders, np.empty(designs.shape[1], dtype=np.int64), done)
        return designs[~self._space.misfits(designs).any(axis=1)]

    def least_misfit(self) -> Ints:
        """Where nothing is constructable: a design that breaks the rules little, to show what blocks."""
        space = self._space
        design = space.allowed.argmax(axis=1)
        for group in [*range(len(design))] * 2:
            options = np.tile(design, (space.allowed[group].sum(), 1))
            options[:, group] = np.flatnonzero(space.allowed[group])
            design = options[space.misfits(options).sum(axis=1).argmin()]
        return design

    def within(self, design: Ints, move_limit: float) -> Bools:
        """The sections whose A, I and Z differ from this design's by a factor of about e^move_limit at most."""
        properties = self._space.properties
        ratios = np.abs(np.log(properties / properties[np.arange(len(design)), design][:, None]))
        return self.allowed & (ratios <= move_limit * np.array([0.8, 1.5, 1.0])).all(axis=-1)

    def annealed(
        self, start: Ints, constraints: LinearConstraints, tried: Ints, plan: Annealing
    ) -> tuple[Ints | None, bool]:
        """The lightest untried design that the constraints allow, or else the nearest; and whether they allow it."""
        # The kernel sums the constraints four at a time.
        padding = -len(constraints.constant) % 4
        excess = np.pad(constraints.excess(self._space, start[None])[0], (0, padding), constant_values=-1.0)
        problem = kernels.Subproblem(
            weights=self._space.weights / self._space.weight(start),
            features=self._space.features,
            slopes=np.ascontiguousarray(np.pad(constraints.slopes, ((0, padding), (0, 0), (0, 0))).transpose(1, 2, 0)),
            own=np.ascontiguousarray(np.pad(constraints.own, ((0, padding), (0, 0))).T),
            owner=np.pad(constraints.group, (0, padding)),
            excess=np.array([excess, excess]),
            keys=self._keys,
            tried=np.sort(tried),
            movable=plan.movable,
        )
        designs = np.tile(start, (4, 1))
        rules = self._rules._replace(allowed=plan.allowed, choices=plan.allowed.sum(axis=1))
        moves, initial, final = (
            plan.moves_a_group * len(plan.movable),
            plan.temperature / len(start),
            _FINAL_TEMPERATURE / len(start),
        )
        violation = kernels.anneal(rules, problem, designs, moves, initial, final, plan.seed)
        return (designs[1], violation == 0) if np.isfinite(violation) else (None, False)
