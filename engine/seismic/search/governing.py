"""What keeps each group of a seismic design from being lighter, found as `engine.design.governing` finds it."""

import math

import numpy as np

from engine.design.governing import lighter_rivals
from engine.design.requirements import Governing
from engine.seismic import report
from engine.seismic.evaluation import Evaluator
from engine.seismic.hazard import LEVELS
from engine.seismic.model import BracedModel
from engine.seismic.options import SeismicSpec
from engine.seismic.results import Check
from engine.seismic.search.space import SeismicSpace
from engine.values import Ints


def governing(spec: SeismicSpec, space: SeismicSpace, design: Ints, group: int) -> Governing:
    """The braced bays stay as they are."""
    sizes, bays = np.split(design, [space.groups])
    rivals = [np.append(each, bays) for each in lighter_rivals(space.sizes, sizes, group)]
    if not rivals:
        return Governing(cause="lightest in the pool")

    def distance(rival: Ints) -> tuple[float, bool]:
        demand = space.evaluator.evaluate(space.sections(rival)).demand(spec.rules.drift_limits)
        return max(np.nan_to_num(demand, nan=math.inf), 1.0), bool(space.sizes.misfits(rival[None]).any())

    rival = min(rivals, key=distance)
    section, missed = space.sizes.pool[rival[group]].name, max(_failed(spec, space, rival), key=_rank, default=None)
    if missed is None:
        return Governing(cause="nothing", lighter_section=section)
    words = str(missed)
    found = {"lighter_section": section, "missed": words[0].lower() + words[1:], "ratio": missed.utilisation}
    return Governing.parse(found | {"cause": missed.name.lower()})


def _failed(spec: SeismicSpec, space: SeismicSpace, design: Ints) -> list[Check]:
    model = BracedModel.of(space.frame(design), spec.rules)
    evaluator = Evaluator(model, spec.hazard, spec.directions, spec.solver)
    dynamics, found = evaluator.pusher.modes(model.sections()).dynamics, evaluator.evaluate(model.sections())
    levels = [report.level_result(model, found, dynamics, level) for level in range(len(LEVELS))]
    return [check for check in report.checks(model, found, levels) if not check.passes]


def _rank(check: Check) -> tuple[bool, float]:
    """A rule of constructability governs only where nothing else fails."""
    return check.name != "Constructability", check.utilisation or math.inf
