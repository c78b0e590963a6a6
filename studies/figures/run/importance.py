from engine.assessment.statistics.model import QUANTITIES
from engine.assessment.system.results import Reliability
from studies.figures.chart import Chart, axis, label
from studies.figures.palette import series_colour

_SMALLEST_SHOWN = 0.001


def importance(reliability: Reliability) -> Chart:
    modes = sorted((mode for mode in reliability.modes if mode.converged), key=lambda mode: mode.beta)
    shown = {name for mode in modes for name, share in mode.importance.items() if share >= _SMALLEST_SHOWN}
    names = sorted(shown, key=lambda name: ([-mode.importance.get(name, 0) for mode in modes], name))
    traces = [
        {
            "type": "bar",
            "orientation": "h",
            "name": f"{label(mode.combination)} (β = {mode.beta:.2f})",
            "y": [QUANTITIES[name].label if name in QUANTITIES else label(name) for name in names],
            "x": [mode.importance.get(name, 0) for name in names],
            "marker": {"color": series_colour(index)},
            "hovertemplate": "%{y}: %{x:.1%}<extra></extra>",
        }
        for index, mode in enumerate(modes)
    ]
    layout = {
        "height": max(320, 120 + len(names) * (10 + 9 * len(modes))),
        "xaxis": axis("Variance share, α²", tickformat=".0%"),
        "yaxis": axis(autorange="reversed", showgrid=False),
        "showlegend": True,
    }
    caption = "At the design point of each random load combination. The one with the lowest β governs."
    return Chart("importance", "Importance factors", caption, traces, layout, "FORM found no design point.")
