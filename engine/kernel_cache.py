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
from typing import Literal

from platformdirs import user_cache_path

KernelSet = Literal["fibres", "hinges", "pushover"]

_ENGINE = Path(__file__).parent
_SHARED = ("jit.py", "analysis/steps.py")
_PATH_FOLLOWER = ("analysis/path/*.py", "analysis/lanes.py")
# numba notices an edit to a cached function's own file only, so a folder is named after all that goes into its set.
_SOURCES: dict[KernelSet, tuple[str, ...]] = {
    "fibres": (
        "analysis/fibres/kernels/*.py",
        *_PATH_FOLLOWER,
        "analysis/mesh.py",
        "analysis/variants.py",
        "design/search/kernels.py",
    ),
    "hinges": ("analysis/hinges/kernels/*.py", *_PATH_FOLLOWER),
    "pushover": ("seismic/kernels/*.py", "codes/aisc360.py", "codes/code.py", "codes/registry.py"),
}


def set_of(source: Path) -> KernelSet:
    return next(name for name, patterns in _SOURCES.items() if any(map(source.match, patterns)))


@cache
def cache_folder(kernels: KernelSet) -> Path:
    """Outside the install, which may be read-only. Installs of the same source share it."""
    digest = hashlib.sha256(f"{sys.version} {platform.machine()} {version('numba')}".encode())
    for pattern in (*_SHARED, *_SOURCES[kernels]):
        for source in sorted(_ENGINE.glob(pattern)):
            digest.update(source.read_bytes())
    folder = _writable_root() / f"{kernels}-{digest.hexdigest()[:16]}"
    folder.mkdir(exist_ok=True)
    return folder


def is_compiled(kernels: KernelSet) -> bool:
    return any(cache_folder(kernels).rglob("*.nbc"))


@cache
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
