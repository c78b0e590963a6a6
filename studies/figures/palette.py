"""One colour and one marker for each design method, on every page. The colours are safe for colour-blind readers."""

import zlib

from engine.assessment.question import question_named
from engine.assessment.study_options import own_methods
from engine.design.options import PAPER_METHODS
from studies.models import GIVEN

# Okabe and Ito's palette for the paper's methods, and Paul Tol's "muted" for any other factor.
_COLOURS = {
    "DAM": "#0072B2",
    "AEAM": "#56B4E9",
    "AIAM90": "#D55E00",
    "DDM85": "#009E73",
    "DDM90": "#CC79A7",
    "AIAM85": "#E69F00",
    GIVEN: "#333333",
    "fixed": "#0072B2",
    "free": "#D55E00",
}
_OTHER_COLOURS = ("#332288", "#882255", "#117733", "#999933", "#AA4499", "#44AA99", "#CC6677")
_SYMBOLS = {"DAM": "circle", "AEAM": "square", "AIAM90": "diamond", "DDM85": "triangle-up", "DDM90": "triangle-down"}
_SYMBOLS |= {"AIAM85": "hexagon", GIVEN: "star"}
_OTHER_SYMBOLS = ("pentagon", "cross", "triangle-left", "triangle-right", "bowtie")
_LABELS = {GIVEN: "Given sections"} | {
    method: question_named(kind).own_methods[method].capitalize() for method, kind in own_methods().items()
}

SERIES = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", *_OTHER_COLOURS)
"""For what is not a method: groups of members, compared runs."""


def method_colour(method: str) -> str:
    return _COLOURS.get(method) or _OTHER_COLOURS[zlib.crc32(method.encode()) % len(_OTHER_COLOURS)]


def method_symbol(method: str) -> str:
    return _SYMBOLS.get(method) or _OTHER_SYMBOLS[zlib.crc32(method.encode()) % len(_OTHER_SYMBOLS)]


def method_label(method: str) -> str:
    return _LABELS.get(method, method)


def method_order(method: str) -> tuple[int, str]:
    return (PAPER_METHODS.index(method) if method in PAPER_METHODS else len(PAPER_METHODS) + (method == GIVEN), method)


def series_colour(index: int) -> str:
    return SERIES[index % len(SERIES)]
