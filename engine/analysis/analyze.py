"""One analysis of one frame, in the frame's own units."""

import math

import numpy as np

from engine.analysis.assumptions import analysis_assumptions
from engine.analysis.caveats.cable_notices import CABLE_ACTION, collapse_cable_notices
from engine.analysis.caveats.cables import Deflected, find_cables
from engine.analysis.caveats.demands import LoadState
from engine.analysis.caveats.hinges import SPREAD_OF_YIELD, hinge_notices
from engine.analysis.caveats.notices import analysis_notices, checked
from engine.analysis.caveats.sideways import AT_COLLAPSE, AT_CRITICAL_LOAD, AT_DESIGN_LOAD
from engine.analysis.choice import make_solver
from engine.analysis.curves import curve_of
from engine.analysis.options import (
    NOMINAL_BOW,
    NOMINAL_SWAY,
    USUAL_HINGES,
    Fidelity,
    HingeOptions,
    Kind,
    Loading,
    SolverName,
    default_fidelity,
)
from engine.analysis.results import Analysis, Cause, MemberForces, Notice
from engine.analysis.solver import Elastic, Solver
from engine.analysis.stability import stable_structure
from engine.analysis.steps import BIFURCATION, ELASTIC, LIMIT_POINT, ROTATION_LIMIT
from engine.analysis.structure import Structure
from engine.analysis.variants import LoadCase, Variants, load_case, nominal_variant
from engine.errors import InputError, NoAnswerError, UnstableError
from engine.frames.frame import Frame
from engine.frames.loads import Combination
from engine.values import Floats

_CAUSES: dict[int, Cause] = {LIMIT_POINT: "limit point", BIFURCATION: "bifurcation", ROTATION_LIMIT: "rotation limit"}
_PRECISE_ELASTIC = ELASTIC._replace(tolerance=1e-5, rotation_limit=0.6)
_LARGEST_IMPERFECTION = 0.05
_FACTOR_RANGE = (0.01, 100.0)


def analyze(
    frame: Frame,
    kind: Kind = "collapse",
    combination: str = "1.0D+1.0L+1.0Lr+1.0W",
    *,
    stiffness_factor: float = 1.0,
    strength_factor: float = 1.0,
    sway: float = NOMINAL_SWAY,
    bow: float = NOMINAL_BOW,
    loading: Loading = "proportional",
    fidelity: Fidelity | None = None,
    solver: SolverName = "native",
    hinges: HingeOptions = USUAL_HINGES,
) -> Analysis:
    """Analyse a frame with given sections under one load combination.

    Args:
        frame: Every member that is not leaning needs a section.
        kind: `linear` is first order, and `elastic` second order. `buckling` finds the lowest elastic buckling factor
            of the perfect frame, whatever the sway and bow. `collapse` traces the frame, with yielding, to its collapse
            factor λu.
        combination: Factors on the nominal loads, such as `1.2D+1.6L`.
        stiffness_factor: Multiplies E; from 0.01 to 100.
        strength_factor: Multiplies Fy, and the residual stresses with it; from 0.01 to 100.
        sway: Out-of-plumbness over height, toward the frame's `sway` side; at most 0.05 in size.
        bow: Each physical member's bow over its length; at most 0.05 in size.
        loading: `proportional` scales all loads together. `nonproportional` applies gravity first, and scales the wind
            alone.
        fidelity: The mesh and the section model. None is `converged` for a planar frame, and `hinge` for a space frame.
        solver: frel's own, or OpenSeesPy.
        hinges: For the `hinge` fidelity.

    Returns:
        Displacements and forces in the frame's own units.

    Raises:
        InputError: An argument is out of range, the combination loads nothing, the frame is a mechanism, or an
            `elastic` analysis finds it unstable under the load.
        NoAnswerError: Nothing buckles, or the solver loses the path before collapse.
    """
    _check_ranges(
        {"stiffness factor": stiffness_factor, "strength factor": strength_factor}, {"sway": sway, "bow": bow}
    )
    structure, fidelity = stable_structure(frame), fidelity or default_fidelity(frame)
    if kind == "buckling":
        sway = bow = 0.0
    variant = nominal_variant(structure, stiffness=stiffness_factor, strength=strength_factor, sway=sway, bow=bow)
    case = load_case(structure, Combination.from_text(combination), structure.given_side, loading)
    if not structure.is_loaded(case.scaled[0]):
        present = ", ".join(dict.fromkeys(pattern.kind for pattern in structure.patterns)) or "none"
        raise InputError(f"{combination} puts no load on the frame's members; its load types are: {present}")
    chosen = make_solver(structure, fidelity, solver, hinges=hinges)
    limits = kind == "collapse" and fidelity == "hinge" and solver == "native" and hinges.buckling_limits
    if kind == "collapse":
        found, state = _collapse(chosen, variant, case, fidelity, buckling_limits=limits)
        # A frame that gravity alone collapses has failed, however it is braced.
        stands = found.load_factor >= 0
        criterion = AT_COLLAPSE._replace(factor=strength_factor, counts_twisting=limits) if stands else None
        if stands and fidelity == "hinge" and solver == "native":
            spread = checked(SPREAD_OF_YIELD, lambda: hinge_notices(structure, hinges, variant, [(combination, case)]))
            found = found.replace(warnings=(*found.warnings, *spread))
    else:
        found, state = _without_yield(chosen, variant, case, kind, combination)
        criterion = AT_CRITICAL_LOAD._replace(factor=stiffness_factor) if kind == "buckling" else AT_DESIGN_LOAD
    return found.replace(
        warnings=(*found.warnings, *analysis_notices(structure, state, criterion, is_plastic=kind == "collapse")),
        assumptions=analysis_assumptions(frame, combination, buckling_limits=limits),
    )


