"""`frel analyze`"""

from typing import TYPE_CHECKING, Annotated

import typer

from engine.analysis.options import NOMINAL_BOW, NOMINAL_SWAY, Kind, default_fidelity, kernels_of
from engine.labels import ANALYSIS, Label
from frelweb.cli.command import OptionsCommand
from frelweb.cli.options import FrameArgument, JsonOption, LoadingOption
from frelweb.cli.output import frame_fields, print_assumptions, print_json, print_table, warn
from frelweb.cli.working import announce_compiling, naming_slips

if TYPE_CHECKING:
    from engine.analysis.results import Analysis
    from engine.frames import Frame
    from frelweb.cli.flags import Flag


class Flags(OptionsCommand):
    only = ("fidelity", "hinges", "solver", "seed")
    tolerated = (*OptionsCommand.tolerated, "seed")

    def flags(self) -> "list[Flag]":
        """`--combination` names the load types, and so waits for the engine too."""
        from pydantic.fields import FieldInfo

        from engine.design.options import COMBINATION_HELP
        from engine.frames.loads import ALL_LOADS
        from engine.labelled_fields import Option
        from frelweb.cli.flags import Flag

        text = FieldInfo.from_annotated_attribute(str, ALL_LOADS)
        loads = Option("analysis", "combination", text, Label("Loads", COMBINATION_HELP), ANALYSIS)
        return [Flag("--combination", loads, ALL_LOADS), *super().flags()]


def analyze(
    context: typer.Context,
    frame: FrameArgument,
    kind: Annotated[
        Kind, typer.Option(help="elastic is second order; collapse is second-order inelastic.")
    ] = "collapse",
    stiffness_factor: Annotated[float, typer.Option(help="On E.")] = 1.0,
    strength_factor: Annotated[float, typer.Option(help="On Fy.")] = 1.0,
    sway: Annotated[float, typer.Option(help="Out-of-plumbness, toward the frame's side.")] = NOMINAL_SWAY,
    bow: Annotated[float, typer.Option(help="Out-of-straightness, over a member's length.")] = NOMINAL_BOW,
    loading: LoadingOption = "proportional",
    as_json: JsonOption = False,
) -> None:
    """Analyse a frame with given sections under one load combination."""
    from engine.analysis import analyze as analysis
    from engine.analysis.stability import check_stable
    from engine.assessment.study_options import STUDY_OPTIONS, hinges_of
    from engine.frames import open_frame

    opened, values = open_frame(frame), context.obj.values
    fidelity, solver = values["fidelity"] or default_fidelity(opened), values["solver"]
    combination = values["combination"]
    idle = {"seed": "an analysis draws no samples"}
    if (kind, fidelity, solver) != ("collapse", "hinge", "native"):
        hinges = (name for name, option in STUDY_OPTIONS.items() if option.part == "hinges")
        idle |= dict.fromkeys(hinges, "plastic hinges need a collapse analysis, hinge fidelity and the native solver")
    context.obj.check_used(idle.get)
    with naming_slips(opened):
        check_stable(opened)
    if solver == "native":
        announce_compiling(kernels_of(fidelity))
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
            hinges=hinges_of(values),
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
