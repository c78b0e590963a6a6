from collections.abc import Iterator, Sequence

from django.db.models import Model

from engine.assessment.questions.lightest.findings import Candidate, LightestFindings
from studies.figures.answer import Answer, Entry, number
from studies.figures.display import Display
from studies.models import Run
from studies.questions.base import SiteInquiry
from studies.questions.lightest.figures import lightest
from studies.questions.lightest.tables import LightestCandidate, LightestSummary
from studies.store.rows import values_by_run


class LightestOnSite(SiteInquiry[LightestFindings, LightestSummary]):
    summary = LightestSummary
    details = (LightestCandidate,)

    def rows_of(self, run: Run, found: LightestFindings) -> Iterator[Model]:
        yield LightestSummary(
            run=run,
            converged=found.converged,
            target_beta=found.target,
            beta_at_least=found.beta_at_least,
            combinations="; ".join(found.options.combinations),
        )
        yield from (LightestCandidate(run=run, position=at, **dict(each)) for at, each in enumerate(found.candidates))

    def answer(self, entries: Sequence[Entry[LightestSummary]], display: Display) -> Answer:
        runs = [entry.found.run for entry in entries]
        rows = values_by_run(LightestCandidate.objects.all(), runs, Candidate.model_fields)
        return lightest(entries, [[Candidate(**row) for row in rows[run.pk]] for run in runs], display)

    def key_figures(self, summary: LightestSummary, display: Display) -> dict[str, str]:
        return {
            f"Confirmed to reach β = {summary.target_beta:g}": "yes" if summary.converged else "NO",
            "β is at least": number(summary.beta_at_least, 2),
        }