def _without_yield(
    solver: Solver, variant: Variants, case: LoadCase, kind: Kind, combination: str
) -> tuple[Analysis, LoadState]:
    structure, frame = solver.structure, solver.structure.frame
    result = _elastic(solver, variant, case) if kind == "elastic" else getattr(solver, kind)(variant, case)
    factor, shapes = float(result.reached[0]), result.shapes[0]
    if math.isinf(factor):
        raise NoAnswerError(f"nothing buckles under {combination}: no member is in compression")
    applied = (case.held + case.scaled)[0]
    state = LoadState(f"under {Combination.from_text(combination)}", applied, result.forces[0])
    if kind == "buckling":
        state = LoadState("at the buckling load", factor * applied, factor * result.forces[0])
        moves = shapes[..., : structure.dimensions].ravel()
        shapes = shapes / moves[np.abs(moves).argmax()] * frame.units.inches
    reactions = result.reactions[0] - structure.held_loads(applied)
    return _report(structure, kind, factor, shapes, result.forces[0], reactions), state


def _check_ranges(factors: dict[str, float], imperfections: dict[str, float]) -> None:
    for name, value in factors.items():
        if not _FACTOR_RANGE[0] <= value <= _FACTOR_RANGE[1]:
            raise InputError(f"the {name} must be from {_FACTOR_RANGE[0]:g} to {_FACTOR_RANGE[1]:g}, not {value:g}")
    for name, value in imperfections.items():
        if not abs(value) <= _LARGEST_IMPERFECTION:
            raise InputError(f"the {name} is a share of the length, such as 0.002 for 1/500, not {value:g}")


def _elastic(solver: Solver, variant: Variants, case: LoadCase) -> Elastic:
    critical = float(solver.buckling(variant.perfect(), case).reached[0])
    if critical <= 1:
        raise UnstableError(f"Unstable under this load: the frame buckles elastically at {critical:.4g} of it.")
    result = solver.elastic(variant, case, _PRECISE_ELASTIC)
    if result.reached[0] < 1:
        raise UnstableError(
            f"Unstable under this load: the frame snaps through, or turns by more than "
            f"{_PRECISE_ELASTIC.rotation_limit} rad, at {result.reached[0]:.4g} of it."
        )
    return result


def _collapse(
    solver: Solver, variant: Variants, case: LoadCase, fidelity: Fidelity, *, buckling_limits: bool
) -> tuple[Analysis, LoadState]:
    structure, path = solver.structure, solver.path(variant, case)
    if path.outcome not in _CAUSES:
        raise NoAnswerError(f"the solver lost the path at a load factor of {path.factor:.4g}, before collapse")
    warnings, applied = [], case.applied(path.factor)[0]
    if path.factor < 0:
        message = f"Gravity alone collapses the frame, at {1 + path.factor:.3f} of it; the factor shown is that less 1."
        warnings.append(Notice(code="gravity-collapse", message=message))
    if fidelity == "paper":
        message = "The paper's mesh overstates collapse loads by up to 30 % where hinges form. Do not design with it."
        warnings.append(Notice(code="paper-fidelity", message=message))

    def cable_notices() -> list[Notice]:
        cables = find_cables(solver, Deflected.at_peak(variant, case, path), buckling_limits=buckling_limits)
        return collapse_cable_notices(structure.frame, cables, "The collapse factor", "At that load")

    warnings += checked(CABLE_ACTION, cable_notices)
    reactions = path.reactions - structure.held_loads(applied)
    found = _report(structure, "collapse", path.factor, path.shapes[path.peak], path.forces, reactions).replace(
        cause=_CAUSES[path.outcome], curve=curve_of(structure, solver.stations, path), warnings=warnings
    )
    return found, LoadState("at the collapse load", applied, path.forces)


def _report(
    structure: Structure, kind: Kind, factor: float, shapes: Floats, forces: Floats, reactions: Floats
) -> Analysis:
    frame, units = structure.frame, structure.frame.units
    # The first freedoms are translations, and the rest rotations.
    lengths = np.where(np.arange(len(frame.freedoms)) < structure.dimensions, units.inches, 1.0)
    moved, ends = np.zeros(structure.held.shape), shapes[:, [0, -1]] / lengths
    moved[structure.ends, : structure.dimensions] = ends[..., : structure.dimensions]
    moved[structure.ends[~structure.pinned]] = ends[~structure.pinned]
    axial = np.where(-forces[:, 0] > forces[:, 1], forces[:, 0], forces[:, 1]) / units.kips
    moments = forces[:, 2:] / (units.kips * units.inches)
    reactions = reactions * lengths / (units.kips * units.inches)
    actions = [freedom.replace("u", "f").replace("r", "m") for freedom in frame.freedoms]
    return Analysis(
        kind=kind,
        load_factor=factor,
        displacements={
            name: dict(zip(frame.freedoms, row, strict=True)) for name, row in zip(frame.nodes, moved, strict=True)
        },
        members={
            name: MemberForces(axial=p, max_moment=m[0], max_minor_moment=m[1] if len(m) > 1 else None)
            for name, p, m in zip(frame.members, axial, moments, strict=True)
        },
        reactions={
            name: dict(zip(actions, row, strict=True))
            for name, row in zip(frame.nodes, reactions, strict=True)
            if name in frame.supports
        },
    )
