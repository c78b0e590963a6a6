"""The warnings about a run's statistics. They need no result but β, so earlier runs get them too. Loads no solver."""

from engine.analysis.results import Notice
from engine.assessment.options import RunSpec
from engine.assessment.statistics.plausibility import doubts_about

IMPLAUSIBLE, NEGATIVE_BETA = STATISTICS_CODES = ("implausible-statistics", "negative-beta")


def statistics_warnings(spec: RunSpec, beta: float | None) -> list[Notice]:
    if spec.reliability is None:
        return []
    model = spec.reliability.model
    models = spec.inquiry.models_used(model) if spec.inquiry else [model]
    doubts = dict.fromkeys(doubt for each in models for doubt in doubts_about(each))
    notices = [Notice(code=IMPLAUSIBLE, message=f"Implausible statistics for {doubt}") for doubt in doubts]
    if spec.design and beta is not None and beta <= 0:
        message = (
            f"The frame meets its design rules, yet with β = {beta:.2f} it is more likely to collapse than to stand. "
            "The statistics, or the design's load combinations, do not suit its loads."
        )
        notices.append(Notice(code=NEGATIVE_BETA, message=message))
    return notices
