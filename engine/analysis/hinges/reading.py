"""From the kernels' unknowns and states to shapes, reactions and hinges. Leading axes are variants or steps."""

import math

import numpy as np

from engine.analysis.hinges.kernels.layout import AXIAL, BASIC, MY, MZ, PROGRESS, ROTATIONS, SLOPES, TORQUE
from engine.analysis.hinges.mesh import HingeMesh
from engine.analysis.solver import Hinge
from engine.values import Floats

STATIONS = np.linspace(0, 1, 5)
# A gradual hinge only nears α = 1, and counts as formed at 0.99.
_FORMED = math.log(0.5 / 0.01)
_PLANAR = [0, 1, 5]


def _own_freedoms(mesh: HingeMesh, values: Floats) -> Floats:
    return values[..., _PLANAR] if mesh.skeleton.structure.dimensions == 2 else values


def shapes(mesh: HingeMesh, displacements: Floats, states: Floats) -> Floats:
    """[..., member, station, freedom]: between nodes, the cubic of the element's elastic end rotations."""
    members = len(mesh.skeleton.axes)
    places = np.arange(members)[:, None] + np.minimum(STATIONS, 1 - 1e-9)
    element = np.searchsorted(mesh.member + mesh.start, places, side="right") - 1
    x = ((STATIONS - mesh.start[element]) / (mesh.end - mesh.start)[element])[..., None]
    nodal = (mesh.motion @ displacements.T).T.reshape(len(displacements), -1, 6)
    moved = (1 - x) * nodal[:, mesh.ends[element, 0]] + x * nodal[:, mesh.ends[element, 1]]
    turns = states[:, element, ROTATIONS : ROTATIONS + 4]
    bulge = mesh.lengths[element, None] * x * (1 - x) * (turns[..., ::2] * (1 - x) - turns[..., 1::2] * x)
    moved[..., :3] += np.einsum("vmsa,mak->vmsk", bulge, mesh.skeleton.axes[:, 1:])
    return _own_freedoms(mesh, moved)


def reactions(mesh: HingeMesh, states: Floats, applied: Floats) -> Floats:
    """[variant, node, freedom]. `applied` is [variant, pattern]."""
    axial, joints = states[..., AXIAL, None], len(mesh.skeleton.points)
    moments, torque = states[..., MZ:BASIC], states[..., TORQUE, None]
    forces = np.concatenate([axial, axial * states[..., SLOPES:], moments, torque], axis=-1)
    nodal = (mesh.nodal_measures.T @ forces.reshape(len(states), -1).T).T.reshape(len(states), -1, 6)[:, :joints]
    nodal -= np.tensordot(applied, mesh.line_shares[:, :joints], 1)
    return _own_freedoms(mesh, nodal) * mesh.skeleton.structure.held


def end_moments(mesh: HingeMesh, states: Floats) -> Floats:
    """As in `Path`."""
    skeleton = mesh.skeleton
    moments = np.stack([-states[mesh.start == 0][:, [MZ, MY]], states[mesh.end == 1][:, [MZ + 1, MY + 1]]], axis=1)
    if skeleton.structure.dimensions == 3:
        return moments
    return moments @ skeleton.axes[:, 1:, :2] @ skeleton.structure.normals.swapaxes(1, 2)


def yielded(mesh: HingeMesh, states: Floats) -> Floats:
    """[step, member, between stations]: 0 at first yield and 1 for a full hinge, of the hinges there."""
    shares = np.zeros((len(states), len(mesh.skeleton.axes), len(STATIONS) - 1))
    for end, place in enumerate((mesh.start + 1e-9, mesh.end - 1e-9)):
        between = np.searchsorted(STATIONS, place) - 1
        np.maximum.at(np.moveaxis(shares, 0, -1), (mesh.member, between), -np.expm1(-states[..., PROGRESS + end]).T)
    return shares


def hinges(mesh: HingeMesh, factors: Floats, states: Floats) -> list[Hinge]:
    """In the order in which they form. Two that face each other inside a member are one."""
    progress, formed = states[..., PROGRESS : PROGRESS + 2], {}
    for element, end in np.argwhere(progress[-1] >= _FORMED).tolist():
        step = int((progress[:, element, end] >= _FORMED).argmax())
        around = slice(max(step - 1, 0), step + 1)
        factor = float(np.interp(_FORMED, progress[around, element, end], factors[around]))
        place = int(mesh.member[element]), float((mesh.start, mesh.end)[end][element])
        formed[place] = Hinge(*place, factor)
    return sorted(formed.values(), key=lambda hinge: round(hinge.factor, 9))
