"""Arguments and options that several commands share."""

import re
from pathlib import Path
from typing import Annotated, Literal

import typer

from engine.analysis.options import Directions, Fidelity, Loading, SolverName, Surface
from engine.errors import InputError

FrameArgument = Annotated[str, typer.Argument(metavar="FRAME", help="A frame file, or a library name: frame-01.")]
FidelityOption = Annotated[
    Fidelity | None,
    typer.Option(
        help="converged is the answer to rely on; paper is the coarse mesh of Akchurin et al.; "
        "hinge uses refined plastic hinges.",
        show_default="converged, or hinge for a space frame",
    ),
]
SurfaceOption = Annotated[Surface, typer.Option(help="The yield surface, at hinge fidelity.")]
BucklingLimitsOption = Annotated[
    bool, typer.Option("--buckling-limits", help="At hinge fidelity: local and lateral-torsional buckling limits.")
]
SolverOption = Annotated[SolverName, typer.Option(help="OpenSeesPy is the slower, independent solver.")]
SeedOption = Annotated[int, typer.Option(min=0, max=2**31 - 1, help="The same seed gives the same numbers.")]
WorkersOption = Annotated[int | None, typer.Option(min=1, max=256, help="Cores to use.", show_default="all")]
LoadingOption = Annotated[Loading, typer.Option(help="nonproportional applies gravity first, then scales the wind.")]
DirectionsOption = Annotated[Directions, typer.Option(help="Wind and sway in both directions, or only as given.")]
SamplesOption = Annotated[int, typer.Option(help="How many samples to draw.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object in place of the tables.")]
ModelOption = Annotated[str, typer.Option(help="A statistical model: a preset's name, or a JSON file.")]
CombinationOption = Annotated[str, typer.Option(help="Factors on D, L, Lr and W, such as 1.2D+1.6L.")]

FramesArgument = Annotated[list[str], typer.Argument(metavar="FRAME...", help="Frame files, or library names.")]
OutOption = Annotated[Path | None, typer.Option(help="Write the sized frame to this .json or .xlsx file.")]
TargetOption = Annotated[float, typer.Option(help="The β to reach.")]
PrecisionOption = Annotated[float | None, typer.Option(help="Stop sampling once β is within ± this, at 95 %.")]
DesignOption = Annotated[
    str | None, typer.Option(help="Design the frame first, by this method.", show_default="its own sections")
]
ReliabilityMethodOption = Annotated[
    str,
    typer.Option(
        help="importance-sampling, monte-carlo, latin-hypercube, subset-simulation, form, sorm or response-surface."
    ),
]
MemberScopeOption = Annotated[
    Literal["frame", "group", "member"] | None,
    typer.Option(help="What shares one value of a member's variable.", show_default="as in the model"),
]
LiveScopeOption = Annotated[
    Literal["frame", "occupancy", "floor"] | None,
    typer.Option(help="What shares one value of the live load.", show_default="as in the model"),
]


def numbers(text: str | None) -> list[float]:
    try:
        return [float(word) for word in re.findall(r"[^\s,;]+", text or "")]
    except ValueError:
        raise InputError(f"'{text}' is not a list of numbers, such as 0.7,0.8") from None
