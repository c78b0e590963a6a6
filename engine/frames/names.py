"""The text in a frame, kept to what JSON, a workbook and a database all store unchanged."""

import re
import unicodedata
from typing import Annotated

from pydantic import AfterValidator, Field

LONGEST_NAME = 100
LONGEST_TITLE = 200
LONGEST_PROSE = 10_000
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ufffe\uffff]")


def fold(text: str) -> str:
    """What is left of a name when letter case and spacing do not count."""
    return " ".join(unicodedata.normalize("NFC", text).casefold().split())


def _prose(text: str) -> str:
    text = text.replace("\r\n", "\n").replace("\r", "\n").strip()
    if found := _CONTROL.search(text):
        raise ValueError(f"the text has the control character {found[0]!r}")
    return text


def _name(text: str) -> str:
    if text != _prose(text) or "\n" in text or "\t" in text:
        raise ValueError(f"a name is one line with no space around it, not {text!r}")
    return text


Name = Annotated[str, Field(min_length=1, max_length=LONGEST_NAME), AfterValidator(_name)]
Title = Annotated[
    str, Field(max_length=LONGEST_TITLE), AfterValidator(lambda text: " ".join(_prose(text).split()) or "Frame")
]
Prose = Annotated[str, Field(max_length=LONGEST_PROSE), AfterValidator(_prose)]
