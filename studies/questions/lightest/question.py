from collections.abc import Iterator, Sequence

from django.db.models import Model

from engine.assessment.questions.lightest.findings import Candidate, LightestFindings
from studies.figures.answer import Answer, Entry
from studies.figures.display import Display
from studies.figures.key_figures import KeyFigure, beta_figure
from studies.figures.outcomes import design_figures
from studies.models import Run
from studies.questions.base import Details, SiteInquiry
from studies.questions.lightest.figures import lightest
from studies.questions.lightest.tables import LightestCandidate, LightestSummary
from studies.store.rows import values_by_run


class LightestOnSite(SiteInquiry[LightestFindings, LightestSummary]):
    summary = LightestSummary
    details = (LightestCandidate,)
    headings = {
        "target_beta": "Target β",
        "beta_at_least": "β is at least, with 95 % confidence",
        "combinations": "Designed to carry, with nominal steel",
    }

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

    def figures_of(self, summary: LightestSummary, details: Details, display: Display) -> list[KeyFigure]:
        weight, *others = design_figures(summary.run, display)
        if not summary.converged and weight.value is not None:
            weight = weight._replace(value=None, words=f"not confirmed; the nearest miss has {weight.text()}")
        target = beta_figure("Target β", summary.target_beta)
        confirmed = KeyFigure("Confirmed to reach it", words="yes" if summary.converged else "NO")
        beta = [each for each in others if each.name == "β"]
        return [weight, target, confirmed, *beta, beta_figure("β is at least", summary.beta_at_least)]
