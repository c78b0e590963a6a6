"""The wind from the other side. docs/analysis.md gives the rules."""

import numpy as np
from scipy.spatial import KDTree

from engine.frames.frame import Frame
from engine.values import Floats

# Coordinates that were rounded one by one still mirror within this, in inches.
_SAME_PLACE = 0.25
_HORIZONTAL = np.array([1, 0, 1, 0, 0, 0], dtype=bool)
# What a wind that cannot be mirrored is multiplied by: uplift stays uplift.
_TURNED_IN_PLACE = np.array([-1, 1, -1, -1, -1, -1])
_HALF_TURN = np.diag([-1.0, 1.0, -1.0])
_ROUNDING = 1e-9


def opposite_wind(frame: Frame, wind: Floats) -> tuple[Floats, bool]:
    """The opposite wind, and whether it is a real one. Both are [the nodes and then the members, six components]."""
    count = len(frame.nodes)
    if not wind[count:].any() and not wind[:count, ~_HORIZONTAL].any():
        return -wind, True
    index = {name: at for at, name in enumerate(frame.nodes)}
    ends = np.array([(index[member.i], index[member.j]) for member in frame.members.values()])
    points = np.array([(*point, 0.0)[:3] for point in frame.nodes.values()]) * frame.units.inches
    # A leaning column stands for the rest of the building, and is drawn wherever there is room.
    leaning = np.array([member.role == "leaning" for member in frame.members.values()])
    outline = points[ends if leaning.all() else ends[~leaning]].reshape(-1, 3)
    lengths = np.linalg.norm(points[ends[:, 1]] - points[ends[:, 0]], axis=1)
    push = (wind[:count, :3].sum(axis=0) + lengths @ wind[count:, :3]) * (1, 0, 1)
    along = push / size if (size := np.linalg.norm(push)) > _ROUNDING * np.abs(wind).max() else np.eye(3)[0]
    plan = np.array([along, np.cross(along, (0, 1, 0))])
    reach = outline @ plan.T
    centre = (reach.min(axis=0) + reach.max(axis=0)) / 2 @ plan
    for turn in (np.eye(3) - 2 * np.outer(along, along), _HALF_TURN):
        images = centre + (points - centre) @ turn
        on_nodes = _moved_node_loads(points, images, wind[:count])
        on_members = _moved_line_loads(points[ends], images[ends], wind[count:])
        if on_nodes is not None and on_members is not None:
            # A mirror turns a moment the other way.
            return np.vstack([on_nodes, on_members]) @ np.kron(np.diag([1, round(np.linalg.det(turn))]), turn), True
    return wind * _TURNED_IN_PLACE, False


def _moved_node_loads(points: Floats, images: Floats, loads: Floats) -> Floats | None:
    """Each load at its node's image; None if one has no node there."""
    loaded, moved = np.flatnonzero(loads.any(axis=1)), np.zeros_like(loads)
    misses, targets = KDTree(points).query(images[loaded])
    np.add.at(moved, targets, loads[loaded])
    return moved if (misses <= _SAME_PLACE).all() else None


def _moved_line_loads(lines: Floats, images: Floats, loads: Floats) -> Floats | None:
    """By position, wherever members are cut; None unless each member's load comes out uniform."""
    chords = lines[:, 1] - lines[:, 0]
    lengths = np.linalg.norm(chords, axis=1)
    moved, squares, covered = np.zeros_like(loads), np.zeros_like(loads), np.zeros(len(loads))
    for member in np.flatnonzero(loads.any(axis=1)):
        offsets = lines - images[member, 0]
        way = (images[member, 1] - images[member, 0]) / lengths[member]
        reach = offsets @ way
        in_line = np.linalg.norm(offsets - reach[..., None] * way, axis=-1).max(axis=1) <= _SAME_PLACE
        shared = np.ptp(reach.clip(0, lengths[member]), axis=1) * in_line
        shared *= shared > np.minimum(_SAME_PLACE, lengths / 2)
        if abs(shared.sum() - lengths[member]) > 2 * _SAME_PLACE:
            return None
        moved += np.outer(shared, loads[member])
        squares += np.outer(shared, loads[member] ** 2)
        covered += shared
    hit = covered > 0
    moved[hit] /= covered[hit, None]
    spread = squares[hit] / covered[hit, None] - moved[hit] ** 2
    is_uniform = (spread <= _ROUNDING * (loads**2).max()).all()
    return moved if is_uniform and (np.abs(covered - lengths)[hit] <= 2 * _SAME_PLACE).all() else None
