"""Arguments and options that several commands share, and that are no options of a study."""

import re
from pathlib import Path
from typing import Annotated

import typer

from engine.analysis.options import Loading
from engine.errors import InputError

FrameArgument = Annotated[str, typer.Argument(metavar="FRAME", help="A frame file, or a library name: frame-01.")]
WorkersOption = Annotated[int | None, typer.Option(min=1, max=256, help="Cores to use.", show_default="all")]
LoadingOption = Annotated[Loading, typer.Option(help="nonproportional applies gravity first, then scales the wind.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object in place of the tables.")]
FramesArgument = Annotated[list[str], typer.Argument(metavar="FRAME...", help="Frame files, or library names.")]
OutOption = Annotated[Path | None, typer.Option(help="Write the sized frame to this .json or .xlsx file.")]
DesignOption = Annotated[
    str | None, typer.Option(help="Design the frame first, by this method.", show_default="its own sections")
]


def numbers(text: str | None) -> list[float]:
    try:
        return [float(word) for word in re.findall(r"[^\s,;]+", text or "")]
    except ValueError:
        raise InputError(f"'{text}' is not a list of numbers, such as 0.7,0.8") from None
