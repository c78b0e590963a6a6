"""The imperfect frame, as coordinates: out of plumb, and with each span bowed."""

import math
from typing import NamedTuple

import numpy as np

from engine.analysis import variants as column
from engine.analysis.skeleton import Skeleton
from engine.analysis.spans import Spans
from engine.analysis.variants import Variants
from engine.values import Floats, Ints

_ROUNDING = 1e-9


class ImperfectFrame(NamedTuple):
    joints: Floats
    """[node, coordinate]"""
    lengths: Floats
    """[member]: those over which line loads act."""
    vertices: Floats
    """The places, from 0 to 1, between which a bowed member is straight."""
    bows: Floats
    """[member, vertex, coordinate]: offsets from the chord of its span."""

    def points(self, member: int, ends: Ints, places: Floats) -> Floats:
        """[place, coordinate] along a member."""
        offsets = np.column_stack([np.interp(places, self.vertices, each) for each in self.bows[member].T])
        first, last = self.joints[ends] - offsets[[0, -1]]
        return first + np.outer(places, last - first) + offsets


def imperfect_frame(skeleton: Skeleton, variant: Variants, side: int, vertices: Floats) -> ImperfectFrame:
    structure, amplitudes = skeleton.structure, variant.members[0, :, column.BOW1 :]
    heights = structure.points[:, 1] - structure.points[:, 1].min()
    direction = skeleton.leanings(side).sum(axis=0)[: structure.dimensions]
    joints = structure.points + np.outer(variant.sway[0] * heights, direction)
    if structure.dimensions == 2:
        chords = joints[structure.ends[:, 1]] - joints[structure.ends[:, 0]]
        lengths = np.array([math.hypot(*chord) for chord in chords])
        sines = _half_sines(structure.spans, vertices)[:, 0] / structure.lengths[:, None, None]
        over_length = np.einsum("m,mpw,mw->mp", structure.bow_signs(side), sines, amplitudes)
        bows = over_length[..., None] * (chords[:, None, ::-1] * (-1, 1))
    else:
        lengths, sines, signs = structure.lengths, _half_sines(skeleton.spans, vertices), skeleton.bow_signs(side)
        # A diaphragm ties only nodes that lie exactly in its plane. Its beams have no axial force to act with a bow.
        signs[skeleton.in_floor & (skeleton.spans.length.max(axis=1) > lengths)] = 0.0
        bows = np.einsum("ma,mapw,mw,mak->mpk", signs, sines, amplitudes, skeleton.axes[:, 1:])
    # A joint inside a span lies on the span's bow.
    at_ends = bows[:, [0, -1]]
    inside = np.abs(at_ends).max(axis=-1) > _ROUNDING
    joints[structure.ends[inside]] += at_ends[inside]
    for floor in skeleton.floors:
        joints[floor, 1] = joints[floor[0], 1]
    return ImperfectFrame(joints, lengths, vertices, bows)


def _half_sines(spans: Spans, places: Floats) -> Floats:
    """[member, axis, place, mode]: L sin(nπs) for n of 1, 2 and 3, at the share s of a span of length L."""
    shares = spans.start[..., None] + (spans.end - spans.start)[..., None] * places
    return spans.length[..., None, None] * np.sin(np.pi * (shares[..., None] * (1, 2, 3)))
