"""Types, defaults and docstrings as Markdown."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Self, Union, get_args, get_origin

import numpy as np
from numpy.typing import ArrayLike
from pydantic import BaseModel

from engine.frames.convert import SI, US

_BOUNDS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}
_PLAIN = {NoneType: "None", Any: "any", Self: "the same class"}
_UNITS = {"SI": SI, "US": US}


def type_text(kind: Any, links: Mapping[type, str]) -> str:
    origin, parts = get_origin(kind), get_args(kind)

    def inner(part: Any) -> str:
        text = type_text(part, links)
        return f"({text})" if " or " in text else text

    if kind in (ArrayLike, ArrayLike | None):
        return "array-like" if kind == ArrayLike else "array-like or None"
    if origin is Annotated:
        bounds = ", ".join(_bounds(parts[1:]))
        return type_text(parts[0], links) + (f" ({bounds})" if bounds else "")
    if origin is Literal:
        return " or ".join(f"`{part}`" for part in parts)
    if origin in (Union, UnionType):
        return " or ".join(type_text(part, links) for part in parts)
    if np.ndarray in (kind, origin):
        return "array"
    if origin is Callable:
        return "function"
    if origin in (dict, Mapping):
        return f"{origin.__name__.lower()} of {inner(parts[0])} → {inner(parts[1])}"
    if origin is tuple and parts[-1] is not ...:
        same = len(parts) > 1 and len({inner(part) for part in parts}) == 1
        return f"{len(parts)} × {inner(parts[0])}" if same else f"({', '.join(map(inner, parts))})"
    if origin in (tuple, list, Sequence):
        return f"{origin.__name__.lower()} of {inner(parts[0])}"
    return links.get(kind) or _PLAIN.get(kind) or kind.__name__


def _bounds(marks: Sequence[Any]) -> Iterator[str]:
    for mark in marks:
        yield from _bounds(getattr(mark, "metadata", ()))
        limits = {sign: getattr(mark, name, None) for name, sign in _BOUNDS.items()}
        yield from (f"{sign} {limit:,.12g}" for sign, limit in limits.items() if limit is not None)


def default_text(default: Any) -> str:
    if not isinstance(default, BaseModel):
        return f"`{default!r}`"
    name = next((name for name, units in _UNITS.items() if units == default), None)
    if name or not default.model_fields_set:
        return f"`{name or f'{type(default).__name__}()'}`"
    return prose(str(default))


def prose(text: str) -> str:
    """On one line, as a table's cell needs. Outside backticks, no sign is taken for markup."""
    pieces = " ".join(text.split()).replace("->", "→").split("`")
    pieces[::2] = [re.sub(r"([*<$])", r"\\\1", piece) for piece in pieces[::2]]
    return "`".join(pieces).replace("|", r"\|")


def table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Without the columns that are empty."""
    columns = [column for column in zip(headings, *rows, strict=True) if any(column[1:])]
    lines = list(zip(*((column[0], "---", *column[1:]) for column in columns), strict=True))
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
