"""Where each piece lies in the length that bows and buckles as one. docs/theory/physical-members.md has the rules."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.frames.frame import Frame
from engine.frames.physical import physical_members
from engine.values import Floats, Ints

# Of a span. A node this near a station does as well as one on it.
_CLEAR = 0.03


class Spans(NamedTuple):
    """Each is [member, axis], for the directions across a member in which it can bend."""

    start: Floats
    end: Floats
    """The places of ends i and j along the span, from 0 to 1. A piece that is drawn backward ends before it starts."""
    length: Floats

    def waves(self, members: Ints | int, places: Floats) -> Floats:
        """[..., axis, place, mode]: one, two and three half sines over the span, each as high as that is long."""
        start, end, length = (column[members][..., None] for column in self)
        along = start + (end - start) * places[..., None, :]
        return length[..., None] * np.sin(np.pi * np.multiply.outer(along, (1, 2, 3)))

    def stations(self, member: int, along_span: Sequence[float], own: Sequence[float]) -> tuple[float, ...]:
        """A piece's own stations, and those of its spans that fall well clear of them."""
        stations = list(own)
        for start, end in zip(self.start[member], self.end[member], strict=True):
            for place in (np.array(along_span) - start) / (end - start):
                if 0 < place < 1 and np.abs(place - np.array(stations)).min() * abs(end - start) > _CLEAR:
                    stations.append(float(place))
        return tuple(sorted(stations))


def find_spans(frame: Frame, lengths: Floats, across: Floats) -> Spans:
    """`across` is [member, axis, coordinate]."""
    shape, index = across.shape[:2], {name: at for at, name in enumerate(frame.members)}
    spans = Spans(np.zeros(shape), np.ones(shape), np.repeat(lengths[:, None], shape[1], axis=1))
    for member in (each for each in physical_members(frame) if len(each.pieces) > 1):
        rows = [index[piece] for piece in member.pieces]
        reach = np.concatenate([[0.0], np.cumsum(lengths[rows])])
        for (at, row), axis in itertools.product(enumerate(rows), range(shape[1])):
            stops = member.stops(across[row, axis])
            first, last = reach[max(stop for stop in stops if stop <= at)], reach[min(s for s in stops if s > at)]
            places = (reach[at : at + 2] - first) / (last - first)
            is_forward = frame.members[member.pieces[at]].i == member.nodes[at]
            spans.start[row, axis], spans.end[row, axis] = places if is_forward else places[::-1]
            spans.length[row, axis] = last - first
    return spans


def longest_pieces(frame: Frame) -> Ints:
    """[member]: the longest piece of its physical member, whose direction is the least in doubt."""
    index = {name: at for at, name in enumerate(frame.members)}
    longest = np.arange(len(index))
    for member in (each for each in physical_members(frame) if len(each.pieces) > 1):
        longest[[index[piece] for piece in member.pieces]] = index[max(member.pieces, key=frame.length)]
    return longest


def shared_signs(signs: Floats, across: Floats, longest: Ints) -> Floats:
    """[member, axis]: every piece bows the way that the longest one does, however it is drawn or turned."""
    ways = np.einsum("ma,mak->mk", signs, across)[longest]
    return np.where((longest == np.arange(len(longest)))[:, None], signs, np.einsum("mk,mak->ma", ways, across))
