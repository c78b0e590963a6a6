"""The figures of a stochastic study, after Figures 4 and 6 to 9 of Dang et al."""

from collections.abc import Sequence
from itertools import pairwise

from engine.assessment.questions.stochastic.findings import (
    Convergence,
    Displacements,
    Scatter,
    Sensitivity,
    StochasticFindings,
)
from studies.figures.answer import Entry, line, upright
from studies.figures.chart import MUTED, Chart, Spec, axis
from studies.figures.palette import series_colour
from studies.questions.stochastic.tables import StochasticSummary

_FACTOR = "Collapse factor λ"


def _bars(name: str, found: Scatter, colour: str, scale: float = 1.0) -> Spec:
    bins = list(pairwise(found.histogram.edges))
    return {
        "type": "bar",
        "name": name,
        "x": [scale * (low + high) / 2 for low, high in bins],
        "width": [scale * (high - low) for low, high in bins],
        "y": list(found.histogram.counts),
        "marker": {"color": colour, "opacity": 0.75},
    }


def _quantiles(name: str, found: Scatter | StochasticSummary, colour: str) -> Spec:
    return line(name, [value for _, value in found.quantiles], [normal for normal, _ in found.quantiles], colour)


def histogram(found: StochasticFindings) -> Chart:
    shapes = [] if found.nominal_factor is None else [upright(found.nominal_factor, "nominal")]
    layout = {"xaxis": axis(_FACTOR), "yaxis": axis("Samples"), "shapes": shapes}
    return Chart("histogram", "Distribution of the collapse factor", "", [_bars("λ", found, series_colour(0))], layout)


def normal_plot(found: Scatter) -> Chart:
    ends = [found.quantiles[0][0], found.quantiles[-1][0]]
    straight = [found.mean + normal * abs(found.mean) * found.cov for normal in ends]
    traces = [_quantiles("Samples", found, series_colour(0)), line("Normal", straight, ends, MUTED, mode="lines")]
    layout = {"xaxis": axis(_FACTOR), "yaxis": axis("Standard normal value")}
    return Chart("normal-plot", "Normal probability plot", "Normal samples lie on the straight line.", traces, layout)


def distributions(entries: Sequence[Entry[StochasticSummary]]) -> Chart:
    traces = [
        _quantiles(name, found, series_colour(at)) | {"mode": "lines"} for at, (name, found) in enumerate(entries)
    ]
    layout = {"xaxis": axis(_FACTOR), "yaxis": axis("Standard normal value"), "showlegend": True}
    caption = "A normal distribution is a straight line, and a steeper one scatters less."
    return Chart("distributions", "Distribution of the collapse factor", caption, traces, layout)


def convergence(found: Convergence) -> Chart:
    series = (("Latin hypercube", found.latin), ("Crude Monte Carlo", found.crude))
    traces = [
        line(name, found.samples, means, series_colour(at), mode="lines") for at, (name, means) in enumerate(series)
    ]
    caption = f"Standard errors at the end: {found.latin_error:.2g} (Latin hypercube) and {found.crude_error:.2g}."
    layout = {"xaxis": axis("Samples", tickformat=",d"), "yaxis": axis("Mean collapse factor")}
    return Chart("mean-convergence", "Convergence of the mean", caption, traces, layout)


def shares(found: Sensitivity) -> Chart:
    traces = [
        {
            "type": "bar",
            "orientation": "h",
            "name": f"{family.capitalize()} {total:.0%}",
            "y": [share.label for share in found.shares if share.family == family],
            "x": [share.share for share in found.shares if share.family == family],
            "text": [f"COV {share.cov:.4f}" for share in found.shares if share.family == family],
            "marker": {"color": series_colour(index)},
            "hovertemplate": "%{y}: %{x:.1%}<extra></extra>",
        }
        for index, (family, total) in enumerate(found.families.items())
    ]
    names = axis(autorange="reversed", showgrid=False, categoryarray=[share.label for share in found.shares])
    layout = {"xaxis": axis("Variance share", tickformat=".0%"), "yaxis": names, "barmode": "stack"}
    caption = f"Each with only that variable random. Together they make {found.explained:.0%} of the whole variance."
    return Chart("shares", "Variance shares", caption, traces, layout | {"showlegend": True})


def correlations(found: Sensitivity) -> Chart:
    colours = [[0, "#D55E00"], [0.5, "white"], [1, "#0072B2"]]
    cells = {"z": found.correlations, "zmin": -1, "zmax": 1, "colorscale": colours, "texttemplate": "%{z:.2f}"}
    trace = {"type": "heatmap", "x": found.labels, "y": found.labels, "showscale": False} | cells
    layout = {"height": 480, "xaxis": axis(showgrid=False), "yaxis": axis(autorange="reversed", showgrid=False)}
    caption = "Between the collapse factors with one variable random, and with everything random."
    return Chart("correlations", "Pearson correlations", caption, [trace], layout)


def displacements(found: Displacements, unit: str, scale: float) -> Chart:
    series = (("Demand", found.demand), ("Capacity", found.capacity))
    traces = [_bars(name, each, series_colour(1 - at), scale) for at, (name, each) in enumerate(series) if each]
    layout = {"xaxis": axis(f"Largest displacement ({unit})"), "yaxis": axis("Samples"), "barmode": "overlay"}
    caption = "The capacity is the displacement at collapse, or the limit if that is less."
    return Chart("displacements", "Displacement demand and capacity", caption, traces, layout | {"showlegend": True})
