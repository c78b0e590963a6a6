from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Model

from engine.assessment.questions.seismic.findings import SeismicFindings
from engine.assessment.results import RunResult
from engine.frames.units import INCHES, KIPS
from engine.seismic.results import LevelResult
from studies.figures.answer import Answer, Entry, number
from studies.figures.display import Display
from studies.models import Run
from studies.questions.base import SiteInquiry
from studies.questions.seismic.charts import Performance
from studies.questions.seismic.figures import level_figures, seismic_run, seismic_study
from studies.questions.seismic.tables import SeismicCheck, SeismicLevel, SeismicSummary


class SeismicOnSite(SiteInquiry[SeismicFindings, SeismicSummary]):
    summary = SeismicSummary
    details = (SeismicLevel, SeismicCheck)
    headline_name = "largest Pf"
    own_methods_title = "Seismic design"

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
        """A design that is not feasible is left out, as its weight is none to compare."""
        levels: dict[Any, dict[str, SeismicLevel]] = defaultdict(dict)
        for row in SeismicLevel.objects.filter(run__in=[entry.found.pk for entry in entries]):
            levels[row.run_id][row.level] = row
        designs = [
            Performance(name, row.run.weight_kg, row, levels[row.pk])
            for name, row in entries
            if row.run.weight_kg is not None
        ]
        return seismic_study(designs, display) if designs else Answer()

    def run_answer(self, run: Run, result: RunResult, display: Display) -> Answer | None:
        return seismic_run(found, display) if (found := self.findings(result)) else None

    def headline_text(self, run: Run) -> str:
        if run.headline is None:
            return ""
        return super().headline_text(run) if run.headline else "no exceedance seen"

    def key_figures(self, summary: SeismicSummary, display: Display) -> dict[str, str]:
        levels = list(SeismicLevel.objects.filter(run=summary.pk))
        return {"First period (s)": number(summary.first_period_s)} | level_figures(levels)

    def sizing_lines(self, run: Run, result: RunResult) -> list[str]:
        if (found := self.findings(result)) is None or found.search is None:
            return []
        lines = [f"Sized for earthquakes, with {run.method} bracing."]
        return lines + [f"NOT FEASIBLE: {found.blocked_by}"] * bool(found.blocked_by)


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
