from textwrap import wrap

from engine.analysis.results import Curve
from studies.figures.chart import INK, Chart, Spec, axis, label, level

# What fits under the chart on a phone.
_LONGEST_LINE = 34


def load_displacement(curve: Curve, colour: str, unit: str, scale: float, required: float | None) -> Chart:
    """`scale` turns the frame's lengths into `unit`."""
    xs = [scale * displacement for displacement in curve.displacements]

    def dot(point: int, name: str, marker: Spec) -> Spec:
        return {"x": [xs[point]], "y": [curve.factors[point]], "mode": "markers", "name": name, "marker": marker}

    tip = {"hovertemplate": f"λ = %{{y:.3f}} at %{{x:.4g}} {unit}<extra></extra>"}
    path = {"x": xs, "y": curve.factors, "mode": "lines", "line": {"color": colour, "width": 2.5}, "showlegend": False}
    peak = dot(curve.peak, f"Collapse, λ = {curve.factors[curve.peak]:.3f}", {"symbol": "x", "size": 10, "color": INK})
    ring = {"symbol": "circle-open", "size": 16, "color": INK, "line": {"width": 2}}
    steps = [
        {"point": shot.point, "data": [path | tip, peak | tip, dot(shot.point, "Shape shown", ring) | tip]}
        for shot in curve.snapshots
    ]
    layout = {
        "xaxis": axis("<br>".join(map(label, wrap(curve.label, _LONGEST_LINE))) + f" ({unit})"),
        "yaxis": axis("Load factor λ", rangemode="tozero"),
        "shapes": [level(required, f"required, {required:.3f}")] if required else [],
    }
    caption = "Point at the curve, or use the slider, to see the frame at that load."
    return Chart("curve", "Load against displacement", caption, [path | tip, peak | tip], layout, steps=steps)
