"""`frel design`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from engine.wording import figure
from frelweb.cli.command import OptionsCommand
from frelweb.cli.options import FrameArgument, JsonOption, LoadingOption, OutOption, WorkersOption
from frelweb.cli.output import (
    caveat_fields,
    conclude,
    frame_fields,
    print_assumptions,
    print_governing,
    print_json,
    print_table,
    require_feasible,
)
from frelweb.cli.working import compute_all

if TYPE_CHECKING:
    from engine.design.requirements import Requirement
    from engine.design.results import Design
    from engine.frames import Frame


class Flags(OptionsCommand):
    only = ("design", "run", "hinges")
    tolerated = (*OptionsCommand.tolerated, "drift_combination", "deflection_combination")


def design(
    context: typer.Context,
    frame: FrameArgument,
    method: Annotated[str, typer.Option(help="DAM, AEAM, or AIAM or DDM with a percentage: AIAM90, DDM85.")] = "DAM",
    loading: LoadingOption = "proportional",
    out: OutOption = None,
    script: Annotated[Path | None, typer.Option(help="Write an OpenSeesPy script that replays the design.")] = None,
    workers: WorkersOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find a frame's lightest design."""
    from engine.assessment.question import replay_script
    from engine.design.options import method_name
    from engine.frames.files import check_writable, write_frame
    from engine.frames.library import with_true_provenance

    method = method_name(method)
    (spec,) = context.obj.specs([frame], method, loading)
    for path in filter(None, (out, script)):
        check_writable(path)
    (result,) = compute_all([spec], workers)
    found = result.design
    assert found is not None
    if as_json:
        answer = {"method": method} | found.model_dump(mode="json", exclude={"curve"})
        print_json(frame_fields(result.frame) | answer | caveat_fields(result))
    else:
        print_design(result.frame, found, method)
        print_assumptions(result.assumptions)
    if script is not None:
        script.write_text(replay_script(spec, result), encoding="utf-8")
    require_feasible(result)
    if out is not None:
        write_frame(with_true_provenance(result.frame), out)
    conclude(True, result)


def _requirement_line(found: "Requirement", frame: "Frame") -> str:
    line, unit = str(found), frame.units.length
    if found.value and found.displacement and found.length:
        line += f" ({figure(found.displacement)} {unit} over {figure(found.length)} {unit})"
    return line if found.passes else f"FAILS, at {found.ratio:.3f} times the limit: {line}"


def print_design(frame: "Frame", found: "Design", method: str) -> None:
    print(f"{frame.title} by {method}" + ("" if found.feasible else ": NOT FEASIBLE, the nearest design"))
    print_table(
        ("group", "members", "section", "utilisation", *["governed by"] * bool(found.governing)),
        (
            (
                group,
                len(members),
                found.sections[members[0]],
                f"{max(found.utilisations[each] for each in members):.2f}",
                *([found.governing[group].cause] if found.governing else []),
            )
            for group, members in frame.groups.items()
        ),
    )
    print_governing(found.governing)
    print("Requirements:", *(f"- {_requirement_line(each, frame)}" for each in found.requirements), sep="\n")
    proof = "; no lighter design passes" if found.proven_optimal else ""
    print(f"Weight {found.weight_kg:,.0f} kg, after {found.analyses:,} analyses{proof}.")
    if (check := found.verification) is None:
        return
    needed = "at 0.9E and 0.9Fy" if check.required_factor is None else f"needs {check.required_factor:.3f}"
    print(
        f"Collapse factor {check.collapse_factor:.3f} ({needed}) under {check.combination}, to the {check.direction}."
    )
    if check.converged_collapse_factor != check.collapse_factor:
        print(f"Converged collapse factor {check.converged_collapse_factor:.3f}.")
    if check.opensees_collapse_factor is None:
        print("Not checked in OpenSeesPy.")
    else:
        print(f"OpenSeesPy gives {check.opensees_collapse_factor:.3f}, {check.opensees_difference:.1%} apart.")
