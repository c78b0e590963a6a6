"""`frel seismic`"""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from frelweb.cli import options as shared
from frelweb.cli.command import OptionsCommand
from frelweb.cli.output import (
    caveat_fields,
    conclude,
    frame_fields,
    print_assumptions,
    print_governing,
    print_json,
    print_table,
    require_feasible,
    warn,
)
from frelweb.cli.working import compute_all

if TYPE_CHECKING:
    from engine.assessment.questions.seismic.findings import SeismicFindings
    from engine.seismic.results import LevelResult


class Flags(OptionsCommand):
    kind = "seismic"
    tolerated = ("generations", "samples")


def seismic(
    context: typer.Context,
    frame: shared.FrameArgument,
    design: Annotated[
        Literal["given", "fixed", "free"],
        typer.Option(help="given keeps the sections; fixed sizes the frame; free also chooses the braced bays."),
    ] = "given",
    out: shared.OutOption = None,
    fidelity: Annotated[
        Literal["converged", "paper", "hinge"] | None, typer.Option(help="Has no effect: a pushover has one model.")
    ] = None,
    workers: shared.WorkersOption = None,
    as_json: shared.JsonOption = False,
) -> None:
    """Find a braced frame's drifts at three performance levels, and how likely each is to pass its limit."""
    from engine.assessment.questions.seismic.findings import SeismicFindings
    from engine.frames import write_frame
    from engine.frames.files import check_writable
    from engine.frames.library import with_true_provenance

    if fidelity is not None:
        warn("--fidelity has no effect here: a pushover has one model")
    (spec,) = context.obj.specs([frame], design)
    if out is not None:
        check_writable(out)
    (result,) = compute_all([spec], workers)
    found = result.findings
    assert isinstance(found, SeismicFindings)
    if as_json:
        levels = {name: level.dump() | {"pf": level.pf} for name, level in found.levels.items()}
        sections = {name: member.section for name, member in found.frame.members.items()}
        answer = found.dump() | {"levels": levels, "sections": sections}
        print_json(answer | frame_fields(found.frame) | caveat_fields(result))
    else:
        print(f"{found.frame.title}: {found.weight_kg:,.0f} kg, first period {found.modes[0].period:.3f} s")
        print(f"Hazard: {spec.inquiry.hazard}")
        _print_findings(found)
        print_assumptions(result.assumptions)
    require_feasible(result)
    if out is not None:
        write_frame(with_true_provenance(found.frame), out)
    conclude(found.converged, result)


def _print_findings(found: "SeismicFindings") -> None:
    frame = found.frame
    if found.search:
        print_table(
            ("group", "section"), ((group, frame.members[names[0]].section) for group, names in frame.groups.items())
        )
        print_governing(found.governing)
    rows = (
        (name, _drift(level), f"{level.limit:.2%}", level.direct or "", level.network or "")
        for name, level in found.levels.items()
    )
    print_table(("level", "drift", "limit", "Pf by sampling (95 %)", "Pf by the network"), rows)
    for name, level in found.levels.items():
        if fit := level.fit:
            print(
                f"Network at {name}: MAPE {fit.training_mape:.2f} % in training and {fit.test_mape:.2f} % in testing; "
                f"it misjudges the limit for {fit.misjudged:.2%} of the test pushovers."
            )


def _drift(level: "LevelResult") -> str:
    return level.outcome if level.drift is None else f"{level.drift:.3%}"
