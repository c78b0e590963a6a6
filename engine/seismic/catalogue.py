"""The hazards that ship with frel, and hazard files."""

import json
from functools import cache
from importlib.resources import files
from pathlib import Path

from engine.errors import InputError
from engine.frames.files import read_bytes
from engine.frames.formats import parse_json
from engine.seismic.hazard import Hazard
from engine.values import suggestion

DEFAULT_HAZARD = "very-high"


@cache
def _catalogue() -> dict:
    return json.loads((files("engine.seismic") / "data" / "hazards.json").read_bytes())


def hazard_names() -> tuple[str, ...]:
    return tuple(_catalogue()["hazards"])


def named_hazard(name: str = DEFAULT_HAZARD) -> Hazard:
    if name not in hazard_names():
        raise InputError(
            f"'{name}' is neither a file nor a hazard{suggestion(name, hazard_names())}; "
            f"frel has {', '.join(hazard_names())}"
        )
    return Hazard.parse(_catalogue()["hazards"][name])


def default_hazard_name(library_name: str) -> str | None:
    """The hazard that a library frame was sized for."""
    return _catalogue()["defaults"].get(library_name)


def default_hazard(library_name: str) -> Hazard | None:
    name = default_hazard_name(library_name)
    return None if name is None else named_hazard(name)


def read_hazard(path: str | Path) -> Hazard:
    data = parse_json(read_bytes(path), str(path))
    try:
        return Hazard.parse(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
