"""One variant of a planar or space frame, as the plain data that `program` builds."""

import math

import numpy as np

from engine.analysis import variants as column
from engine.analysis.opensees.geometry import imperfect_frame
from engine.analysis.opensees.program.data import FibreSection, Link, Member, Model, StepSettings
from engine.analysis.opensees.sections import elastic_constants, planar_section, space_section
from engine.analysis.options import Fidelity
from engine.analysis.skeleton import Skeleton
from engine.analysis.steps import Steps
from engine.analysis.structure import Structure
from engine.analysis.variants import LoadCase, Variants
from engine.values import Floats

_SPACE_STATIONS = np.array([0.0, 0.2, 0.4, 0.5, 0.6, 0.8, 1.0])
# In inches. Dividing a shorter member would leave the equations to rounding.
_SHORTEST_DIVIDED = 1.0
# The springs at a released end in space, over the member's own stiffness: where the end is held, and where it is free.
_HELD, _FREE = 1e4, 1e-8
_RY = 4


def stations_of(structure: Structure, fidelity: Fidelity) -> Floats:
    return _SPACE_STATIONS if structure.dimensions == 3 else np.linspace(0, 1, 5 if fidelity == "paper" else 11)


def step_settings(steps: Steps) -> StepSettings:
    return {
        "tolerance": steps.tolerance,
        "first_step": min(0.4 * steps.first, 1.0),
        "largest_step": steps.load,
        "rotation_step": max(2.5 * steps.rotation, 0.02),
        "rotation_limit": steps.rotation_limit,
        "snap_rotation": steps.stray if steps.stray < math.inf else 0.0,
    }


def describe(
    structure: Structure, fidelity: Fidelity, variant: Variants, case: LoadCase, *, elastic: bool = False
) -> Model:
    stations = stations_of(structure, fidelity)
    # OpenSees's elastic element has no P-δ terms, so each is divided again.
    divisions = (4 if fidelity == "paper" else 3) if elastic else 1
    along = np.interp(np.arange((len(stations) - 1) * divisions + 1) / divisions, np.arange(len(stations)), stations)
    return describe_mesh(structure, variant, case, along, elastic=elastic, paper=fidelity == "paper")


def describe_mesh(
    structure: Structure, variant: Variants, case: LoadCase, along: Floats, *, elastic: bool, paper: bool = False
) -> Model:
    """With nodes at the places `along` every member, from 0 to 1."""
    builder = _Builder(structure, variant, case, along, paper)
    members = [builder.add_member(index, elastic=elastic) for index in range(len(structure.ends))]
    floors = [builder.add_floor(nodes.tolist()) for nodes in builder.skeleton.floors]
    held, scaled = (by_node(np.array(stage)) for stage in zip(*builder.loads, strict=True))
    return {
        "nodes": builder.nodes,
        "supports": by_node(np.array(builder.fixed)),
        "sections": builder.sections,
        "members": members,
        "links": builder.links,
        "floors": floors,
        "force_based": not paper,
        # Cholesky refuses a tangent that is not positive definite, which is how a bifurcation shows. In space its band
        # is far too wide, so limit points are found, but the bifurcation of a perfect frame is passed.
        "system": "BandSPD" if structure.dimensions == 2 else "UmfPack",
        "held": held,
        "scaled": scaled,
    }


def by_node(table: np.ndarray) -> list[list]:
    """(node, then its values) for each row of [node, freedom] that is not all zero."""
    return [[node, *row] for node, row in enumerate(table.tolist()) if any(row)]


