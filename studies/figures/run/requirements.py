"""What sized a design, and how it stands against each requirement."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from uuid import UUID

from django.db.models import F, Q

from engine.assessment.results import RunResult
from engine.frames.units import INCHES
from engine.wording import figure
from studies.figures.answer import Card
from studies.figures.display import Display
from studies.models import RequirementCheck, Run

_SERVICE = {"storey drift": "Largest storey drift", "beam deflection": "Largest deflection"}


class RequirementLine(NamedTuple):
    check: RequirementCheck
    size: str
    """The drift or deflection and its length, in the reader's units."""


def requirement_lines(checks: Sequence[RequirementCheck], display: Display) -> list[RequirementLine]:
    """Those that fail come first, worst first."""
    ordered = sorted(checks, key=lambda each: 0.0 if each.passes else -(each.ratio or 0.0))
    return [RequirementLine(each, _size(each, display)) for each in ordered]


def notable_requirements(runs: Sequence[Run], display: Display) -> dict[UUID, list[RequirementLine]]:
    """For a report: all that each run misses, and its largest drift and deflection."""
    notable = Q(passes=False) | Q(kind="storey drift", value=F("run__height_over_drift"))
    notable |= Q(kind="beam deflection", value=F("run__span_over_deflection"))
    found: dict[UUID, list[RequirementCheck]] = {run.pk: [] for run in runs}
    for check in RequirementCheck.objects.filter(notable, run__in=found):
        found[check.run_id].append(check)
    return {run: requirement_lines(checks, display) for run, checks in found.items()}


def _size(check: RequirementCheck, display: Display) -> str:
    if not (check.value and check.displacement_m and check.length_m):
        return ""
    moved, length = check.displacement_m * display.metre, check.length_m * INCHES["m"] / display.units.inches
    return f"{figure(moved)} {display.small_unit} over {figure(length)} {display.units.length}"


def governing_cards(result: RunResult) -> Iterator[Card]:
    if (sizing := result.sizing) and sizing.governed_by:
        counts = Counter(each.cause for each in sizing.governing.values())
        note = f"{counts.pop(sizing.governed_by)} of {len(sizing.governing)} groups"
        others = (f"{cause}: {count}" for cause, count in counts.most_common())
        yield Card("Governed by", sizing.governed_by, "; ".join([note, *others]) if len(sizing.governing) > 1 else "")
    for kind, title in _SERVICE.items():
        if result.design and (found := result.design.largest(kind)):
            limit = f"limit: {found.required_text}" if found.required else "not limited"
            yield Card(title, found.value_text, limit if found.passes else f"FAILS; {limit}")
