"""The trade between steel and safety: one marker a run."""

from studies.figures.by_frame import TARGETS, describe, markers, with_one_legend_entry
from studies.figures.chart import Chart, Spec, axis, hover, level
from studies.figures.display import Display
from studies.figures.measures import Measured
from studies.figures.results import Outcome, Results

_LOG_ABOVE = 10


def weight_beta(results: Results, display: Display) -> Chart:
    sound = [run for run in results.outcomes if run.sound_weight and run.sound_beta is not None]
    traces = [
        _series(method, runs, display)
        for stand_in in (False, True)
        for method in results.methods
        if (runs := [run for run in sound if run.method == method and run.frame.stand_in == stand_in])
    ]
    weights = [weight for trace in traces for weight in trace["x"]]
    scale = "log" if weights and max(weights) > _LOG_ABOVE * min(weights) else "linear"
    layout: Spec = {
        "height": 420,
        "xaxis": axis(f"Weight ({display.weight_unit})", type=scale, tickformat=",.0f"),
        "yaxis": axis("β"),
        "shapes": [level(y, text) for y, text in TARGETS],
    }
    if scale == "log":
        layout["xaxis"]["dtick"] = "D2"
    caption = "Up and to the left is better. Bars are 95 % intervals."
    caption += " Pale markers are stand-in frames." * any(run.frame.stand_in for run in sound)
    why_empty = results.why_empty(beta=True)
    return Chart("weight-beta", "Weight against β", caption, with_one_legend_entry(traces), layout, why_empty)


def _series(method: str, runs: list[Outcome], display: Display) -> Spec:
    points = [Measured(run.beta or 0.0, (run,), run.beta_error) for run in runs]
    trace = markers(method, dict(enumerate(points)))
    trace["x"] = [display.weight(run.weight_kg or 0) for run in runs]
    weights = [", ".join(filter(None, [display.weight_text(run.weight_kg or 0), run.loading])) for run in runs]
    trace |= hover([f"{describe(point)}<br>{weight}" for point, weight in zip(points, weights, strict=True)])
    if runs[0].frame.stand_in:
        trace |= {"name": f"{trace['name']} (stand-ins)", "legendgroup": f"{trace['name']} stand-ins", "opacity": 0.4}
    return trace
