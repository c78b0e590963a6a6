"""Mirror images within a frame. A frame that is its own needs pushing one way only."""

import numpy as np

from engine.analysis.options import Directions
from engine.analysis.structure import Structure
from engine.seismic.model import BracedModel
from engine.values import Floats, Ints

_DIGITS = 3


def mirror_nodes(structure: Structure) -> Ints:
    """Each node's image about the frame's middle, or −1."""
    x, y = structure.points.T
    x = x - (x.min() + x.max()) / 2
    places = {
        (round(across, _DIGITS), round(up, _DIGITS)): node for node, (across, up) in enumerate(zip(x, y, strict=True))
    }
    return np.array([places.get((-across, up), -1) for across, up in places])


def mirror_members(model: BracedModel) -> Ints | None:
    """Each member's image, if the frame is symmetric in everything but its sections."""
    structure, geometry, images = model.structure, model.geometry, mirror_nodes(model.structure)
    if len(images) != len(structure.points) or (images < 0).any() or (structure.held != structure.held[images]).any():
        return None
    on_nodes = geometry.loads[:, model.equations]
    weights = geometry.weights[model.equations[:, 0]]
    if not (np.allclose(on_nodes, on_nodes[:, images] * (-1, 1, -1)) and np.allclose(weights, weights[images])):
        return None

    def key(member: int, nodes: Ints) -> tuple:
        ends = zip(nodes[structure.ends[member]].tolist(), structure.pinned[member].tolist(), strict=True)
        return frozenset(ends), int(geometry.members["role"][member])

    members = range(len(structure.ends))
    by_key = {key(member, np.arange(len(images))): member for member in members}
    found = np.array([by_key.get(key(member, images), -1) for member in members])
    if (found < 0).any() or not np.array_equal(model.steel, model.steel[found]):
        return None
    line_loads = np.abs(geometry.line_loads)
    return found if np.allclose(line_loads, line_loads[:, found]) else None


def sides_to_push(model: BracedModel, images: Ints | None, sections: Floats, directions: Directions) -> tuple[int, ...]:
    is_symmetric = images is not None and np.array_equal(sections, sections[images])
    return model.structure.sides("given" if is_symmetric else directions)
