"""`frel analyze`"""

from typing import TYPE_CHECKING, Annotated

import typer

from engine.analysis.options import NOMINAL_BOW, NOMINAL_SWAY, Kind
from frelweb.cli.options import (
    ALL_LOADS,
    CombinationOption,
    FidelityOption,
    FrameArgument,
    JsonOption,
    LoadingOption,
    SeedOption,
    SolverOption,
)
from frelweb.cli.output import frame_fields, print_json, print_table, warn
from frelweb.cli.working import ensure_compiled

if TYPE_CHECKING:
    from engine.analysis.results import Analysis
    from engine.frames import Frame


def analyze(
    frame: FrameArgument,
    kind: Annotated[
        Kind, typer.Option(help="elastic is second order; collapse is second-order inelastic.")
    ] = "collapse",
    combination: CombinationOption = ALL_LOADS,
    stiffness_factor: Annotated[float, typer.Option(help="On E.")] = 1.0,
    strength_factor: Annotated[float, typer.Option(help="On Fy.")] = 1.0,
    sway: Annotated[float, typer.Option(help="Out-of-plumbness, toward the frame's side.")] = NOMINAL_SWAY,
    bow: Annotated[float, typer.Option(help="Out-of-straightness, over a member's length.")] = NOMINAL_BOW,
    loading: LoadingOption = "proportional",
    fidelity: FidelityOption = None,
    solver: SolverOption = "native",
    seed: SeedOption = 1,
    as_json: JsonOption = False,
) -> None:
    """Analyse a frame with given sections under one load combination."""
    from engine.analysis import analyze as analysis
    from engine.analysis.stability import check_stable
    from engine.frames import open_frame

    opened = open_frame(frame)
    check_stable(opened)
    if solver == "native":
        ensure_compiled()
    result = analysis.analyze(
        opened,
        kind,
        combination,
        stiffness_factor=stiffness_factor,
        strength_factor=strength_factor,
        sway=sway,
        bow=bow,
        loading=loading,
        fidelity=fidelity,
        solver=solver,
    )
    if as_json:
        print_json(frame_fields(opened) | result.model_dump(mode="json", exclude={"curve": {"snapshots", "stations"}}))
    else:
        _print_tables(opened, result, combination)
    for notice in result.warnings:
        warn(notice.message)


def _print_tables(frame: "Frame", result: "Analysis", combination: str) -> None:
    length, force = frame.units.length, frame.units.force
    print(f"{frame.title}: {result.kind} analysis under {combination}")
    print_table(
        ("node", f"ux ({length})", f"uy ({length})", "rz (rad)"),
        ((name, *(f"{value:.4g}" for value in moved.values())) for name, moved in result.displacements.items()),
    )
    print_table(
        ("member", f"axial ({force})", f"largest moment ({force} {length})"),
        ((name, f"{forces.axial:,.5g}", f"{forces.max_moment:,.6g}") for name, forces in result.members.items()),
    )
    if result.kind == "buckling":
        print(f"Buckling factor {result.load_factor:.4f}. Displacements are its mode, and forces are at a factor of 1.")
    elif result.kind == "collapse":
        print(f"Collapse factor {result.load_factor:.4f} ({result.cause}). The tables are at collapse.")
