from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Model

from engine.assessment.questions.stochastic.findings import StochasticFindings
from engine.assessment.results import RunResult
from studies.figures.answer import Answer, Entry, point_text
from studies.figures.display import Display
from studies.figures.key_figures import KeyFigure, point_figure
from studies.models import Run
from studies.questions.base import Details, SiteInquiry
from studies.questions.stochastic.figures import normality, stochastic_run, stochastic_study
from studies.questions.stochastic.tables import DisplacementBeta, Predictor, StochasticSummary, VarianceShare
from studies.store.rows import Values, values_by_run

_SHARES_LISTED = 2


class StochasticOnSite(SiteInquiry[StochasticFindings, StochasticSummary]):
    summary = StochasticSummary
    details = (VarianceShare, DisplacementBeta, Predictor)
    headline_name = "mean λ"
    headings = {
        "label": "Random quantity",
        "quantity": "Its name in the statistics",
        "family": "Family",
        "share": "Share of the variance (0 to 1)",
        "mean_collapse_factor": "Mean collapse factor",
        "mean_error": "Standard error of the mean",
        "cov": "COV",
        "inclusion": "Inclusion probability",
        "coefficient": "Coefficient",
        "deviation": "Its standard deviation",
        "correlation": "Pearson's r with the collapse factor",
        "shapiro_p": "Shapiro-Wilk p",
    }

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
        if by_displacement := found.displacements:
            columns = by_displacement.model_dump(exclude={"capacity", "demand", "margin"})
            yield DisplacementBeta(run=run, position=0, **columns)
        for at, predictor in enumerate(found.averaging.predictors if found.averaging else ()):
            yield Predictor(run=run, position=at, **predictor.model_dump(exclude={"members"}))

    def answer(self, entries: Sequence[Entry[StochasticSummary]], display: Display) -> Answer:
        runs = [entry.found.run for entry in entries]
        largest = values_by_run(VarianceShare.objects.filter(position__lt=_SHARES_LISTED), runs, ("label", "share"))
        betas = {row.run_id: point_text(row) for row in DisplacementBeta.objects.filter(run__in=runs)}
        return stochastic_study(entries, [largest[run.pk] for run in runs], [betas.get(run.pk, "") for run in runs])

    def run_answer(self, run: Run, result: RunResult, display: Display) -> Answer | None:
        found = self.findings(result)
        frame, scale = display.frame(result.frame), display.scale(result.frame)
        return stochastic_run(found, frame, display.small_unit, scale) if found else None

    def figures_of(self, summary: StochasticSummary, details: Details, display: Display) -> list[KeyFigure]:
        shares = (
            KeyFigure(
                f"Share of the variance: {each.label}", 100 * each.share, unit="%", decimals=1, change="difference"
            )
            for each in details[VarianceShare]
        )
        return [
            KeyFigure("Mean collapse factor", summary.mean_collapse_factor, error=summary.mean_error),
            KeyFigure("COV of the collapse factor", summary.cov, decimals=4),
            KeyFigure("Nominal collapse factor", summary.nominal_collapse_factor),
            KeyFigure("Distribution", words=normality(summary.shapiro_p)),
            *(point_figure("β by displacement", each) for each in details[DisplacementBeta]),
            *shares,
        ]

    def curves(self, runs: Sequence[Run]) -> dict[str, dict[Any, list[Values]]]:
        quantiles = {
            row.pk: [{"standard_normal_value": normal, "collapse_factor": factor} for normal, factor in row.quantiles]
            for _, row in self._entries(runs)
        }
        return {"quantiles": quantiles}
