"""The designs to choose from. A design is a section of the pool for each group, then 0 or 1 for each bay."""

import numpy as np

from engine.codes.aisc360 import INELASTIC_BUCKLING_BASE
from engine.design.search.moves import Moves
from engine.design.space import DesignSpace
from engine.frames.frame import STEEL_KG_PER_CUBIC_INCH, Frame
from engine.frames.physical import sizing_groups
from engine.seismic.evaluation import Evaluation, Evaluator
from engine.seismic.kernels.arrays import AREA, BRACE, DESIGN_CODE
from engine.seismic.model import BracedModel
from engine.seismic.options import SeismicSpec
from engine.seismic.search.bays import with_every_bay_braced
from engine.values import Floats, Ints

# Drift and brace deformation fall faster than the braces' area grows, once they have buckled.
_GROWTH, _SHRINKAGE = 0.35, 0.25


class SeismicSpace:
    def __init__(self, spec: SeismicSpec, *, free: bool) -> None:
        groups = sizing_groups(spec.frame)
        grouped = {name: m.replace(group=groups.get(name, m.group or name)) for name, m in spec.frame.members.items()}
        self._given, frame = spec.frame, spec.frame.replace(members=grouped)
        frame, self.bays = with_every_bay_braced(frame) if free else (frame, [])
        self.model = BracedModel.of(frame, spec.rules)
        self.evaluator = Evaluator(self.model, spec.hazard, spec.directions, spec.solver)
        self.sizes = DesignSpace(self.model.structure, spec.pool, DESIGN_CODE)
        self.moves, self.groups = Moves(self.sizes), len(self.sizes.groups)
        names, pool = list(self.model.frame.members), self.sizes.pool
        self._choices = np.array([[self.model.section_row(name, section) for section in pool] for name in names])
        self._group_of = np.zeros(len(names), dtype=np.int64)
        self._group_of[self.sizes.sized] = self.sizes.group_of
        bay_of = {name: index for index, bay in enumerate(self.bays) for name in bay.braces}
        self._bay_of = np.array([bay_of.get(name, -1) for name in names])
        self._is_brace = self.model.geometry.members["role"] == BRACE
        self._strengths_of_choices = self._brace_strengths(self._choices)
        self._lengths = self.model.structure.lengths * ~self.model.structure.leaning

    @property
    def given_bays(self) -> Ints:
        return np.array([bay.is_braced for bay in self.bays], dtype=np.int64)

    def sections(self, design: Ints) -> Floats:
        """[member, property], with no area for a brace that is left out."""
        sections = self._choices[np.arange(len(self._choices)), design[self._group_of]]
        sections[np.append(design[self.groups :], 1)[self._bay_of] == 0, AREA] = 0.0
        return sections

    def weight(self, design: Ints) -> float:
        return round(float((self.sections(design)[:, AREA] * self._lengths).sum()) * STEEL_KG_PER_CUBIC_INCH, 6)

    def repaired(self, designs: Ints, random: np.random.Generator) -> list[Ints]:
        """Those that can be made constructable, with at least one braced bay in every storey."""
        storeys, found = np.array([bay.storey for bay in self.bays]), []
        for design in designs:
            bays = design[self.groups :].copy()
            for storey in np.setdiff1d(storeys, storeys[bays > 0]):
                bays[random.choice(np.flatnonzero(storeys == storey))] = 1
            sized = design[None, : self.groups]
            found += [np.append(each, bays) for each in self.moves.repaired(sized, random.random(sized.shape))]
        return found

    def resized(self, design: Ints, found: Evaluation, aim: float, *, braces: bool) -> Ints:
        """The lightest sections that would meet this design's demands with a ratio of `aim`."""
        sections, sizes = self.sections(design), self.sizes
        ratios = self.evaluator.ratios(found.demands, sections, self._choices, 2.0).max(axis=2)
        if braces:
            ratios[self._is_brace] = self._brace_ratios(sections, found, aim)
        else:
            ratios[self._is_brace] = 9.0 * (np.arange(len(sizes.pool)) != design[self._group_of[self._is_brace], None])
        by_group = np.where(self.moves.allowed, sizes.by_group(ratios[sizes.sized].T).T, np.inf)
        passes = by_group <= aim
        strongest = len(sizes.pool) - 1 - by_group[:, ::-1].argmin(axis=1)
        return np.append(np.where(passes.any(axis=1), passes.argmax(axis=1), strongest), design[self.groups :])

    def _brace_ratios(self, sections: Floats, found: Evaluation, aim: float) -> Floats:
        """A brace's deformation is the frame's doing, so its strength is scaled by how its storey fares."""
        model, braces = self.model, self._is_brace
        heights = (
            model.structure.points[model.structure.ends[braces], 1].mean(axis=1) - model.structure.points[:, 1].min()
        )
        storeys = np.minimum(np.searchsorted(model.floors, heights), len(model.floors) - 1)
        drifts = (found.drifts / np.array(model.rules.drift_limits)[:, None]).max(axis=0)
        used = np.clip(np.maximum(found.ratios[braces].max(axis=1), drifts[storeys]) / aim, 0.2, 4.0)
        needed = used ** np.where(used > 1, _GROWTH, _SHRINKAGE)
        return aim * needed[:, None] * self._brace_strengths(sections[:, None]) / self._strengths_of_choices

    def _brace_strengths(self, rows: Floats) -> Floats:
        """In tension and compression together. It only ranks sections, so Eq. E3-2 serves beyond its range too."""
        return (rows[..., AREA] * (1 + INELASTIC_BUCKLING_BASE ** self.model.squash_over_euler(rows)))[self._is_brace]

    def indices_of(self, frame: Frame) -> dict[str, int]:
        """Each group of a sized frame -> its place in a design."""
        pieces = self.model.joining.by_piece(dict(zip(self.model.frame.members, self._group_of.tolist(), strict=True)))
        return {group: pieces[names[0]] for group, names in frame.groups.items()}

    def frame(self, design: Ints) -> Frame:
        joining, areas = self.model.joining, self.sections(design)[:, AREA]
        sized = joining.sized(self.sizes.frame(design[: self.groups]))
        members = {
            name: each for (name, each), at in zip(sized.members.items(), joining.member, strict=True) if areas[at]
        }
        for name, own in self._given.members.items():
            # The search pins every brace; the frame keeps its joints as they were given.
            members |= {name: members[name].replace(pinned=own.pinned)} if name in members else {}
        loads = {kind: [each for each in some if each.member in (None, *members)] for kind, some in sized.loads.items()}
        used = {node for each in members.values() for node in (each.i, each.j)}
        nodes = {name: point for name, point in sized.nodes.items() if name in used}
        return sized.replace(nodes=nodes, members=members, loads=loads)
