"""Which members would buckle about their weak axis, or laterally and torsionally, where the analysis holds them."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.analysis.caveats.demands import Demands, Stations
from engine.analysis.caveats.restraints import Stretch, unheld_stretches
from engine.codes.code import DesignCode, euler_load
from engine.codes.registry import DEFAULT_CODE
from engine.frames.connections import Connections
from engine.frames.frame import Frame
from engine.frames.materials import Steel
from engine.frames.physical import PhysicalMember, physical_members
from engine.frames.shapes import AnySection
from engine.values import Bools, Floats

# Over fewer radii of gyration than this, buckling costs under 1 % of any strength.
_STOCKY = 10
_MOST_SEGMENTS = (*range(2, 13), 16, 20, 24, 32)
_SAME_PLACE = 1e-9


class Criterion(NamedTuple):
    """Buckling governs a member that is beyond `limit` of its strength, and `margin` times worse off than if held."""

    factor: float
    """On the nominal strengths."""
    limit: float
    margin: float
    counts_bow: bool = False
    """The forces come from an analysis of bowed members, so what buckles in it needs no column curve."""
    is_elastic: bool = False
    """Against elastic critical loads, in place of the code's strengths."""
    counts_twisting: bool = False
    """The analysis has itself capped the moments by lateral-torsional buckling."""
    code: DesignCode = DEFAULT_CODE

    @property
    def is_design_strength(self) -> bool:
        return self.factor == self.code.RESISTANCE_FACTOR


AT_DESIGN_LOAD = Criterion(DEFAULT_CODE.RESISTANCE_FACTOR, limit=1.005, margin=1.02)
# At collapse some member is at its full strength, so any loss at all would pass 1.
AT_COLLAPSE = Criterion(1.0, limit=1.05, margin=1.05, counts_bow=True)
AT_CRITICAL_LOAD = AT_COLLAPSE._replace(is_elastic=True)


class Buckling(NamedTuple):
    """A member's worst segment, in kips and inches. Its strengths are nominal."""

    member: PhysicalMember
    stretch: Stretch
    pieces: tuple[str, ...]
    """Those with this section, this steel and this `unbraced`."""
    state: int
    length: float
    ratio: float
    held_ratio: float
    is_weak_axis: bool
    """Compression loses more to the buckling than bending does."""
    compression: float
    compression_strength: float
    moment: float
    moment_strength: float
    cb: float


class _Strengths(NamedTuple):
    compression: float
    tension: float
    major: Floats
    minor: float


def may_buckle_sideways(frame: Frame) -> bool:
    return any(frame.unbraced_length(name) != 0 for names in frame.groups.values() for name in names)


