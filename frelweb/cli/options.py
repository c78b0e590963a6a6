"""Arguments and options that several commands share."""

from typing import Annotated

import typer

from engine.analysis.options import Directions, Fidelity, Loading, SolverName

FrameArgument = Annotated[str, typer.Argument(metavar="FRAME", help="A frame file, or a library name: frame-01.")]
FidelityOption = Annotated[
    Fidelity, typer.Option(help="converged is the answer to rely on; paper is the coarse mesh of Akchurin et al.")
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

ALL_LOADS = "1.0D+1.0L+1.0Lr+1.0W"
