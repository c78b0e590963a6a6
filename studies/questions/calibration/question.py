from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.db.models import F, Model

from engine.assessment.questions.calibration.findings import CalibrationFindings
from engine.assessment.questions.calibration.pooling import pool
from studies.figures.answer import Answer, Entry
from studies.figures.chart import Chart
from studies.figures.display import Display
from studies.figures.key_figures import KeyFigure
from studies.models import Run
from studies.questions.base import Details, SiteInquiry
from studies.questions.calibration.figures import calibration, overlaid, ratio_name
from studies.questions.calibration.tables import CalibrationCurve, CalibrationPoint, CalibrationSummary
from studies.store.rows import Values, values_by_run


class CalibrationOnSite(SiteInquiry[CalibrationFindings, CalibrationSummary]):
    summary = CalibrationSummary
    details = (CalibrationCurve,)
    headline_name = "factor"
    headings = {
        "target_beta": "Target β",
        "family": "Factor of",
        "live_to_dead": "Live over dead load (empty: the frame's own)",
        "factor": "Factor",
    }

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
        return calibration(_with_findings(entries))

    def figures_of(self, summary: CalibrationSummary, details: Details, display: Display) -> list[KeyFigure]:
        curves = details[CalibrationCurve] if len(details[CalibrationCurve]) > 1 else []
        by_ratio = [KeyFigure(f"Factor for {ratio_name(each.live_to_dead)}", each.calibrated_factor) for each in curves]
        return [*_factor(summary.calibrated_factor, summary), *by_ratio]

    def overall_figures(self, runs: Sequence[Run], display: Display) -> list[KeyFigure]:
        if not (entries := self._entries(runs)):
            return []
        overall = pool([entry.found for entry in _with_findings(entries)]).overall
        return [
            *_factor(overall.factor, entries[0].found),
            KeyFigure("Factor that serves every curve", overall.factor_for_all),
            KeyFigure("Runs that it rests on", words=f"{len(entries):,} of {len(runs):,}"),
        ]

    def overlays(self, sides: Mapping[str, Sequence[Run]], display: Display) -> list[Chart]:
        found = {letter: [each.found for each in _with_findings(self._entries(runs))] for letter, runs in sides.items()}
        return [overlaid({letter: some for letter, some in found.items() if some})]

    def records(self, runs: Sequence[Run]) -> dict[str, dict[Any, list[Values]]]:
        return super().records(runs) | {"calibration points": _points(runs)}


def _factor(factor: float | None, summary: CalibrationSummary) -> list[KeyFigure]:
    asked = f"{summary.family}, β = {summary.target_beta:.10g}"
    return [KeyFigure("Calibrated factor", factor), KeyFigure("Calibrated for", words=asked)]


def _with_findings(entries: Sequence[Entry[CalibrationSummary]]) -> list[Entry[CalibrationFindings]]:
    runs = [entry.found.run for entry in entries]
    curves, points = values_by_run(CalibrationCurve.objects.all(), runs), _points(runs)
    return [Entry(name, _findings(row, curves[row.pk], points[row.pk])) for name, row in entries]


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
