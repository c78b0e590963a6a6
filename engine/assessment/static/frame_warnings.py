"""The warnings about a frame under gravity and wind, and the loads under which each is looked for."""

import math
from collections.abc import Iterable
from functools import cached_property

from engine.analysis.caveats.cable_notices import CABLE_ACTION, collapse_cable_notices
from engine.analysis.caveats.cables import Deflected, find_cables
from engine.analysis.caveats.demands import Demands, LoadState
from engine.analysis.caveats.hinges import SPREAD_OF_YIELD, hinge_notices
from engine.analysis.caveats.notices import checked
from engine.analysis.caveats.sideways import AT_COLLAPSE, AT_DESIGN_LOAD
from engine.analysis.caveats.sideways_notices import sideways_notices
from engine.analysis.choice import make_solver
from engine.analysis.results import Notice
from engine.analysis.solver import Path, Solver
from engine.analysis.steps import STANDARD, UNRESOLVED
from engine.analysis.structure import Structure
from engine.analysis.variants import nominal_variant
from engine.assessment.caveats.cables import design_cable_notices
from engine.assessment.caveats.frame_warnings import frame_warnings
from engine.assessment.options import RunSpec
from engine.assessment.results import RunResult
from engine.assessment.static.scope import Scope
from engine.codes.combinations import PAPER_COMBINATIONS, dropped_combinations
from engine.design.cases import Case, design_cases
from engine.design.dropped import calibration_notices
from engine.design.methods import ComponentMethod, method_named
from engine.errors import NoAnswerError
from engine.frames.frame import Frame


def static_warnings(spec: RunSpec, scope: Scope, result: RunResult) -> list[Notice]:
    loads, rules = _Loads(result.frame, spec, scope), spec.design_rules
    notices = frame_warnings(spec, result, loads, rules.pool, chooses_sections=scope.chooses_sections)
    if result.blocked_by:
        return notices
    if spec.has_hinges:
        notices += checked(SPREAD_OF_YIELD, loads.hinge_notices)
    if spec.design:
        limits = spec.has_buckling_limits
        notices += checked(CABLE_ACTION, lambda: design_cable_notices(loads.solver, rules, buckling_limits=limits))
    # A single β has been checked at its own design points.
    if result.findings and not result.reliability:
        notices += checked(CABLE_ACTION, loads.cable_notices)
    # A design has tried these itself.
    if scope.rules and spec.design is None:
        notices += checked("other combinations", lambda: calibration_notices(loads.solver, rules, spec.fidelity))
    return notices


class _Loads:
    """The native solver is used whichever gave the answer, since it takes no time."""

    def __init__(self, frame: Frame, spec: RunSpec, scope: Scope) -> None:
        self._frame, self._spec, self._scope, self._rules = frame, spec, scope, spec.design_rules

    @cached_property
    def solver(self) -> Solver:
        return make_solver(Structure.of(self._frame), self._spec.fidelity, hinges=self._spec.hinges)

    def sideways_notices(self) -> list[Notice]:
        """A failed code check says most. Where that passes, β still counts on the strength up to collapse."""
        spec, found = self._spec, []
        caps = spec.has_buckling_limits
        if self._scope.checks_factored_loads:
            if isinstance(method := method_named(self._rules.method), ComponentMethod):
                criterion = AT_DESIGN_LOAD._replace(counts_bow=method.bow > 0)
            else:
                criterion = AT_DESIGN_LOAD._replace(counts_bow=True, counts_twisting=caps)
            if (demands := self._at_design_load()).states:
                found = sideways_notices(demands, criterion)
        if found or spec.reliability is None:
            return found
        return sideways_notices(self.utmost, AT_COLLAPSE._replace(counts_twisting=caps))

    def hinge_notices(self) -> list[Notice]:
        """β counts on the whole strength. A design alone needs only its factor, and an elastic one not even that."""
        spec, rules, structure = self._spec, self._rules, self.solver.structure
        reduction, enough, method = 1.0, math.inf, method_named(rules.method)
        if spec.reliability is None:
            if isinstance(method, ComponentMethod):
                return []
            reduction, enough = method.reduction, method.required
        if self._scope.traced:
            cases = design_cases(structure, [self._scope.traced], "given")
        else:
            loading = rules.loading if spec.reliability is None else "proportional"
            cases = design_cases(structure, rules.combinations, rules.directions, loading)
        variant = nominal_variant(structure, stiffness=reduction, strength=reduction)
        return hinge_notices(structure, spec.hinges, variant, cases, enough)

    def cable_notices(self) -> list[Notice]:
        """For a question of many probabilities, the nominal frame stands for their failures."""
        variant, limits = nominal_variant(self.solver.structure), self._spec.has_buckling_limits
        found = [
            (find_cables(self.solver, Deflected.at_peak(variant, case.loads, path), buckling_limits=limits), case, path)
            for case, path in self._utmost_paths
        ]
        cables, case, path = max(found, key=lambda each: each[0][0].share if each[0] else 0.0)
        state = f"With nominal steel, {_load_state(case, path).words}"
        return collapse_cable_notices(self._frame, cables, "The answer", state)

    def _cases(self, combinations: Iterable[str]) -> list[Case]:
        return design_cases(self.solver.structure, combinations, self._rules.directions)

    def _at_design_load(self) -> Demands:
        """By the design method's own analysis, and for given sections by DAM's."""
        rules, method, structure = self._rules, method_named(self._rules.method), self.solver.structure
        states = []
        for case in self._cases([*rules.combinations, *rules.left_out(self._frame, self._spec.fidelity)]):
            if isinstance(method, ComponentMethod):
                variant = nominal_variant(structure, stiffness=method.stiffness, bow=method.bow)
                found = self.solver.elastic(variant, case.loads, tau_b=True)
                # The forces on the verge of instability say nothing, and the check at collapse takes over.
                if found.reached[0] >= 1:
                    states.append(LoadState(f"under {case.combination}", case.loads.scaled[0], found.forces[0]))
            else:
                variant = nominal_variant(structure, stiffness=method.reduction, strength=method.reduction)
                states.append(_load_state(case, self.solver.path(variant, case.loads, STANDARD, 1.0)))
        return Demands(structure, states)

    @cached_property
    def utmost(self) -> Demands:
        states = [_load_state(case, path, ", before the frame collapses") for case, path in self._utmost_paths]
        return Demands(self.solver.structure, states)

    @cached_property
    def _utmost_paths(self) -> list[tuple[Case, Path]]:
        """Under each combination, at the lowest factor at which any of them collapses the frame."""
        structure = self.solver.structure
        if self._scope.traced:
            cases = design_cases(structure, [self._scope.traced], "given")
        else:
            cases = self._cases([*PAPER_COMBINATIONS, *dropped_combinations(self._frame)])
        variant, lowest = nominal_variant(structure), math.inf
        for case in cases:
            found = self.solver.collapse(variant, case.loads, STANDARD, lowest)
            if found.outcomes[0] != UNRESOLVED:
                lowest = min(lowest, float(found.factors[0]))
        if math.isinf(lowest):
            raise NoAnswerError("the solver lost the path before collapse")
        return [(case, self.solver.path(variant, case.loads, STANDARD, lowest)) for case in cases]


def _load_state(case: Case, path: Path, remark: str = "") -> LoadState:
    share = "" if round(path.factor, 2) == 1 else f"{path.factor:.2f} times "
    return LoadState(f"under {share}{case.combination}{remark}", path.factor * case.loads.scaled[0], path.forces)
