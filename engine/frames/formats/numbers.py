"""Numbers as people type them, with a point or a comma for the decimal mark."""

import math
import re
from collections.abc import Iterable

from engine.errors import InputError
from engine.frames.formats.text import quoted
from engine.frames.formats.words import is_unit

_SIGNS = str.maketrans("−–‐‑’\u00a0\u202f\u2009", "----'   ")
_EXPONENT = r"(?:[eE][+-]?[0-9]+)?"
_LONGEST = 100


def _pattern(decimal: str, grouping: str) -> re.Pattern[str]:
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{grouping} '][0-9]{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+){_EXPONENT}")


_BY_DECIMAL_MARK = {".": _pattern(".", ","), ",": _pattern(",", ".")}


class Exact(str):
    """The text of a true number, such as a numeric cell: its point is a decimal point whatever was typed elsewhere."""

    @classmethod
    def of(cls, number: float) -> "Exact":
        return cls(repr(number).removesuffix(".0"))


def _readings(text: str) -> dict[str, str]:
    """The number in Python's spelling, for each decimal mark under which the text is one."""
    text = text.translate(_SIGNS).strip() if len(text) <= _LONGEST else ""
    return {
        mark: re.sub(rf"[^0-9eE+\-{mark}]", "", text).replace(mark, ".")
        for mark, pattern in _BY_DECIMAL_MARK.items()
        if pattern.fullmatch(text)
    }


def is_number(text: str) -> bool:
    return bool(_readings(text))


def is_ambiguous(text: str) -> bool:
    """Whether the text is one number with a decimal point, and another with a decimal comma."""
    return len(set(_readings(text).values())) > 1


class Numbers:
    """Reads the numbers of one file. `1,234` can be two numbers, so the others must show which mark is decimal.

    Thousands are inferred only where `saved_at_once`: a form or workbook may mix the habits of several people.
    """

    def __init__(self, cells: Iterable[str] = (), *, saved_at_once: bool = False) -> None:
        typed = (_readings(cell) for cell in cells if not isinstance(cell, Exact))
        self._marks = {mark for readings in typed if len(readings) == 1 for mark in readings}
        self._saved_at_once = saved_at_once

    @property
    def has_one_mark(self) -> bool:
        return len(self._marks) == 1

    def settled(self, text: str) -> str:
        """As an `Exact` if these cells agree on a decimal mark and the text is a number with it; else unchanged."""
        mark = next(iter(self._marks)) if self.has_one_mark else None
        return Exact(_readings(text)[mark]) if mark and mark in text and mark in _readings(text) else text

    def read(self, text: str) -> float:
        number = float(self.plain(text))
        if not math.isfinite(number):
            raise InputError(f"{quoted(text)} is impossibly large")
        return number

    def plain(self, text: str) -> str:
        readings = _readings(text)
        if not readings:
            has_unit = is_unit(text[:_LONGEST].rpartition(" ")[2]) and _readings(text.rpartition(" ")[0])
            raise InputError(f"{quoted(text)} is not a number{'; leave the unit out of the cell' if has_unit else ''}")
        if isinstance(text, Exact) or len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        own, other = (",", ".") if "," in text else (".", ",")
        if self._marks == {own} or (own == "." and self._marks != {","}):
            return readings[own]
        if self._marks == {other} and self._saved_at_once:
            return readings[other]
        raise InputError(
            f"{quoted(text)} could be {float(readings[own]):g} or {readings[other]}; write {readings[other]} or {text}0"
        )
