"""Finding mechanisms. It needs no sections and no kernels, so the site can ask before it queues anything."""

import numpy as np
from scipy.sparse import csr_array, diags_array, eye_array
from scipy.sparse.linalg import splu

from engine.analysis.skeleton import Skeleton, measure_matrices, stacked
from engine.analysis.structure import Structure
from engine.errors import UnstableError
from engine.frames.frame import FREEDOMS, Frame

_SHIFT = 1e-13
_ITERATIONS = 8
# Deformation per unit of motion. A cantilever of 5,000 members still has 1e-7.
_RIGID = 1e-8
_MOTIONS = ("move horizontally", "move vertically", "move horizontally", "rotate", "rotate", "rotate")


def check_stable(frame: Frame) -> None:
    """Raise `UnstableError`, naming a node and a direction, if the frame can move without deforming a member."""
    stable_structure(frame)


def stable_structure(frame: Frame) -> Structure:
    structure = Structure.of(frame)
    skeleton = Skeleton.of(structure)
    unknowns = skeleton.unknowns()
    # Rotations are measured as lengths too.
    joints = unknowns.joints @ diags_array(np.where(unknowns.turns, 1 / structure.lengths.mean(), 1.0))
    compatibility, size = _compatibility(skeleton) @ joints, len(unknowns.turns)
    if size == 0:
        return structure
    factors = splu((compatibility.T @ compatibility + _SHIFT * eye_array(size)).tocsc())
    motion = np.random.default_rng(0).normal(size=size)
    for _ in range(_ITERATIONS):
        motion = factors.solve(motion)
        motion /= np.linalg.norm(motion)
    if np.linalg.norm(compatibility @ motion) < _RIGID:
        # A mechanism is best named by where it travels; rotations follow.
        moves = np.abs(joints @ motion).reshape(-1, 6) * np.repeat([1.0, 1e-3], 3)
        node, freedom = np.unravel_index(moves.round(9).argmax(), moves.shape)
        raise UnstableError(
            f"Unstable frame: node '{list(frame.nodes)[node]}' can {_MOTIONS[freedom]} ({FREEDOMS[freedom]}) with "
            "nothing to resist it. Add a support, a brace or a rigid joint."
        )
    return structure


def _compatibility(skeleton: Skeleton) -> csr_array:
    """Each member's elongation, rigid-end rotations and twist, from the joints' motion; all as lengths."""
    structure = skeleton.structure
    matrices, resists = measure_matrices(skeleton.axes, structure.lengths), np.zeros((len(structure.ends), 8))
    resists[:, 0] = 1.0
    resists[:, 3:] = (
        np.column_stack([~structure.pinned, ~structure.pinned, ~structure.leaning]) * structure.lengths[:, None]
    )
    return stacked(matrices * resists[..., None], structure.ends, len(skeleton.points))
