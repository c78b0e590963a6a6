"""A sized frame's nominal performance, in its own units."""

from collections.abc import Iterator

import numpy as np

from engine.analysis.options import SolverName
from engine.design.constructability import dimensions, fits
from engine.frames.frame import Side
from engine.seismic.evaluation import Evaluation, Evaluator
from engine.seismic.hazard import LEVELS
from engine.seismic.kernels import arrays as at
from engine.seismic.kernels.arrays import Dynamics
from engine.seismic.model import BracedModel
from engine.seismic.pushers import Push
from engine.seismic.results import BraceState, CapacityCurve, Check, LevelResult, Mode, Outcome, Target
from engine.values import Floats

_OUTCOMES: tuple[Outcome, ...] = ("reached", "collapsed", "unresolved")
_MODES_SHOWN = 3
_MEMBER_CHECKS = {
    "brace": "Brace deformation",
    "column": "Column rotation and force",
    "beam": "Beam rotation and force",
}


def _direction(side: int) -> Side:
    return "right" if side > 0 else "left"


def modes(evaluator: Evaluator) -> list[Mode]:
    model, geometry = evaluator.model, evaluator.model.geometry
    found = evaluator.pusher.modes(model.sections(), min(_MODES_SHOWN, len(model.floors)))
    heads, storeys = geometry.storey_columns[:, 1], geometry.storey_columns[:, 2]
    listed = []
    for period, shape in zip(found.periods, found.shapes, strict=True):
        by_floor = np.bincount(storeys, shape[heads]) / np.bincount(storeys)
        by_floor *= np.copysign(1 / (np.abs(by_floor).max() or 1.0), by_floor[-1])
        listed.append(
            Mode(period=period, mass_share=(geometry.weights @ shape) ** 2 / found.dynamics.weight, shape=by_floor)
        )
    return listed


def curves(model: BracedModel, found: Evaluation, solver: SolverName) -> Iterator[CapacityCurve]:
    units = model.frame.units
    for side, push in found.pushes.items():
        curve, collapse = push.history.curve, None
        if curve[-1, at.COLLAPSE_RATIO] >= 1:
            drifted = push.history.drifts[-1].max() >= model.rules.collapse_drift
            collapse = (
                "a storey reaches the collapse drift" if drifted else "a column or beam buckles, or no shear is left"
            )
        roof, shear = (curve[:, at.ROOF] / units.inches).round(6), (curve[:, at.SHEAR] / units.kips).round(4)
        yield CapacityCurve(solver=solver, direction=_direction(side), roof=roof, shear=shear, collapse=collapse)


def level_result(model: BracedModel, found: Evaluation, dynamics: Dynamics, level: int) -> LevelResult:
    def severity(side: int) -> tuple[bool, float]:
        push = found.pushes[side]
        return push.targets[level, at.OUTCOME] != at.REACHED, push.at_targets(push.history.drifts)[level].max()

    side = max(found.pushes, key=severity)
    push = found.pushes[side]
    outcome, drifts = _OUTCOMES[int(push.targets[level, at.OUTCOME])], push.at_targets(push.history.drifts)[level]
    braces = dict(_braces(model, push.at_targets(push.history.demands)[level], found.ratios[:, level]))
    return LevelResult(
        outcome=outcome,
        direction=_direction(side),
        limit=model.rules.drift_limits[level],
        drift=drifts.max() if outcome == "reached" else None,
        drifts=drifts,
        braces=model.joining.by_piece(braces),
        target=_target(model, push, dynamics, level) if outcome == "reached" else None,
    )


def _target(model: BracedModel, push: Push, dynamics: Dynamics, level: int) -> Target:
    terms, units = push.targets[level], model.frame.units
    return Target(
        displacement=terms[at.DISPLACEMENT] / units.inches,
        shear=push.at_targets(push.history.curve)[level, at.SHEAR] / units.kips,
        c0=dynamics.c0,
        c1=terms[at.C1],
        c2=model.rules.c2,
        c3=terms[at.C3],
        acceleration=terms[at.ACCELERATION],
        period=terms[at.PERIOD],
        stiffness=terms[at.STIFFNESS] * units.inches / units.kips,
        yield_shear=terms[at.YIELD_SHEAR] / units.kips,
        alpha=terms[at.ALPHA],
        strength_ratio=terms[at.RATIO],
    )


def _braces(model: BracedModel, demands: Floats, ratios: Floats) -> Iterator[tuple[str, BraceState]]:
    buckling = at.DESIGN_CODE.column_curve(model.squash_over_euler(model.sections()))
    for index, (name, member) in enumerate(zip(model.frame.members, model.geometry.members, strict=True)):
        if member["role"] == at.BRACE:
            modulus, fy = model.steel[index]
            stresses = demands[index, [at.ELONGATION, at.SHORTENING]] * modulus / member["length"]
            tension, compression = stresses / (fy, fy * buckling[index])
            ductility = tension if tension > compression else -compression
            state = {"condition": "yielded" if ductility > 1 else "buckled" if ductility < -1 else "elastic"}
            yield name, BraceState.parse(state | {"ductility": ductility, "utilisation": ratios[index]})


def checks(model: BracedModel, found: Evaluation, levels: list[LevelResult]) -> Iterator[Check]:
    frame, names, roles = model.frame, list(model.frame.members), model.structure.roles
    gravity = found.ratios[:, len(LEVELS) :].max(axis=1)
    if found.shortfall > len(LEVELS):
        yield Check(name="Gravity strength", level=None, utilisation=None, where="the frame is unstable")
    else:
        yield Check(name="Gravity strength", level=None, utilisation=gravity.max(), where=names[gravity.argmax()])
    sizes = {group: dimensions(frame.section(members[0])) for group, members in frame.groups.items()}
    fitting = [
        (sizes[f.inner][f.inner_dimension] / sizes[f.outer][f.outer_dimension], str(f)) for f in fits(model.structure)
    ]
    if fitting:
        yield Check(name="Constructability", level=None, utilisation=max(fitting)[0], where=max(fitting)[1])
    for index, (level, result) in enumerate(zip(LEVELS, levels, strict=True)):
        if result.drift is None:
            where = "the frame collapses before its target" if result.outcome == "collapsed" else "the solver failed"
            yield Check(name="Storey drift", level=level, utilisation=None, where=where)
            continue
        storey = f"storey {1 + int(np.argmax(result.drifts))}"
        yield Check(name="Storey drift", level=level, utilisation=result.drift / result.limit, where=storey)
        for role, name in _MEMBER_CHECKS.items():
            if (roles == role).any():
                ratios = np.where(roles == role, found.ratios[:, index], -1.0)
                yield Check(name=name, level=level, utilisation=ratios.max(), where=names[ratios.argmax()])
