"""A trace of the joined frame, in the user's own pieces."""

import numpy as np
from scipy.interpolate import CubicSpline

from engine.analysis.pieces.joining import Joining
from engine.analysis.skeleton import Skeleton
from engine.analysis.solver import Hinge, Path
from engine.analysis.variants import BOW1, LoadCase, Variants
from engine.values import Floats, Ints

_ALONG_A_PIECE = np.linspace(0, 1, 33)
_TOUCHING = 1e-9


def split_shapes(joining: Joining, stations: Floats, path: Path) -> Path:
    """With the shapes, the yielding and the hinges of each piece."""
    if joining.changes_nothing:
        return path
    shapes, yielded, cut = path.shapes[:, joining.member], path.yielded[:, joining.member], _cut_pieces(joining)
    places = _places(joining, cut, stations)
    shapes[:, cut] = _shapes_at(joining, cut, stations, places, shapes[:, cut])
    low, high = np.sort([places[:, :-1], places[:, 1:]], axis=0)[..., None]
    overlaps = (stations[1:] > low + _TOUCHING) & (stations[:-1] < high - _TOUCHING)
    yielded[:, cut] = (yielded[:, cut, None] * overlaps).max(axis=-1)
    return path._replace(shapes=shapes, yielded=yielded, hinges=[_on_its_piece(joining, each) for each in path.hinges])


def split_forces(joining: Joining, stations: Floats, path: Path, variant: Variants, case: LoadCase) -> Path:
    """With each piece's forces by statics, from its member's end moments, load and deflected shape."""
    assert path.end_moments is not None
    whole, cut = joining.whole, _cut_pieces(joining)
    member, places = joining.member[cut], _places(joining, cut, _ALONG_A_PIECE)
    if whole.dimensions == 2:
        across, signs, spans = whole.normals, whole.bow_signs(case.side)[:, None], whole.spans
    else:
        skeleton = Skeleton.of(whole)
        across, signs, spans = skeleton.axes[:, 1:], skeleton.bow_signs(case.side), skeleton.spans
    loads = np.tensordot(case.applied(path.factor)[0], whole.line_loads, 1)[member]
    forces, x = path.forces[joining.member], places[:, None]

    def from_chord(values: Floats) -> Floats:
        """[piece, axis, place], from values at the same places and then at both ends of the member."""
        return values[..., :-2] - (1 - x) * values[..., -2:-1] - x * values[..., -1:]

    with_ends = np.column_stack([places, np.zeros(len(cut)), np.ones(len(cut))])
    moved = _spline(stations)(with_ends) @ path.shapes[path.peak, member, :, : whole.dimensions]
    bows = np.einsum(
        "ma,mapw,mw->map", signs[member], spans.waves(member, with_ends), variant.members[0, member, BOW1:]
    )
    offsets = from_chord(bows + np.einsum("mpk,mak->map", moved, across[member]))
    simple = -np.einsum("mk,mak,m->ma", loads, across[member], whole.lengths[member] ** 2 / 2)[..., None] * x * (1 - x)
    at_i, at_j = np.moveaxis(path.end_moments[member], 1, 0)[..., None]
    moments = np.abs((1 - x) * at_i + x * at_j + simple + forces[cut, :2].mean(axis=1)[:, None, None] * offsets)
    # The largest keeps the value that the solver found.
    largest, by_member = moments.max(axis=-1), np.full((len(whole.ends), across.shape[1]), 1e-300)
    np.maximum.at(by_member, member, largest)
    forces[cut, 2:] *= largest / by_member[member]
    forces[cut, :2] = _axial_range(forces[cut, :2], (loads * whole.chords[member]).sum(axis=1), places[:, [0, -1]])
    reactions = np.zeros(joining.pieces.held.shape)
    reactions[joining.kept_nodes] = path.reactions
    return path._replace(forces=forces, reactions=reactions, end_moments=None)


def _axial_range(ranges: Floats, pull: Floats, ends: Floats) -> Floats:
    """[piece, (least, greatest)]. A load along the member, toward j, leaves the greatest force at i."""
    shares = np.sort(np.where(pull[:, None] > 0, 1 - ends, ends), axis=1)
    return np.where(pull[:, None] == 0, ranges, ranges[:, :1] + np.diff(ranges) * shares)


def _cut_pieces(joining: Joining) -> Ints:
    return np.flatnonzero(np.bincount(joining.member)[joining.member] > 1)


def _places(joining: Joining, pieces: Ints, along: Floats) -> Floats:
    """[piece, place] along its member."""
    return np.outer(joining.start[pieces], 1 - along) + np.outer(joining.end[pieces], along)


def _spline(stations: Floats) -> CubicSpline:
    """Gives each station's weight."""
    return CubicSpline(stations, np.eye(len(stations)))


def _shapes_at(joining: Joining, pieces: Ints, stations: Floats, places: Floats, shapes: Floats) -> Floats:
    """Inside a member, it turns as its shape slopes, and twists evenly."""
    whole, spline = joining.whole, _spline(stations)
    size, lengths = whole.dimensions, whole.lengths[joining.member[pieces], None, None]
    found, slopes = spline(places) @ shapes, spline(places, 1) @ shapes[..., :size] / lengths
    along = whole.chords[joining.member[pieces], None] / lengths
    if size == 2:
        turns = along[..., :1] * slopes[..., 1:] - along[..., 1:] * slopes[..., :1]
    else:
        turns = np.cross(along, slopes) + (found[..., 3:] * along).sum(axis=-1, keepdims=True) * along
    found[..., size:] = np.where(((places > 0) & (places < 1))[..., None], turns, found[..., size:])
    return found


def _on_its_piece(joining: Joining, hinge: Hinge) -> Hinge:
    pieces = np.flatnonzero(joining.member == hinge.member)
    places = (hinge.place - joining.start[pieces]) / (joining.end - joining.start)[pieces]
    nearest = np.abs(places - 0.5).argmin()
    return Hinge(int(pieces[nearest]), round(abs(float(places[nearest])), 6), hinge.factor)
