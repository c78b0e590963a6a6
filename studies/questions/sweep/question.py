from collections.abc import Iterator, Sequence

from django.db.models import Model

from engine.assessment.questions.sweep import findings
from studies.figures.answer import Answer, Entry, number
from studies.figures.display import Display
from studies.models import Run
from studies.questions.base import SiteInquiry
from studies.questions.sweep.figures import sweep, swept_name
from studies.questions.sweep.tables import SweepPoint, SweepSummary
from studies.store.rows import values_by_run


class SweepOnSite(SiteInquiry[findings.SweepFindings, SweepSummary]):
    summary = SweepSummary
    details = (SweepPoint,)
    headline_name = "lowest β"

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
        return sweep(entries[0].found, curves)

    def key_figures(self, summary: SweepSummary, display: Display) -> dict[str, str]:
        return {f"Lowest β by {swept_name(summary)}": number(summary.lowest_beta, 2)}
