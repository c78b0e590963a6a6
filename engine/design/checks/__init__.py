"""What a design must pass. Each check is one requirement under one load case."""

from typing import Protocol

from engine.analysis.solver import Solver
from engine.design.cases import design_cases
from engine.design.checks.collapse import CollapseCheck
from engine.design.checks.members import MemberCheck
from engine.design.checks.service import DeflectionCheck, DriftCheck
from engine.design.linearised import CheckResult, LinearConstraints
from engine.design.methods import SystemMethod, method_named
from engine.design.options import DesignOptions
from engine.design.requirements import Requirement
from engine.design.space import DesignSpace
from engine.values import Floats, Ints


class Check(Protocol):
    def screen(self, designs: Ints) -> Floats:
        """Demand over capacity, as cheaply as possible; a design above 1 surely fails."""

    def confirm(self, designs: Ints) -> Floats:
        """The same with the care that a reported design gets."""

    def linearise(self, design: Ints) -> tuple[LinearConstraints, int]:
        """This check, linearised about a design that fails it, and the analyses that this took."""

    def examine(self, design: Ints) -> CheckResult:
        """`screen` without its allowance for a near miss, and `linearise` if the design fails."""

    def overloads(self, designs: Ints) -> Floats:
        """[design, item]: demand over limit, on one scale for every kind of check. It may be rough below 1."""

    def requirements(self, design: Ints) -> list[Requirement]:
        """How a design stands at each place that is checked, with the care that a reported one gets."""

    def shortfall(self, design: Ints) -> tuple[float, str]:
        """The exact demand, and the same in words."""


def checks_for(space: DesignSpace, solver: Solver, options: DesignOptions) -> list[Check]:
    structure, method = space.structure, method_named(options.method)
    checks: list[Check] = [
        CollapseCheck(space, solver, method, case)
        if isinstance(method, SystemMethod)
        else MemberCheck(space, solver, method, case)
        for case in design_cases(structure, options.combinations, options.directions, options.loading)
    ]
    if options.drift_limit is not None:
        cases = design_cases(structure, [options.drift_combination], options.directions)
        checks += [DriftCheck(space, solver, case, options.drift_limit) for case in cases]
    if options.deflection_limit is not None:
        cases = design_cases(structure, [options.deflection_combination], options.directions)
        checks += [DeflectionCheck(space, solver, case, options.deflection_limit) for case in cases]
    return checks
