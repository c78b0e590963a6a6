"""A model as plain data. Nodes are numbered from 0, and freedoms from 1."""

import itertools
from collections.abc import Iterator
from typing import NotRequired, TypedDict


class FibreSection(TypedDict):
    E: float
    Fy: float
    fibres: list[list[float]]
    """(y, z, area, residual stress)"""
    GJ: NotRequired[float]
    GAs: NotRequired[list[float]]
    """Along y and z. Only a section in space has this and GJ."""


class Member(TypedDict):
    nodes: list[int]
    section: int | None
    """An index into the model's sections, or None if the member stays elastic."""
    z_axis: list[float]
    """Empty in a planar frame."""
    constants: dict[str, float]
    """E, Fy, A and I; in space also G, Iy, J, and the shear areas over A, ay and az."""


class Link(TypedDict):
    """Ties a member's end to its joint."""

    joint: int
    end: int
    tied: list[int]
    """The freedoms in which the two move as one."""
    springs: list[tuple[int, float]]
    """(freedom, stiffness)"""
    axes: list[float]
    """The springs' x and y axes. Empty for the global ones."""


class Model(TypedDict):
    nodes: list[list[float]]
    supports: list[list[int]]
    """(node, then 1 for each freedom that is fixed)"""
    sections: list[FibreSection]
    members: list[Member]
    links: list[Link]
    floors: list[list[int]]
    """The nodes of each rigid floor, its centre first."""
    force_based: bool
    system: str
    """OpenSees's name for a linear solver."""
    held: list[list[float]]
    scaled: list[list[float]]
    """(node, then its forces). The held loads are applied first, and the load factor multiplies the scaled ones."""


class StepSettings(TypedDict):
    tolerance: float
    """On the collapse factor, relative."""
    first_step: float
    largest_step: float
    """Over the load factor reached so far."""
    rotation_step: float
    """The most that the largest rotation may grow in one step."""
    rotation_limit: float
    snap_rotation: float
    """The most that an element's turns in the two halves of a step may differ. With 0, steps are taken whole."""


def dimensions(model: Model) -> int:
    return len(model["nodes"][0])


def elements(model: Model) -> Iterator[tuple[int, int, int, Member]]:
    """(tag, first node, second node, member) of every element."""
    tags = itertools.count()
    for member in model["members"]:
        for first, second in itertools.pairwise(member["nodes"]):
            yield next(tags), first, second, member
