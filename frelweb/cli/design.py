"""`frel design`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from engine.analysis.options import HingeOptions, default_fidelity
from frelweb.cli.options import (
    BucklingLimitsOption,
    DirectionsOption,
    FidelityOption,
    FrameArgument,
    JsonOption,
    LoadingOption,
    OutOption,
    SeedOption,
    SolverOption,
    SurfaceOption,
    WorkersOption,
)
from frelweb.cli.output import (
    caveat_fields,
    conclude,
    frame_fields,
    print_assumptions,
    print_json,
    print_table,
    require_feasible,
)
from frelweb.cli.working import compute_all

if TYPE_CHECKING:
    from engine.design.results import Design
    from engine.frames import Frame


def design(
    frame: FrameArgument,
    method: Annotated[str, typer.Option(help="DAM, AEAM, or AIAM or DDM with a percentage: AIAM90, DDM85.")] = "DAM",
    loading: LoadingOption = "proportional",
    directions: DirectionsOption = "both",
    out: OutOption = None,
    combination: Annotated[
        list[str] | None, typer.Option(help="Your own load combination; repeat it.", show_default="the paper's three")
    ] = None,
    drift_limit: Annotated[float | None, typer.Option(help="400 limits storey drift to h/400.")] = None,
    drift_combination: Annotated[str | None, typer.Option(show_default="D+0.5L+0.5Lr+0.42W")] = None,
    deflection_limit: Annotated[float | None, typer.Option(help="360 limits beam deflection to L/360.")] = None,
    deflection_combination: Annotated[str | None, typer.Option(show_default="L+Lr")] = None,
    pool: Annotated[Path | None, typer.Option(help="A CSV table of the sections to choose from.")] = None,
    search: Annotated[
        Literal["guided", "paper"], typer.Option(help="paper is the plain genetic algorithm.")
    ] = "guided",
    script: Annotated[Path | None, typer.Option(help="Write an OpenSeesPy script that replays the design.")] = None,
    fidelity: FidelityOption = None,
    surface: SurfaceOption = "orbison",
    buckling_limits: BucklingLimitsOption = False,
    solver: SolverOption = "native",
    seed: SeedOption = 1,
    workers: WorkersOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find a frame's lightest design."""
    from engine.assessment.options import RunSpec
    from engine.assessment.question import replay_script
    from engine.design.options import DesignOptions
    from engine.frames import open_frame
    from engine.frames.files import check_writable, read_sections, write_frame

    given = {
        "method": method,
        "loading": loading,
        "directions": directions,
        "combinations": combination or None,
        "drift_limit": drift_limit,
        "drift_combination": drift_combination,
        "deflection_limit": deflection_limit,
        "deflection_combination": deflection_combination,
        "pool": pool and read_sections(pool),
        "search": search,
    }
    options = DesignOptions.parse({key: value for key, value in given.items() if value is not None})
    spec = RunSpec.parse(
        {
            "frame": (opened := open_frame(frame)),
            "design": options,
            "reliability": None,
            "fidelity": fidelity or default_fidelity(opened),
            "hinges": HingeOptions(surface, buckling_limits),
            "solver": solver,
            "seed": seed,
        }
    )
    for path in filter(None, (out, script)):
        check_writable(path)
    (result,) = compute_all([spec], workers)
    found = result.design
    assert found is not None
    if as_json:
        answer = {"method": options.method} | found.model_dump(mode="json", exclude={"curve"})
        print_json(frame_fields(result.frame) | answer | caveat_fields(result))
    else:
        print_design(result.frame, found, options.method)
        print_assumptions(result.assumptions)
    if script is not None:
        script.write_text(replay_script(spec, result), encoding="utf-8")
    require_feasible(result)
    if out is not None:
        write_frame(result.frame, out)
    conclude(True, result)


def print_design(frame: "Frame", found: "Design", method: str) -> None:
    print(f"{frame.title} by {method}" + ("" if found.feasible else ": NOT FEASIBLE, the nearest design"))
    print_table(
        ("group", "members", "section", "utilisation"),
        (
            (
                group,
                len(members),
                found.sections[members[0]],
                f"{max(found.utilisations[each] for each in members):.2f}",
            )
            for group, members in frame.groups.items()
        ),
    )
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
