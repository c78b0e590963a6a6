"""Arguments and options that several commands share."""

from typing import Annotated

import typer

from engine.analysis.options import Directions, Fidelity, Loading, SolverName

FrameArgument = Annotated[str, typer.Argument(metavar="FRAME", help="A frame file, or a library name: frame-01.")]
FidelityOption = Annotated[
    Fidelity, typer.Option(help="converged is the answer to rely on; paper is the coarse mesh of Akchurin et al.")
]
SolverOption = Annotated[SolverName, typer.Option(help="OpenSeesPy is the slower, independent solver.")]
SeedOption = Annotated[int, typer.Option(help="The same seed gives the same numbers.")]
WorkersOption = Annotated[int | None, typer.Option(min=1, max=256, help="Cores to use.", show_default="all")]
LoadingOption = Annotated[Loading, typer.Option(help="nonproportional applies gravity first, then scales the wind.")]
DirectionsOption = Annotated[Directions, typer.Option(help="Wind and sway in both directions, or only as given.")]
SamplesOption = Annotated[int, typer.Option(help="How many samples to draw.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object in place of the tables.")]
