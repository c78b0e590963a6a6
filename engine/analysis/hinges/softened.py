"""Hinges with every member weakened by as much as the spread of yield can weaken it. It screens, and is no answer.

The shares are fitted, so that `benchmarks.step_sizes` finds hinges in doubt wherever fibres show them to be high.
"""

import numpy as np

from engine.analysis.hinges.kernels import layout
from engine.analysis.hinges.solver import HingeSolver
from engine.analysis.options import HingeOptions
from engine.analysis.structure import Structure
from engine.analysis.variants import Variants
from engine.values import Floats

# A member in compression loses these shares of EI and Mp, in full from this share of its squash load.
_STIFFNESS_LOST, _STRENGTH_LOST, _FULLY_COMPRESSED = 0.15, 0.12, 0.25
# The flanges' tips hold most of the weak-axis stiffness, and yield first, under bending as under compression.
_WEIGHT_OF_BENDING = 0.65
# A member's largest moment acts on only a part of its length.
_LEAST_WEAK_STIFFNESS = 0.4


class SoftenedHingeSolver(HingeSolver):
    def __init__(self, structure: Structure, options: HingeOptions, forces: Floats) -> None:
        """`forces` are as in `Path`, and set each member's losses for the whole trace."""
        super().__init__(structure, options)
        self._compression = np.maximum(-forces[:, 0], 0.0)
        self._weak_moment = forces[:, 3] if structure.dimensions == 3 else forces[:, 2] * structure.minor

    def _properties(self, variants: Variants, material: int) -> Floats:
        properties = super()._properties(variants, material)
        p = np.minimum(self._compression / properties[..., layout.SQUASH], 0.99)
        m = self._weak_moment / properties[..., layout.MP + 1]
        # AISC's surface already allows for these two losses.
        compressed = np.minimum(p / _FULLY_COMPRESSED, 1.0) * (self._options.surface != "aisc")
        stiffness, by_crc = 1 - _STIFFNESS_LOST * compressed, np.where(p > 0.5, 4 * p * (1 - p), 1.0)
        weak = (1 + 2 * p) * (1 - p - _WEIGHT_OF_BENDING * m) / by_crc
        properties[..., layout.EI] *= stiffness
        properties[..., layout.EI + 1] *= np.clip(weak, _LEAST_WEAK_STIFFNESS, stiffness)
        properties[..., layout.MP : layout.MP + 2] *= 1 - _STRENGTH_LOST * compressed[..., None]
        return properties
