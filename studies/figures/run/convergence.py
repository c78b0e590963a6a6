from engine.assessment.system.results import Reliability
from studies.figures.chart import Chart, Spec, axis
from studies.figures.results import Z_95


def convergence(reliability: Reliability, colour: str) -> Chart:
    history = reliability.convergence
    samples = [count for count, _, _ in history]
    low, middle, high = ([beta + side * Z_95 * error for _, beta, error in history] for side in (-1, 0, 1))
    band = {"x": samples + samples[::-1], "y": high + low[::-1], "fill": "toself", "fillcolor": colour, "opacity": 0.18}
    traces: list[Spec] = [
        band | {"mode": "lines", "line": {"width": 0}, "hoverinfo": "skip"},
        {
            "x": samples,
            "y": middle,
            "mode": "lines+markers",
            "line": {"color": colour},
            "marker": {"size": 4},
            "hovertemplate": "β = %{y:.3f} after %{x:,} samples<extra></extra>",
        },
    ]
    layout = {"height": 320, "xaxis": axis("Samples", tickformat=",d"), "yaxis": axis("β"), "showlegend": False}
    why_empty = "This method has no running estimate, or no sample failed."
    return Chart(
        "convergence",
        "Convergence of β",
        "The band is the 95 % interval.",
        traces if history else [],
        layout,
        why_empty,
    )
