"""Finding mechanisms. It needs no sections and no kernels, so the site can ask before it queues anything."""

import numpy as np
from scipy.sparse import coo_array, csr_array, eye_array
from scipy.sparse.linalg import splu

from engine.analysis.structure import Structure
from engine.errors import UnstableError
from engine.frames.frame import Frame

_SHIFT = 1e-13
_ITERATIONS = 8
# Deformation per unit of motion. A cantilever of 5,000 members still has 1e-7.
_RIGID = 1e-8
_MOTIONS = ("move horizontally (ux)", "move vertically (uy)", "rotate (rz)")


def check_stable(frame: Frame) -> None:
    """Raise `UnstableError`, naming a node and a direction, if the frame can move without deforming a member."""
    stable_structure(frame)


def stable_structure(frame: Frame) -> Structure:
    structure = Structure.of(frame)
    compatibility = _compatibility(structure)
    size = compatibility.shape[1]
    if size == 0:
        return structure
    factors = splu((compatibility.T @ compatibility + _SHIFT * eye_array(size)).tocsc())
    motion = np.random.default_rng(0).normal(size=size)
    for _ in range(_ITERATIONS):
        motion = factors.solve(motion)
        motion /= np.linalg.norm(motion)
    if np.linalg.norm(compatibility @ motion) < _RIGID:
        # A mechanism is best named by where it travels; rotations follow.
        moves = np.abs(np.append(motion, 0.0)[structure.equations]) * (1.0, 1.0, 1e-6)
        node, freedom = np.unravel_index(moves.round(9).argmax(), moves.shape)
        raise UnstableError(
            f"Unstable frame: node '{list(frame.nodes)[node]}' can {_MOTIONS[freedom]} with nothing to resist it. "
            "Add a support, a brace or a rigid joint."
        )
    return structure


def _compatibility(structure: Structure) -> csr_array:
    """Each member's elongation and rigid-end rotations, from the joints' motion; all as lengths."""
    lengths = structure.lengths
    cosine, sine = structure.chords.T / lengths
    turn, zero = lengths / lengths.mean(), np.zeros_like(lengths)
    values = np.array(
        [
            [-cosine, -sine, zero, cosine, sine, zero],
            np.array([-sine, cosine, turn, sine, -cosine, zero]) * ~structure.pinned[:, 0],
            np.array([-sine, cosine, zero, sine, -cosine, turn]) * ~structure.pinned[:, 1],
        ]
    )
    rows, columns = np.broadcast_arrays(
        np.arange(3 * len(lengths)).reshape(3, 1, -1), structure.equations[structure.ends].reshape(-1, 6).T
    )
    free = columns >= 0
    shape = (3 * len(lengths), structure.equations.max() + 1)
    return coo_array((values[free], (rows[free], columns[free])), shape=shape).tocsr()
