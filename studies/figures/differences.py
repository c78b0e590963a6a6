"""Where compared runs or studies differ. A side is a list of runs: one run, or a study's."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple
from uuid import UUID

from studies.figures.display import Display
from studies.figures.facts import Facts
from studies.figures.outcomes import beta_text, outcome
from studies.figures.palette import method_label, method_order
from studies.figures.results import Outcome
from studies.figures.tables import Cell, Row
from studies.models import ChosenSection, Run

_CAUTIONS = {
    "model_digest": "Their statistics differ, so their β answer different questions.",
    "fidelity": "Their fidelity differs. The paper's mesh overstates collapse loads, so it gives lighter designs.",
    "version": "They were computed by different versions of frel.",
}


class Line(NamedTuple):
    name: str
    values: list[str]
    differs: bool


def lines(sides: Sequence[Facts], absent: str = "none") -> list[Line]:
    """A side with no facts at all, such as an unfinished run, differs from nothing."""
    found = []
    for name in dict.fromkeys(name for facts in sides for name in facts):
        values = [facts.get(name, absent) if facts else "" for facts in sides]
        found.append(Line(name, values, len(set(values) - {""}) > 1))
    return found


def cautions(sides: Sequence[Sequence[Run]]) -> list[str]:
    runs = [run for side in sides for run in side]
    found = [text for column, text in _CAUTIONS.items() if len({getattr(run, column) for run in runs} - {""}) > 1]
    computed = [run for run in runs if run.version]
    if len({run.version for run in computed}) == 1 and len({run.engine_digest for run in computed}) > 1:
        found.append("They were computed by different engine code of one version of frel.")
    editions = defaultdict(set)
    for run in runs:
        editions[run.frame_key].add(run.frame_digest)
    changed = [run for run in runs if len(editions[run.frame_key]) > 1]
    how = {run.frame_title: "revised by a release of frel" if run.library_name else "edited" for run in changed}
    return found + [f"{title} was {how[title]} between them." for title in sorted(how)]


def section_lines(runs: Sequence[Run], chosen: Iterable[ChosenSection]) -> list[Line]:
    by_run: dict[UUID, Facts] = defaultdict(dict)
    for choice in chosen:
        groups = by_run[choice.run_id]
        groups[choice.group] = ", ".join(filter(None, [groups.get(choice.group), choice.section]))
    return lines([by_run[run.pk] for run in runs], absent="")


def matched_cells(sides: Sequence[Sequence[Run]], display: Display, runs_url: str) -> list[Row]:
    """For each frame, method and loading: every side's weight and β, and from the second on their change."""
    cells: dict[tuple, list[Run | None]] = defaultdict(lambda: [None] * len(sides))
    for index, side in enumerate(sides):
        for run in side:
            cells[run.frame_key, run.method, run.loading][index] = run
    rows = []
    for runs in cells.values():
        outcomes = [outcome(run, f"{runs_url}{run.pk}/") if run else None for run in runs]
        row = _values(runs[0], outcomes[0], display)
        for other, result in zip(runs[1:], outcomes[1:], strict=True):
            row += _values(other, result, display) + _changes(outcomes[0], result)
        some = next(filter(None, outcomes))
        label = ", ".join(filter(None, (some.frame.title, method_label(some.method), some.loading)))
        rows.append(((some.frame.order, method_order(some.method), some.loading != "proportional"), Row(label, row)))
    return [row for _, row in sorted(rows, key=lambda pair: pair[0])]


def _values(run: Run | None, result: Outcome | None, display: Display) -> list[Cell]:
    if run is None or result is None:
        return [Cell(), Cell()]
    if result.sound_weight is None:
        return [Cell(result.status if result.feasible else "infeasible", url=result.url), Cell()]
    weight = display.weight_text(result.sound_weight)
    weight += "" if result.converged_factor is None else f" (λc {result.converged_factor:.2f})"
    return [Cell(weight, url=result.url, overstated=result.overstated), Cell(beta_text(run), url=result.url)]


def _changes(first: Outcome | None, other: Outcome | None) -> list[Cell]:
    weight = beta = ""
    if first and other and first.sound_weight and other.sound_weight:
        weight = f"{100 * (other.sound_weight / first.sound_weight - 1):+z.1f} %"
    if first and other and first.sound_beta is not None and other.sound_beta is not None:
        beta = f"{other.sound_beta - first.sound_beta:+z.2f}"
    return [Cell(weight), Cell(beta)]
