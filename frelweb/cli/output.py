"""What commands print. Standard output carries the answer alone; everything else goes to standard error."""

import json
import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from engine.errors import NoAnswerError

if TYPE_CHECKING:
    from engine.assessment.findings import Point
    from engine.assessment.results import RunResult
    from engine.assessment.system.results import Reliability
    from engine.design.requirements import Governing
    from engine.frames import Frame


def complain(message: str) -> None:
    print(f"Error: {message}", file=sys.stderr)


def warn(message: str) -> None:
    print(f"Warning: {message}", file=sys.stderr)


def print_json(answer: dict[str, Any]) -> None:
    print(json.dumps(answer, allow_nan=False))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Cells are plain text, so a user's `[red]` is no markup. All columns but the first align right."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for column, title in enumerate(header):
        table.add_column(Text(title), justify="right" if column else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(str(cell)) for cell in row))
    Console().print(table)


def frame_fields(frame: "Frame") -> dict[str, Any]:
    """What every JSON answer says about its frame."""
    return {"frame": frame.title, "stand_in": frame.is_stand_in, "units": frame.units.model_dump(exclude_none=True)}


def beta_words(found: "Point | Reliability") -> str:
    if found.beta is None and found.beta_bound is not None:
        return f"> {found.beta_bound:.2f}"
    if not found.converged:
        return "not converged"
    return f"{found.beta:.3f}" + (f" ± {found.beta_error:.3f}" if found.beta_error else "")


def caveat_fields(result: "RunResult") -> dict[str, Any]:
    """What every JSON answer says about its limits. It goes last, since a part of a result has only its own."""
    return {"assumptions": result.assumptions, "warnings": [notice.dump() for notice in result.warnings]}


def print_assumptions(assumptions: Iterable[str]) -> None:
    print("Assumptions:", *(f"- {line}" for line in assumptions), sep="\n")


def print_governing(by_group: "dict[str, Governing]") -> None:
    if by_group:
        print("Why no group is lighter:", *(f"- {group}: {why}" for group, why in by_group.items()), sep="\n")


def require_feasible(result: "RunResult", prefix: str = "") -> None:
    """A slip in the frame may be why nothing is feasible, so its warnings come before the error."""
    if reason := next((notice.message for notice in result.warnings if notice.code == "infeasible"), None):
        for notice in result.frame_warnings:
            warn(notice.message)
        raise NoAnswerError(prefix + reason)


def conclude(converged: bool, result: "RunResult") -> None:
    """Warn of what is doubtful; without an answer, the reason for that is the error."""
    for notice in result.warnings if converged else result.frame_warnings:
        warn(notice.message)
    if not converged:
        reasons = (notice.message.removeprefix("Not converged: ") for notice in result.answer_warnings)
        raise NoAnswerError(" ".join(["Not converged.", *reasons]))
