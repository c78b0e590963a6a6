import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Model

from engine.assessment.questions.seismic.findings import SeismicFindings
from engine.assessment.results import RunResult
from engine.frames.units import INCHES, KIPS
from engine.seismic.results import LevelResult
from studies.figures.answer import Answer, Entry
from studies.figures.display import Display
from studies.figures.key_figures import KeyFigure
from studies.figures.outcomes import weight_figure
from studies.models import Run
from studies.questions.base import Details, SiteInquiry
from studies.questions.seismic.charts import Performance
from studies.questions.seismic.figures import seismic_run, seismic_study
from studies.questions.seismic.tables import SeismicCheck, SeismicLevel, SeismicSummary
from studies.store.rows import Values, values_by_run


class SeismicOnSite(SiteInquiry[SeismicFindings, SeismicSummary]):
    summary = SeismicSummary
    details = (SeismicLevel, SeismicCheck)
    headline_name = "largest Pf"
    own_methods_title = "Seismic design"
    headings = {
        "name": "Limit",
        "level": "Level",
        "storey": "Storey",
        "outcome": "Target",
        "drift": "Drift over storey height",
        "drift_limit": "Its limit",
        "pf": "Pf",
        "pf_low": "Pf from (95 %)",
        "pf_high": "Pf to (95 %)",
        "largest_pf": "Largest Pf",
        "utilisation": "Share of the limit",
    }

    def rows_of(self, run: Run, found: SeismicFindings) -> Iterator[Model]:
        metres, kilonewtons = found.frame.units.inches / INCHES["m"], found.frame.units.kips / KIPS["kN"]
        curve = next(each for each in found.curves if each.direction == found.levels["CP"].direction)
        yield SeismicSummary(
            run=run,
            converged=found.converged,
            feasible=found.feasible,
            largest_pf=found.headline,
            first_period_s=found.modes[0].period,
            seismic_weight_kn=kilonewtons * found.seismic_weight,
            roof_displacements_m=[metres * each for each in curve.roof],
            base_shears_kn=[kilonewtons * each for each in curve.shear],
        )
        for at, (name, level) in enumerate(found.levels.items()):
            yield SeismicLevel(run=run, position=at, level=name, **_level_columns(level, metres, kilonewtons))
        for at, check in enumerate(found.checks):
            columns = {"name": check.name, "level": check.level or "", "governed_by": check.where}
            yield SeismicCheck(run=run, position=at, utilisation=check.utilisation, passes=check.passes, **columns)

    def answer(self, entries: Sequence[Entry[SeismicSummary]], display: Display) -> Answer:
        levels: dict[Any, dict[str, SeismicLevel]] = defaultdict(dict)
        for row in SeismicLevel.objects.filter(run__in=[entry.found.pk for entry in entries]):
            levels[row.run_id][row.level] = row
        designs = [
            Performance(name + " (fails a check)" * (not row.feasible), row.run.weight_kg, row, levels[row.pk])
            for name, row in entries
        ]
        return seismic_study(designs, display)

    def run_answer(self, run: Run, result: RunResult, display: Display) -> Answer | None:
        return seismic_run(found, display) if (found := self.findings(result)) else None

    def headline_text(self, run: Run) -> str:
        if run.headline is None:
            return ""
        return super().headline_text(run) if run.headline else "no exceedance seen"

    def figures_of(self, summary: SeismicSummary, details: Details, display: Display) -> list[KeyFigure]:
        levels = details[SeismicLevel]
        return [
            *(_pf_figure(each) for each in levels if each.exceedance),
            *map(_drift_figure, levels),
            KeyFigure("Passes every check", words="yes" if summary.feasible else "NO"),
            weight_figure(summary.run, display),
            KeyFigure("First period", summary.first_period_s, unit="s"),
        ]

    def curves(self, runs: Sequence[Run]) -> dict[str, dict[Any, list[Values]]]:
        capacity = {
            row.pk: [
                {"roof_displacement_m": roof, "base_shear_kn": shear}
                for roof, shear in zip(row.roof_displacements_m, row.base_shears_kn, strict=True)
            ]
            for _, row in self._entries(runs)
        }
        drifts = {
            pk: [
                {"level": each["level"], "storey": storey, "outcome": each["outcome"], "drift": drift}
                for each in levels
                for storey, drift in enumerate(each["storey_drifts"], start=1)
            ]
            for pk, levels in values_by_run(SeismicLevel.objects.all(), runs).items()
        }
        return {"storey drifts": drifts, "capacity curves": capacity}

    def sizing_lines(self, run: Run, result: RunResult) -> list[str]:
        if (found := self.findings(result)) is None or found.search is None:
            return []
        lines = [f"Sized for earthquakes, with {run.method} bracing."]
        return lines + [f"NOT FEASIBLE: {found.blocked_by}"] * bool(found.blocked_by)


def _pf_figure(level: SeismicLevel) -> KeyFigure:
    """With no exceedance seen, Pf has only a bound. The network's error is not that of its samples."""
    pf = level.pf if level.exceeded else None
    error = math.sqrt(pf * (1 - pf) / level.samples) if pf and level.samples and level.collapsed is not None else None
    return KeyFigure(f"Pf at {level.level}", pf, str(level.exceedance), error=error, change="ratio")


def _drift_figure(level: SeismicLevel) -> KeyFigure:
    figure = KeyFigure(f"Drift at {level.level}", unit="%", change="ratio")
    return figure._replace(words=level.outcome) if level.drift is None else figure._replace(value=100 * level.drift)


def _level_columns(level: LevelResult, metres: float, kilonewtons: float) -> dict[str, Any]:
    columns = level.model_dump(include={"outcome", "direction", "drift"})
    columns |= {"drift_limit": level.limit, "storey_drifts": level.drifts}
    if target := level.target:
        columns |= {"target_displacement_m": metres * target.displacement, "base_shear_kn": kilonewtons * target.shear}
        columns |= {"spectral_acceleration_g": target.acceleration, "effective_period_s": target.period}
    if exceedance := level.exceedance:
        columns |= exceedance.model_dump(exclude={"interval"})
        columns["pf_low"], columns["pf_high"] = exceedance.interval
    return columns
