from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from django.db.models import Model

from engine.assessment.questions.sweep import findings
from studies.figures.answer import Answer, Entry
from studies.figures.chart import Chart
from studies.figures.display import Display
from studies.figures.key_figures import KeyFigure, beta_figure, point_figure
from studies.models import Run
from studies.questions.base import Details, SiteInquiry
from studies.questions.sweep.figures import sweep, swept_name
from studies.questions.sweep.tables import SweepPoint, SweepSummary
from studies.store.rows import values_by_run


class SweepOnSite(SiteInquiry[findings.SweepFindings, SweepSummary]):
    summary = SweepSummary
    details = (SweepPoint,)
    headline_name = "lowest β"
    headings = {
        "quantity": "Variable",
        "parameter": "Parameter",
        "base_value": "The model's own value",
        "value": "Value of the parameter",
        "lowest_beta": "Lowest β",
    }

    def rows_of(self, run: Run, found: findings.SweepFindings) -> Iterator[Model]:
        yield SweepSummary(
            run=run,
            converged=found.converged,
            quantity=found.quantity,
            parameter=found.parameter,
            base_value=found.base_value,
            lowest_beta=found.headline,
        )
        yield from (SweepPoint(run=run, position=at, **dict(point)) for at, point in enumerate(found.points))

    def answer(self, entries: Sequence[Entry[SweepSummary]], display: Display) -> Answer:
        runs = [entry.found.run for entry in entries]
        rows = values_by_run(SweepPoint.objects.all(), runs, findings.SweepPoint.model_fields)
        curves = [Entry(name, [findings.SweepPoint(**row) for row in rows[found.pk]]) for name, found in entries]
        return sweep([entry.found for entry in entries], curves)

    def figures_of(self, summary: SweepSummary, details: Details, display: Display) -> list[KeyFigure]:
        name, points = swept_name(summary), details[SweepPoint]
        # The lowest β of a wider range is lower for that reason alone.
        basis = (name, *(point.value for point in points if point.converged))
        lowest = beta_figure("Lowest β", summary.lowest_beta)._replace(basis=basis)
        return [lowest, *(point_figure(f"β at {name} = {point.value:.10g}", point) for point in points)]

    def overlays(self, sides: Mapping[str, Sequence[Run]], display: Display) -> list[Chart]:
        """A chart for each thing that is swept."""
        by_axis = defaultdict(list)
        for entry in self._lettered(sides):
            by_axis[f"sweep-{entry.found.quantity}-{entry.found.parameter}"].append(entry)
        return [replace(self.answer(entries, display).charts[0], key=key) for key, entries in by_axis.items()]
