"""A standalone script: one of the OpenSeesPy programs, with a model as its data."""

import json
import math
from importlib.resources import files
from typing import Any

from engine import __version__

_LINE = 110


def program_of(package: str) -> str:
    return files(package).joinpath("program.py").read_text(encoding="utf-8")


def script(program: str, run: dict[str, Any], main: str) -> str:
    """Users' text reaches the script only inside string literals, as data."""
    text = json.dumps(run, separators=(",", ":"))
    literals = "".join(f"    {text[at * _LINE : (at + 1) * _LINE]!r}\n" for at in range(math.ceil(len(text) / _LINE)))
    heading = f"# Written by frel {__version__}. Run it with Python after `pip install openseespy`."
    return f"{heading}\n{program}\n\nRUN = (\n{literals})\n{main}"
