"""A braced frame as the pushover's arrays. Importing this does not load numba."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from engine.analysis.pieces.joining import Joining, join
from engine.analysis.stability import stable_structure
from engine.analysis.structure import Structure, half_bandwidth
from engine.design.storeys_and_spans import storey_columns
from engine.errors import InputError
from engine.frames.frame import Frame
from engine.frames.loads import Combination
from engine.frames.physical import physical_members
from engine.frames.shapes import AnySection, i_shape
from engine.seismic.hazard import Hazard
from engine.seismic.kernels import arrays
from engine.seismic.kernels.arrays import Geometry, Laws, Limits, SpectralDemand
from engine.seismic.rules import Rules
from engine.values import Bools, Floats, Ints

LONGEST_STEP = 5e-4
_ROLES = {"column": arrays.COLUMN, "beam": arrays.BEAM, "brace": arrays.BRACE, "leaning": arrays.LEANING}
_LEANING_AREA = 1_000.0
_HEIGHT_DIGITS = 1


@dataclass(frozen=True)
class BracedModel:
    structure: Structure
    rules: Rules
    geometry: Geometry
    equations: Ints
    """[node, (ux, uy, rz)], as in `Geometry`."""
    floors: Floats
    """The height of each storey's top."""
    joining: Joining
    """From the user's pieces to the members of `structure`."""

    @classmethod
    def of(cls, frame: Frame, rules: Rules) -> Self:
        if not frame.is_planar:
            raise InputError(f"'{frame.name}' is a space frame; the seismic analysis takes planar frames only")
        if not any(member.role == "brace" for member in frame.members.values()):
            raise InputError(f"'{frame.name}' has no brace; the seismic analysis is for concentrically braced frames")
        joining = join(Structure.of(frame))
        structure = stable_structure(_with_pinned_braces(joining.whole.frame))
        size = int(structure.equations.max()) + 1
        equations = np.where(structure.equations < 0, size, structure.equations)
        heights = structure.points[:, 1] - structure.points[structure.held.any(axis=1), 1].min()
        runs = np.array([sorted(run.nodes, key=lambda node: heights[node]) for run in storey_columns(structure)])
        if not runs.size:
            raise InputError(f"'{frame.name}' has no column, so it has no storey whose drift could be measured")
        floors, storey_of = np.unique(heights[runs[:, 1]].round(_HEIGHT_DIGITS), return_inverse=True)

        def vector(values: Floats, freedoms: Ints) -> Floats:
            return np.append(np.bincount(freedoms.ravel(), values.ravel(), size + 1)[:size], 0.0)

        weights = _seismic_weights(structure, rules, heights)
        # The roof is the highest floor that has mass.
        top = floors[floors <= heights[weights > 0].max() + 0.1].max(initial=0.0)
        on_roof = weights * (heights >= top - 0.1)
        cases = [_loads(structure, text) for text in (rules.gravity, *rules.strength_combinations)]
        geometry = Geometry(
            members=_members(structure, equations, rules),
            loads=np.array([vector(on_nodes, equations) for on_nodes, _ in cases]),
            line_loads=np.array([across for _, across in cases]),
            weights=vector(weights, equations[:, 0]),
            heights=vector(np.maximum(heights, 0.0), equations[:, 0]),
            roof=vector(on_roof / on_roof.sum(), equations[:, 0]),
            storey_columns=np.column_stack([equations[runs, 0], storey_of]),
            column_heights=heights[runs[:, 1]] - heights[runs[:, 0]],
            storeys=len(floors),
            half_bandwidth=half_bandwidth(structure.equations[structure.ends].reshape(-1, 6)),
        )
        return cls(structure, rules, geometry, equations, floors, joining)

    @property
    def frame(self) -> Frame:
        return self.structure.frame

    @cached_property
    def steel(self) -> Floats:
        """[member, (E, Fy)] in ksi."""
        return np.array([self.frame.steel_of(name) for name in self.frame.members])

    def squash_over_euler(self, sections: Floats) -> Floats:
        """Fy/Fe for [member, ..., property]."""
        slenderness = self.geometry.members["buckling_length"] / np.maximum(sections[..., arrays.RADIUS].T, 1e-9)
        return (self.steel[:, arrays.FY] / self.steel[:, arrays.E] * (slenderness / np.pi) ** 2).T

    @property
    def laws(self) -> Laws:
        rules = self.rules
        return Laws(
            axial_hardening=rules.axial_hardening,
            hinge_hardening=rules.hinge_hardening,
            residual_strength=rules.residual_strength,
            residual_shortening=rules.residual_shortening,
            collapse_drift=rules.collapse_drift,
            step=LONGEST_STEP,
        )

    @property
    def limits(self) -> Limits:
        triples = (np.array(getattr(self.rules, name), dtype=float) for name in Limits._fields[:4])
        return Limits(*triples, self.rules.lower_bound)  # type: ignore[call-arg, arg-type]

    def spectral_demand(self, hazard: Hazard) -> SpectralDemand:
        spectrum, rules = hazard.spectrum, self.rules
        cm = rules.cm if len(self.floors) >= 3 else 1.0
        periods = spectrum.periods
        return SpectralDemand(periods, spectrum.acceleration(periods), spectrum.corner, rules.c2, cm, rules.c3_exponent)

    def sections(self) -> Floats:
        """[member, property] of the frame's own sections."""
        return np.array([self.section_row(name) for name in self.frame.members])

    def section_row(self, name: str, section: AnySection | None = None) -> list[float]:
        """A floor holds a beam sideways; a column or a brace buckles about its weaker axis."""
        member = self.frame.members[name]
        if member.role == "leaning":
            return [self.frame.section(name).A if member.section else _LEANING_AREA, 0.0, 0.0, 0.0, 0.0]
        section, minor = section or self.frame.section(name), member.axis == "minor"
        if member.role != "brace" and section.family != i_shape.Shape.family:
            raise InputError(f"{member.role} '{name}' is a {section.family}; the pushover's hinges are for I-shapes")
        inertia, modulus = (section.Iy, section.Zy) if minor else (section.Ix, section.Zx)
        weakest = inertia if member.role == "beam" else min(section.Ix, section.Iy)
        return [section.A, inertia, modulus, math.sqrt(weakest / section.A), float(minor)]


