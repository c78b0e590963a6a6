"""The designs to choose from. A design is one index into the pool for each group; many are the rows of an array."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from engine.analysis.skeleton import Skeleton
from engine.analysis.structure import Structure
from engine.analysis.variants import (
    AREA,
    INERTIA,
    PLASTIC_MODULUS,
    SECTION_COLUMNS,
    Variants,
    nominal_variant,
    section_row,
)
from engine.codes.code import DesignCode
from engine.codes.registry import DEFAULT_CODE
from engine.design.constructability import dimensions, fits
from engine.design.pool import group_pools
from engine.frames.frame import STEEL_KG_PER_CUBIC_INCH, Frame
from engine.frames.shapes import AnySection
from engine.values import Bools, Floats, Ints


class DesignSpace:
    def __init__(
        self, structure: Structure, own_pool: Iterable[AnySection] | None = None, code: DesignCode = DEFAULT_CODE
    ) -> None:
        frame = structure.frame
        self.structure, self.code = structure, code
        self.groups = list(frame.groups)
        self.pool, allowed = group_pools(frame, own_pool, code)
        self.allowed: Bools = np.array([allowed[group] for group in self.groups])
        index = {group: at for at, group in enumerate(self.groups)}
        self.sized: Ints = np.flatnonzero(~structure.leaning)
        self.group_of: Ints = np.array(
            [index[m.group or name] for name, m in frame.members.items() if m.role != "leaning"]
        )
        """Of each sized member."""
        self.section_rows = np.array([[section_row(each, minor) for each in self.pool] for minor in (False, True)])
        """[bends on its minor axis, section, column]"""
        self.axis_of: Ints = structure.minor[self.sized].astype(np.int64)
        lengths = np.bincount(self.group_of, structure.lengths[self.sized])
        self.weights: Floats = np.outer(lengths, self.section_rows[0, :, AREA]) * STEEL_KG_PER_CUBIC_INCH
        self.fits = fits(structure)
        self.fit_table: Ints = np.array(
            [(index[fit.inner], fit.inner_dimension, index[fit.outer], fit.outer_dimension) for fit in self.fits],
            dtype=np.int64,
        ).reshape(-1, 4)
        self.dimensions: Floats = np.array([dimensions(section) for section in self.pool])

    @cached_property
    def buckling_lengths(self) -> Floats:
        """[sized member, axis]: in the plane of a planar frame, or about the strong and the weak axis in space."""
        structure = self.structure
        return (structure if structure.dimensions == 2 else Skeleton.of(structure)).spans.length[self.sized]

    @cached_property
    def checked_together(self) -> list[Ints]:
        """Among the sized members, the pieces of one physical member that share a section, where there are several."""
        together: dict[tuple[int, int], list[int]] = {}
        for at, key in enumerate(zip(self.structure.longest_pieces[self.sized], self.group_of, strict=True)):
            together.setdefault(key, []).append(at)
        return [np.array(pieces) for pieces in together.values() if len(pieces) > 1]

    @cached_property
    def buckles_weakly(self) -> Bools:
        """[sized member]: whether it can buckle about its weak axis in space. A floor holds a beam sideways."""
        if self.structure.dimensions == 2:
            return np.zeros(len(self.sized), dtype=bool)
        return (Skeleton.of(self.structure).free_axes[:, 1] & (self.structure.roles != "beam"))[self.sized]

    @cached_property
    def properties(self) -> Floats:
        """[group, section, (A, I, Z)] about the axis of the group's first member, or the geometric mean of both."""
        axes = self.axis_of[np.unique(self.group_of, return_index=True)[1]]
        own, weak = (
            rows[..., (AREA, INERTIA, PLASTIC_MODULUS)] for rows in (self.section_rows[axes], self.section_rows[1])
        )
        bends_both_ways = self.by_group(self.buckles_weakly.astype(float)) > 0
        return np.where(bends_both_ways[:, None, None], np.sqrt(own * weak), own)

    @cached_property
    def features(self) -> Floats:
        """[group, section, (A, Z, 1/A, 1/I)]: plastic resistance is linear in two, flexibility in the other two."""
        area, inertia, modulus = np.moveaxis(self.properties, -1, 0)
        return np.stack([area, modulus, 1 / area, 1 / inertia], axis=-1)

    def weight(self, designs: Ints) -> Floats:
        """In kg, rounded so that equal weights compare as equal."""
        return self.weights[np.arange(len(self.groups)), designs].sum(axis=-1).round(6)

    def misfits(self, designs: Ints) -> Floats:
        """[design, fit]: the share by which each constructability rule is broken."""
        inner, inner_dimension, outer, outer_dimension = self.fit_table.T
        inside, outside = (
            self.dimensions[designs[:, inner], inner_dimension],
            self.dimensions[designs[:, outer], outer_dimension],
        )
        return np.maximum(inside / outside - 1, 0.0)

    def template(self, **imperfections_and_factors: float) -> Variants:
        """A variant for `variants` to put sections into."""
        sections = [self.pool[0]] * len(self.structure.ends)
        return nominal_variant(self.structure, sections=sections, **imperfections_and_factors)

    def variants(self, designs: Ints, template: Variants) -> Variants:
        members = np.repeat(template.members, len(designs), axis=0)
        members[:, self.sized, SECTION_COLUMNS] = self.section_rows[self.axis_of, designs[:, self.group_of]]
        return Variants(members, np.repeat(template.sway, len(designs)))

    def by_group(self, values: Floats, reduce: np.ufunc = np.maximum) -> Floats:
        """[..., sized member] as [..., group]."""
        order = np.argsort(self.group_of, kind="stable")
        starts = np.searchsorted(self.group_of[order], np.arange(len(self.groups)))
        return reduce.reduceat(values[..., order], starts, axis=-1)

    def frame(self, design: Ints) -> Frame:
        return self.structure.frame.with_sections({g: self.pool[at] for g, at in zip(self.groups, design, strict=True)})
