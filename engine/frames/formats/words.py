"""The many spellings of frel's keys, choices and units."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

from engine.errors import InputError
from engine.frames.formats.text import quoted
from engine.values import suggestion

_SEPARATORS = re.compile(r"[\s_\-^:.\u200b\ufeff]+")


def _squeezed(text: str) -> str:
    return _SEPARATORS.sub("", unicodedata.normalize("NFKC", text[:200]).casefold())


class Words:
    """A set of words, each recognised in any letter case and spacing, and by its comma-separated synonyms."""

    def __init__(self, words: Iterable[str], synonyms: Mapping[str, str] | None = None) -> None:
        self.words = tuple(words)
        others = {other: word for word in self.words for other in (synonyms or {}).get(word, word).split(",")}
        self._by_spelling = {_squeezed(text): word for text, word in (others | {w: w for w in self.words}).items()}

    def find(self, text: str) -> str | None:
        return self._by_spelling.get(_squeezed(text))

    def choose(self, text: object, noun: str) -> str:
        word = self.find(text) if isinstance(text, str) else None
        if word is None:
            hint = suggestion(str(text), self.words) or f"; use {', '.join(self.words)}"
            raise InputError(f"unknown {noun} {quoted(text)}{hint}")
        return word


UNIT_SYNONYMS = {
    "in": 'inch, inches, "',
    "ft": "foot, feet, '",
    "mm": "millimetre, millimetres, millimeter, millimeters",
    "cm": "centimetre, centimetres, centimeter, centimeters",
    "m": "metre, metres, meter, meters",
    "kip": "kips, k, kipf",
    "lb": "lbs, lbf, pound, pounds",
    "N": "newton, newtons",
    "kN": "kilonewton, kilonewtons",
    "ksi": "kip/in2, kips/in2",
    "psi": "lb/in2, lbs/in2, lbf/in2",
    "MPa": "N/mm2, megapascal, megapascals",
    "GPa": "kN/mm2, gigapascal, gigapascals",
}
_UNITS = Words(UNIT_SYNONYMS, UNIT_SYNONYMS)


def unit_words(text: str) -> list[str]:
    """The units in an expression, without their powers: `kips/ft` gives kip and ft, and `mm²` gives mm."""
    whole = _UNITS.find(text)
    words = re.findall(r"[^\W\d_]+", unicodedata.normalize("NFKC", text))
    return [whole] if whole else [_UNITS.find(word) or word for word in words]


def is_unit(text: str) -> bool:
    words = unit_words(text)
    return bool(words) and all(word in _UNITS.words for word in words)
