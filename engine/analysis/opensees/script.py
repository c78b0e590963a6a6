"""A standalone script: one of the OpenSeesPy programs, with a model as its data."""

import ast
import json
import math
from importlib.resources import files
from typing import Any

from engine import __version__

_LINE = 110


def script(module: str, run: dict[str, Any], main: str) -> str:
    """`main` finds `run` as the JSON text `RUN`. Users' text reaches the script only inside string literals."""
    text = json.dumps(run, separators=(",", ":"))
    literals = "".join(f"    {text[at * _LINE : (at + 1) * _LINE]!r}\n" for at in range(math.ceil(len(text) / _LINE)))
    heading = f"# Written by frel {__version__}. Run it with Python after `pip install openseespy`."
    return f"{heading}\n{program_of(module)}\n\n\nRUN = (\n{literals})\n{main}"


def program_of(module: str) -> str:
    """The source of a module, after that of each of frel's modules that it imports."""
    imports, bodies = {"import json"}, dict[str, str]()

    def include(name: str) -> None:
        package, _, stem = name.rpartition(".")
        source = files(package).joinpath(f"{stem}.py").read_text(encoding="utf-8")
        tree = ast.parse(source)
        statements = [each for each in tree.body if isinstance(each, ast.Import | ast.ImportFrom)]
        for statement in statements:
            if not (imported := getattr(statement, "module", "")).startswith("engine."):
                imports.add(ast.unparse(statement))
            elif imported not in bodies:
                include(imported)
        code = "\n".join(source.splitlines()[statements[-1].end_lineno :]).strip()
        bodies[name] = f'"""{ast.get_docstring(tree)}"""\n\n{code}'

    include(module)
    ordered = sorted(imports, key=lambda line: (line.startswith("from"), line))
    return "\n\n\n".join(["\n".join(ordered), *bodies.values()])
