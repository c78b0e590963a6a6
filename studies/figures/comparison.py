"""Charts of compared runs or studies. Colour stays with the method, so the marker tells the sides apart."""

from collections.abc import Sequence
from typing import NamedTuple

from studies.figures.by_frame import TARGETS, describe, error_bars
from studies.figures.chart import INK, MUTED, Chart, Spec, axis, hover, label, level
from studies.figures.display import Display
from studies.figures.measures import Measured
from studies.figures.palette import method_colour, method_label, method_order
from studies.figures.results import Outcome
from studies.models import LoadCurve

_SYMBOLS = ("circle", "square-open", "diamond", "triangle-up-open", "cross", "star-open", "hexagon", "x-open")
_DASHES = ("solid", "dash", "dot", "dashdot")


class Trace(NamedTuple):
    name: str
    method: str
    curve: LoadCurve


def sides_weight_beta(sides: dict[str, list[Outcome]], display: Display) -> Chart:
    """A side of one run is named beside its marker, and a side of many in the legend."""
    traces, methods = [], set()
    single = all(len(outcomes) == 1 for outcomes in sides.values())
    for index, (name, outcomes) in enumerate(sides.items()):
        runs = [run for run in outcomes if run.sound_weight and run.sound_beta is not None]
        methods |= {run.method for run in runs}
        symbol = "circle" if single else _SYMBOLS[index % len(_SYMBOLS)]
        if runs:
            traces.append(_side(name, runs, symbol, display) | ({"mode": "markers+text"} if single else {}))
            traces += [] if single else [_key(name, INK, symbol)]
    traces += [_key(method_label(name), method_colour(name), "circle") for name in sorted(methods, key=method_order)]
    layout = {
        "xaxis": axis(f"Weight ({display.weight_unit})", tickformat=",.0f"),
        "yaxis": axis("β"),
        "shapes": [level(y, text) for y, text in TARGETS],
        "showlegend": True,
    }
    caption = "Up and to the left is better. Bars are 95 % intervals."
    caption += " Pale markers are stand-in frames." * any(run.frame.stand_in for runs in sides.values() for run in runs)
    return Chart("weight-beta", "Weight against β", caption, traces, layout, "None of them has both a weight and a β.")


def _side(name: str, runs: list[Outcome], symbol: str, display: Display) -> Spec:
    points = [Measured(run.beta or 0.0, (run,), run.beta_error) for run in runs]
    colours = [method_colour(run.method) for run in runs]
    opacities = [0.4 if run.frame.stand_in else 1 for run in runs]
    return hover([f"{name}: {describe(point)}" for point in points]) | {
        "name": name,
        "legendgroup": name,
        "showlegend": False,
        "mode": "markers",
        "x": [display.weight(run.weight_kg or 0) for run in runs],
        "y": [point.value for point in points],
        "text": [f"{name}{' (stand-in)' * run.frame.stand_in}" for run in runs],
        "textposition": "top right",
        "cliponaxis": False,
        "marker": {"symbol": symbol, "size": 10, "color": colours, "opacity": opacities},
        "error_y": error_bars(points, MUTED),
        "customdata": [run.url for run in runs],
    }


def _key(name: str, colour: str, symbol: str) -> Spec:
    marker = {"symbol": symbol, "size": 10, "color": colour}
    return {"name": name, "legendgroup": name, "mode": "markers", "x": [None], "y": [None], "marker": marker}


def overlaid_curves(curves: Sequence[Trace], display: Display) -> Chart:
    traces, unit, scale = [], display.small_unit, display.metre
    for index, (name, method, curve) in enumerate(curves):
        earlier = sum(other.method == method for other in curves[:index])
        traces.append(
            {
                "name": label(name),
                "mode": "lines",
                "x": [abs(scale * displacement) for displacement in curve.displacements_m],
                "y": curve.load_factors,
                "line": {"color": method_colour(method), "dash": _DASHES[earlier % len(_DASHES)]},
                "hovertemplate": f"{label(name)}<br>λ = %{{y:.3f}} at %{{x:.4g}} {unit}<extra></extra>",
            }
        )
    layout = {"xaxis": axis(f"Displacement ({unit})"), "yaxis": axis("Load factor λ"), "showlegend": True}
    caption = "Each under its own governing combination and its method's own E and Fy, at the point that moves most."
    return Chart("curves", "Load against displacement", caption, traces, layout, "None of them has a finished design.")
