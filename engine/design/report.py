"""From a finished search to the design that is reported."""

from engine.analysis.caveats.notices import checked
from engine.analysis.curves import curve_of
from engine.analysis.options import Fidelity
from engine.analysis.pieces.splitting import split_shapes
from engine.analysis.results import Notice
from engine.design.dropped import dropped_notices
from engine.design.governing import main_cause
from engine.design.requirements import Requirement
from engine.design.results import Design
from engine.design.search.design_search import DesignSearch
from engine.design.standing import standing
from engine.design.verification import verify
from engine.frames.frame import Frame


def report(search: DesignSearch, fidelity: Fidelity) -> tuple[Design, Frame]:
    space, checker = search.space, search.checker
    design = next((each for each in (checker.best, checker.nearest) if each is not None), None)
    if design is None:
        design = search.moves.least_misfit()
    verification, utilisations, path, warnings = verify(space, search.solver, search.options, fidelity, design)
    requirements = standing(space, search.solver, search.options, checker.checks, design)
    # Whatever the search believed, a design is feasible only if it passes every check now, in full.
    missed = _worst_of_each_kind(requirements)
    blocked_by = str(missed[0]) if missed else None
    if missed:
        message = _infeasible_message(missed, is_proven=search.proven)
        warnings = [
            Notice(code="infeasible", message=message),
            *(each for each in warnings if each.code != "paper-fidelity"),
        ]
    else:
        warnings += checked(
            "other combinations", lambda: dropped_notices(space, search.solver, search.options, fidelity, design)
        )
    frame, joining, stations = search.frame(design), search.joining, search.solver.stations
    names = [name for name, member in space.structure.frame.members.items() if member.role != "leaning"]
    by_piece = joining.by_piece(dict(zip(names, utilisations.round(4).tolist(), strict=True)))
    governing = search.by_own_group(search.governing) if search.governing else {}
    result = Design(
        feasible=blocked_by is None,
        blocked_by=blocked_by,
        weight_kg=float(space.weight(design)),
        sections={name: str(frame.members[name].section) for name in by_piece},
        utilisations=by_piece,
        analyses=checker.analyses,
        proven_optimal=search.proven and blocked_by is None,
        history=checker.history,
        verification=verification,
        curve=curve_of(joining.pieces, stations, split_shapes(joining, stations, path)),
        warnings=tuple(warnings),
        requirements=requirements,
        governing=governing,
        governed_by=main_cause(frame, governing),
    )
    return result, frame


def _worst_of_each_kind(requirements: list[Requirement]) -> list[Requirement]:
    """Of those that are missed, the worst first. A design that cannot be built is blocked by that before all."""
    missed = [each for each in requirements if not each.passes]
    worst: dict[str, Requirement] = {}
    for each in sorted(missed, key=lambda each: (each.kind != "constructability", -(each.ratio or 0.0))):
        worst.setdefault(each.kind, each)
    return list(worst.values())


def _infeasible_message(missed: list[Requirement], *, is_proven: bool) -> str:
    found = (
        "No design in the pool is feasible. The nearest one"
        if is_proven
        else "The search found no feasible design. The nearest one that it found"
    )
    first, *others = (f"{each} ({each.ratio:.3f} times the limit)" for each in missed)
    return f"{found} is shown, and is blocked by {first}." + "".join(f" It also fails on {each}." for each in others)