def _with_pinned_braces(frame: Frame) -> Frame:
    for pair in (pair for member in physical_members(frame) for pair in itertools.pairwise(member.pieces)):
        if all(frame.members[piece].role == "brace" for piece in pair):
            raise InputError(
                f"braces '{pair[0]}' and '{pair[1]}' are one member with a load, a pin, a kink or a change between "
                "them; the seismic analysis takes a brace as one straight bar"
            )
    members = {
        name: member.model_copy(update={"pinned": ("i", "j")}) if member.role == "brace" else member
        for name, member in frame.members.items()
    }
    return frame.model_copy(update={"members": members})


def _loads(structure: Structure, combination: str) -> tuple[Floats, Floats]:
    """[node, (fx, fy, mz)] with each line load's simple-span reactions, and [member] across it."""
    factors = structure.pattern_factors(Combination.from_text(combination), structure.given_side)
    on_nodes, on_members = (np.tensordot(factors, loads, 1) for loads in (structure.node_loads, structure.line_loads))
    for end in (0, 1):
        np.add.at(on_nodes[:, :2], structure.ends[:, end], on_members * structure.lengths[:, None] / 2)
    cosine, sine = structure.chords.T / structure.lengths
    return on_nodes, on_members[:, 1] * cosine - on_members[:, 0] * sine


def _seismic_weights(structure: Structure, rules: Rules, heights: Floats) -> Floats:
    weights = np.maximum(-_loads(structure, rules.mass)[0][:, 1], 0.0) * ~structure.held[:, 0]
    if not (weights * (heights > 0)).any():
        raise InputError(f"'{structure.frame.name}' has no mass above its base: {rules.mass} gives no downward load")
    return weights


def _members(structure: Structure, equations: Ints, rules: Rules) -> np.ndarray:
    members, lengths = np.zeros(len(structure.ends), arrays.MEMBER), structure.lengths
    members["equations"] = equations[structure.ends].reshape(-1, 6)
    members["role"] = [_ROLES[role] for role in structure.roles]
    members["pinned_i"], members["pinned_j"] = structure.pinned.T
    members["cos"], members["sin"] = structure.chords.T / lengths
    members["length"], members["buckling_length"] = lengths, structure.spans.length[:, 0]
    for run in storey_columns(structure):
        members["buckling_length"][run.members] = lengths[run.members].sum() * (2 if run.is_cantilever else 1)
    braces = np.flatnonzero(structure.roles == "brace")
    crossed = _crossed(structure.points[structure.ends[braces]])
    members["buckling_length"][braces] *= np.where(
        crossed, rules.crossed_brace_length_factor, rules.brace_length_factor
    )
    return members


def _crossed(lines: Floats) -> Bools:
    """Which of [line, end, (x, y)] meet another near the middle of both, without lying along it."""
    middles, chords = lines.mean(axis=1), lines[:, 1] - lines[:, 0]
    lengths = np.hypot(*chords.T)
    apart = np.linalg.norm(middles[:, None] - middles, axis=2)
    sines = (np.outer(chords[:, 0], chords[:, 1]) - np.outer(chords[:, 1], chords[:, 0])) / np.outer(lengths, lengths)
    return ((apart <= 0.02 * lengths[:, None]) & (np.abs(sines) > 0.1)).any(axis=1)
