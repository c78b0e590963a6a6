"""The parts that every answer is made of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from engine.assessment.findings import Point
from studies.figures.chart import Chart, Spec, label, reference_line
from studies.figures.drawing import Drawing
from studies.figures.results import Z_95
from studies.models.results import BetaPoint

Found = TypeVar("Found")


class Card(NamedTuple):
    title: str
    value: str
    note: str = ""


class Listing(NamedTuple):
    """A table of text, whose first column names its rows."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""


class Answer(NamedTuple):
    cards: Sequence[Card] = ()
    charts: Sequence[Chart] = ()
    listings: Sequence[Listing] = ()
    drawings: Sequence[tuple[str, Drawing]] = ()


@dataclass(frozen=True)
class Entry(Generic[Found]):
    """One finished run of a study."""

    name: str
    found: Found

    def __iter__(self) -> Iterator[Any]:
        return iter((self.name, self.found))


def number(value: float | None, decimals: int = 3) -> str:
    return "none" if value is None else f"{value:.{decimals}f}"


def point_text(point: Point | BetaPoint) -> str:
    if point.beta is None and point.beta_bound is not None:
        return f"> {point.beta_bound:.2f}"
    if point.beta is None or not point.converged:
        return "not converged"
    return f"{point.beta:.2f}" + (f" ± {max(Z_95 * point.beta_error, 0.01):.2f}" if point.beta_error else "")


def line(name: str, x: Sequence[float], y: Sequence[float | None], colour: str, **more: object) -> Spec:
    style = {"mode": "lines+markers", "line": {"color": colour}, "marker": {"size": 6}}
    return {"name": label(name), "x": list(x), "y": list(y)} | style | more


def beta_line(name: str, points: Sequence[tuple[float, Point]], colour: str) -> Spec:
    """A β that has not converged is left out."""
    sound = [(x, point) for x, point in points if point.converged]
    errors = [Z_95 * (point.beta_error or 0) for _, point in sound]
    bars = {"type": "data", "array": errors, "visible": any(errors), "thickness": 1.2, "width": 3}
    return line(name, [x for x, _ in sound], [point.beta for _, point in sound], colour, error_y=bars)


def upright(x: float, text: str) -> Spec:
    """A vertical reference line."""
    return reference_line(text, "dot") | {"xref": "x", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 0.95}
