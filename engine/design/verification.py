"""Analysing a finished design afresh: by a fine trace, at converged fidelity, and in OpenSeesPy."""

from typing import NamedTuple

import numpy as np

from engine.analysis.choice import make_solver
from engine.analysis.opensees.child import is_installed
from engine.analysis.opensees.solver import OpenSeesSolver
from engine.analysis.options import Fidelity
from engine.analysis.results import Notice
from engine.analysis.solver import Path, Solver
from engine.analysis.steps import FINE, STANDARD, UNRESOLVED
from engine.analysis.variants import LoadCase, Variants
from engine.design.cases import Case, design_cases
from engine.design.checks.members import MemberCheck
from engine.design.methods import ComponentMethod, SystemMethod, method_named, traced_as
from engine.design.methods.component import aeam
from engine.design.options import DesignOptions
from engine.design.results import Verification
from engine.design.space import DesignSpace
from engine.errors import NoAnswerError
from engine.values import Floats, Ints

LARGEST_DIFFERENCE = 0.03


class Verified(NamedTuple):
    verification: Verification
    utilisations: Floats
    path: Path
    warnings: list[Notice]


def verify(space: DesignSpace, solver: Solver, options: DesignOptions, fidelity: Fidelity, design: Ints) -> Verified:
    structure, method, system = space.structure, method_named(options.method), traced_as(options.method)
    variant = space.variants(design[None], space.template(stiffness=system.reduction, strength=system.reduction))
    cases = design_cases(structure, options.combinations, options.directions, options.loading)
    factor, governing = _lowest_factor(solver, variant, cases)
    converged = (
        factor if fidelity != "paper" else _lowest_factor(make_solver(structure, "converged"), variant, cases)[0]
    )
    if isinstance(method, ComponentMethod):
        by_case = np.array([_elastic_utilisations(space, solver, method, case, design) for case in cases])
    else:
        by_case = np.array([_inelastic_utilisations(space, solver, variant, case, design) for case in cases])
    verification = Verification(
        combination=governing.combination,
        direction=governing.loads.direction,
        collapse_factor=factor,
        required_factor=method.required if isinstance(method, SystemMethod) else None,
        converged_collapse_factor=converged,
        utilisation=by_case.max() if isinstance(method, ComponentMethod) else None,
    )
    warnings = _mesh_warnings(space, options, cases, design, verification) if fidelity == "paper" else []
    if is_installed():
        try:
            busiest = cases[by_case.max(axis=1).argmax()]
            verification = _cross_checked(
                verification, space, solver, options, fidelity, design, variant, governing, busiest
            )
            warnings += _disagreement(verification)
        except NoAnswerError as error:
            warnings.append(Notice(code="solvers-differ", message=f"The independent check failed: {error}."))
    return Verified(verification, by_case.max(axis=0), solver.path(variant, governing.loads), warnings)


def _lowest_factor(solver: Solver, variant: Variants, cases: list[Case]) -> tuple[float, Case]:
    """A trace that the solver lost counts at its last sound factor."""
    factors = [float(solver.collapse(variant, case.loads, FINE).factors[0]) for case in cases]
    return min(factors), cases[int(np.argmin(factors))]


def _elastic_utilisations(
    space: DesignSpace, solver: Solver, method: ComponentMethod, case: Case, design: Ints
) -> Floats:
    check = MemberCheck(space, solver, method, case)
    return check.member_ratios(design[None], check.analyse(space.variants(design[None], check.template)).forces)[0]


def _inelastic_utilisations(space: DesignSpace, solver: Solver, variant: Variants, case: Case, design: Ints) -> Floats:
    """Against the cross-section's strength, since the analysis has dealt with buckling."""
    forces = solver.path(variant, case.loads, STANDARD, target=1.0).forces
    return MemberCheck(space, solver, aeam(), case).member_ratios(design[None], forces[None])[0]


def _mesh_warnings(
    space: DesignSpace, options: DesignOptions, cases: list[Case], design: Ints, found: Verification
) -> list[Notice]:
    method, factor = method_named(options.method), found.converged_collapse_factor
    if isinstance(method, SystemMethod):
        missed = round(factor, 3) < round(method.required, 3)
        detail = f"its converged collapse factor is {factor:.3f}, below the {method.required:.3f} that it needs"
    else:
        solver = make_solver(space.structure, "converged")
        worst = max(_elastic_utilisations(space, solver, method, case, design).max() for case in cases)
        missed = round(worst, 3) > 1
        detail = f"a converged analysis loads a member to {worst:.3f} of its capacity (collapse factor {factor:.3f})"
    message = f"This design passes only on the paper's coarse mesh: {detail}. Do not build from it."
    return [Notice(code="paper-fidelity", message=message)] if missed else []


def _cross_checked(
    found: Verification,
    space: DesignSpace,
    used: Solver,
    options: DesignOptions,
    fidelity: Fidelity,
    design: Ints,
    variant: Variants,
    weakest: Case,
    busiest: Case,
) -> Verification:
    """Always the one solver against the other, whichever made the design."""
    own_solver = make_solver(space.structure, fidelity) if isinstance(used, OpenSeesSolver) else used
    solvers = [own_solver, OpenSeesSolver(space.structure, fidelity)]
    results = [
        solver.collapse(variant, weakest.loads, steps) for solver, steps in zip(solvers, (FINE, STANDARD), strict=True)
    ]
    if results[1].outcomes[0] == UNRESOLVED:
        raise NoAnswerError("OpenSeesPy ended without an answer")
    native, other = (float(result.factors[0]) for result in results)
    difference, utilisation = _difference(native, other, weakest.loads), None
    if isinstance(method := method_named(options.method), ComponentMethod):
        own, utilisation = (_elastic_utilisations(space, solver, method, busiest, design).max() for solver in solvers)
        difference = max(difference, abs(utilisation - own) / max(own, 1e-3))
    return found.replace(
        opensees_collapse_factor=other, opensees_utilisation=utilisation, opensees_difference=difference
    )


def _difference(native: float, other: float, loads: LoadCase) -> float:
    """A factor on the wind alone can be near zero, where a ratio means nothing."""
    return abs(other - native) / max(abs(native), 1.0 if loads.held.any() else 1e-3)


def _disagreement(found: Verification) -> list[Notice]:
    if found.opensees_difference is None or found.opensees_difference <= LARGEST_DIFFERENCE:
        return []
    message = (
        f"The native solver and OpenSeesPy differ by {found.opensees_difference:.1%} on this design "
        f"(OpenSeesPy's collapse factor is {found.opensees_collapse_factor:.3f}). Check it before relying on it."
    )
    return [Notice(code="solvers-differ", message=message)]
