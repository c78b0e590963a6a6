"""What the engine's code is. Two installs can share a version number and still compute differently."""

import hashlib
from pathlib import Path
from typing import Any

_SUFFIXES = (".py", ".csv", ".json")


def digest_of(root: Path) -> str:
    """Of the source and data under a folder: the same from a wheel and a checkout, and on every platform."""
    files = {path.relative_to(root).as_posix(): path for path in root.rglob("*") if path.suffix in _SUFFIXES}
    digest = hashlib.sha256()
    # By name, since Windows sorts paths without regard to case. Editors and file managers leave hidden files.
    for name in sorted(name for name in files if "/." not in f"/{name}"):
        # Git may change the line ends as it checks out.
        content = files[name].read_bytes().replace(b"\r\n", b"\n")
        digest.update(f"{name} {len(content)}\n".encode() + content)
    return digest.hexdigest()


# Taken on import, so that it stays that of the code in memory when an upgrade replaces the files.
ENGINE_DIGEST = digest_of(Path(__file__).parent)


def stamped(checkpoint: dict[str, Any]) -> dict[str, Any]:
    return checkpoint | {"engine": ENGINE_DIGEST}


def resumable(checkpoint: dict[str, Any] | None) -> dict[str, Any] | None:
    """The checkpoint without its stamp; None if other code made it, since one result must not mix two engines."""
    if checkpoint is None or checkpoint.get("engine") != ENGINE_DIGEST:
        return None
    return {key: value for key, value in checkpoint.items() if key != "engine"}
