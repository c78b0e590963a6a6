"""What is said of many runs at once: each sentence once, with the runs that it holds for."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from engine.assessment.caveats.notices import EXPLANATIONS
from engine.wording import listed
from studies.figures.palette import method_label
from studies.models import Run, Status
from studies.models.results import CORRECTED

_MOST_NAMED = 3


class Remark(NamedTuple):
    text: str
    scope: str = ""
    """Empty if it holds for every finished run."""

    def __str__(self) -> str:
        return f"{self.text} [{self.scope}]" if self.scope else self.text


def assumption_remarks(runs: Iterable[Run], label: Callable[[Run], str] | None = None) -> list[Remark]:
    return _remarks(runs, lambda run: run.assumptions, label)


def correction_remarks(runs: Iterable[Run], label: Callable[[Run], str] | None = None) -> list[Remark]:
    return _remarks(runs, correction_lines, label)


def warning_remarks(runs: Iterable[Run], label: Callable[[Run], str] | None = None) -> list[Remark]:
    """By their titles. Corrections have remarks of their own."""

    def titles(run: Run) -> list[str]:
        return [f"{EXPLANATIONS.get(code, (code,))[0]}." for code in run.warning_codes if code != CORRECTED.code]

    return _remarks(runs, titles, label)


def correction_lines(run: Run) -> list[str]:
    return [f"Before frel {each.version}: {each.message}" for each in run.corrections]


def _remarks(
    runs: Iterable[Run], lines_of: Callable[[Run], Sequence[str]], label: Callable[[Run], str] | None
) -> list[Remark]:
    finished = [run for run in runs if run.status == Status.FINISHED]
    holders: dict[str, list[Run]] = {}
    places: dict[str, int] = {}
    for run in finished:
        for place, line in enumerate(lines_of(run)):
            holders.setdefault(line, []).append(run)
            places[line] = max(place, places.get(line, 0))
    # Runs say their lines in one order, so a line's place keeps it beside its variants.
    return [Remark(line, _scope(holders[line], finished, label)) for line in sorted(holders, key=places.__getitem__)]


def _scope(some: list[Run], every: list[Run], label: Callable[[Run], str] | None) -> str:
    """By the first of their label, frame and method that picks out just these runs."""
    if len(some) == len(every):
        return ""
    for name in filter(None, (label, lambda run: run.frame_title, lambda run: method_label(run.method))):
        names = dict.fromkeys(map(name, some))
        if sum(name(run) in names for run in every) == len(some):
            others = [each for each in dict.fromkeys(map(name, every)) if each not in names]
            if len(others) <= _MOST_NAMED < len(names):
                return f"all but {listed(others)}"
            return listed(list(names), _MOST_NAMED)
    return f"{len(some):,} of {len(every):,} runs"
