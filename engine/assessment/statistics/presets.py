"""The statistical models that ship with frel."""

import json
from functools import cache
from importlib.resources import files
from pathlib import Path

from engine.assessment.statistics.model import StatisticalModel
from engine.assessment.statistics.plausibility import doubts_about
from engine.errors import InputError
from engine.frames.files import read_bytes
from engine.frames.formats import parse_json
from engine.values import suggestion

DEFAULT_PRESET = "akchurin"
_DATA = files("engine.assessment.statistics") / "data"


@cache
def preset_names() -> tuple[str, ...]:
    return tuple(sorted(entry.name.removesuffix(".json") for entry in _DATA.iterdir()))


@cache
def preset(name: str = DEFAULT_PRESET) -> StatisticalModel:
    """A statistical model that ships with frel.

    Args:
        name: `akchurin`, `mapa`, `response-surface`, `response-surface-occupancy`, `dang`, or for a seismic study
            `mohammadhosseini`.

    Raises:
        InputError: There is no such model.
    """
    if name not in preset_names():
        raise InputError(
            f"there is no statistical model '{name}'{suggestion(name, preset_names())}; "
            f"the presets are {', '.join(preset_names())}"
        )
    return StatisticalModel.parse(json.loads((_DATA / f"{name}.json").read_bytes()))


def read_model(path: str | Path, *, confirmed: bool = False) -> StatisticalModel:
    """A statistical model of one's own.

    Args:
        path: A JSON file with the fields of a `StatisticalModel`.
        confirmed: Take implausible figures as meant, also those that the file's own `confirmed` does not list.

    Raises:
        InputError: The file cannot be read, or the model is incomplete, impossible, or implausible and not confirmed.
    """
    data = parse_json(read_bytes(path), str(path))
    try:
        model = StatisticalModel.parse(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    found = doubts_about(model)
    doubts = [doubt for doubt in found if doubt.figures not in model.confirmed]
    figures = [doubt.figures for doubt in found]
    if doubts and not confirmed:
        raise InputError(
            f"{path}: implausible statistics for {' Also for '.join(map(str, doubts))} Correct that, or if it is "
            f'meant, put this beside "variables" in the file: "confirmed": {json.dumps(figures, ensure_ascii=False)}'
        )
    return model.replace(confirmed=figures)
