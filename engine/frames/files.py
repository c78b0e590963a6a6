"""Reading and writing frame files."""

import json
from pathlib import Path

from engine.errors import InputError
from engine.frames.frame import Frame


def read_frame(path: str | Path) -> Frame:
    try:
        return Frame.parse(json.loads(Path(path).read_bytes()))
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {error}") from None


def write_frame(frame: Frame, path: str | Path) -> None:
    Path(path).write_text(json.dumps(frame.dump(), indent=2, ensure_ascii=False) + "\n", encoding="utf-8")
