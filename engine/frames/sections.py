"""The AISC table of W-shapes, and how their names are spelt."""

import csv
import re
from functools import cache
from importlib.resources import files

from engine.frames.shapes.i_shape import Section as Section
from engine.frames.shapes.i_shape import Shape as Shape

_W_NAME = re.compile(r"w\s*(\d+)\s*[x×*]\s*(\d+(?:[.,_]\d+)?)", re.IGNORECASE)


@cache
def w_shapes() -> dict[str, Section]:
    """The AISC table by name."""
    table = files("engine.frames").joinpath("data/w-shapes.csv").read_text(encoding="utf-8")
    return {row["name"]: Section.parse(row) for row in csv.DictReader(table.splitlines())}


def w_name(text: str) -> str:
    """The catalogue's spelling of `w14 x 68` or `W14×68`; any other text comes back unchanged."""
    match = _W_NAME.fullmatch(text.strip())
    return f"W{match[1]}X{re.sub('[,_]', '.', match[2])}" if match else text
