"""Finding mechanisms. It needs no sections and no kernels, so the site can ask before it queues anything."""

import json

import numpy as np
from scipy.sparse import csr_array, diags_array, eye_array
from scipy.sparse.linalg import splu

from engine.analysis.skeleton import Skeleton, measure_matrices, stacked
from engine.analysis.structure import Structure
from engine.errors import UnstableError
from engine.frames.connections import Connections
from engine.frames.frame import FREEDOMS, Frame
from engine.frames.spins import are_parallel, member_axis, nearest_rotation
from engine.values import Bools, Floats

_SHIFT = 1e-13
_ITERATIONS = 8
# Deformation per unit of motion. A cantilever of 5,000 members still has 1e-7.
_RIGID = 1e-8
# A share of the whole motion that is more than rounding.
_MOVED = 1e-6
_MOTIONS = ("move horizontally", "move vertically", "move horizontally", "rotate", "rotate", "rotate")


def check_stable(frame: Frame) -> None:
    """Raise `UnstableError`, naming a node and a direction, if the frame can move without deforming a member."""
    stable_structure(frame)


def stable_structure(frame: Frame) -> Structure:
    structure = Structure.of(frame)
    skeleton = Skeleton.of(structure)
    if (motion := _free_motion(skeleton, twisting=~structure.leaning)) is not None:
        # A mechanism is best named by where it travels; rotations follow.
        moving = _moving(frame, motion * np.repeat([1.0, 1e-3], 3))
        remedy = _twist_to_hold(frame, motion) or "Add a support, a brace or a rigid joint."
        raise UnstableError(f"Unstable frame: {moving} with nothing to resist it. {remedy}")
    if not frame.is_planar and structure.pinned.any():
        _check_sway(skeleton)
    return structure


def _check_sway(skeleton: Skeleton) -> None:
    """An I-shape's torsion is a thousandth of its bending, so a column that leans on it through pins does not stand."""
    structure, frame = skeleton.structure, skeleton.structure.frame
    motion = _free_motion(skeleton, twisting=~structure.pinned[:, 0] & ~structure.pinned[:, 1])
    if motion is None:
        return
    standing = ~np.isin(list(frame.members), list(Connections(frame).hanging))
    on_columns = np.isin(np.arange(len(motion)), structure.ends[standing & (structure.roles == "column")])
    sway = motion * np.outer(on_columns, [freedom in ("ux", "uz") for freedom in FREEDOMS])
    if np.abs(sway).max() > _MOVED:
        floors = "" if frame.rigid_floors else ", or make the floors rigid if a slab ties it to braced ones"
        raise UnstableError(
            f"Unstable frame: {_moving(frame, sway)} with nothing to resist it but the twisting of pin-ended members. "
            f"Give its line of columns a brace or a rigid joint{floors}."
        )


def _free_motion(skeleton: Skeleton, twisting: Bools) -> Floats | None:
    """[node, 6]: a blend of any motions that deform no member. Only the `twisting` ones take torque."""
    unknowns = skeleton.unknowns()
    # Rotations are measured as lengths too.
    joints = unknowns.joints @ diags_array(np.where(unknowns.turns, 1 / skeleton.structure.lengths.mean(), 1.0))
    compatibility, size = _compatibility(skeleton, twisting) @ joints, len(unknowns.turns)
    if size == 0:
        return None
    factors = splu((compatibility.T @ compatibility + _SHIFT * eye_array(size)).tocsc())
    motion = np.random.default_rng(0).normal(size=size)
    for _ in range(_ITERATIONS):
        motion = factors.solve(motion)
        motion /= np.linalg.norm(motion)
    return (joints @ motion).reshape(-1, 6) if np.linalg.norm(compatibility @ motion) < _RIGID else None


def _compatibility(skeleton: Skeleton, twisting: Bools) -> csr_array:
    """Each member's elongation, rigid-end rotations and twist, from the joints' motion; all as lengths."""
    structure = skeleton.structure
    matrices, resists = measure_matrices(skeleton.axes, structure.lengths), np.zeros((len(structure.ends), 8))
    resists[:, 0] = 1.0
    resists[:, 3:] = np.column_stack([~structure.pinned, ~structure.pinned, twisting]) * structure.lengths[:, None]
    return stacked(matrices * resists[..., None], structure.ends, len(skeleton.points))


def _moving(frame: Frame, motion: Floats) -> str:
    node, freedom = np.unravel_index(np.abs(motion).round(9).argmax(), motion.shape)
    return f"node '{list(frame.nodes)[node]}' can {_MOTIONS[freedom]} ({FREEDOMS[freedom]})"


def _twist_to_hold(frame: Frame, motion: Floats) -> str | None:
    """What to type, if the mechanism spins a member on its support: a bracket swings with it, or a moment drives it."""
    turns, at = dict(zip(frame.nodes, motion[:, 3:], strict=True)), Connections(frame).at
    largest = np.linalg.norm(motion[:, 3:], axis=1).max()
    for node in () if frame.is_planar else frame.supports:
        if (size := np.linalg.norm(turns[node])) > _MOVED * largest > _MOVED * _RIGID:
            axis = tuple(turns[node] / size)
            for name in at[node]:
                if not frame.members[name].is_pinned_at(node) and are_parallel(axis, member_axis(frame, name)):
                    held = [each for each in FREEDOMS if each in (*frame.held(node), nearest_rotation(axis))]
                    return (
                        f"Member '{name}' spins about its own axis. If the support at '{node}' holds that twist, as a "
                        f"base plate does, give it as {' '.join(held)} (in JSON, {json.dumps(held)})."
                    )
    return None
