"""The criterion of DAM and AEAM (Akchurin et al., Eq. 11-14)."""

import numpy as np

from engine.analysis.solver import Elastic, Solver
from engine.analysis.variants import AREA, INERTIA, PLASTIC_MODULUS
from engine.codes.code import DesignCode
from engine.codes.registry import DEFAULT_CODE
from engine.design.cases import Case
from engine.design.checks.elastic import UNSTABLE_DEMAND, ElasticCheck
from engine.design.linearised import LinearConstraints
from engine.design.methods import ComponentMethod
from engine.design.requirements import Requirement
from engine.design.space import DesignSpace
from engine.values import Floats, Ints

_NEARLY_FAILING = 0.97


def utilisation(forces: Floats, strengths: Floats, code: DesignCode = DEFAULT_CODE) -> Floats:
    """A member's largest axial force is taken with its largest moment, wherever each occurs."""
    axial = np.maximum(-forces[..., 0] / strengths[..., 0], forces[..., 1] / strengths[..., 1])
    return code.interaction(axial, (forces[..., 2:] / strengths[..., 2:]).sum(axis=-1))


def design_strengths(space: DesignSpace, method: ComponentMethod) -> Floats:
    """[sized member, section, (φPn in compression, in tension, φMp of each axis that bends)].

    Buckling is over the physical member, with K = 1 and the full E: in the plane, or in space about either axis.
    As in the paper, no element is slender and no member buckles by twisting, so Pn is on the whole area and Mn is Mp.
    """
    frame, code, rows = space.structure.frame, space.code, space.section_rows[space.axis_of]
    modulus, fy = np.array([frame.steel_of(name) for name in frame.members])[space.sized].T[..., None]
    weak = space.section_rows[np.ones_like(space.axis_of)] if space.structure.dimensions == 3 else rows
    squares = space.buckling_lengths**2
    weakly = np.where(space.buckles_weakly[:, None], weak[..., INERTIA] / squares[:, -1:], np.inf)
    euler = np.pi**2 * modulus * np.minimum(rows[..., INERTIA] / squares[:, :1], weakly) / rows[..., AREA]
    buckling = code.column_curve(fy / euler) if method.uses_column_curve else 1.0
    resisting = [rows[..., AREA] * buckling, rows[..., AREA], rows[..., PLASTIC_MODULUS]]
    resisting += [weak[..., PLASTIC_MODULUS]] * (space.structure.dimensions == 3)
    return code.RESISTANCE_FACTOR * fy[..., None] * np.stack(resisting, axis=-1)


class MemberCheck(ElasticCheck):
    tau_b = True

    def __init__(self, space: DesignSpace, solver: Solver, method: ComponentMethod, case: Case) -> None:
        super().__init__(space, solver, case, space.template(stiffness=method.stiffness, bow=method.bow))
        self._strengths = design_strengths(space, method)

    def member_ratios(self, designs: Ints, forces: Floats) -> Floats:
        """[design, sized member]"""
        strengths = self._strengths[np.arange(len(self.space.sized)), designs[:, self.space.group_of]]
        return utilisation(self._envelopes(forces), strengths, self.space.code)

    def _envelopes(self, forces: Floats) -> Floats:
        """[design, sized member, force]: each piece takes the extremes of its physical member."""
        forces = forces[:, self.space.sized]
        for pieces in self.space.checked_together:
            forces[:, pieces, :1] = forces[:, pieces, :1].min(axis=1, keepdims=True)
            forces[:, pieces, 1:] = forces[:, pieces, 1:].max(axis=1, keepdims=True)
        return forces

    def ratios(self, designs: Ints, result: Elastic) -> Floats:
        return self.space.by_group(self.member_ratios(designs, result.forces))

    def requirement(self, item: int, ratio: float) -> Requirement:
        return Requirement(
            kind="member strength",
            place=self.space.groups[item],
            combination=self.case.combination,
            direction=self.case.loads.direction,
            value=ratio,
            required=1.0,
            ratio=ratio,
        )

    def resized(self, design: Ints, overload: float = 1.0) -> tuple[Floats, Elastic]:
        """[group, section]: the ratio that each section would have under this design's forces."""
        result = self.analyse(self.space.variants(design[None], self.template))
        forces = overload * self._envelopes(result.forces)[0, :, None]
        return self.space.by_group(utilisation(forces, self._strengths, self.space.code).T).T, result

    def linearise(self, design: Ints) -> tuple[LinearConstraints, int]:
        table, result = self.resized(design)
        ratios = table[np.arange(len(design)), design]
        if result.reached[0] < 1:
            worst = np.array([ratios.argmax()])
            excess = table[worst] * max(1.0, UNSTABLE_DEMAND / max(ratios.max(), 1e-9)) - 1
            return LinearConstraints.around(self.space, design, excess, np.zeros((1, len(design), 4)), worst), 1
        groups = np.flatnonzero(ratios >= min(_NEARLY_FAILING, ratios.max()))
        rates = self.stiffness_rates(design, ratios)[groups]
        return LinearConstraints.around(self.space, design, table[groups] - 1, rates, groups), 1 + 2 * len(design)
