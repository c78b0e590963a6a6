"""What must hold between the parts of a frame. Whether it stands up is `engine.analysis.stability`'s question."""

import math

import numpy as np

from engine.errors import InputError
from engine.frames.loads import MEMBER_COMPONENTS, NODE_COMPONENTS
from engine.frames.names import fold
from engine.frames.parts import FrameParts
from engine.problems import KeyPath as KeyPath
from engine.values import suggestion

MAX_MEMBERS = 5_000
MAX_LOADS = 50_000
MAX_SECTIONS = 5_000
_MOST = {
    "members": MAX_MEMBERS,
    "nodes": 2 * MAX_MEMBERS,
    "supports": 2 * MAX_MEMBERS,
    "sections": MAX_SECTIONS,
    "loads": MAX_LOADS,
}
_SAME_PLACE_INCHES = 1e-3
_FARTHEST_INCHES = 1e9
_LARGEST_LOAD = 1e12  # In kips and inches.
_PARALLEL_SINE = 1e-6
# Wide enough for any metal, narrow enough to catch a value given in the wrong unit.
_MODULUS_KSI = (1_000.0, 100_000.0)
_YIELD_STRAIN = (1e-4, 0.05)


class PartError(InputError):
    """A fault in one part of a frame. `path` holds the keys that lead to it, so that a table can name the row."""

    def __init__(self, message: str, *path: str | int) -> None:
        super().__init__(message)
        self.path: KeyPath = path


def check_frame(frame: FrameParts) -> None:
    if not frame.members:
        raise PartError("the frame has no members", "members")
    for part in _MOST:
        check_count(part, sum(map(len, frame.loads.values())) if part == "loads" else len(getattr(frame, part)))
    _check_material(frame)
    _check_sections(frame)
    _check_members(frame)
    _check_nodes(frame)
    _check_supports(frame)
    if frame.rigid_floors and frame.is_planar:
        raise PartError("rigid floors are for space frames, and this frame is planar", "rigid_floors")
    _check_webs(frame)
    _check_unbraced(frame)
    _check_groups(frame)
    _check_loads(frame)


def check_count(part: str, count: int) -> None:
    if count > _MOST[part]:
        raise InputError(f"there are {count:,} {part}; the limit is {_MOST[part]:,}")


def _check_material(frame: FrameParts) -> None:
    material, units = frame.material, frame.units
    unit = units.stress or f"{units.force}/{units.length}²"
    if not _MODULUS_KSI[0] <= material.E * units.ksi <= _MODULUS_KSI[1]:
        problem = f"{material.E:g} {unit} is far from steel's {29_000 / units.ksi:.3g}; check the unit of stress"
        raise PartError(f"material.E: {problem}", "material", "E")
    if not _YIELD_STRAIN[0] <= material.Fy / material.E <= _YIELD_STRAIN[1]:
        problem = f"{material.Fy:g} does not fit E = {material.E:g}; give both in {unit}"
        raise PartError(f"material.Fy: {problem}", "material", "Fy")


def _check_sections(frame: FrameParts) -> None:
    for name, shape in frame.sections.items():
        try:
            shape.check_size(frame.units.section_inches)
        except InputError as error:
            raise PartError(f"section '{name}': {error}", "sections", name) from None


def _check_members(frame: FrameParts) -> None:
    found: set[str] = set()
    for name, member in frame.members.items():
        for node in (member.i, member.j):
            if node not in frame.nodes:
                problem = f"ends at '{node}', which is no node{suggestion(node, frame.nodes)}"
                raise PartError(f"member '{name}' {problem}", "members", name)
        if member.i == member.j:
            raise PartError(f"member '{name}' starts and ends at node '{member.i}'", "members", name)
        if member.section is not None and member.section not in found:
            try:
                frame.find_section(member.section)
            except ValueError as error:
                raise PartError(f"member '{name}': {error}", "members", name) from None
            found.add(member.section)


