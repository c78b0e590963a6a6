"""How a finished design stands against every requirement."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from engine.analysis.solver import Solver
from engine.design.cases import design_cases
from engine.design.checks import Check
from engine.design.checks.service import DeflectionCheck, DriftCheck
from engine.design.options import DesignOptions
from engine.design.requirements import Requirement
from engine.design.space import DesignSpace
from engine.errors import InputError
from engine.values import Ints


def standing(
    space: DesignSpace, solver: Solver, options: DesignOptions, checks: list[Check], design: Ints
) -> list[Requirement]:
    """The worst of each combination's strength, of each storey's drift, and of each group's deflection.

    A group that is too weak, and a rule that is broken, are listed as well.
    """
    members = space.structure.frame.members
    worst: dict[tuple[object, ...], Requirement] = {}
    found = [each for check in checks for each in check.requirements(design)]
    weakest = {each.combination: each.place for each in sorted(found, key=_severity) if each.kind == "member strength"}
    for each in (*found, *_unlimited(space, solver, options, design)):
        if each.kind == "member strength" and each.passes and each.place != weakest[each.combination]:
            continue
        group = members[each.place].group if each.kind == "beam deflection" else None
        key = (each.kind, each.combination, each.storey or group or each.place)
        worst[key] = max(worst.get(key, each), each, key=_severity)
    kinds = list(dict.fromkeys(each.kind for each in worst.values()))
    return misfits(space, design) + sorted(worst.values(), key=lambda each: (kinds.index(each.kind), each.storey or 0))


def misfits(space: DesignSpace, design: Ints) -> list[Requirement]:
    """The constructability rules that a design breaks, worst first."""
    excess = space.misfits(design[None])[0]
    return [
        Requirement(kind="constructability", place=str(space.fits[at]), ratio=1 + excess[at])
        for at in np.argsort(-excess, kind="stable")[: np.count_nonzero(excess)]
    ]


def _severity(found: Requirement) -> float:
    return found.ratio if found.ratio is not None else 1 / (found.value or np.inf)


def _unlimited(space: DesignSpace, solver: Solver, options: DesignOptions, design: Ints) -> Iterator[Requirement]:
    """The drifts and deflections that were not limited, under the usual loads, where the frame has those."""
    usual = DesignOptions(method=options.method)
    asked: list[tuple[type[DriftCheck | DeflectionCheck], str]] = []
    if options.drift_limit is None and space.structure.has("W").any():
        asked.append((DriftCheck, usual.drift_combination))
    if options.deflection_limit is None:
        asked.append((DeflectionCheck, usual.deflection_combination))
    for check, combination in asked:
        with suppress(InputError):
            for case in design_cases(space.structure, [combination], options.directions):
                found = check(space, solver, case, 1.0).requirements(design)
                yield from (each.replace(required=None, ratio=None) for each in found if each.kind != "stability")
