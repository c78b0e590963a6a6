"""The checks that designs have failed, linearised: approximate constraints that cost nothing to evaluate."""

from typing import NamedTuple

import numpy as np

from engine.design.space import DesignSpace
from engine.values import Floats, Ints


class LinearConstraints(NamedTuple):
    """A design is expected to meet c if constant + own[c, design[group[c]]] + Σ slopes·features ≤ 0."""

    constant: Floats
    group: Ints
    own: Floats
    """[constraint, section]"""
    slopes: Floats
    """[constraint, group, feature]"""

    @classmethod
    def none(cls, space: DesignSpace) -> "LinearConstraints":
        groups, sections = space.weights.shape
        return cls(np.zeros(0), np.zeros(0, dtype=np.int64), np.zeros((0, sections)), np.zeros((0, groups, 4)))

    @classmethod
    def around(
        cls, space: DesignSpace, design: Ints, excess: Floats, rates: Floats, group: Ints | None = None
    ) -> "LinearConstraints":
        """`rates` is [constraint, group, feature]: how the excess changes with the logarithm of each feature.

        `excess` is the demand less 1: at this design, or, with `group`, for each section which that group could take.
        """
        slopes = rates / space.features[np.arange(len(design)), design]
        constant = -rates.sum(axis=(1, 2))
        if group is None:
            return cls(
                constant + excess, np.zeros(len(excess), np.int64), np.zeros((len(excess), len(space.pool))), slopes
            )
        return cls(constant, group, excess, slopes)

    def joined(self, newer: "LinearConstraints", most: int) -> "LinearConstraints":
        return LinearConstraints(*(np.concatenate(pair)[-most:] for pair in zip(self, newer, strict=True)))

    def excess(self, space: DesignSpace, designs: Ints) -> Floats:
        """[design, constraint]"""
        values = space.features[np.arange(designs.shape[1]), designs]
        # Not a matrix product, whose rounding could depend on the number of BLAS threads.
        linear = np.einsum("dgf,cgf->dc", values, self.slopes)
        return self.constant + self.own[np.arange(len(self.group)), designs[:, self.group]] + linear

    def relaxed(self, slack: Floats | float) -> "LinearConstraints":
        return self._replace(constant=self.constant - slack)


class CheckResult(NamedTuple):
    """What analysing one design showed."""

    demand: float
    constraints: LinearConstraints | None
    """Why it fails, if it does."""
    analyses: int