def _check_nodes(frame: FrameParts) -> None:
    from scipy.spatial import KDTree  # Slow to import, and `frel --help` has no frame to check.

    used = {node for member in frame.members.values() for node in (member.i, member.j)}
    names = list(frame.nodes)
    for name, point in frame.nodes.items():
        if len(point) != len(frame.nodes[names[0]]):
            raise PartError(f"nodes '{names[0]}' and '{name}' have different numbers of coordinates", "nodes", name)
        if max(map(abs, point)) * frame.units.inches > _FARTHEST_INCHES:
            raise PartError(f"node '{name}' is impossibly far from the origin", "nodes", name)
    points = np.array(list(frame.nodes.values())) * frame.units.inches
    distances, neighbours = KDTree(points).query(points, k=2)
    for node in np.flatnonzero(distances[:, 1] < _SAME_PLACE_INCHES)[:1]:
        other = names[next(index for index in neighbours[node] if index != node)]
        raise PartError(f"nodes '{names[node]}' and '{other}' are at the same place", "nodes", other)
    for name in names:
        if name not in used:
            raise PartError(f"node '{name}' is on no member", "nodes", name)


def _check_supports(frame: FrameParts) -> None:
    for name in frame.supports:
        if name not in frame.nodes:
            problem = f"there is a support at '{name}', which is no node{suggestion(name, frame.nodes)}"
            raise PartError(problem, "supports", name)
        if not frame.held(name):
            problem = f"the support at '{name}' holds nothing in a planar frame; use ux, uy or rz"
            raise PartError(problem, "supports", name)


def _check_webs(frame: FrameParts) -> None:
    for name, member in frame.members.items():
        if member.web is None:
            continue
        if frame.is_planar:
            raise PartError(f"member '{name}' has a web direction, but the frame is planar; use axis", "members", name)
        size = math.hypot(*member.web)
        if not 1 / _FARTHEST_INCHES < size < _FARTHEST_INCHES:
            raise PartError(f"member '{name}': web is no direction; give one such as 0, 0, 1", "members", name)
        along = np.subtract(frame.nodes[member.j], frame.nodes[member.i]) / frame.length(name)
        if np.linalg.norm(np.cross(along, member.web)) < _PARALLEL_SINE * size:
            raise PartError(f"member '{name}': web points along the member instead of across it", "members", name)


def _check_unbraced(frame: FrameParts) -> None:
    lengths: dict[KeyPath, float | None] = {("unbraced",): frame.unbraced}
    lengths |= {("members", name, "unbraced"): member.unbraced for name, member in frame.members.items()}
    for path, length in lengths.items():
        if length and not _SAME_PLACE_INCHES <= length * frame.units.inches <= _FARTHEST_INCHES:
            problem = f"{length:g} {frame.units.length} is no distance between restraints; 0 means held all along"
            raise PartError(f"{'.'.join(map(str, path))}: {problem}", *path)


def _check_groups(frame: FrameParts) -> None:
    spellings: dict[str, str] = {}
    for name, member in frame.members.items():
        if member.group is None:
            continue
        problem = f"member '{name}' is in group '{member.group}'"
        namesake = frame.members.get(member.group)
        if namesake is not None and namesake.group != member.group:
            raise PartError(f"{problem}, which is the name of a member outside it", "members", name)
        first = spellings.setdefault(fold(member.group), member.group)
        if first != member.group:
            raise PartError(f"{problem}, and another in '{first}'; spell them alike, or rename one", "members", name)


def _check_loads(frame: FrameParts) -> None:
    kips, inches = frame.units.kips, frame.units.inches
    scales = dict.fromkeys(NODE_COMPONENTS, kips) | dict.fromkeys(MEMBER_COMPONENTS, kips / inches)
    scales["mz"] = kips * inches
    for kind, loads in frame.loads.items():
        for index, load in enumerate(loads):
            path = ("loads", kind, index)
            noun, name = ("node", load.node) if load.member is None else ("member", load.member)
            known = frame.nodes if load.member is None else frame.members
            if name not in known:
                problem = f"is on {noun} '{name}', which does not exist{suggestion(str(name), known)}"
                raise PartError(f"a {kind} load {problem}", *path)
            subject = f"the {kind} load on {noun} '{name}'"
            if (load.fz or load.wz) and frame.is_planar:
                raise PartError(f"{subject} acts along z, but the frame is planar", *path)
            for key, scale in scales.items():
                if abs(getattr(load, key)) * scale > _LARGEST_LOAD:
                    raise PartError(f"{subject} is impossibly large: {key} = {getattr(load, key):g}", *path)
