"""The folder that holds frel's data, and the secret key in it."""

import os
import secrets
import tempfile
from pathlib import Path
from typing import BinaryIO

from django.core.files import locks
from platformdirs import user_data_path

from engine.errors import InputError

SHORTEST_KEY = 32


def data_folder() -> Path:
    home = Path(os.environ.get("FREL_HOME") or user_data_path("frel", appauthor=False)).expanduser().resolve()
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=home).close()
    except OSError as error:
        raise InputError(f"cannot keep data in {home}: {error.strerror}; set FREL_HOME to a writable folder") from None
    return home


def secret_key(home: Path) -> str:
    """FREL_SECRET_KEY, or else a key made on first use that only its owner can read."""
    key, source = os.environ.get("FREL_SECRET_KEY"), "FREL_SECRET_KEY"
    if not key:
        path = home / "secret-key"
        with open_private(path) as file:
            # Two commands may start at once, and must end up with one key.
            locks.lock(file, locks.LOCK_EX)
            key, source = file.read().decode(errors="replace").strip(), str(path)
            if not key:
                key = secrets.token_urlsafe(48)
                file.write(f"{key}\n".encode())
                file.flush()
            locks.unlock(file)
    if len(key) < SHORTEST_KEY:
        raise InputError(f"the secret key in {source} has {len(key)} characters; it needs at least {SHORTEST_KEY}")
    return key


def open_private(path: Path) -> BinaryIO:
    """Open a file to read and write, creating it if need be, so that only its owner can read it."""
    try:
        descriptor = os.open(path, os.O_RDWR | os.O_CREAT | getattr(os, "O_BINARY", 0), 0o600)
        if path.stat().st_mode & 0o077:
            path.chmod(0o600)
    except OSError as error:
        raise InputError(f"cannot open {path}: {error.strerror}") from None
    return os.fdopen(descriptor, "r+b")
