"""What must hold between the parts of a frame. Whether it stands up is `engine.analysis.stability`'s question."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from engine.errors import InputError
from engine.values import suggestion

if TYPE_CHECKING:
    from engine.frames.frame import Frame

MAX_MEMBERS = 5_000
MAX_LOADS = 50_000
_SAME_PLACE_INCHES = 1e-3
_FARTHEST_INCHES = 1e9
# Wide enough for any metal, narrow enough to catch a value given in the wrong unit.
_MODULUS_KSI = (1_000.0, 100_000.0)
_YIELD_STRAIN = (1e-4, 0.05)


def check_frame(frame: Frame) -> None:
    _check_size(frame)
    _check_material(frame)
    _check_members(frame)
    _check_nodes(frame)
    _check_groups(frame)
    _check_loads(frame)


def _check_size(frame: Frame) -> None:
    if not frame.members:
        raise InputError("the frame has no members")
    if len(frame.members) > MAX_MEMBERS:
        raise InputError(f"the frame has {len(frame.members):,} members; the limit is {MAX_MEMBERS:,}")
    if sum(map(len, frame.loads.values())) > MAX_LOADS:
        raise InputError(f"the frame has more than the limit of {MAX_LOADS:,} loads")


def _check_material(frame: Frame) -> None:
    material, units = frame.material, frame.units
    unit = units.stress or f"{units.force}/{units.length}²"
    if not _MODULUS_KSI[0] <= material.E * units.ksi <= _MODULUS_KSI[1]:
        raise InputError(
            f"material.E: {material.E:g} {unit} is far from steel's {29_000 / units.ksi:.3g}; check units.stress"
        )
    if not _YIELD_STRAIN[0] <= material.Fy / material.E <= _YIELD_STRAIN[1]:
        raise InputError(f"material.Fy: {material.Fy:g} does not fit E = {material.E:g}; give both in {unit}")


def _check_members(frame: Frame) -> None:
    found: set[str] = set()
    for name, member in frame.members.items():
        for node in (member.i, member.j):
            if node not in frame.nodes:
                raise InputError(f"member '{name}' ends at '{node}', which is no node{suggestion(node, frame.nodes)}")
        if member.i == member.j:
            raise InputError(f"member '{name}' starts and ends at node '{member.i}'")
        if member.section is not None and member.section not in found:
            try:
                frame.find_section(member.section)
            except ValueError as error:
                raise InputError(f"member '{name}': {error}") from None
            found.add(member.section)


def _check_nodes(frame: Frame) -> None:
    from scipy.spatial import KDTree  # Slow to import, and `frel --help` has no frame to check.

    used = {node for member in frame.members.values() for node in (member.i, member.j)}
    names = list(frame.nodes)
    for name, point in frame.nodes.items():
        if len(point) != len(frame.nodes[names[0]]):
            raise InputError(f"nodes '{names[0]}' and '{name}' have different numbers of coordinates")
        if max(map(abs, point)) * frame.units.inches > _FARTHEST_INCHES:
            raise InputError(f"node '{name}' is impossibly far from the origin")
    points = np.array(list(frame.nodes.values())) * frame.units.inches
    distances, neighbours = KDTree(points).query(points, k=2)
    for node in np.flatnonzero(distances[:, 1] < _SAME_PLACE_INCHES)[:1]:
        other = next(index for index in neighbours[node] if index != node)
        raise InputError(f"nodes '{names[node]}' and '{names[other]}' are at the same place")
    for name in names:
        if name not in used:
            raise InputError(f"node '{name}' is on no member")
    for name in frame.supports:
        if name not in frame.nodes:
            raise InputError(f"there is a support at '{name}', which is no node{suggestion(name, frame.nodes)}")
        if not frame.held(name):
            raise InputError(f"the support at '{name}' holds nothing in a planar frame; use ux, uy or rz")


def _check_groups(frame: Frame) -> None:
    for name, member in frame.members.items():
        namesake = frame.members.get(member.group or "")
        if namesake is not None and namesake.group != member.group:
            raise InputError(f"member '{name}' is in group '{member.group}', which is the name of a member outside it")


def _check_loads(frame: Frame) -> None:
    planar = frame.is_planar
    for kind, loads in frame.loads.items():
        for load in loads:
            noun, name = ("node", load.node) if load.member is None else ("member", load.member)
            known = frame.nodes if load.member is None else frame.members
            if name not in known:
                raise InputError(
                    f"a {kind} load is on {noun} '{name}', which does not exist{suggestion(str(name), known)}"
                )
            if planar and (load.fz or load.wz):
                raise InputError(f"the {kind} load on {noun} '{name}' acts along z, but the frame is planar")