class SidewaysCheck:
    """`weak_axis_roles` are those whose weak-axis buckling the analysis has already dealt with."""

    def __init__(self, demands: Demands, criterion: Criterion, weak_axis_roles: tuple[str, ...] = ()) -> None:
        self.demands, self.criterion, self.frame = demands, criterion, demands.structure.frame
        self._code, self._connections = criterion.code, Connections(self.frame)
        skeleton = demands.skeleton
        self._bends_sideways: Bools = skeleton.free_axes[:, 1]
        self._bends_on_strong_axis: Bools = skeleton.free_axes[:, 0] & ~demands.structure.leaning
        # In space, columns and braces are bowed and checked about both axes.
        roles = demands.structure.roles
        self._weak_axis_counted: Bools = np.isin(roles, weak_axis_roles) | (self._bends_sideways & (roles != "beam"))

    def findings(self) -> list[Buckling]:
        """One for each member that buckling governs, worst first."""
        worst = (max(self._of_member(each), key=_severity, default=None) for each in physical_members(self.frame))
        return sorted(filter(None, worst), key=_severity, reverse=True)

    def sufficient_length(self, found: Buckling) -> float | None:
        """The longest equal segments with which buckling would not govern these pieces."""
        for count in _MOST_SEGMENTS:
            length = (found.stretch.end - found.stretch.start) / count
            if length < found.length and not any(self._of_pieces(found.member, found.stretch, found.pieces, length)):
                return length
        return None

    def _of_member(self, member: PhysicalMember) -> Iterator[Buckling]:
        frame, index = self.frame, self.demands.index
        across, nodes = self.demands.skeleton.axes[index[member.name], 2], self.demands.node_distances(member)
        for stretch in unheld_stretches(self._connections, member, nodes, across):
            alike: dict[tuple[str | None, Steel, float | None], list[str]] = {}
            for name in stretch.pieces:
                # One that bends about its weak axis leaves the plane about its strong one, which never comes first.
                if self._bends_on_strong_axis[index[name]]:
                    key = frame.members[name].section, frame.steel_of(name), frame.unbraced_length(name)
                    alike.setdefault(key, []).append(name)
            for (_, _, unbraced), pieces in alike.items():
                yield from self._of_pieces(member, stretch, tuple(pieces), unbraced and unbraced * frame.units.inches)

    def _of_pieces(
        self, member: PhysicalMember, stretch: Stretch, pieces: tuple[str, ...], unbraced: float | None
    ) -> Iterator[Buckling]:
        section = self.frame.section(pieces[0])
        if (unbraced or math.inf) < _STOCKY * math.sqrt(section.Iy / section.A):
            return
        bounds = stretch.bounds(unbraced)
        length, quarters = bounds[1] - bounds[0], np.linspace(bounds[0], bounds[-1], 4 * len(bounds) - 3)
        stations, tolerance = self.demands.along(member, quarters), _SAME_PLACE * stretch.end
        is_own = np.isin(stations.pieces, [self.demands.index[name] for name in pieces])
        is_cantilever = unbraced is None and pieces[0] in self._connections.hanging
        for start, end in itertools.pairwise(bounds):
            inside = (stations.distances >= start - tolerance) & (stations.distances <= end + tolerance)
            own = inside & is_own
            # Pieces that only touch a segment's end are no part of it.
            if own.any() and np.ptp(stations.distances[own]) > tolerance:
                cb = (
                    np.ones(len(stations.major))
                    if is_cantilever
                    else _gradient(self._code, stations, inside, start, end)
                )
                yield from self._of_segment(member, stretch, pieces, section, _largest(stations, own), length, cb)

    def _of_segment(
        self,
        member: PhysicalMember,
        stretch: Stretch,
        pieces: tuple[str, ...],
        section: AnySection,
        forces: Floats,
        length: float,
        cb: Floats,
    ) -> Iterator[Buckling]:
        criterion, steel, (compression, tension, moment, _) = self.criterion, self.frame.steel_of(pieces[0]), forces
        # H1.2: tension steadies a member against twisting.
        steadied = cb * np.sqrt(1 + tension / euler_load(steel, section.Iy, length))
        cb = np.where(compression > 0, cb, steadied)
        in_plane = 0.0 if criterion.counts_bow else self._in_plane_length(member)
        free = self._strengths(section, steel, in_plane, length, cb)
        held = self._strengths(section, steel, in_plane, 0.0, cb)
        if self._weak_axis_counted[self.demands.index[pieces[0]]]:
            same = held.compression if criterion.counts_bow else free.compression
            free, held = free._replace(compression=same), held._replace(compression=same)
        if criterion.counts_twisting:
            held = held._replace(major=free.major)
        (axial, bending), (held_axial, held_bending) = (self._shares(forces, each) for each in (free, held))
        combine = np.maximum if criterion.is_elastic else self._code.interaction
        ratios, held_ratios = combine(axial, bending), combine(held_axial, held_bending)
        governs = (ratios > criterion.limit) & (ratios > criterion.margin * held_ratios)
        if governs.any():
            at = int(np.where(governs, ratios, 0.0).round(6).argmax())
            yield Buckling(
                member=member,
                stretch=stretch,
                pieces=pieces,
                state=at,
                length=length,
                ratio=float(ratios[at]),
                held_ratio=float(held_ratios[at]),
                is_weak_axis=bool(axial[at] - held_axial[at] > bending[at] - held_bending[at]),
                compression=float(compression[at]),
                compression_strength=free.compression,
                moment=float(moment[at]),
                moment_strength=float(free.major[at]),
                cb=float(cb[at]),
            )

    def _in_plane_length(self, member: PhysicalMember) -> float:
        nodes, web = self.demands.node_distances(member), self.demands.skeleton.axes[self.demands.index[member.name], 1]
        return float(nodes[-1] if self.frame.is_planar else np.diff(nodes[member.stops(web)]).max())

    def _strengths(self, section: AnySection, steel: Steel, in_plane: float, unbraced: float, cb: Floats) -> _Strengths:
        if self.criterion.is_elastic:
            critical = self._code.critical_moment(section, steel, unbraced) if unbraced else math.inf
            return _Strengths(euler_load(steel, section.Iy, unbraced), math.inf, cb * critical, math.inf)
        return _Strengths(
            self._code.compression_strength(section, steel, in_plane, unbraced),
            steel.Fy * section.A,
            self._code.major_moment_strength(section, steel, unbraced, cb),
            self._code.minor_moment_strength(section, steel),
        )

    def _shares(self, forces: Floats, strengths: _Strengths) -> tuple[Floats, Floats]:
        """Pr/Pc, and the sum of Mr/Mc."""
        compression, tension, major, minor = forces / self.criterion.factor
        axial = np.maximum(compression / strengths.compression, tension / strengths.tension)
        return axial, major / strengths.major + minor / strengths.minor


def _severity(found: Buckling) -> float:
    """Rounded, so that of two members that mirror each other the first is named."""
    return round(found.ratio, 4)


def _largest(stations: Stations, chosen: Bools) -> Floats:
    """[(compression, tension, strong-axis moment, weak-axis moment), state], wherever each occurs."""
    forces = np.array([-stations.axial, stations.axial, stations.major, stations.minor])
    return forces[..., chosen].max(axis=-1, initial=0.0)


def _gradient(code: DesignCode, stations: Stations, inside: Bools, start: float, end: float) -> Floats:
    """Where the moment jumps at a quarter point, its larger side counts."""
    places = (stations.distances - start) / (end - start)
    quarters = (stations.major[:, np.abs(places - at) < 1e-6].max(axis=1) for at in (0.25, 0.5, 0.75))
    return code.moment_gradient(stations.major[:, inside].max(axis=1), *quarters)
