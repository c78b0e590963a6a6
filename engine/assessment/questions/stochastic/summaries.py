"""The statistics of traced samples. NaN marks a sample that the solver lost."""

import numpy as np
from scipy import special, stats

from engine.assessment.findings import Point
from engine.assessment.questions.stochastic.findings import (
    Convergence,
    Displacements,
    Histogram,
    Scatter,
    Sensitivity,
    Share,
)
from engine.assessment.questions.stochastic.options import Stochastic
from engine.assessment.questions.stochastic.traces import source_label
from engine.assessment.statistics.model import QUANTITIES
from engine.reliability import Tally
from engine.reliability.regression import Moments
from engine.values import Floats

_MOST_FOR_SHAPIRO = 5_000
_POINTS = 60


def scatter(values: Floats) -> Scatter | None:
    values = values[np.isfinite(values)]
    if len(values) < 2:
        return None
    varies = bool(np.ptp(values) > 1e-9 * np.abs(values).max())
    counts, edges = np.histogram(values, bins=min(int(len(values) ** 0.5), 50) if varies else 1)
    w, p = stats.shapiro(values[:_MOST_FOR_SHAPIRO]) if varies and len(values) > 2 else (None, None)
    normals = np.linspace(-1, 1, _POINTS) * special.ndtri(1 - 0.5 / len(values))
    return Scatter(
        mean=values.mean(),
        cov=values.std(ddof=1) / (abs(values.mean()) or 1.0) if varies else 0.0,
        histogram=Histogram(edges=edges, counts=counts.tolist()),
        shapiro_w=w,
        shapiro_p=p,
        quantiles=list(zip(normals, np.quantile(values, special.ndtr(normals), method="hazen"), strict=True)),
    )


def convergence(latin: Floats, crude: Floats, hypercube: int) -> Convergence:
    """Only a whole hypercube is stratified, so the means are taken after whole ones."""
    cubes = len(latin) // hypercube
    counts = hypercube * np.unique(np.linspace(1, cubes, _POINTS).round().astype(int))
    means = np.nanmean(latin[: cubes * hypercube].reshape(cubes, hypercube), axis=1)
    return Convergence(
        samples=counts.tolist(),
        latin=[np.nanmean(latin[:count]) for count in counts],
        crude=[np.nanmean(crude[:count]) for count in counts],
        latin_error=means.std(ddof=1) / cubes**0.5,
        crude_error=np.nanstd(crude, ddof=1) / len(crude) ** 0.5,
    )


def sensitivity(alone: dict[str, Floats], together: Floats) -> Sensitivity | None:
    """`alone` has the factors with one source random; `together` those with everything, from the same numbers."""
    scatters = {source: found for source, factors in alone.items() if (found := scatter(factors))}
    total, whole = sum(each.cov**2 for each in scatters.values()), scatter(together)
    if not total or whole is None or not whole.cov:
        return None
    shares = [
        Share(
            name=source,
            label=source_label(source),
            family=QUANTITIES[source].family,
            mean=each.mean,
            cov=each.cov,
            shapiro_p=each.shapiro_p,
            share=each.cov**2 / total,
        )
        for source, each in sorted(scatters.items(), key=lambda item: -item[1].cov)
    ]
    table = np.column_stack([alone[share.name] for share in shares])
    table = np.column_stack([table, together[: len(table)]])
    table = table[np.isfinite(table).all(axis=1)]
    return Sensitivity(
        samples=len(table),
        shares=shares,
        families={share.family: sum(each.share for each in shares if each.family == share.family) for share in shares},
        explained=total / whole.cov**2,
        labels=[*(share.label for share in shares), "Everything"],
        correlations=Moments.of(table[:, :-1], table[:, -1]).correlations.round(4).tolist(),
    )


def displacements(asked: Stochastic, factors: Floats, capacity: Floats, demand: Floats) -> Displacements:
    """Dang et al., Eq. 20-22. The demand is NaN for a sample that collapses first."""
    lost = np.isnan(factors)
    capacity = np.where(lost, np.nan, np.minimum(capacity, asked.displacement_limit or np.inf))
    failed = ~(demand <= capacity)
    found = Tally().add(np.ones(len(factors)), failed, lost).estimate()
    return Displacements(
        **{name: getattr(found, name) for name in Point.model_fields if name != "direction"},
        samples=found.samples,
        failures=found.failures,
        capacity=scatter(capacity),
        demand=scatter(demand),
        margin=scatter(capacity - demand),
    )
