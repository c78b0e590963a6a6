"""The recorded numbers, those that have been corrected since, and what today's engine makes of them."""

import json
import tomllib
from pathlib import Path
from typing import NamedTuple

from benchmarks.kept_numbers.cases import CASES
from benchmarks.kept_numbers.measures import Number, Numbers

RELEASE = "0.1.0"
RECORDED = Path(__file__).with_name(f"frel-{RELEASE}.json")
CORRECTED = Path(__file__).with_name("corrected.toml")


class Correction(NamedTuple):
    version: str
    reason: str
    cases: dict[str, dict[str, float]]
    """Case -> number -> its right value."""


class Move(NamedTuple):
    number: str
    expected: Number
    found: float | None


def recorded() -> dict[str, Numbers]:
    cases = json.loads(RECORDED.read_text(encoding="utf-8"))
    return {name: {what: Number(*pair) for what, pair in numbers.items()} for name, numbers in cases.items()}


def corrections() -> list[Correction]:
    return [Correction(**entry) for entry in tomllib.loads(CORRECTED.read_text(encoding="utf-8")).get("corrected", [])]


def expected() -> dict[str, Numbers]:
    """A corrected number keeps the tolerance of the one that it replaces."""
    cases = recorded()
    for correction in corrections():
        for case, numbers in correction.cases.items():
            cases[case] |= {what: cases[case][what]._replace(value=value) for what, value in numbers.items()}
    return cases


def moves(case: str, numbers: Numbers) -> list[Move]:
    """Computes the case, and gives those of its numbers that have left their tolerance."""
    found = {what: number.value for what, number in CASES[case]().items()}
    return [
        Move(what, number, value)
        for what, number in numbers.items()
        if (value := found.get(what)) is None or not abs(value - number.value) <= number.tolerance
    ]
