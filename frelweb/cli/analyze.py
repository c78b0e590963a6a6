"""`frel analyze`"""

from typing import TYPE_CHECKING, Annotated

import typer

from engine.analysis.options import NOMINAL_BOW, NOMINAL_SWAY, HingeOptions, Kind, default_fidelity, kernels_of
from engine.frames.loads import ALL_LOADS
from frelweb.cli.options import (
    BucklingLimitsOption,
    CombinationOption,
    FidelityOption,
    FrameArgument,
    JsonOption,
    LoadingOption,
    SeedOption,
    SolverOption,
    SurfaceOption,
)
from frelweb.cli.output import frame_fields, print_assumptions, print_json, print_table, warn
from frelweb.cli.working import announce_compiling, naming_slips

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
    surface: SurfaceOption = "orbison",
    buckling_limits: BucklingLimitsOption = False,
    solver: SolverOption = "native",
    seed: SeedOption = 1,
    as_json: JsonOption = False,
) -> None:
    """Analyse a frame with given sections under one load combination."""
    from engine.analysis import analyze as analysis
    from engine.analysis.stability import check_stable
    from engine.frames import open_frame

    opened = open_frame(frame)
    with naming_slips(opened):
        check_stable(opened)
    if solver == "native":
        announce_compiling(kernels_of(fidelity or default_fidelity(opened)))
    with naming_slips(opened):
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
            hinges=HingeOptions(surface, buckling_limits),
        )
    if as_json:
        print_json(frame_fields(opened) | result.model_dump(mode="json", exclude={"curve": {"snapshots", "stations"}}))
    else:
        _print_tables(opened, result, combination)
        print_assumptions(result.assumptions)
    for notice in result.warnings:
        warn(notice.message)


def _print_tables(frame: "Frame", result: "Analysis", combination: str) -> None:
    length, force = frame.units.length, frame.units.force
    print(f"{frame.title}: {result.kind} analysis under {combination}")
    print_table(
        ("node", *(f"{freedom} ({length if freedom[0] == 'u' else 'rad'})" for freedom in frame.freedoms)),
        ((name, *(f"{value:.4g}" for value in moved.values())) for name, moved in result.displacements.items()),
    )
    moments = ["largest moment"] if frame.is_planar else ["strong-axis moment", "weak-axis moment"]
    print_table(
        ("member", f"axial ({force})", *(f"{name} ({force} {length})" for name in moments)),
        (
            (name, *(f"{value:,.6g}" for _, value in forces if value is not None))
            for name, forces in result.members.items()
        ),
    )
    if result.curve and result.curve.hinges:
        formed = enumerate(result.curve.hinges, start=1)
        rows = ((order, hinge.member, f"{hinge.place:g}", f"{hinge.factor:.3f}") for order, hinge in formed)
        print_table(("hinge", "member", "place along it", "load factor"), rows)
    if result.kind == "buckling":
        print(f"Buckling factor {result.load_factor:.4f}. Displacements are its mode, and forces are at a factor of 1.")
    elif result.kind == "collapse":
        print(f"Collapse factor {result.load_factor:.4f} ({result.cause}). The tables are at collapse.")
