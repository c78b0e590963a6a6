from collections.abc import Iterator, Sequence

from django.db.models import Model

from engine.assessment.questions.stochastic.findings import StochasticFindings
from engine.assessment.results import RunResult
from studies.figures.answer import Answer, Entry, number
from studies.figures.display import Display
from studies.models import Run
from studies.questions.base import SiteInquiry
from studies.questions.stochastic.figures import stochastic_run, stochastic_study
from studies.questions.stochastic.tables import StochasticSummary, VarianceShare
from studies.store.rows import values_by_run

_SHARES_LISTED = 2


class StochasticOnSite(SiteInquiry[StochasticFindings, StochasticSummary]):
    summary = StochasticSummary
    details = (VarianceShare,)
    headline_name = "mean λ"

    def rows_of(self, run: Run, found: StochasticFindings) -> Iterator[Model]:
        yield StochasticSummary(
            run=run,
            mean_collapse_factor=found.mean,
            nominal_collapse_factor=found.nominal_factor,
            **found.model_dump(include={"converged", "mean_error", "cov", "shapiro_p", "samples", "unresolved"}),
            quantiles=found.quantiles,
        )
        for at, share in enumerate(found.sensitivity.shares if found.sensitivity else ()):
            columns = share.model_dump(include={"label", "family", "cov", "share"})
            yield VarianceShare(run=run, position=at, quantity=share.name, mean_collapse_factor=share.mean, **columns)

    def answer(self, entries: Sequence[Entry[StochasticSummary]], display: Display) -> Answer:
        runs = [entry.found.run for entry in entries]
        largest = values_by_run(VarianceShare.objects.filter(position__lt=_SHARES_LISTED), runs, ("label", "share"))
        return stochastic_study(entries, [largest[run.pk] for run in runs])

    def run_answer(self, run: Run, result: RunResult, display: Display) -> Answer | None:
        found = self.findings(result)
        return stochastic_run(found, result.frame, display.small_unit, display.scale(result.frame)) if found else None

    def key_figures(self, summary: StochasticSummary, display: Display) -> dict[str, str]:
        return {
            "Mean collapse factor": number(summary.mean_collapse_factor),
            "COV of the collapse factor": number(summary.cov, 4),
            "Nominal collapse factor": number(summary.nominal_collapse_factor),
        }
