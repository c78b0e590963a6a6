"""The two jobs that every run is made of: a design, and a β."""

import math
from collections.abc import Callable
from functools import partial

from engine.analysis.caveats.cable_notices import CABLE_ACTION
from engine.analysis.caveats.notices import checked
from engine.analysis.choice import make_solver
from engine.analysis.solver import Solver
from engine.analysis.structure import Structure
from engine.assessment.caveats.cables import beta_cable_notices
from engine.assessment.findings import Point
from engine.assessment.options import RunSpec
from engine.assessment.system.reliability import SamplingState, SystemReliability
from engine.assessment.system.results import Reliability
from engine.design.governing import governing
from engine.design.report import report
from engine.design.results import Design
from engine.design.search.design_search import DesignSearch
from engine.design.search.driver import share_done, take_step
from engine.design.search.state import SearchState
from engine.frames.frame import Frame
from engine.parallel import alongside, in_parallel
from engine.values import Value
from engine.work import Data, Pause, Work


class Designed(Value):
    design: Design
    frame: Frame


class Chosen(Value):
    """A design on the way to an answer: its search has checked it by a fine trace, but nothing more is kept."""

    sections: dict[str, str] | None
    """Group -> section; None if nothing is feasible."""
    analyses: int

    def applied_to(self, spec: RunSpec) -> Frame:
        assert spec.design is not None and self.sections is not None
        own = {section.name: section for section in spec.design.pool or ()}
        return spec.frame.with_sections({group: own.get(name, name) for group, name in self.sections.items()})


class Assessed(Value):
    point: Point
    analyses: int


def solver_for(spec: RunSpec, workers: int = 1) -> Solver:
    return make_solver(Structure.of(spec.frame), spec.fidelity, spec.solver, workers, spec.hinges)


def _search(spec: RunSpec, workers: int, saved: Data | None) -> Work[DesignSearch]:
    assert spec.design is not None
    search = DesignSearch(solver_for(spec, workers), spec.design, spec.seed, workers)
    if saved is not None:
        search.restore(SearchState.parse(saved))
    while search.phase != "done":
        take_step(search)
        best = search.checker.best_weight
        stage = "Designing" if math.isinf(best) else f"Designing: {best:,.0f} kg so far"
        stage = "Looking for the nearest design" if search.phase == "nearest" else stage
        yield Pause(stage, 0.95 * share_done(search), lambda: search.state().dump())
    return search


def _find_what_governs(search: DesignSearch) -> Work[None]:
    space, checker = search.space, search.checker
    while checker.best is not None and (waiting := range(len(search.governing), len(space.groups))):
        of_group = partial(governing, space, checker.checks, checker.best)
        search.governing += in_parallel(of_group, waiting[: search.workers], search.workers)
        yield Pause("Finding what governs", 0.95, lambda: search.state().dump())


def design_frame(
    spec: RunSpec, workers: int, saved: Data | None, meanwhile: Callable[[Frame], object] | None = None
) -> Work[Designed]:
    """The design's check in OpenSeesPy uses one core, so `meanwhile` may start on the designed frame with the rest."""
    search = yield from _search(spec, workers, saved)
    yield from _find_what_governs(search)
    reporting, best = partial(report, search, spec.fidelity), search.checker.best
    if meanwhile is None or best is None:
        design, frame = reporting()
    else:
        design, frame = alongside(reporting, partial(meanwhile, search.frame(best)))
    return Designed(design=design, frame=frame)


def choose_sections(spec: RunSpec, workers: int, saved: Data | None) -> Work[Chosen]:
    search = yield from _search(spec, workers, saved)
    space, best = search.space, search.checker.best
    if best is None:
        return Chosen(sections=None, analyses=search.checker.analyses)
    sections = search.by_own_group(space.pool[at].name for at in best)
    return Chosen(sections=sections, analyses=search.checker.analyses)


def _sample(spec: RunSpec, workers: int, saved: Data | None) -> Work[tuple[SystemReliability, SamplingState]]:
    assert spec.reliability is not None
    system = SystemReliability(solver_for(spec, workers), spec.reliability, spec.seed, workers)
    state = SamplingState.parse(saved or {})
    while not state.finished:
        state = system.step(state)
        yield Pause(system.stage(state), system.share_done(state), state.dump)
    return system, state


def compute_beta(spec: RunSpec, workers: int, saved: Data | None) -> Work[Reliability]:
    """β of the spec's frame, with the sections that it has."""
    system, state = yield from _sample(spec, workers, saved)
    found = system.result(state)
    if (beta := found.beta_bound if found.beta is None else found.beta) is None:
        return found
    check = partial(beta_cable_notices, system.states, state.modes, beta, buckling_limits=spec.has_buckling_limits)
    return found.replace(warnings=(*found.warnings, *checked(CABLE_ACTION, check)))


def compute_point(spec: RunSpec, workers: int, saved: Data | None) -> Work[Assessed]:
    system, state = yield from _sample(spec, workers, saved)
    found = system.result(state)
    point = Point(**{name: getattr(found, name) for name in Point.model_fields})
    return Assessed(point=point.replace(converged=found.converged and found.beta is not None), analyses=found.analyses)
