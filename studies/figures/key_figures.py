"""The few numbers that answer a question. Compare, the exports, the API and `frel results` all give these."""

import math
from collections.abc import Hashable, Iterable
from typing import Literal, NamedTuple

from studies.figures.answer import point_text
from studies.figures.results import Z_95
from studies.models.results import BetaPoint

# Nearer than this, two numbers differ by the rounding of arithmetic, or of a change of units.
_SAME = 1e-9
_MOST_DECIMALS = 12


class KeyFigure(NamedTuple):
    name: str
    """Figures of one name are set side by side, so it leaves out the options that two studies may differ in."""
    value: float | None = None
    """None if there is no number to rely on."""
    words: str = ""
    """Shown in place of the number."""
    unit: str = ""
    decimals: int = 3
    error: float | None = None
    """One standard error from sampling."""
    change: Literal["difference", "percent", "ratio"] = "percent"
    """How it is set against the baseline's."""
    basis: Hashable = None
    """It is set only against a figure with the same."""
    caution: str = ""

    @property
    def heading(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name

    def text(self, decimals: int | None = None) -> str:
        if self.words or self.value is None:
            return self.words or "none"
        decimals = self.decimals if decimals is None else decimals
        interval = f" ± {max(Z_95 * self.error, 10**-decimals):.{decimals}f}" if self.error else ""
        return f"{self.value:z,.{decimals}f}{interval} {self.unit}".rstrip()

    def __str__(self) -> str:
        return f"{self.name}: {self.text()}"


def beta_figure(name: str, value: float | None, error: float | None = None, words: str = "") -> KeyFigure:
    """β is a logarithm of sorts, so a percentage of it means nothing."""
    return KeyFigure(name, value, words, decimals=2, error=error, change="difference")


def point_figure(name: str, point: BetaPoint) -> KeyFigure:
    if point.converged and point.beta is not None:
        return beta_figure(name, point.beta, point.beta_error)
    return beta_figure(name, None, words=point_text(point))


def decimals_apart(baseline: KeyFigure, others: Iterable[KeyFigure]) -> int:
    """As many as show each of the others to differ from the baseline, if it does."""
    if (first := baseline.value) is None:
        return baseline.decimals
    values = [each.value for each in others if each.value is not None and not _same(first, each.value)]
    more = range(baseline.decimals, _MOST_DECIMALS)
    return next((n for n in more if all(round(each, n) != round(first, n) for each in values)), _MOST_DECIMALS)


def change_text(baseline: KeyFigure, other: KeyFigure, decimals: int) -> str:
    first, second = baseline.value, other.value
    if first is None or second is None or baseline.basis != other.basis:
        return ""
    if _same(first, second):
        return "same"
    step = second - first
    unit = "points" if other.unit == "%" else other.unit
    text = f"{step:+,.{_decimals_of(step, decimals)}f} {unit}".rstrip()
    if other.change == "percent" and first > 0:
        text += f" ({100 * step / first:+,.{_decimals_of(100 * step / first, 1)}f} %)"
    if other.change == "ratio" and first > 0:
        text = f"× {second / first:,.{_decimals_of(min(abs(step), second) / first, 2)}f}"
    is_noise = abs(step) < Z_95 * math.hypot(baseline.error or 0, other.error or 0)
    return text.replace("-", "−") + ", within sampling error" * is_noise


def _same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_SAME, abs_tol=10**-_MOST_DECIMALS)


def _decimals_of(value: float, least: int) -> int:
    """So that it is not written as zero."""
    return next((n for n in range(least, _MOST_DECIMALS) if round(value, n)), least)
