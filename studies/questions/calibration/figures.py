from collections.abc import Mapping, Sequence

from engine.assessment.questions.calibration.findings import CalibrationFindings
from engine.assessment.questions.calibration.pooling import Pooled, PooledCurve, pool, why_no_factor
from studies.figures.answer import Answer, Card, Entry, Listing, line, number, upright
from studies.figures.chart import Chart, Spec, axis, level
from studies.figures.palette import series_colour

_FACTOR_NAMES = {"AIAM": "Reduction factor on E and Fy", "DDM": "System resistance factor φs"}


def calibration(entries: Sequence[Entry[CalibrationFindings]]) -> Answer:
    pooled, name = pool([entry.found for entry in entries]), _FACTOR_NAMES[entries[0].found.family]
    overall = pooled.overall
    cards = [Card(f"Factor for β = {pooled.target:g}", "none", why_no_factor(overall, pooled.target))]
    if overall.factor is not None:
        cards = [
            Card(f"Factor for a mean β of {pooled.target:g}", number(overall.factor), name),
            Card("Factor that serves every curve", number(overall.factor_for_all), "where the lowest β meets it"),
            Card("Steel that it takes", number(overall.weight_ratio), f"over that at {overall.reference_factor:g}"),
        ]
    rows = [
        (entry.name, ratio_name(curve.live_to_dead), number(curve.factor))
        for entry in entries
        for curve in entry.found.curves
    ]
    listing = Listing("The factor for each frame", ("Frame", "Loads", f"Factor for β = {pooled.target:g}"), rows)
    return Answer(cards, [_betas(pooled, name), _weights(pooled, name)], [listing])


def overlaid(sides: Mapping[str, Sequence[CalibrationFindings]]) -> Chart:
    """Each side's mean β, with a star where it meets that side's target."""
    traces = []
    for index, (letter, found) in enumerate(sides.items()):
        curve, colour, name = pool(found).overall, series_colour(index), f"{letter}: {found[0].family}"
        if curve.points:
            # Two that differ only in their targets have the same curve.
            style = {"line": {"color": colour, "dash": "dash" if index % 2 else "solid"}}
            factors, betas = [at.factor for at in curve.points], [at.beta for at in curve.points]
            traces.append(line(name, factors, betas, colour) | style)
        if curve.factor is not None:
            star = {"mode": "markers+text", "text": [letter], "textposition": "top right", "showlegend": False}
            marker = {"symbol": "star", "size": 13}
            traces.append(line(f"{letter}: answer", [curve.factor], [found[0].target], colour, marker=marker, **star))
    targets = sorted({found[0].target for found in sides.values()})
    shapes = [level(target, f"β = {target:g}") for target in targets]
    layout = {"xaxis": axis("Factor"), "yaxis": axis("β"), "shapes": shapes, "showlegend": True}
    caption = "Lines are means over the frames and ratios. A star is the calibrated factor."
    return Chart("calibration", "β against the factor", caption, traces, layout)


def ratio_name(ratio: float | None) -> str:
    return "As given" if ratio is None else f"L = {ratio:g} D"


def _curves(pooled: Pooled) -> list[tuple[PooledCurve, list[float], str]]:
    return [
        (curve, [point.factor for point in curve.points], series_colour(index))
        for index, curve in enumerate(pooled.by_ratio)
        if curve.points
    ]


def _betas(pooled: Pooled, name: str) -> Chart:
    traces: list[Spec] = []
    for curve, factors, colour in _curves(pooled):
        edge = [point.beta_high for point in curve.points] + [point.beta_low for point in curve.points[::-1]]
        band = {"mode": "lines", "fill": "toself", "fillcolor": colour, "opacity": 0.18, "line": {"width": 0}}
        traces.append(line("", factors + factors[::-1], edge, colour, showlegend=False, hoverinfo="skip", **band))
        traces.append(line(ratio_name(curve.live_to_dead), factors, [point.beta for point in curve.points], colour))
    factor = pooled.overall.factor
    shapes = [level(pooled.target, f"β = {pooled.target:g}"), *([upright(factor, f"{factor:.3f}")] if factor else [])]
    layout = {"xaxis": axis(name), "yaxis": axis("β"), "shapes": shapes, "showlegend": True}
    caption = "Lines are means over the frames, and bands run from the lowest frame to the highest."
    return Chart("calibration", "β against the factor", caption, traces, layout, "No factor has a converged β.")


def _weights(pooled: Pooled, name: str) -> Chart:
    traces = [
        line(ratio_name(curve.live_to_dead), factors, [point.weight_ratio for point in curve.points], colour)
        for curve, factors, colour in _curves(pooled)
    ]
    layout = {"xaxis": axis(name), "yaxis": axis("Relative weight"), "shapes": [level(1)], "showlegend": True}
    caption = "Steel for each unit of load, over that at the factor nearest 0.9; the mean over the frames."
    return Chart("calibration-weight", "What the factor costs", caption, traces, layout, "No factor has a converged β.")
