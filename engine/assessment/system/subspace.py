"""The few directions of standard space in which design points are sought.

Finite differences over every member's variables, at every iteration, would cost more than the sampling they serve.
The search moves each quantity's variables together; sampling then draws them all.
"""

from typing import NamedTuple

import numpy as np

from engine.assessment.statistics.loads import RandomCombination
from engine.assessment.statistics.model import QUANTITIES
from engine.assessment.statistics.random_frame import BOWS, RandomFrame
from engine.reliability import Variable
from engine.reliability.gradient import along_axes
from engine.reliability.problem import BATCH, Counted, LimitState
from engine.values import Floats

# Floors and groups differ too much to move as one, and these variables matter enough to be told apart.
_SPLIT_SCOPES = ("floor", "occupancy", "group")
_SPLIT_QUANTITIES = ("live_apt", "live_max", "Fy")


class Subspace(NamedTuple):
    quantities: list[str]
    rows: Floats
    """[direction, variable], orthonormal."""

    @property
    def dimension(self) -> int:
        return len(self.quantities)

    @property
    def splits_a_quantity(self) -> bool:
        return len(set(self.quantities)) < self.dimension

    def in_full_space(self, points: Floats) -> Floats:
        return np.einsum("...d,dv->...v", points, self.rows)

    def restricted(self, g: Counted) -> LimitState:
        return lambda points: g(self.in_full_space(points))

    def along_gradient(self, g: Counted, centre: Floats) -> "Subspace":
        """Each direction turned, among its own variables, to where g falls fastest: to first order, nothing is lost."""
        shared = self.rows[np.count_nonzero(self.rows, axis=1) > 1]
        axes, slopes, here = np.flatnonzero(shared.any(axis=0)), np.zeros(len(centre)), g.at(centre)
        for some in (axes[at : at + BATCH] for at in range(0, len(axes), BATCH)):
            slopes[some] = np.nan_to_num(g(along_axes(centre, some, np.ones(len(some)))) - here)
        turned = (self.rows != 0) * slopes
        lengths = np.linalg.norm(turned, axis=1, keepdims=True)
        return self._replace(rows=np.where(lengths > 0, turned / np.where(lengths > 0, lengths, 1.0), self.rows))

    def variables(self, random: RandomFrame) -> list[Variable]:
        """A direction that is one independent variable keeps that variable's law; any other is standard normal."""
        correlated = {name for each in random.model.correlations for name in (each.first, each.second)}
        return [
            random.variables[row.argmax()]
            if row.max() == 1 and np.count_nonzero(row) == 1 and quantity not in correlated
            else Variable(f"{quantity} along {at}", "normal", mean=0, std=1)
            for at, (quantity, row) in enumerate(zip(self.quantities, self.rows, strict=True))
        ]


def search_subspace(random: RandomFrame, combination: RandomCombination, *, bows: bool) -> Subspace:
    """Sampling leaves out the bows: their signs are random, so no shift helps."""
    quantities, rows = [], []
    for quantity, variable in random.model.by_quantity.items():
        columns, family = random.columns[quantity], QUANTITIES[quantity].family
        if family == "loads":
            columns = columns[[combination.quantities[each.kind] == quantity for each in random.structure.patterns]]
        columns = np.intersect1d(columns, random.nataf.active)
        if (quantity in BOWS and not bows) or family == "hazard" or not len(columns):
            continue
        is_split = variable.scope in _SPLIT_SCOPES and quantity in _SPLIT_QUANTITIES
        for together in np.split(columns, len(columns)) if is_split else [columns]:
            quantities.append(quantity)
            rows.append(np.zeros(len(random.variables)))
            rows[-1][together] = len(together) ** -0.5
    return Subspace(quantities, np.array(rows).reshape(len(rows), len(random.variables)))
