"""From a finished search to the design that is reported."""

from engine.analysis.caveats.notices import checked
from engine.analysis.curves import curve_of
from engine.analysis.options import Fidelity
from engine.analysis.pieces.splitting import split_shapes
from engine.analysis.results import Notice
from engine.design.dropped import dropped_notices
from engine.design.results import Design
from engine.design.search.design_search import DesignSearch
from engine.design.verification import verify
from engine.frames.frame import Frame
from engine.values import Ints


def report(search: DesignSearch, fidelity: Fidelity) -> tuple[Design, Frame]:
    space, checker = search.space, search.checker
    design = next((each for each in (checker.best, checker.nearest) if each is not None), None)
    if design is None:
        design = search.moves.least_misfit()
    verification, utilisations, path, warnings = verify(space, search.solver, search.options, fidelity, design)
    blocked_by = _blocker(search, design)
    if blocked_by is not None:
        found = "No design in the pool is feasible" if search.proven else "The search found no feasible design"
        message = f"{found}. The nearest one is shown, and is blocked by {blocked_by}."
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
    )
    return result, frame


def _blocker(search: DesignSearch, design: Ints) -> str | None:
    """Whatever the search believed, a design is feasible only if it passes every check now, in full."""
    misfits = search.space.misfits(design[None])[0]
    if misfits.any():
        return f"constructability: {search.space.fits[misfits.argmax()]}"
    demand, words = max(check.shortfall(design) for check in search.checker.checks)
    return words if demand > 1 else None