class _Builder:
    """Starts with the frame's joints, which keep their numbers, and adds nodes as members and floors need them."""

    def __init__(self, structure: Structure, variant: Variants, case: LoadCase, along: Floats, paper: bool) -> None:
        self.skeleton = Skeleton.of(structure)
        self._structure, self._rows, self._along, self._paper = structure, variant.members[0], along, paper
        self._is_planar, self._in_floor = structure.dimensions == 2, self.skeleton.in_floor
        self._constants = elastic_constants(self._rows, structure.dimensions)
        # The paper's bows and line loads are at its own nodes, however finely an elastic analysis divides it.
        vertices = stations_of(structure, "paper") if paper else along
        self._frame = imperfect_frame(self.skeleton, variant, case.side, vertices)
        stages, on_joints = (case.held[0], case.scaled[0]), structure.node_loads * ~structure.held
        self._line_loads = np.stack([np.tensordot(stage, structure.line_loads, 1) for stage in stages], axis=1)

        self.nodes: list[list[float]] = self._frame.joints.tolist()
        self.fixed: list[list[int]] = (structure.equations < 0).astype(int).tolist()
        self.loads = list(np.stack([np.tensordot(stage, on_joints, 1) for stage in stages], axis=1))
        """[node][(held, scaled), freedom]"""
        self.links: list[Link] = []
        self.sections: list[FibreSection] = []
        self._section_numbers: dict[bytes, int] = {}

    def add_member(self, index: int, *, elastic: bool) -> Member:
        structure = self._structure
        is_whole = structure.leaning[index] or structure.lengths[index] < _SHORTEST_DIVIDED
        places = self._along[[0, -1]] if is_whole else self._along
        nodes = self._add_nodes(index, places)
        self._add_line_load(index, nodes, places)
        return {
            "nodes": nodes,
            "section": None if elastic or structure.leaning[index] else self._section_number(index),
            "z_axis": [] if self._is_planar else self.skeleton.axes[index, 2].tolist(),
            "constants": self._constants[index],
        }

    def add_floor(self, joints: list[int]) -> list[int]:
        x, _, z = self._frame.joints[joints].mean(axis=0).tolist()
        centre = self._add_node([x, self.nodes[joints[0]][1], z])
        self.fixed[centre] = [0, 1, 0, 1, 0, 1]
        for joint in joints:
            self.fixed[joint][_RY] = 0
        return [centre, *joints]

    def _add_node(self, point: list[float]) -> int:
        """It is held in the plane that a space frame is held in."""
        normal = None if self._is_planar else self.skeleton.normal
        self.nodes.append(point)
        self.loads.append(np.zeros_like(self.loads[0]))
        self.fixed.append([0] * len(self.fixed[0]) if normal is None else [*map(int, normal), *map(int, 1 - normal)])
        return len(self.nodes) - 1

    def _add_nodes(self, member: int, places: Floats) -> list[int]:
        """From end i to end j."""
        inner = self._frame.points(member, self._structure.ends[member], places)[1:-1].tolist()
        # The order of numbering changes only the rounding, which is enough to move where a trace stops.
        first = self._add_end(member, 0) if self._is_planar else None
        nodes = [self._add_node(point) for point in inner]
        return [self._add_end(member, 0) if first is None else first, *nodes, self._add_end(member, 1)]

    def _add_end(self, member: int, end: int) -> int:
        """The joint itself, or a node that is linked to it. A beam in a rigid floor slides at its end j."""
        joint, is_pinned = int(self._structure.ends[member, end]), self._structure.pinned[member, end]
        slides = self._in_floor[member] and end == 1
        if not is_pinned and not slides:
            return joint
        link: Link = {"joint": joint, "end": self._add_node(self.nodes[joint]), "tied": [], "springs": [], "axes": []}
        if self._is_planar:
            # The numberer sees only elements. Without a spring across each pin, the band is as wide as the matrix.
            link |= {"tied": [1, 2], "springs": [(3, 0.0)]}
        else:
            row, length = self._rows[member], self._structure.lengths[member]
            axial, bending = (row[column.E] * row[[column.AREA, column.INERTIA]] / length).tolist()
            along, turning = axial * (_FREE if slides else _HELD), bending * (_FREE if is_pinned else _HELD)
            link["springs"] = list(enumerate([along, axial * _HELD, axial * _HELD, bending, turning, turning], start=1))
            link["axes"] = self.skeleton.axes[member, :2].ravel().tolist()
        self.links.append(link)
        return link["end"]

    def _add_line_load(self, member: int, nodes: list[int], places: Floats) -> None:
        """Lumped at the vertices, by the length that each stands for."""
        loaded = np.flatnonzero(np.isin(places, self._frame.vertices))
        lengths = np.convolve(np.diff(places[loaded]), (0.5, 0.5)) * self._frame.lengths[member]
        for place, length in zip(loaded, lengths, strict=True):
            self.loads[nodes[place]][:, : self._structure.dimensions] += length * self._line_loads[member]

    def _section_number(self, member: int) -> int:
        """Members that are alike share a section."""
        row, minor = self._rows[member], self._structure.minor[member]
        key = row[: column.BOW1].tobytes() + minor.tobytes()
        if key not in self._section_numbers:
            self._section_numbers[key] = len(self.sections)
            self.sections.append(
                planar_section(row, minor=minor, fillets=not self._paper) if self._is_planar else space_section(row)
            )
        return self._section_numbers[key]
