"""The hazard that ships with frel, and files of hazards and rules."""

from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import TypeVar

from engine.errors import InputError
from engine.frames.files import read_bytes
from engine.frames.formats import parse_json
from engine.seismic.hazard import Hazard
from engine.values import Value

Kind = TypeVar("Kind", bound=Value)


@cache
def default_hazard() -> Hazard:
    """The one that the library's braced frames were sized for."""
    return Hazard.model_validate_json((files("engine.seismic") / "data" / "hazard.json").read_bytes())


def read_value(kind: type[Kind], path: str | Path) -> Kind:
    data = parse_json(read_bytes(path), str(path))
    try:
        return kind.parse(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
