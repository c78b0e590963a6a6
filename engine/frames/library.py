"""The frames that ship with frel, and what Akchurin et al. published for them."""

import csv
import json
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from engine.errors import InputError
from engine.frames.files import read_frame
from engine.frames.frame import Frame
from engine.frames.names import LONGEST_PROSE
from engine.values import suggestion

_DATA = files("engine.frames") / "data"


class Published(NamedTuple):
    weight_kg: float
    ratio_to_dam: float
    beta: float


@cache
def library_names() -> tuple[str, ...]:
    """The names of the frames that ship with frel, in alphabetical order."""
    return tuple(sorted(entry.name.removesuffix(".json") for entry in (_DATA / "library").iterdir()))


def library_frame(name: str) -> Frame:
    """A frame that ships with frel.

    Args:
        name: One of `library_names()`, such as `frame-01`.

    Raises:
        InputError: There is no such frame.
    """
    if name not in library_names():
        raise InputError(f"'{name}' is neither a file nor a library frame{suggestion(name, library_names())}")
    return Frame.parse(json.loads((_DATA / "library" / f"{name}.json").read_bytes()))


def open_frame(reference: str) -> Frame:
    """The frame in a file, or else the library frame of that name.

    A file keeps a `provenance` such as `published` only if it holds that library frame unchanged.

    Args:
        reference: A file's path, or a library name.

    Raises:
        InputError: It is neither, or the file is no valid frame.
    """
    try:
        is_file = Path(reference).exists() and not Path(reference).is_dir()
    except OSError:  # Too long for a path, or in a folder that is closed to us: reading it says which.
        is_file = True
    return with_true_provenance(read_frame(reference)) if is_file else library_frame(reference)


def with_true_provenance(frame: Frame) -> Frame:
    """Without its claim to be a library frame, unless only its words differ from one. A stand-in stays a stand-in."""
    if frame.provenance is None or frame.is_stand_in:
        return frame
    # The library's frames of release 0.1.0 gave no unbraced length, so a copy may leave it out.
    free = {"name", "description", "source", "provenance", *["unbraced"] * (frame.unbraced is None)}
    for original in _library():
        if all(getattr(original, key) == value for key, value in frame if key not in free):
            return frame.model_copy(update={"provenance": original.provenance})
    source = f"Not as published: it was marked “{frame.provenance}”, but differs from the library's frame."
    source += f"\nThe original's source: {frame.source}" if frame.source else ""
    return frame.model_copy(update={"provenance": None, "source": source[:LONGEST_PROSE]})


@cache
def _library() -> tuple[Frame, ...]:
    return tuple(map(library_frame, library_names()))


@cache
def published_results() -> dict[tuple[str, str, str], Published]:
    """Tables 4-6 by (library name, method, loading). They say nothing about a stand-in of the same number."""
    return {
        (f"frame-{int(row['frame']):02}", row["method"], row["loading"]): Published(
            float(row["weight_kg"]), float(row["ratio_to_dam"]), float(row["beta"])
        )
        for row in _rows("published-results.csv")
    }


@cache
def published_summaries() -> dict[tuple[str, str, str], tuple[float, ...]]:
    """The last rows of Tables 4-6, over the paper's 22 frames, by (method, loading, field of `Published`)."""
    figures = ("mean", "std", "cov_percent", "min", "max")
    return {
        (row["method"], row["loading"], row["quantity"]): tuple(float(row[name]) for name in figures)
        for row in _rows("published-summaries.csv")
    }


def _rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((_DATA / name).read_text(encoding="utf-8").splitlines()))
