"""Beams that carry more than they can in bending, by hanging between their ends. See docs/theory/cable-action.md."""

from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from engine.analysis.caveats.diagrams import Diagrams, pattern_diagrams
from engine.analysis.hinges.strengths import moment_strengths
from engine.analysis.plates import plates
from engine.analysis.skeleton import Skeleton
from engine.analysis.solver import Path, Solver
from engine.analysis.variants import BOW1, LoadCase, Variants
from engine.frames.physical import PhysicalMember, physical_members
from engine.values import Floats, Ints

# A smaller share is within the error of the estimate.
_LEAST_SHARE = 0.02
# Up to this share, the tie force is slight beside the flange forces that moment connections are made for.
_LEAST_BETWEEN_RIGID_ENDS = 0.05
# A member that has this much of its tension in a first-order analysis is a tie or a chord, and is connected as one.
_MEANT_TENSION = 0.5


class Deflected(NamedTuple):
    """One variant in equilibrium, at a factor on a load case."""

    variant: Variants
    case: LoadCase
    factor: float
    forces: Floats
    shapes: Floats
    """As in `Elastic`, for that variant."""

    @classmethod
    def at_peak(cls, variant: Variants, case: LoadCase, path: Path) -> Self:
        return cls(variant, case, path.factor, path.forces, path.shapes[path.peak])


class Cable(NamedTuple):
    """A physical member that hangs, in kips and inches."""

    pieces: tuple[str, ...]
    share: float
    """Of its load: the part that is beyond its strength in bending alone."""
    tension: float
    sag: float


def find_cables(solver: Solver, state: Deflected, *, buckling_limits: bool = False) -> list[Cable]:
    """The largest share comes first."""
    spans = _Spans(solver, state, buckling_limits)
    return sorted(filter(None, map(spans.cable, spans.suspects())), key=lambda cable: -round(cable.share, 6))


class _Spans:
    def __init__(self, solver: Solver, state: Deflected, buckling_limits: bool) -> None:
        structure, rows = solver.structure, state.variant.members[0]
        self._structure, self._state, self._stations = structure, state, solver.stations
        self._skeleton, self._lengths = Skeleton.of(structure), structure.lengths
        self._index = {name: at for at, name in enumerate(structure.frame.members)}
        self._strengths = moment_strengths(structure, rows, plates(rows), buckling_limits=buckling_limits)
        self._tensions = state.forces[:, :2].mean(axis=1) * ~structure.leaning
        # A planar frame has one moment, about whichever axis bends.
        self._used = state.forces[:, 2:] / self._strengths

    @cached_property
    def _offsets(self) -> Floats:
        """[member, station, 3]: its bow and its displacements."""
        skeleton, state, count = self._skeleton, self._state, len(self._lengths)
        waves = skeleton.spans.waves(np.arange(count), np.tile(self._stations, (count, 1)))
        signs, bows = skeleton.bow_signs(state.case.side), state.variant.members[0, :, BOW1:]
        offsets = np.einsum("ma,masw,mw,mak->msk", signs, waves, bows, skeleton.axes[:, 1:])
        offsets[..., : self._structure.dimensions] += state.shapes[..., : self._structure.dimensions]
        return offsets

    @cached_property
    def _diagrams(self) -> Diagrams:
        return pattern_diagrams(self._skeleton).combined(self._state.case.applied(self._state.factor))

    def suspects(self) -> list[PhysicalMember]:
        """No member sags by more than its steepest piece would drop over its whole length."""
        slopes = np.linalg.norm(np.ptp(self._offsets, axis=1), axis=1) / self._lengths
        most = (self._tensions * slopes)[:, None] * self._skeleton.spans.length
        may_hang = (most > _LEAST_SHARE * self._strengths).any(axis=1)
        members = physical_members(self._structure.frame)
        return [each for each in members if any(may_hang[self._index[name]] for name in each.pieces)]

    def cable(self, member: PhysicalMember) -> Cable | None:
        pieces, stations, along = self._in_order(member)
        across = self._skeleton.axes[pieces, 1:]
        sags = np.einsum("sk,sak->sa", _from_chord(self._offsets[pieces, stations], along), across)
        at, axis = np.unravel_index(np.abs(sags).argmax(), sags.shape)
        tension, strength, sag = self._tensions[pieces[at]], self._strengths[pieces[at], axis], abs(sags[at, axis])
        if tension * sag < _LEAST_SHARE * strength:
            return None
        axial, *moments = self._diagrams.at(pieces, self._stations[stations])[:, 0]
        if axial[at] > _MEANT_TENSION * tension:
            return None
        free = _from_chord(np.einsum("as,sak->sk", moments, across), along)
        free_moment = -np.sign(sags[at, axis]) * free[at] @ across[at, axis]
        # Eq. 1 and 2: what tension leaves to bending, raised until a section is plastic, within a mechanism's bounds.
        bending = free_moment - tension * sag
        is_rigid = self._rigid_ends(member)
        end_strengths = self._strengths[pieces[[0, -1]], axis] * is_rigid
        most = strength + end_strengths @ (1 - along[at], along[at])
        capacity = max(bending, np.clip(bending / self._used[pieces, axis].max(), strength, most))
        if capacity > (1 - (_LEAST_BETWEEN_RIGID_ENDS if all(is_rigid) else _LEAST_SHARE)) * free_moment:
            return None
        return Cable(member.pieces, float(1 - capacity / free_moment), float(tension), float(sag))

    def _in_order(self, member: PhysicalMember) -> tuple[Ints, Ints, Floats]:
        """Each station along the member: its piece, its index in that piece, and its place from 0 to 1."""
        members, count = self._structure.frame.members, len(self._stations)
        own = np.array([self._index[name] for name in member.pieces])
        is_backward = np.array(
            [[members[name].i != node] for name, node in zip(member.pieces, member.nodes, strict=False)]
        )
        stations = np.where(is_backward, np.arange(count)[::-1], np.arange(count))
        remaining = np.where(is_backward, self._stations[stations], 1 - self._stations[stations])
        distances = np.cumsum(self._lengths[own])[:, None] - self._lengths[own, None] * remaining
        return own.repeat(count), stations.ravel(), distances.ravel() / distances.max()

    def _rigid_ends(self, member: PhysicalMember) -> list[bool]:
        members = self._structure.frame.members
        return [not members[member.pieces[end]].is_pinned_at(member.nodes[end]) for end in (0, -1)]


def _from_chord(values: Floats, along: Floats) -> Floats:
    """[station, 3], less the straight line between the first and the last."""
    return values - np.outer(1 - along, values[0]) - np.outer(along, values[-1])
