"""Linear buckling of a straight-membered frame: the lowest λ of (K + λ Kg) φ = 0, with cubic elements."""

import math

import numpy as np
from scipy.sparse import coo_array, csc_array
from scipy.sparse.linalg import eigsh

from engine.analysis.structure import Structure
from engine.analysis.variants import AREA, INERTIA, E
from engine.values import Floats, Ints

# Over (v, Lθ) of both ends (McGuire, Gallagher and Ziemian, Matrix Structural Analysis, Eq. 4.34 and 9.18).
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], dtype=float)
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
_ROUNDING = 1e-9


def lowest_mode(structure: Structure, members: Floats, stations: Floats, shapes: Floats) -> tuple[float, Floats]:
    """The buckling factor on the first-order displacements `shapes`, and its mode; infinity if nothing buckles."""
    lengths = np.outer(structure.lengths, np.diff(stations))
    cosine, sine = (structure.chords / structure.lengths[:, None]).T[:, :, None]
    stretch, transverse = np.zeros((*lengths.shape, 6)), np.zeros((*lengths.shape, 4, 6))
    for end, sign in ((0, -1), (1, 1)):
        stretch[..., 3 * end], stretch[..., 3 * end + 1] = sign * cosine, sign * sine
        transverse[..., 2 * end, 3 * end], transverse[..., 2 * end, 3 * end + 1] = -sine, cosine
        transverse[..., 2 * end + 1, 3 * end + 2] = lengths
    axial_stiffness = (members[:, E] * members[:, AREA])[:, None] / lengths
    axial = axial_stiffness * (stretch * _by_element(shapes)).sum(axis=-1)
    # Measured against the forces that the motion could cause, so that a beam in pure bending has no compression.
    if axial.min() >= -_ROUNDING * np.abs(axial_stiffness * np.abs(shapes[..., :2]).max()).min():
        return math.inf, np.zeros_like(shapes)

    def across(pattern: Floats, scale: Floats) -> Floats:
        return np.einsum("me,meai,ab,mebj->meij", scale, transverse, pattern, transverse)

    equations = _station_equations(structure, len(stations))
    elastic = across(_BENDING, (members[:, E] * members[:, INERTIA])[:, None] / lengths**3)
    elastic += np.einsum("me,mei,mej->meij", axial_stiffness, stretch, stretch)
    stiffness, softening = (_assemble(k, equations) for k in (elastic, across(_GEOMETRIC, -axial / lengths)))
    start = np.random.default_rng(0).normal(size=stiffness.shape[0])
    values, vectors = eigsh(softening, k=1, M=stiffness, which="LA", v0=start, tol=1e-10)
    mode = np.append(vectors[:, 0], 0.0)[equations]
    return 1 / values[0] if values[0] > 0 else math.inf, mode


def _by_element(at_stations: np.ndarray) -> np.ndarray:
    return np.concatenate([at_stations[:, :-1], at_stations[:, 1:]], axis=-1)


def _station_equations(structure: Structure, stations: int) -> Ints:
    equations = np.zeros((len(structure.ends), stations, 3), dtype=np.int64)
    equations[:, [0, -1]] = structure.equations[structure.ends]
    own = np.ones(equations.shape, dtype=bool)
    own[:, [0, -1]] = structure.pinned[:, :, None] & [False, False, True]
    equations[own] = structure.equations.max() + 1 + np.arange(own.sum())
    return equations


def _assemble(matrices: Floats, equations: Ints) -> csc_array:
    local = _by_element(equations)
    rows, columns = np.broadcast_arrays(local[..., :, None], local[..., None, :])
    free = (rows >= 0) & (columns >= 0)
    return coo_array((matrices[free], (rows[free], columns[free])), shape=(equations.max() + 1,) * 2).tocsc()
