"""The work that each member does as a frame collapses, which tells a search where steel would help."""

import numpy as np

from engine.values import Floats


def element_work(lengths: Floats, rigidities: Floats, forces: Floats, rates: Floats, deformations: Floats) -> Floats:
    """[..., (plastic axial, plastic bending, elastic axial, elastic bending)]

    `rigidities` is (EA, then EI of each axis). The others are (axial, then both ends of each axis): the forces, their
    rates, and the rates of the deformations.
    """
    axial = forces[..., 0] * rates[..., 0] * lengths / rigidities[..., 0]
    first, second = forces[..., 1::2], forces[..., 2::2]
    moments = first * (2 * rates[..., 1::2] - rates[..., 2::2]) + second * (2 * rates[..., 2::2] - rates[..., 1::2])
    bending = (moments / (6 * rigidities[..., 1:])).sum(axis=-1) * lengths
    total = forces * deformations
    return np.stack([total[..., 0] - axial, total[..., 1:].sum(axis=-1) - bending, axial, bending], axis=-1)
