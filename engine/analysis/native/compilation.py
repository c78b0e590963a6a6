"""Where compiled kernels are kept. Importing this does not load numba."""

import getpass
import hashlib
import os
import platform
import sys
import tempfile
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

_ENGINE = Path(__file__).parents[2]
# numba notices an edit to a cached function's own file only, so the folder is named after all that goes into them.
_SOURCES = ("analysis/native/kernels/*.py", "analysis/variants.py", "analysis/steps.py", "design/search/kernels.py")
_READY = "ready"


@cache
def cache_folder() -> Path:
    """Outside the install, which may be read-only."""
    digest = hashlib.sha256(f"{_ENGINE} {sys.version} {platform.machine()} {version('numba')}".encode())
    for pattern in _SOURCES:
        for source in sorted(_ENGINE.glob(pattern)):
            digest.update(source.read_bytes())
    folder = _writable_root() / f"kernels-{digest.hexdigest()[:16]}"
    folder.mkdir(exist_ok=True)
    return folder


def _writable_root() -> Path:
    chosen = Path(os.environ.get("FREL_CACHE") or user_cache_path("frel", appauthor=False))
    if _is_usable(chosen):
        return chosen
    # Cached kernels are code, so a folder in the shared temporary space must be our own.
    spare = Path(tempfile.gettempdir()) / f"frel-{os.getuid() if hasattr(os, 'getuid') else getpass.getuser()}"
    if _is_usable(spare) and (not hasattr(os, "getuid") or spare.lstat().st_uid == os.getuid()):
        return spare
    return Path(tempfile.mkdtemp(prefix="frel-"))


def _is_usable(folder: Path) -> bool:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


def is_compiled() -> bool:
    return (cache_folder() / _READY).exists()


def compile_kernels() -> None:
    """Compile the solver, or load it from the cache, by running each entry point once."""
    from engine.analysis.native.solver import NativeSolver
    from engine.analysis.structure import Structure
    from engine.analysis.variants import load_case, nominal_variant
    from engine.frames import Combination, Frame

    cantilever = {
        "format": "frel-frame/1",
        "units": {"length": "in", "force": "kip"},
        "material": {"E": 29_000, "Fy": 50},
        "nodes": {"base": [0, 0], "top": [0, 120]},
        "supports": {"base": "fixed"},
        "members": {"column": {"i": "base", "j": "top", "role": "column", "section": "W8X31"}},
        "loads": {"D": [{"node": "top", "fx": 1, "fy": -10}]},
    }
    structure = Structure.of(Frame.parse(cantilever))
    solver = NativeSolver(structure, "paper")
    variant, case = nominal_variant(structure), load_case(structure, Combination(D=1), 1, "proportional")
    solver.collapse(variant, case)
    solver.elastic(variant, case)
    (cache_folder() / _READY).touch()
