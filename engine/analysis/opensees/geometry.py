"""The bowed shape of a frame, as coordinates."""

import numpy as np

from engine.analysis.structure import Structure
from engine.values import Floats, Ints

_ROUNDING = 1e-9
# In inches. Dividing a shorter piece would leave the equations to rounding.
_SHORTEST_DIVIDED = 1.0


def places_along(structure: Structure, member: int, along: Floats) -> Floats:
    """Where a member has nodes."""
    is_whole = structure.leaning[member] or structure.lengths[member] < _SHORTEST_DIVIDED
    return along[[0, -1]] if is_whole else along


def bowed_joints(joints: Floats, ends: Ints, offsets: Floats) -> Floats:
    """A joint inside a span lies on the span's bow. `offsets` is [member, place, coordinate]."""
    bowed, at_ends = joints.copy(), offsets[:, [0, -1]]
    inside = np.abs(at_ends).max(axis=-1) > _ROUNDING
    bowed[ends[inside]] = joints[ends[inside]] + at_ends[inside]
    return bowed


def along_piece(ends: Floats, places: Floats, offsets: Floats) -> Floats:
    """[place, coordinate] between two bowed joints."""
    first, last = ends - offsets[[0, -1]]
    return first + np.outer(places, last - first) + offsets
