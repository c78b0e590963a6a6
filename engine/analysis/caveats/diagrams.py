"""First-order force diagrams. A solver reports only each member's largest forces, and Cb needs their shape."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import block_array, bsr_array, csr_array, diags_array
from scipy.sparse.linalg import splu

from engine.analysis.plates import SHEAR_MODULUS
from engine.analysis.skeleton import Skeleton, measure_matrices, stacked
from engine.analysis.variants import AREA, INERTIA, E, nominal_variant
from engine.values import Floats, Ints

# The measures that a basic force works on: elongation, the end slopes in y and in z, and twist.
_MEASURES = [0, 3, 4, 5, 6, 7]
_END_FLEXIBILITY = np.array([[2, -1], [-1, 2]]) / 6


class Diagrams(NamedTuple):
    """Polynomials in the place along each member, from 0 at end i to 1 at end j, lowest power first."""

    coefficients: Floats
    """[load case, member, (axial force, strong-axis moment, weak-axis moment), 3]. Moments bend toward +y and +z."""

    def combined(self, factors: Floats) -> "Diagrams":
        """`factors` is [new case, load case]."""
        return Diagrams(np.tensordot(factors, self.coefficients, 1))

    def at(self, members: Ints, places: Floats) -> Floats:
        """[force, load case, station]"""
        return np.einsum("csfp,sp->fcs", self.coefficients[:, members], np.vander(places, 3, increasing=True))


def pattern_diagrams(skeleton: Skeleton) -> Diagrams:
    """One load case for each of the structure's patterns.

    The member forces are unknowns beside the displacements, so a very short piece does not spoil the equations.
    """
    structure, lengths = skeleton.structure, skeleton.structure.lengths
    count, patterns, rigidities = len(lengths), len(structure.patterns), _rigidities(skeleton)
    flexibility = np.zeros((count, 6, 6))
    flexibility[:, 0, 0], flexibility[:, 5, 5] = lengths / rigidities[:, 0], lengths / rigidities[:, 3]
    flexibility[:, 1:3, 1:3] = _END_FLEXIBILITY * (lengths / rigidities[:, 1])[:, None, None]
    flexibility[:, 3:5, 3:5] = _END_FLEXIBILITY * (lengths / rigidities[:, 2])[:, None, None]
    local = np.einsum("pmk,mak->pma", skeleton.line_loads, skeleton.axes)
    free_slopes = np.zeros((patterns, count, 6))
    free_slopes[..., 1:5:2] = local[..., 1:] * lengths[:, None] ** 3 / (24 * rigidities[:, 1:3])
    free_slopes[..., 2:5:2] = -free_slopes[..., 1:5:2]
    on_nodes = skeleton.node_loads.copy()
    for end in (0, 1):
        halves = skeleton.line_loads * lengths[:, None] / 2
        np.add.at(on_nodes[..., :3].swapaxes(0, 1), structure.ends[:, end], halves.swapaxes(0, 1))

    joints = skeleton.unknowns().joints
    measures = measure_matrices(skeleton.axes, lengths)[:, _MEASURES]
    resisted = np.flatnonzero(np.column_stack([lengths > 0, ~structure.pinned, ~structure.pinned, ~structure.leaning]))
    compatibility = (stacked(measures, structure.ends, len(skeleton.points)) @ joints)[resisted]
    blocks = csr_array(bsr_array((flexibility, np.arange(count), np.arange(count + 1))))[resisted][:, resisted]
    no_springs = diags_array(np.zeros(joints.shape[1]), shape=(joints.shape[1],) * 2)
    system = block_array([[-blocks, compatibility], [compatibility.T, no_springs]], format="csc")
    known = np.hstack([free_slopes.reshape(patterns, -1)[:, resisted], on_nodes.reshape(patterns, -1) @ joints])
    basic = np.zeros((patterns, 6 * count))
    basic[:, resisted] = splu(system).solve(known.T).T[:, : len(resisted)]
    return _along_members(basic.reshape(patterns, count, 6), local * lengths[:, None], lengths)


def _rigidities(skeleton: Skeleton) -> Floats:
    """[member, (EA, EIx, EIy, GJ)]. A leaning member may have no section, and only its area counts."""
    frame, rows = skeleton.structure.frame, nominal_variant(skeleton.structure).members[0]
    properties = rows[:, (AREA, INERTIA, INERTIA, INERTIA)]
    for index, (name, member) in enumerate(frame.members.items()):
        if member.role != "leaning":
            section = frame.section(name)
            properties[index] = section.A, section.Ix, section.Iy, SHEAR_MODULUS * section.J
    return rows[:, E, None] * properties


def _along_members(basic: Floats, resultants: Floats, lengths: Floats) -> Diagrams:
    """`resultants` are each member's whole line load along its own axes."""
    coefficients = np.zeros((*basic.shape[:2], 3, 3))
    coefficients[..., 0, 0], coefficients[..., 0, 1] = basic[..., 0] + resultants[..., 0] / 2, -resultants[..., 0]
    start, end, span = -basic[..., 1:5:2], basic[..., 2:5:2], resultants[..., 1:] * lengths[:, None] / 2
    coefficients[..., 1:, :] = np.stack([start, end - start - span, span], axis=-1)
    return Diagrams(coefficients)
