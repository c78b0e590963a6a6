"""Linear buckling of a hinge mesh: the lowest λ of (K + λ Kg) φ = 0, with cubic elements."""

import math

import numpy as np
from scipy.sparse import block_diag, csc_array, diags_array
from scipy.sparse.linalg import eigsh

from engine.analysis.hinges.kernels import layout
from engine.analysis.hinges.kernels.layout import ACROSS, ALONG, END_ROTATIONS, MEASURES, TWIST
from engine.analysis.hinges.mesh import HingeMesh
from engine.values import Floats

_FLEXIBILITY = np.array([[2, -1], [-1, 2]]) / 6
_BOWING = np.array([[4, -1], [-1, 4]]) / 30
_ROUNDING = 1e-9


def lowest_mode(mesh: HingeMesh, properties: Floats, states: Floats) -> tuple[float, Floats]:
    """The factor on the first-order `states`, and the mode over the unknowns; infinity if nothing buckles."""
    own, lengths, axial = properties[mesh.member], mesh.lengths, states[:, layout.AXIAL]
    moments = states[:, layout.MZ : layout.BASIC]
    if axial.min() >= -_ROUNDING * (np.abs(axial).max() + np.abs(moments).max() / lengths.max()):
        return math.inf, np.zeros(mesh.motion.shape[1])
    elastic, geometric = np.zeros((2, len(lengths), MEASURES, MEASURES))
    elastic[:, ALONG, ALONG] = own[:, layout.EA] * mesh.elements(1).features[:, layout.AXIAL_SHARE] / lengths
    elastic[:, TWIST, TWIST] = own[:, layout.GJ] / lengths
    for axis in range(2):
        geometric[:, ACROSS + axis, ACROSS + axis] = axial / lengths
        bending = _FLEXIBILITY * (lengths / own[:, layout.EI + axis])[:, None, None]
        released = layout.PIN_FLEXIBILITY * bending * np.eye(2) * mesh.pinned[:, None]
        stiffness = np.linalg.inv(bending + released + (own[:, layout.SHEAR + axis] / lengths)[:, None, None])
        bent, rows = bending @ stiffness, slice(END_ROTATIONS + 2 * axis, END_ROTATIONS + 2 * axis + 2)
        elastic[:, rows, rows] = stiffness
        geometric[:, rows, rows] = (axial * lengths)[:, None, None] * bent.swapaxes(1, 2) @ _BOWING @ bent
    stiff, soft = (mesh.measures.T @ block_diag(list(blocks)) @ mesh.measures for blocks in (elastic, -geometric))
    stiff = stiff + diags_array(np.isin(np.arange(stiff.shape[0]), mesh.padding).astype(float))
    start = np.random.default_rng(0).normal(size=stiff.shape[0])
    values, vectors = eigsh(csc_array(soft), k=1, M=csc_array(stiff), which="LA", v0=start, tol=1e-10)
    return 1 / values[0] if values[0] > 0 else math.inf, vectors[:, 0]
