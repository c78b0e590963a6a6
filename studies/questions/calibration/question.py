from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import F, Model

from engine.assessment.questions.calibration.findings import CalibrationFindings
from studies.figures.answer import Answer, Entry, number
from studies.figures.display import Display
from studies.models import Run
from studies.questions.base import SiteInquiry
from studies.questions.calibration.figures import calibration
from studies.questions.calibration.tables import CalibrationCurve, CalibrationPoint, CalibrationSummary
from studies.store.rows import Values, values_by_run


class CalibrationOnSite(SiteInquiry[CalibrationFindings, CalibrationSummary]):
    summary = CalibrationSummary
    details = (CalibrationCurve,)
    headline_name = "factor"

    def rows_of(self, run: Run, found: CalibrationFindings) -> Iterator[Model]:
        yield CalibrationSummary(
            run=run,
            converged=found.converged,
            target_beta=found.target,
            family=found.family,
            approach=found.approach,
            calibrated_factor=found.factor,
        )
        for at, curve in enumerate(found.curves):
            row = CalibrationCurve(
                run=run, position=at, live_to_dead=curve.live_to_dead, calibrated_factor=curve.factor
            )
            yield row
            yield from (CalibrationPoint(curve=row, **dict(point)) for point in curve.points)

    def answer(self, entries: Sequence[Entry[CalibrationSummary]], display: Display) -> Answer:
        runs = [entry.found.run for entry in entries]
        curves, points = values_by_run(CalibrationCurve.objects.all(), runs), _points(runs)
        return calibration([Entry(name, _findings(row, curves[row.pk], points[row.pk])) for name, row in entries])

    def key_figures(self, summary: CalibrationSummary, display: Display) -> dict[str, str]:
        return {f"Factor of {summary.family} for β = {summary.target_beta:g}": number(summary.calibrated_factor)}

    def records(self, runs: Sequence[Run]) -> dict[str, dict[Any, list[Values]]]:
        return super().records(runs) | {"calibration points": _points(runs)}


def _points(runs: Sequence[Run]) -> dict[Any, list[Values]]:
    points = CalibrationPoint.objects.annotate(run=F("curve__run"), live_to_dead=F("curve__live_to_dead"))
    return values_by_run(points, runs)


def _findings(summary: CalibrationSummary, curves: list[Values], points: list[Values]) -> CalibrationFindings:
    """As the engine pools them."""
    by_ratio: dict[float | None, list[Values]] = {curve["live_to_dead"]: [] for curve in curves}
    for point in points:
        by_ratio[point.pop("live_to_dead")].append(point)
    return CalibrationFindings(
        converged=summary.converged,
        analyses=summary.run.analyses or 0,
        target=summary.target_beta,
        family=summary.family,
        approach=summary.approach,
        factor=summary.calibrated_factor,
        curves=[
            {"live_to_dead": ratio, "factor": curve["calibrated_factor"], "points": some}
            for curve, (ratio, some) in zip(curves, by_ratio.items(), strict=True)
        ],
    )
