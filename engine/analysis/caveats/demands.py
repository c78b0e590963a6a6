"""The forces along each physical member: their sizes from the solver, and their shape from a first-order analysis."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.analysis.caveats.diagrams import Diagrams, pattern_diagrams
from engine.analysis.skeleton import Skeleton
from engine.analysis.structure import Structure
from engine.frames.physical import PhysicalMember
from engine.values import Floats, Ints

_INTERVALS = 48
# A moment that has grown by more than this comes from sway or bow, whose shape is not known, and is taken as uniform.
_LARGEST_AMPLIFICATION = 1.5
_TINY = 1e-12


class LoadState(NamedTuple):
    """The frame under one set of loads."""

    words: str
    """Such as 'under 1.4D'."""
    factors: Floats
    """[pattern]"""
    forces: Floats | None = None
    """As in `Elastic`, for one variant. None takes the first-order forces."""


class Stations(NamedTuple):
    """Places along a physical member. A node between two pieces is there once for each, since forces jump there."""

    pieces: Ints
    """[station]: the index of its piece among the frame's members."""
    distances: Floats
    """[station], in inches from the member's first node."""
    axial: Floats
    """[state, station]; tension is positive."""
    major: Floats
    minor: Floats
    """[state, station]: the size of the moment about each axis of the section."""


class Demands:
    def __init__(self, structure: Structure, states: Sequence[LoadState]) -> None:
        self.structure, self.states, self.skeleton = structure, states, Skeleton.of(structure)
        self.index = {name: at for at, name in enumerate(structure.frame.members)}
        self._lengths = structure.lengths

    @cached_property
    def _diagrams(self) -> Diagrams:
        return pattern_diagrams(self.skeleton).combined(np.array([state.factors for state in self.states]))

    @cached_property
    def _found(self) -> Floats | None:
        """[state, member, (least axial force, greatest, largest strong-axis moment, weak-axis moment)]"""
        if any(state.forces is None for state in self.states):
            return None
        forces, minor = np.array([state.forces for state in self.states]), self.structure.minor[:, None]
        if self.structure.dimensions == 3:
            return forces
        return np.concatenate([forces[..., :2], forces[..., 2:] * ~minor, forces[..., 2:] * minor], axis=-1)

    def node_distances(self, member: PhysicalMember) -> Floats:
        return np.append(0.0, np.cumsum(self._lengths[[self.index[name] for name in member.pieces]]))

    def along(self, member: PhysicalMember, wanted: Floats | Sequence[float] = ()) -> Stations:
        """At its nodes, at the `wanted` distances, and at equal intervals."""
        own, nodes = np.array([self.index[name] for name in member.pieces]), self.node_distances(member)
        inner = np.append(np.linspace(0, nodes[-1], _INTERVALS + 1), wanted)
        order = np.arange(len(own))
        which = np.concatenate([order, order, np.searchsorted(nodes[1:-1], inner)])
        distances = np.concatenate([nodes[:-1], nodes[1:], inner])
        members = self.structure.frame.members
        is_reversed = np.array(
            [members[name].i != node for name, node in zip(member.pieces, member.nodes, strict=False)]
        )
        places = (distances - nodes[which]) / self._lengths[own][which]
        axial, *moments = self._diagrams.at(own[which], np.where(is_reversed[which], 1 - places, places))
        if self._found is not None:
            found, axes = self._found[:, own], self.skeleton.axes[own]
            axial = _shifted(axial, found[..., 0].min(axis=1), found[..., 1].max(axis=1))
            for axis, moment in enumerate(moments, 1):
                # A piece drawn the other way round may have its axes turned too.
                turned = np.where(axes[:, axis] @ axes[0, axis] < 0, -1.0, 1.0)[which]
                moments[axis - 1] = _fitted(moment * turned, distances / nodes[-1], found[..., 1 + axis].max(axis=1))
        return Stations(own[which], distances, axial, *np.abs(moments))


def _shifted(axial: Floats, least: Floats, greatest: Floats) -> Floats:
    """Moved so as to reach the solver's compression, or without any, its tension."""
    return axial + np.where(least < 0, least - axial.min(axis=1), greatest - axial.max(axis=1))[:, None]


def _fitted(moments: Floats, places: Floats, largest: Floats) -> Floats:
    """Sizes of moment that peak at the solver's `largest`. What an end cannot take goes to the span, as at a hinge."""
    ends, largest = moments[:, [places.argmin(), places.argmax()]], largest[:, None]
    released = np.clip(ends, -largest, largest) - ends
    sizes = np.abs(moments + released @ np.array([1 - places, places]))
    peak = sizes.max(axis=1, keepdims=True)
    scale = np.minimum(largest / np.maximum(peak, _TINY), _LARGEST_AMPLIFICATION)
    return scale * sizes + np.maximum(largest - scale * peak, 0.0)
